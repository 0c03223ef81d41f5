// What the Sub-blocks table says of one layout.
#pragma once

#include "core/model/sub_block_use.h"
#include "widgets/pages/compare/chips.h"
#include "widgets/state/view.h"

namespace railway {

struct SubBlockRow {
    int index = 0; ///< In the layout.
    SubBlock attributes{};
    std::vector<Chip> chips{};
    SubBlockUse use{};
    bool changed = false; ///< The pinned layout has no such sub-block.
    bool faded = false;   ///< The lit query kind does not read it.

    bool operator==(const SubBlockRow&) const = default;
};

/// In the order of the layout. `opened` spells out the attributes that would stand under one name.
std::vector<SubBlockRow> subBlockRows(const Display& display, const Answer& answer, bool opened);

} // namespace railway

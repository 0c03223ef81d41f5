// What the Sub-blocks table says of one layout.
#pragma once

#include "core/model/sub_block_use.h"
#include "widgets/state/view.h"

#include <QString>

namespace railway {

/// One attribute, or several that stand under one name until they are opened.
struct Chip {
    enum class Change { None, Added, Removed };

    QString text{};
    std::optional<int> attribute{};
    Change change = Change::None; ///< Since the pin.
    bool wasted = false;          ///< The lit query kind reads it for nothing.
    bool opens = false;

    bool operator==(const Chip&) const = default;
};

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

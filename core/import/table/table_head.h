// The top of an edge list: its separator, its header, and a sample of its rows.
#pragma once

#include "core/import/text/csv_sample.h"

namespace railway::importer {

struct TableHead {
    char separator = ',';
    LineNumber headerLine = 0;        ///< 0 if there is none.
    LineNumber lastLineAbove = 0;     ///< The rows start after this line.
    std::vector<std::string> names{}; ///< Unique, and never empty.
    std::vector<bool> named{};        ///< False where the name is made up.
    Sample rows{};                    ///< Each has a cell for every name.
};

/// Leaves the text rewound.
TableHead readTableHead(TextStream& text, const ImportRequest& request, Remarks& warnings);

/// Whether there is a value beyond the last column.
template <typename Cells>
bool isTooWide(const Cells& cells, std::size_t width) {
    for (std::size_t column = width; column < cells.size(); ++column)
        if (!cells[column].empty())
            return true;
    return false;
}

} // namespace railway::importer

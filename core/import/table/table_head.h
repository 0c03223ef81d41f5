// The top of an edge list: the names of its columns, and a sample of its rows.
#pragma once

#include "core/import/text/csv_sample.h"

namespace railway::importer {

struct TableHead {
    std::string format{};             ///< In a few words, for the user.
    char separator = 0;               ///< 0 if the format has none to choose.
    LineNumber headerLine = 0;        ///< 0 if there is none.
    bool endsComeFirst = false;       ///< By the rules of the format.
    std::vector<std::string> names{}; ///< Unique, and never empty.
    std::vector<bool> named{};        ///< False where the name is made up.
    Sample rows{};                    ///< Each has a cell for every name.

    /// Makes up a name for a blank one, and numbers one that is taken. Throws InputError, which
    /// starts with `place`, past the limit.
    void addColumn(std::string name, const std::string& place);
};

/// Whether there is a value beyond the last column.
template <typename Cells>
bool isTooWide(const Cells& cells, std::size_t width) {
    for (std::size_t column = width; column < cells.size(); ++column)
        if (!cells[column].empty())
            return true;
    return false;
}

} // namespace railway::importer

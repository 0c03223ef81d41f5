// The first records of a table, from which its format is guessed.
#pragma once

#include "core/import/text/csv_reader.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace railway::importer {

/// Room for the attributes, the two ends, and a time in six parts.
constexpr std::size_t mostColumns = limits::attributes + 8;

struct SampleRecord {
    LineNumber line = 0;
    std::vector<std::string> cells{};
};
using Sample = std::vector<SampleRecord>;

/// Whether a sample of so many records, from so much text, should go on.
bool wantsMoreRecords(std::size_t records, std::size_t bytes);

/// Reads some records after a line, and rewinds. While the width is unknown the separator may be
/// wrong, so a broken record just ends the sample.
Sample sampleRecords(TextStream& text, CsvDialect dialect, LineNumber afterLine = 0,
                     std::size_t width = 0);

/// Starts with #, % or //, or is a Markdown fence.
bool isComment(std::string_view firstCell);

/// A number, a date or a time of day.
bool isTyped(std::string_view cell);

/// Whether a record is a comment rather than an edge from a vertex such as #news.
template <typename Record>
bool isRemark(const Record& cells) {
    const std::string_view first = cells.front();
    if (!isComment(first))
        return false;
    const std::size_t start = first.find_first_not_of("#%/");
    return start == std::string_view::npos || first[start] == ' ' ||
           std::ranges::none_of(cells, isTyped);
}

/// The pieces between any of these characters, without the empty ones.
std::vector<std::string_view> splitAt(std::string_view text, std::string_view separators);

/// The commonest number of cells, comments and lines of one cell aside.
std::size_t usualWidth(const Sample& sample);

/// With the given separator, the one that a first line "sep=;" names, or the one that cuts the
/// records most evenly.
CsvDialect guessDialect(TextStream& text, std::optional<char> separator);

} // namespace railway::importer

// The first records of a table, from which its format is guessed.
#pragma once

#include "core/import/text/text_stream.h"

#include <string>
#include <vector>

namespace railway::importer {

struct SampleRecord {
    LineNumber line = 0;
    std::vector<std::string> cells{};
};
using Sample = std::vector<SampleRecord>;

/// Reads some records after a line, and rewinds. While the width is unknown the separator may be
/// wrong, so a broken record just ends the sample.
Sample sampleRecords(TextStream& text, char separator, LineNumber afterLine = 0,
                     std::size_t width = 0);

/// Starts with #, % or //, or is a Markdown fence.
bool isComment(std::string_view firstCell);

/// The commonest number of cells, comments and lines of one cell aside.
std::size_t usualWidth(const Sample& sample);

/// The separator that cuts the records most evenly, or the one that a first line "sep=;" names.
char guessSeparator(TextStream& text);

} // namespace railway::importer

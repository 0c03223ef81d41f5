// Where the titles of a delimited file end, and which line is its header.
#pragma once

#include "core/import/text/csv_sample.h"

namespace railway::importer {

struct HeaderGuess {
    const SampleRecord* header = nullptr; ///< Within the sample, if there is one.
    LineNumber firstRowLine = 1;          ///< If there is none, or the user says so.
    std::string_view doubt{};             ///< About the header, or else the first row.
};

HeaderGuess guessHeader(const Sample& sample, char separator);

/// The names in a header, without the mark and the label of one that is written as a comment.
std::vector<std::string> headerNames(const SampleRecord& header, std::size_t width);

} // namespace railway::importer

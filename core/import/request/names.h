// Names of columns and tables, as people spell them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace railway {

/// "comma", "tab" and so on, or else the character itself.
std::string separatorName(char separator);

} // namespace railway

namespace railway::importer {

/// Leaves all letters but A to Z as they are, as PostgreSQL does in UTF-8.
std::string lowerAscii(std::string_view name);

/// Without outer spaces and letter case, so that two spellings of one name are equal.
std::string foldedName(std::string_view name);

/// The words of a name in lower case and without accents: "fromId" and "From ID" give from, id.
std::vector<std::string> nameWords(std::string_view name);

/// Those words joined by underscores.
std::string snakeName(std::string_view name);

/// As SQL writes a name or a text: the quote is doubled within.
std::string inQuotes(std::string_view text, char quote = '"');

/// Whether a list of words with single spaces between them has this one.
bool isOneOf(std::string_view word, std::string_view words);

/// The index of the column with this name, or else with this number from 1. Throws UnclearInput,
/// which starts with `source` and points to `option`.
int columnIndex(const std::vector<std::string>& names, const std::string& given,
                const std::string& source, const std::string& option);

/// The name itself if it is free, or else "name (2)", "name (3)" and so on.
std::string freeName(const std::string& name, const std::vector<std::string>& taken);

} // namespace railway::importer

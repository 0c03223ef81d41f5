// The sizes of declared types.
#pragma once

#include <optional>
#include <string_view>

namespace railway::importer {

/// For a type whose declaration does not tell: text, JSON, a blob.
constexpr double guessedTypeSize = 32;

/// The name is in lower case, and the length is the n of varchar(n).
std::optional<double> typeSize(std::string_view name, std::optional<double> length);

/// Whether a word starts the name of a common type.
bool isTypeName(std::string_view word);

} // namespace railway::importer

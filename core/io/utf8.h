// Bytes that should be UTF-8 and may not be, such as a file's name.
#pragma once

#include <string>
#include <string_view>

namespace railway {

bool isUtf8(std::string_view bytes);

/// The bytes of the first character, or 0 if they do not start with one.
std::size_t firstCharacterLength(std::string_view bytes);

/// Valid UTF-8 for a message: a byte that is part of no character is spelled out, as in caf\xE9.
std::string legible(std::string_view bytes);

} // namespace railway

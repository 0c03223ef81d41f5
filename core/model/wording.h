// Pieces of the messages that the core writes for people.
#pragma once

#include <string>
#include <string_view>

namespace railway {

/// A user's name for something, in quotation marks, cut short if it is very long.
std::string quotedName(std::string_view name);
/// The shortest text that reads back as the same number, in any locale.
std::string numberText(double value);

} // namespace railway

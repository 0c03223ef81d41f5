// Lists of numbers as people type them: "4, 1, 8", or "0, 0.25 … 2" for even steps.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace railway {

/// Commas, semicolons and spaces separate, and "..." will do for "…". With `decimalComma`, a comma
/// before a digit is part of its number. Throws InputError.
std::vector<double> parseNumberList(std::string_view text, bool decimalComma = false);

/// Reads back as the same numbers.
std::string numberListText(const std::vector<double>& numbers, bool decimalComma = false);

} // namespace railway

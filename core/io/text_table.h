#pragma once

#include <string>
#include <vector>

namespace railway {

using TextRow = std::vector<std::string>;

/// Columns lined up for a terminal. `alignment` has an 'l' or an 'r' for each column.
std::string textTable(const std::vector<TextRow>& rows, const std::string& alignment);

/// 1234567.8 as "1,234,568"; small numbers keep some decimals.
std::string groupedNumber(double value);

/// One record. A cell that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csvLine(const TextRow& cells);

} // namespace railway

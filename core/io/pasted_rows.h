// Rows of attributes or query kinds, to and from a spreadsheet.
#pragma once

#include <railway/scenario.h>

#include <functional>
#include <string_view>

namespace railway {

/// Reads a number as the user's locale spells it.
using NumberReader = std::function<std::optional<double>(const std::string&)>;
using NumberWriter = std::function<std::string(double)>;

// A row with a known name changes that item, and any other row adds one. A header row is passed
// over. Both throw an InputError that names the row.

/// Each row is a name and a size.
void pasteAttributes(Scenario& scenario, std::string_view text, const NumberReader& readNumber);
/// Each row is a name, a weight, and the names of the attributes read; or, under a header of
/// attribute names, a mark in the column of each attribute read. Cells like run=8, from=2026-03-14
/// and to=100 set those. What a row does not mention stays.
void pasteQueries(Scenario& scenario, std::string_view text, const NumberReader& readNumber);

/// Each row is a sub-block: the names of its attributes, in one cell or several. Under a header,
/// or after a number as the Sub-blocks table has it, only that one column counts. Throws likewise.
Layout pastedLayout(const Scenario& scenario, std::string_view text);
/// Whether the text is meant as a layout, by its first cell.
bool startsLikeLayout(const Scenario& scenario, std::string_view text);
/// The names in one cell, as pastedLayout() reads them.
std::string namesCell(const Scenario& scenario, const SubBlock& subBlock);

std::string copyAttributes(const Scenario& scenario, const std::vector<int>& rows,
                           const NumberWriter& writeNumber);
std::string copyQueries(const Scenario& scenario, const std::vector<int>& rows,
                        const NumberWriter& writeNumber);

} // namespace railway

#pragma once

#include <railway/scenario.h>

#include <string>
#include <vector>

namespace railway {

using TextRow = std::vector<std::string>;

/// Columns lined up for a terminal. `alignment` has an 'l' or an 'r' for each column.
std::string textTable(const std::vector<TextRow>& rows, const std::string& alignment);

/// 1234567.8 as "1,234,568"; small numbers keep some decimals.
std::string groupedNumber(double value);
/// 0.1234 as "12.3%".
std::string percentage(double share, int decimals = 1);
/// How far an unproven cost may be above the best: "within 2.5%". The bound must be above 0.
std::string withinText(double io, double lowerBound);
/// The attributes' names, with commas between them.
std::string subBlockText(const Scenario& scenario, const SubBlock& subBlock);

/// In the unit that suits: "81.25 µs".
std::string secondsText(double seconds);
/// A cost as a number of bytes, or as its time if the scenario has a device.
std::string ioText(const Scenario& scenario, double io);
/// "SATA SSD: 110 µs a request, 500 MB/s"
std::string deviceText(const Device& device);
/// The scenario's device and its runs, as a line of a heading. Empty if it has none.
std::string deviceLine(const Scenario& scenario);
/// The row, and before the given column the cells that only a device calls for.
TextRow withDeviceCells(const Scenario& scenario, TextRow row, int column, const TextRow& cells);
/// The time of a cost, for CSV. Empty with no device.
std::string secondsCell(const Scenario& scenario, double io);

/// One record. A cell that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csvLine(const TextRow& cells);

} // namespace railway

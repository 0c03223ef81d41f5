#include "core/io/text_table.h"

#include "core/model/cost_model.h"
#include "core/model/devices.h"
#include "core/model/wording.h"

#include <QLocale>
#include <QString>

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

/// Control characters would break the lines, or command the terminal.
QString printable(const std::string& cell) {
    QString text = QString::fromStdString(cell);
    for (QChar& character : text)
        if (character.category() == QChar::Other_Control)
            character = ' ';
    return text;
}

bool looksLikeFormula(const std::string& cell) {
    bool isNumber = false;
    QByteArray::fromStdString(cell).toDouble(&isNumber);
    return !isNumber && cell.find_first_of("=+-@\t\r") == 0;
}

} // namespace

std::string textTable(const std::vector<TextRow>& rows, const std::string& alignment) {
    std::vector<qsizetype> widths(alignment.size());
    for (const TextRow& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], printable(row[column]).size());

    QString table;
    for (const TextRow& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            const QString cell = printable(row[column]);
            table += alignment[column] == 'r' ? cell.rightJustified(widths[column])
                                              : cell.leftJustified(widths[column]);
            table += "  ";
        }
        while (table.endsWith(' '))
            table.chop(1);
        table += '\n';
    }
    return table.toStdString();
}

std::string groupedNumber(double value) {
    const QLocale english(QLocale::English);
    const bool small = std::abs(value) < 100;
    return english.toString(value, small ? 'g' : 'f', small ? 4 : 0).toStdString();
}

std::string percentage(double share, int decimals) {
    const double scale = std::pow(10, decimals);
    const double percent = std::round(100 * scale * share) / scale;
    return QString::number(percent == 0 ? 0 : percent, 'f', decimals).toStdString() + '%';
}

std::string withinText(double io, double lowerBound) {
    return "within " + percentage(std::max(0.001, gapOf(io, lowerBound)));
}

std::string subBlockText(const Scenario& scenario, const SubBlock& subBlock) {
    std::string names;
    for (const int attribute : subBlock)
        names += (names.empty() ? "" : ", ") + scenario.attributes[attribute].name;
    return subBlock.empty() ? "(the graph alone)" : names;
}

std::string secondsText(double seconds) {
    if (seconds == 0 || seconds >= 1)
        return groupedNumber(seconds) + " s";
    if (seconds >= 1e-3)
        return groupedNumber(seconds * 1e3) + " ms";
    return seconds >= 1e-6 ? groupedNumber(seconds * 1e6) + " µs"
                           : groupedNumber(seconds * 1e9) + " ns";
}

std::string ioText(const Scenario& scenario, double io) {
    const std::optional<double> seconds = secondsOf(scenario, io);
    return seconds ? secondsText(*seconds) : groupedNumber(io);
}

std::string deviceText(const Device& device) {
    return (device.name.empty() ? "Device" : printable(device.name).toStdString()) + ": " +
           secondsText(device.latency) + " a request, " + groupedNumber(device.bandwidth / 1e6) +
           " MB/s";
}

std::string deviceLine(const Scenario& scenario) {
    if (!scenario.device)
        return "";
    const auto [shortest, longest] = runsOf(scenario);
    return deviceText(*scenario.device) + ", " +
           (shortest == longest ? "run " : "runs " + groupedNumber(shortest) + " to ") +
           groupedNumber(longest) + ".\n";
}

TextRow withDeviceCells(const Scenario& scenario, TextRow row, int column, const TextRow& cells) {
    if (scenario.device)
        row.insert(row.begin() + column, cells.begin(), cells.end());
    return row;
}

std::string secondsCell(const Scenario& scenario, double io) {
    const std::optional<double> seconds = secondsOf(scenario, io);
    return seconds ? numberText(*seconds) : "";
}

std::string csvLine(const TextRow& cells) {
    std::string line;
    for (std::size_t column = 0; column < cells.size(); ++column) {
        std::string cell = (looksLikeFormula(cells[column]) ? "'" : "") + cells[column];
        if (cell.find_first_of(",;\"\t\r\n") != std::string::npos)
            cell = '"' + QByteArray::fromStdString(cell).replace('"', "\"\"").toStdString() + '"';
        line += (column == 0 ? "" : ",") + cell;
    }
    return line + '\n';
}

} // namespace railway

#include "core/io/text_table.h"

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

#include "core/io/pasted_rows.h"

#include "core/io/text_table.h"
#include "core/io/times.h"
#include "core/model/edits.h"
#include "core/model/wording.h"

#include <QString>
#include <QStringList>

#include <csv.h>

#include <set>

namespace railway {
namespace {

constexpr std::size_t mostBytes = std::size_t{4} << 20;

struct Row {
    int number = 1;
    TextRow cells{};

    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError("pasted row " + std::to_string(number) + ": " + cause);
    }
};

char separatorOf(std::string_view text) {
    for (const char separator : {'\t', ';'})
        if (text.find(separator) != std::string_view::npos)
            return separator;
    return ',';
}

std::vector<Row> splitRows(std::string_view text, char separator = 0) {
    if (text.size() > mostBytes)
        throw InputError("the pasted text is larger than the limit of 4 MiB");
    std::vector<Row> rows(1);
    const auto endCell = [](void* bytes, std::size_t size, void* target) {
        static_cast<std::vector<Row>*>(target)->back().cells.emplace_back(
            size == 0 ? "" : static_cast<const char*>(bytes), size);
    };
    const auto endRow = [](int, void* target) {
        auto& all = *static_cast<std::vector<Row>*>(target);
        all.push_back({all.back().number + 1});
    };
    csv_parser parser{};
    csv_init(&parser, 0);
    csv_set_delim(&parser, separator ? separator : separatorOf(text));
    csv_parse(&parser, text.data(), text.size(), endCell, endRow, &rows);
    // A layout's cells hold quotes of their own, and what is no name there is refused anyway.
    csv_set_opts(&parser, separator ? 0 : CSV_STRICT | CSV_STRICT_FINI);
    const bool isClosed = csv_fini(&parser, endCell, endRow, &rows) == 0;
    csv_free(&parser);
    if (!isClosed)
        rows.back().refuse("a cell starts with a quotation mark, and does not end with one");

    for (Row& row : rows)
        while (!row.cells.empty() && row.cells.back().empty())
            row.cells.pop_back();
    std::erase_if(rows, [](const Row& row) { return row.cells.empty(); });
    if (rows.empty())
        throw InputError("the clipboard holds no rows");
    if (std::ssize(rows) > limits::attributes + 1)
        throw InputError("there are " + std::to_string(rows.size()) +
                         " pasted rows, more than a scenario can hold");
    return rows;
}

/// Only a known title makes a header, so that a first row with a typing error is not lost.
TextRow takeHeader(std::vector<Row>& rows, const QStringList& secondTitles) {
    TextRow header = rows.front().cells;
    const QString title = header.size() < 2 ? "" : QString::fromStdString(header[1]);
    if (std::ranges::none_of(secondTitles, [&](const QString& known) {
            return title.startsWith(known, Qt::CaseInsensitive);
        }))
        return {};
    rows.erase(rows.begin());
    if (rows.empty())
        throw InputError("the pasted text has a header, but no row below it");
    return header;
}

bool looksLikeFormula(std::string_view cell) {
    const std::size_t sign = cell.find_first_not_of('\'');
    return sign != cell.npos && sign + 1 < cell.size() && cell.find_first_of("=+-@") == sign;
}

/// An apostrophe keeps a spreadsheet from running a name.
std::string guarded(const std::string& name) {
    return looksLikeFormula(name) ? '\'' + name : name;
}

std::string unguarded(const std::string& cell) {
    return cell.starts_with('\'') && looksLikeFormula(cell) ? cell.substr(1) : cell;
}

constexpr std::string_view graphAlone = "(the graph alone)";

std::optional<int> attributeNamed(const Scenario& scenario, std::string_view name) {
    const auto found = std::ranges::find(scenario.attributes, name, &Attribute::name);
    if (found != scenario.attributes.end())
        return static_cast<int>(found - scenario.attributes.begin());
    return std::nullopt;
}

double numberIn(const Row& row, const std::string& what, const NumberReader& readNumber) {
    const std::optional<double> value = readNumber(row.cells[1]);
    if (!value)
        row.refuse("the " + what + " of " + quotedName(row.cells[0]) + " must be a number, not " +
                   quotedName(row.cells[1]));
    return *value;
}

template <typename Item>
Item& itemFor(const Row& row, std::vector<Item>& items, std::set<std::string>& pasted) {
    const std::string name = unguarded(row.cells[0]);
    if (name.empty())
        row.refuse("the name is empty");
    if (!pasted.insert(name).second)
        row.refuse(quotedName(name) + " stands in an earlier row too");
    const auto known = std::ranges::find(items, name, &Item::name);
    return known != items.end() ? *known : items.emplace_back(Item{name});
}

/// A cell holds one attribute's name, or several with commas between them.
void readNames(const Row& row, const std::string& cell, const Scenario& scenario,
               QueryKind& query) {
    const auto add = [&](const std::string& name) {
        const std::optional<int> attribute = attributeNamed(scenario, name);
        if (attribute)
            setHeld(query.attributes, *attribute, true);
        return attribute.has_value();
    };
    if (add(unguarded(cell)) || add(cell) || cell == graphAlone)
        return;
    for (const QString& part : QString::fromStdString(cell).split(','))
        if (const std::string name = part.trimmed().toStdString(); !name.empty() && !add(name))
            row.refuse("there is no attribute named " + quotedName(name));
}

/// A spreadsheet writes FALSE in its own language, so an unknown word is no tick.
bool isTicked(const Row& row, std::size_t column, const NumberReader& readNumber) {
    static const QStringList blanks{"", "-", "–", "—", "no", "n", "false", "☐"};
    static const QStringList ticks{"x", "×", "yes", "y", "true", "✓", "✔", "☑", "☒", "•", "*", "+"};
    const std::string& cell = row.cells[column];
    const QString mark = QString::fromStdString(cell).trimmed().toLower();
    if (blanks.contains(mark) || ticks.contains(mark))
        return ticks.contains(mark);
    const std::optional<double> number = readNumber(cell);
    if (!number)
        row.refuse(quotedName(cell) + " is no mark: write x or 1 for what is read, and 0 or " +
                   "nothing for the rest");
    return *number != 0;
}

/// A scenario with no time in it yet takes either kind.
double timeIn(const Row& row, const std::string& text, Scenario& scenario,
              const NumberReader& readNumber) {
    const std::optional<double> date = parseIsoTime(text);
    const std::optional<double> time = date ? date : readNumber(text);
    if (!time)
        row.refuse("a time must be a number or a date like 2026-03-14, not " + quotedName(text));
    const TimeKind kind = date ? TimeKind::Dates : TimeKind::Numbers;
    const auto hasRange = [](const QueryKind& query) { return query.from || query.to; };
    if (kind != scenario.timeKind &&
        (!scenario.periods.empty() || std::ranges::any_of(scenario.queries, hasRange)))
        row.refuse(quotedName(text) + (date ? " is a date, but the scenario's times are numbers"
                                            : " is a number, but the scenario's times are dates"));
    scenario.timeKind = kind;
    return *time;
}

/// Returns whether the cell is one like run=8, from=2026-03-14 or to=100.
bool readSetting(const Row& row, const std::string& cell, Scenario& scenario, QueryKind& query,
                 const NumberReader& readNumber) {
    if (attributeNamed(scenario, cell))
        return false;
    const std::string value = cell.substr(cell.find('=') + 1);
    if (cell.starts_with("run=")) {
        query.run = readNumber(value);
        if (!query.run)
            row.refuse("a run must be a number, not " + quotedName(value));
    } else if (cell.starts_with("from=") || cell.starts_with("to=")) {
        const double time = timeIn(row, value, scenario, readNumber);
        (cell.starts_with("to=") ? query.to : query.from) = time;
    } else {
        return false;
    }
    return true;
}

/// In quotes if it has one of these characters, or blanks around it.
QString cellText(const std::string& cell, const char* special, bool needsQuotes = false) {
    QString text = QString::fromStdString(cell);
    const bool plain =
        !needsQuotes && cell.find_first_of(special) == std::string::npos && text == text.trimmed();
    return plain ? text : '"' + text.replace('"', "\"\"") + '"';
}

std::string tabbedLine(const TextRow& cells) {
    QStringList line;
    for (const std::string& cell : cells)
        line << cellText(cell, "\t\r\n\"");
    return line.join('\t').toStdString() + '\n';
}

/// Reads what namesCell() writes, or one bare name.
void readSubBlock(const Row& row, std::string_view cell, const Scenario& scenario,
                  SubBlock& subBlock) {
    if (cell.starts_with('\'') && looksLikeFormula(cell) && !attributeNamed(scenario, cell))
        cell.remove_prefix(1);
    if (cell.find_first_not_of(", ") == cell.npos || cell == graphAlone)
        return;
    TextRow names;
    for (const Row& line : splitRows(cell, ','))
        names.insert(names.end(), line.cells.begin(), line.cells.end());
    std::erase(names, "");
    const auto known = [&](const std::string& name) {
        return attributeNamed(scenario, name).has_value();
    };
    if (!std::ranges::all_of(names, known) && attributeNamed(scenario, cell))
        names = {std::string(cell)};
    for (const std::string& name : names) {
        const std::optional<int> attribute = attributeNamed(scenario, name);
        if (!attribute)
            row.refuse("there is no attribute named " + quotedName(name));
        setHeld(subBlock, *attribute, true);
    }
}

/// Takes away the header, if there is one. Nothing if every cell holds names.
std::optional<std::size_t> findNamesColumn(const Scenario& scenario, std::vector<Row>& rows) {
    const TextRow first = rows.front().cells;
    const auto isName = [&](const std::string& cell) {
        return attributeNamed(scenario, cell).has_value();
    };
    const auto title = std::ranges::find_if(first, [](const std::string& cell) {
        return QString::fromStdString(cell).compare("attributes", Qt::CaseInsensitive) == 0;
    });
    if (title != first.end() && !std::ranges::all_of(first, isName)) {
        rows.erase(rows.begin());
        return title - first.begin();
    }
    const bool numbered =
        first.size() > 1 && !isName(first[0]) && QString::fromStdString(first[0]).toUInt() > 0;
    return numbered ? std::optional<std::size_t>(1) : std::nullopt;
}

} // namespace

Layout pastedLayout(const Scenario& scenario, std::string_view text) {
    std::vector<Row> rows = splitRows(text, '\t');
    const std::optional<std::size_t> namesColumn = findNamesColumn(scenario, rows);
    Layout layout;
    for (const Row& row : rows) {
        SubBlock& subBlock = layout.emplace_back();
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            if (column == namesColumn.value_or(column))
                readSubBlock(row, row.cells[column], scenario, subBlock);
    }
    if (layout.empty())
        throw InputError("the pasted text has a header, but no sub-block");
    return layout;
}

bool startsLikeLayout(const Scenario& scenario, std::string_view text) {
    const std::string_view cell = text.substr(0, text.find_first_of("\t\r\n,"));
    const QString first = QString::fromUtf8(cell).remove('"').trimmed();
    return QStringList{"Sub-block", "Attributes"}.contains(first, Qt::CaseInsensitive) ||
           first.toUInt() > 0 || attributeNamed(scenario, first.toStdString());
}

std::string namesCell(const Scenario& scenario, const SubBlock& subBlock) {
    QStringList names;
    for (const int attribute : subBlock) {
        const std::string& name = scenario.attributes[attribute].name;
        names << cellText(name, ",\"'\r\n", name == graphAlone);
    }
    return names.isEmpty() ? std::string(graphAlone) : names.join(", ").toStdString();
}

void pasteAttributes(Scenario& scenario, std::string_view text, const NumberReader& readNumber) {
    std::vector<Row> rows = splitRows(text);
    takeHeader(rows, {"size", "byte", "length", "width"});
    std::set<std::string> pasted;
    for (const Row& row : rows) {
        if (row.cells.size() > 2)
            row.refuse("it has " + std::to_string(row.cells.size()) +
                       " cells, but an attribute is a name and a size");
        Attribute& attribute = itemFor(row, scenario.attributes, pasted);
        if (row.cells.size() == 2)
            attribute.size = numberIn(row, "size", readNumber);
    }
}

void pasteQueries(Scenario& scenario, std::string_view text, const NumberReader& readNumber) {
    std::vector<Row> rows = splitRows(text);
    const TextRow header = takeHeader(rows, {"weight", "count", "calls", "freq"});
    const bool hasMarks =
        header.size() > 2 && std::any_of(header.begin() + 2, header.end(), [&](auto& title) {
            return attributeNamed(scenario, unguarded(title)).has_value();
        });
    std::set<std::string> pasted;
    for (const Row& row : rows) {
        QueryKind& query = itemFor(row, scenario.queries, pasted);
        if (row.cells.size() > 1 && !row.cells[1].empty())
            query.weight = numberIn(row, "weight", readNumber);
        if (hasMarks && row.cells.size() > header.size())
            row.refuse("it has more cells than the header");
        TextRow names;
        for (std::size_t column = 2; column < row.cells.size(); ++column) {
            const std::string& cell = row.cells[column];
            if (!cell.empty() && !readSetting(row, cell, scenario, query, readNumber) &&
                (!hasMarks || isTicked(row, column, readNumber)))
                names.push_back(hasMarks ? header[column] : cell);
        }
        if (hasMarks || !names.empty())
            query.attributes.clear();
        for (const std::string& name : names)
            readNames(row, name, scenario, query);
    }
}

std::string copyAttributes(const Scenario& scenario, const std::vector<int>& rows,
                           const NumberWriter& writeNumber) {
    std::string text;
    for (const int row : rows)
        text += tabbedLine(
            {guarded(scenario.attributes[row].name), writeNumber(scenario.attributes[row].size)});
    return text;
}

std::string copyQueries(const Scenario& scenario, const std::vector<int>& rows,
                        const NumberWriter& writeNumber) {
    std::string text;
    for (const int row : rows) {
        const QueryKind& query = scenario.queries[row];
        TextRow cells{guarded(query.name), writeNumber(query.weight)};
        for (const int attribute : query.attributes)
            cells.push_back(guarded(scenario.attributes[attribute].name));
        if (query.attributes.empty() && !attributeNamed(scenario, graphAlone))
            cells.emplace_back(graphAlone);
        for (const auto& [key, time] : {std::pair("from=", query.from), {"to=", query.to}})
            if (time)
                cells.push_back(key + (scenario.timeKind == TimeKind::Dates
                                           ? timeText(*time, TimeKind::Dates)
                                           : writeNumber(*time)));
        if (query.run)
            cells.push_back("run=" + writeNumber(*query.run));
        text += tabbedLine(cells);
    }
    return text;
}

} // namespace railway

#include "core/io/pasted_rows.h"

#include "core/io/text_table.h"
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
    csv_fini(&parser, endCell, endRow, &rows);
    csv_free(&parser);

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
bool isHeader(const Row& row, const QStringList& secondTitles) {
    const QString title = row.cells.size() < 2 ? "" : QString::fromStdString(row.cells[1]);
    return std::ranges::any_of(secondTitles, [&](const QString& known) {
        return title.startsWith(known, Qt::CaseInsensitive);
    });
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
    const std::string& name = row.cells[0];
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
        const auto found = std::ranges::find(scenario.attributes, name, &Attribute::name);
        if (found != scenario.attributes.end())
            setHeld(query.attributes, static_cast<int>(found - scenario.attributes.begin()), true);
        return found != scenario.attributes.end();
    };
    if (add(cell))
        return;
    for (const QString& part : QString::fromStdString(cell).split(','))
        if (const std::string name = part.trimmed().toStdString(); !name.empty() && !add(name))
            row.refuse("there is no attribute named " + quotedName(name));
}

bool isTicked(const std::string& cell) {
    static const QStringList blanks{"", "0", "-", "no", "n", "false"};
    return !blanks.contains(QString::fromStdString(cell), Qt::CaseInsensitive);
}

std::string tabbedLine(const TextRow& cells) {
    QStringList line;
    for (const std::string& cell : cells) {
        QString text = QString::fromStdString(cell);
        const bool plain =
            cell.find_first_of("\t\r\n\"") == std::string::npos && text == text.trimmed();
        line << (plain ? text : '"' + text.replace('"', "\"\"") + '"');
    }
    return line.join('\t').toStdString() + '\n';
}

constexpr std::string_view graphAlone = "(the graph alone)";

std::optional<int> attributeNamed(const Scenario& scenario, std::string_view name) {
    const auto found = std::ranges::find(scenario.attributes, name, &Attribute::name);
    if (found != scenario.attributes.end())
        return static_cast<int>(found - scenario.attributes.begin());
    return std::nullopt;
}

/// Reads what namesCell() writes, or one bare name.
void readSubBlock(const Row& row, std::string_view cell, const Scenario& scenario,
                  SubBlock& subBlock) {
    // The apostrophe keeps a spreadsheet from running the cell.
    if (cell.size() > 1 && cell[0] == '\'' && std::string_view("=+-@").find(cell[1]) != cell.npos &&
        !attributeNamed(scenario, cell))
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
        QString text = QString::fromStdString(name);
        const bool plain = name.find_first_of(",\"'\r\n") == std::string::npos &&
                           text == text.trimmed() && name != graphAlone;
        names << (plain ? text : '"' + text.replace('"', "\"\"") + '"');
    }
    return names.isEmpty() ? std::string(graphAlone) : names.join(", ").toStdString();
}

void pasteAttributes(Scenario& scenario, std::string_view text, const NumberReader& readNumber) {
    std::vector<Row> rows = splitRows(text);
    if (isHeader(rows.front(), {"size", "byte", "length", "width"}))
        rows.erase(rows.begin());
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
    TextRow marked;
    if (isHeader(rows.front(), {"weight", "count", "calls", "freq"})) {
        const TextRow& titles = rows.front().cells;
        const auto inHeader = [&](const Attribute& attribute) {
            return std::find(titles.begin() + 2, titles.end(), attribute.name) != titles.end();
        };
        if (std::ranges::any_of(scenario.attributes, inHeader))
            marked = titles;
        rows.erase(rows.begin());
    }
    std::set<std::string> pasted;
    for (const Row& row : rows) {
        QueryKind& query = itemFor(row, scenario.queries, pasted);
        if (row.cells.size() > 1 && !row.cells[1].empty())
            query.weight = numberIn(row, "weight", readNumber);
        if (row.cells.size() > 2 || !marked.empty())
            query.attributes.clear();
        if (!marked.empty() && row.cells.size() > marked.size())
            row.refuse("it has more cells than the header");
        for (std::size_t column = 2; column < row.cells.size(); ++column)
            if (marked.empty() || isTicked(row.cells[column]))
                readNames(row, (marked.empty() ? row.cells : marked)[column], scenario, query);
    }
}

std::string copyAttributes(const Scenario& scenario, const std::vector<int>& rows,
                           const NumberWriter& writeNumber) {
    std::string text;
    for (const int row : rows)
        text +=
            tabbedLine({scenario.attributes[row].name, writeNumber(scenario.attributes[row].size)});
    return text;
}

std::string copyQueries(const Scenario& scenario, const std::vector<int>& rows,
                        const NumberWriter& writeNumber) {
    std::string text;
    for (const int row : rows) {
        const QueryKind& query = scenario.queries[row];
        TextRow cells{query.name, writeNumber(query.weight)};
        for (const int attribute : query.attributes)
            cells.push_back(scenario.attributes[attribute].name);
        text += tabbedLine(cells);
    }
    return text;
}

} // namespace railway

#include "core/import/formats/described_tables.h"

#include "core/import/sql/column_types.h"

#include <QRegularExpression>

#include <utility>

namespace railway::importer {
namespace {

/// public.calls as "public"."calls".
std::string tableInQuotes(std::string name) {
    std::erase_if(name, [](char c) { return c == '"' || c == '`' || c == '\''; });
    const std::size_t dot = name.find('.');
    return dot == std::string::npos
               ? inQuotes(name)
               : inQuotes(name.substr(0, dot)) + "." + inQuotes(name.substr(dot + 1));
}

std::string captured(const QRegularExpression& pattern, std::string_view line) {
    line = line.substr(0, 1000);
    return pattern.match(QString::fromUtf8(line.data(), std::ssize(line)))
        .captured(1)
        .toStdString();
}

/// What makes a column generated, as SQL has it. MySQL does not show the expression.
std::string generationIn(const Row& row) {
    for (std::size_t column = 2; column < row.cells.size(); ++column) {
        const std::string& cell = row.cells[column];
        if (cell.starts_with("generated always as ("))
            return " " + cell;
        if (cell.starts_with("VIRTUAL GENERATED"))
            return " AS ()";
        if (cell == "ALIAS")
            return " AS (" + std::string(row.cell(column + 1)) + ")";
    }
    return "";
}

/// psql's 'Table "public.calls"', with the quotation marks of any of its languages.
std::string nameInTitle(std::string_view line) {
    static const QRegularExpression title(
        R"(^\s*[^"«»]{0,40}["«»]\s*([^"«»]+\.[^"«»]+?)\s*["«»][^"«»]{0,20}$)");
    return captured(title, line);
}

std::string nameInCommand(std::string_view line) {
    static const QRegularExpression command(
        R"((?:(?:^|[>#)]\s)\s*(?:desc|describe|explain|\\d\+?)\s+(?:table\s+)?|)"
        R"((?:columns|fields)\s+(?:from|in)\s+|table_info\s*\()([^\s;\\)]+))",
        QRegularExpression::CaseInsensitiveOption);
    return captured(command, line);
}

} // namespace

DescribedTables::Places DescribedTables::placesIn(const Row& heading) {
    const auto find = [&](std::string_view names) -> std::optional<std::size_t> {
        for (std::size_t column = 0; column < heading.cells.size(); ++column)
            if (heading.cells[column].size() < 30 &&
                isOneOf(snakeName(heading.cells[column]), names))
                return column;
        return std::nullopt;
    };
    const auto name = find("column field column_name name");
    const auto fullType = find("type column_type");
    const auto type = fullType ? fullType : find("data_type");
    if (!name || !type)
        return {};
    return {*name, *type, find("character_maximum_length"), find("table_name"), true};
}

bool DescribedTables::fits(const Row& heading, std::span<const Row> rows) {
    const Places places = placesIn(heading);
    const auto types = std::ranges::count_if(rows, [&](const Row& row) {
        const std::string word = firstWord(row.cell(places.type));
        return isTypeName(word) || isOneOf(word, "nullable lowcardinality enum");
    });
    return types > 0 && (places.areNamed ? 4 : 2) * types >= std::ssize(rows);
}

std::string DescribedTables::takeText(std::string_view line) {
    if (trimmed(line).empty())
        return std::exchange(definition_, {});
    if (!definition_.empty() ||
        (!table_.empty() && line.starts_with(' ') && isOneOf(firstWord(line), "select with"))) {
        if (definition_.empty())
            definition_ = "CREATE VIEW " + std::exchange(table_, {}) + " AS";
        definition_ += '\n' + std::string(line);
        const bool isOver = line.ends_with(';') || definition_.size() > mostRecordBytes;
        return isOver ? std::exchange(definition_, {}) : "";
    }
    title_ = line;
    if (const std::string asked = nameInCommand(line); !asked.empty())
        asked_ = asked;
    static const QRegularExpression partition(R"(^Partition of: (\S+))");
    const std::string parent = table_.empty() ? "" : captured(partition, line);
    return parent.empty() ? ""
                          : "ALTER TABLE " + tableInQuotes(parent) + " ATTACH PARTITION " + table_ +
                                " DEFAULT";
}

std::string DescribedTables::takeHeading(const Row& heading) {
    places_ = placesIn(heading);
    const std::string title = std::exchange(title_, {});
    const std::string asked = std::exchange(asked_, {});
    const std::string titled = nameInTitle(title);
    const std::string kind = titled.empty() ? "" : firstWord(title);
    std::string name = titled.empty() ? asked : titled;
    if (name.empty())
        name = std::string(unnamedTable) + (++unnamed_ > 1 ? " " + std::to_string(unnamed_) : "");
    table_ = kind == "materialized" ? "" : tableInQuotes(name);
    isStored_ = !isOneOf(kind, "view materialized index sequence composite");
    return isStored_ && !places_.table ? "CREATE TABLE " + table_ + " ()" : "";
}

std::string DescribedTables::takeColumn(const Row& row) {
    if (!isStored_ || row.cell(places_.name).empty())
        return "";
    std::string type(row.cell(places_.type));
    std::ranges::replace(type, '-', '_'); // USER-DEFINED
    if (places_.length && parseCount(row.cell(*places_.length)) &&
        type.find('(') == std::string::npos)
        type += "(" + std::string(row.cell(*places_.length)) + ")";
    std::string sql;
    if (places_.table) {
        table_ = inQuotes(row.cell(*places_.table));
        sql = "CREATE TABLE IF NOT EXISTS " + table_ + " (); ";
    }
    return sql + "ALTER TABLE " + table_ + " ADD COLUMN " + inQuotes(row.cell(places_.name)) + " " +
           type + generationIn(row);
}

} // namespace railway::importer

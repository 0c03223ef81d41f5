#include "core/import/sql/database_names.h"

#include "core/import/sql/syntax_tree.h"

#include <algorithm>
#include <array>
#include <utility>

namespace railway::importer {
namespace {

constexpr int enoughStatements = 1000;

using Spelling = std::string (*)(std::string_view);

std::string asWritten(std::string_view name) {
    return std::string(name);
}

void setColumn(Attribute& attribute, const std::string& column) {
    attribute.column = column == attribute.name ? "" : column;
}

} // namespace

std::string nameInDatabase(const Token& name) {
    return name.key.empty() ? name.text : lowerAscii(name.text);
}

Database tableInDatabase(TokenSpan tokens) {
    Database database{nameInDatabase(tokenAt(tokens, 0))};
    for (std::size_t dot = 1; tokenAt(tokens, dot).is("."); dot += 2)
        database.schema = std::exchange(database.table, nameInDatabase(tokenAt(tokens, dot + 1)));
    return database;
}

void recordDatabase(Database table, const std::vector<std::string>& columns,
                    const ImportReport& report, Scenario& scenario) {
    for (const auto& end : {report.roles.source, report.roles.target})
        if (end)
            table.structure.push_back(columns[*end]);
    for (const int part : report.roles.time)
        table.structure.push_back(columns[part]);
    scenario.database = std::move(table);

    for (Attribute& attribute : scenario.attributes)
        if (const auto found =
                std::ranges::find(report.columns, attribute.name, &ColumnReport::name);
            found != report.columns.end() && found - report.columns.begin() < std::ssize(columns))
            setColumn(attribute, columns[found - report.columns.begin()]);
}

void LoggedNames::see(TokenSpan statement, const std::string& tableKey) {
    if (++statements_ > enoughStatements)
        return;
    for (std::size_t i = 0; i < statement.size(); ++i) {
        const Token& before = tokenAt(statement, i - 1);
        if (!statement[i].isName() || before.is("as"))
            continue;
        names_.insert(nameInDatabase(statement[i]));
        if (!table_ && before.isAny("from join update only table"))
            if (Database named = tableInDatabase(statement.subspan(i));
                sqlKey(named.table) == tableKey)
                table_ = std::move(named);
    }
}

void LoggedNames::record(const std::string& table, Scenario& scenario) const {
    Database database = scenario.database.value_or(Database());
    if (table.empty() || !database.table.empty())
        return;
    database.table = table_ ? table_->table : table;
    database.schema = table_ ? table_->schema : "";

    // One custom holds for the whole table, so it also tells of columns that nothing reads.
    const auto evidence = [&](Spelling spelled) {
        const auto isLogged = [&](const std::string& name) {
            return names_.contains(spelled(name));
        };
        return std::ranges::count_if(database.structure, isLogged) +
               std::ranges::count_if(scenario.attributes, isLogged, &Attribute::name);
    };
    const Spelling custom =
        std::ranges::max(std::array<Spelling, 3>{asWritten, lowerAscii, snakeName}, {}, evidence);
    for (std::string& column : database.structure)
        column = custom(column);
    for (Attribute& attribute : scenario.attributes)
        if (attribute.column.empty())
            setColumn(attribute, custom(attribute.name));
    scenario.database = std::move(database);
}

} // namespace railway::importer

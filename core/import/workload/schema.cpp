#include "core/import/workload/schema.h"

#include "core/import/formats/described_tables.h"
#include "core/import/formats/formats.h"
#include "core/import/request/attributes.h"
#include "core/import/sql/column_types.h"
#include "core/import/sql/database_names.h"
#include "core/import/sql/respelling.h"
#include "core/import/table/roles.h"
#include "core/model/wording.h"

#include <algorithm>
#include <set>

namespace railway::importer {
namespace {

constexpr int mostListedFaults = 20;

/// Returns whether every CREATE TABLE could be read.
bool readDefinitions(TextStream& text, const ImportControl& control, Catalog& catalog,
                     Remarks& warnings) {
    bool complete = true;
    int faults = 0;
    LineTally unlisted;
    const ImportRequest noOptions;
    ImportReport ofQueries;
    const auto reader = openStatements(text, noOptions, ofQueries).reader;
    while (const auto logged = reader->next()) {
        control.checkStop();
        const Statement& statement = logged->statement;
        const auto& tokens = statement.tokens;
        if (statement.undoes)
            continue;
        try {
            if (!logged->loss.empty())
                throw StatementError(logged->loss);
            if (const auto path = searchPathAfter(tokens))
                catalog.setSearchPath(*path);
            else if (isDefinition(tokens))
                catalog.define(statement);
            else if ((!isSqlVerb(statement.verb().key) && !statement.isCypher) ||
                     tokens.back().kind == Token::Kind::Unclosed)
                SyntaxTree{tokens}; // It may be a misspelled definition, or hide one.
        } catch (const StatementError& error) {
            complete = complete && !createsTable(tokens);
            if (++faults > mostListedFaults && !createsTable(tokens))
                unlisted.add(statement.line);
            else
                warnings.push_back({placeText(text.name(), statement.line) +
                                    "left out a statement: " + error.what()});
        }
    }
    if (unlisted.count() > 0)
        warnings.push_back(
            {text.name() + ": left out more statements that do not parse, on " + unlisted.lines()});
    catalog.setSearchPath({});
    reader->finish();
    warnings.insert(warnings.end(), ofQueries.warnings.begin(), ofQueries.warnings.end());
    text.warnOfEncoding(warnings);
    return complete;
}

std::vector<std::string> displayNames(const std::vector<SqlTable*>& tables) {
    std::map<std::string_view, int> uses;
    for (const SqlTable* table : tables)
        ++uses[table->key];
    std::vector<std::string> names;
    names.reserve(tables.size());
    for (const SqlTable* table : tables)
        names.push_back(uses[table->key] > 1 && !table->schema.empty()
                            ? table->schema + "." + table->name
                            : table->name);
    return names;
}

SqlTable& chooseTable(Catalog& catalog, const std::string& given, bool complete,
                      const std::string& source, ImportReport& report) {
    const std::vector<SqlTable*> tables = catalog.tables();
    report.tables = displayNames(tables);
    if (tables.empty())
        throw InputError(source + (complete ? ": there is no CREATE TABLE with a list of columns"
                                            : ": no CREATE TABLE in it could be read"));
    if (given.empty() && (tables.size() > 1 || !complete))
        throw UnclearInput(source + ": which table holds the edges? It could be " +
                               namesText(report.tables) +
                               (complete ? "" : ", or one that could not be read"),
                           "choose with --table");

    const auto [schema, key] = splitTableName(given);
    if (SqlTable& only = *tables.front(); tables.size() == 1 && only.key == unnamedTable) {
        only.isImported = true;
        only.inDatabase = {.table = key, .schema = schema};
        catalog.nameImported(schema, key);
        report.tables.clear();
        report.table = given;
        return only;
    }
    SqlTable* table = given.empty() ? tables.front() : catalog.find("", sqlKey(given));
    if (table == nullptr)
        table = catalog.find(schema, key);
    if (table == nullptr || table->view)
        throw UnclearInput(source + ": there is no table " + quotedName(given) + ", only " +
                               namesText(report.tables),
                           "give --table one of them");
    const auto listed = std::ranges::find(tables, table);
    report.table = listed == tables.end() ? table->name : report.tables[listed - tables.begin()];
    return *table;
}

/// A schema in capitals throughout follows an old custom, and says nothing about its names.
bool isAllCapitals(const SqlTable& table) {
    return std::ranges::none_of(table.columns, [](const SqlColumn& column) {
        return column.wasQuoted ||
               std::ranges::any_of(column.name, [](char c) { return c >= 'a' && c <= 'z'; });
    });
}

/// The attributes behind a virtual column, also by way of others like it.
std::vector<int> inputsOf(const SqlColumn& column, const SqlTable& table) {
    std::vector<int> inputs;
    std::set<const SqlColumn*> seen{&column};
    for (std::vector open{&column}; !open.empty();) {
        const SqlColumn& next = *open.back();
        open.pop_back();
        if (next.attribute >= 0)
            inputs.push_back(next.attribute);
        else if (next.computedFrom)
            for (const std::string& key : *next.computedFrom)
                if (const SqlColumn* input = table.column(key); input && seen.insert(input).second)
                    open.push_back(input);
    }
    return inputs;
}

/// Needs the attributes of the columns that are stored.
void followVirtualColumns(SqlTable& table, const Roles& roles, const std::string& source,
                          Remarks& warnings) {
    std::vector<std::string> unexplained;
    for (int index = 0; index < std::ssize(table.columns); ++index) {
        SqlColumn& column = table.columns[index];
        if (!column.computedFrom || column.attribute >= 0 || roles.holds(index))
            continue;
        column.inputs = inputsOf(column, table);
        if (column.computedFrom->empty())
            unexplained.push_back(column.name);
    }
    if (!unexplained.empty())
        warnings.push_back({source + ": nothing counts as read for " + namesText(unexplained) +
                                ", as it is not shown what a virtual column is computed from",
                            "give the table's CREATE TABLE instead"});
}

} // namespace

std::pair<std::string, std::string> splitTableName(const std::string& name) {
    std::string plain = name;
    std::erase_if(plain, [](char c) { return c == '"' || c == '`'; });
    const std::size_t dot = plain.rfind('.');
    if (dot == std::string::npos)
        return {"", sqlKey(plain)};
    return {sqlKey(plain.substr(0, dot)), sqlKey(plain.substr(dot + 1))};
}

Scenario importSchema(const ImportSource& source, const ImportRequest& request,
                      const ImportControl& control, ImportReport& report, Catalog& catalog) {
    TextStream text(source, control);
    const bool complete = readDefinitions(text, control, catalog, report.warnings);
    report.encoding = text.encoding();
    SqlTable& table = chooseTable(catalog, request.table, complete, text.name(), report);
    table.isImported = true;

    const bool lowered = isAllCapitals(table);
    for (const SqlColumn& column : table.columns)
        report.columns.push_back({lowered ? foldedName(column.name) : column.name,
                                  column.computedFrom ? "virtual" : column.type,
                                  column.computedFrom ? 0 : column.size.value_or(guessedTypeSize)});
    const std::vector<std::string> names = columnNames(report);
    report.roles = givenRoles(names, request, text.name());
    Scenario scenario{.name = report.table.empty() ? "Imported table" : report.table,
                      .attributes = attributesOf(report, request, text.name())};
    std::vector<std::string> inDatabase;
    std::ranges::transform(table.columns, std::back_inserter(inDatabase), &SqlColumn::inDatabase);
    recordDatabase(table.inDatabase, inDatabase, report, scenario);

    for (const auto& [name, size] : request.sizes)
        table.columns[columnIndex(names, name, text.name(), "--size")].size = size;
    std::vector<std::string> guessed;
    for (int column = 0, attribute = 0; column < std::ssize(names); ++column) {
        if (report.roles.holds(column) || report.columns[column].size <= 0)
            continue;
        table.columns[column].attribute = attribute++;
        if (!table.columns[column].size)
            guessed.push_back(names[column]);
    }
    followVirtualColumns(table, report.roles, text.name(), report.warnings);
    for (auto added = scenario.attributes.size() - request.addedAttributes.size();
         added < scenario.attributes.size(); ++added) {
        const std::string& name = scenario.attributes[added].name;
        table.columns.push_back({.name = name, .attribute = static_cast<int>(added)});
        table.columns.back().key = sqlKey(name);
    }
    if (!guessed.empty())
        report.warnings.push_back({text.name() + ": " + numberText(guessedTypeSize) +
                                       " bytes is a guess for " + namesText(guessed) +
                                       ", as the type gives no size",
                                   "--size COL=BYTES sets another"});
    return scenario;
}

} // namespace railway::importer

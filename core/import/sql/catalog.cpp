#include "core/import/sql/catalog.h"

#include "core/import/sql/column_types.h"
#include "core/import/sql/database_names.h"
#include "core/import/sql/respelling.h"
#include "core/model/wording.h"

#include <algorithm>

namespace railway::importer {
namespace {

/// Above what any database allows, and a bound on tables that inherit from each other.
constexpr std::size_t mostColumns = 5000;

void setType(SqlColumn& column, Node typeName) {
    const auto names = typeName["names"].names();
    const Node lengthNode = typeName["typmods"].inner()["A_Const"]["ival"];
    const auto length =
        lengthNode ? std::optional<double>(lengthNode["ival"].number()) : std::nullopt;
    column.type = names.empty() ? "" : names.back();
    column.size = typeName["arrayBounds"] ? std::nullopt : typeSize(column.type, length);
    if (length && column.size == length)
        column.type += "(" + numberText(*length) + ")";
    if (typeName["arrayBounds"])
        column.type += "[]";
}

void setName(SqlColumn& column, const Token& name) {
    column.key = sqlKey(name.text);
    column.name = name.text;
    column.wasQuoted = name.key.empty();
    column.inDatabase = nameInDatabase(name);
}

void addColumn(SqlTable& table, SqlColumn column) {
    if (table.columns.size() >= mostColumns)
        throw StatementError("the table has too many columns: the limit is " +
                             countText(limits::attributes, "attribute"));
    const auto same = std::ranges::find(table.columns, column.name, &SqlColumn::name);
    if (same == table.columns.end())
        table.columns.push_back(std::move(column));
    else
        *same = std::move(column);
}

SqlColumn columnOf(const SyntaxTree& tree, Node definition) {
    SqlColumn column;
    setName(column, tree.tokenOf(definition));
    setType(column, definition["typeName"]);
    return column;
}

SqlTable tableOf(Node rangeVar) {
    const std::string key(rangeVar["relname"].text());
    return {std::string(rangeVar["schemaname"].text()), key, key};
}

} // namespace

void Catalog::define(const Statement& statement) {
    for (Tokens& tokens : respellDefinition(statement.tokens)) {
        const Token last = tokens.back();
        const auto tree = std::make_shared<const SyntaxTree>(std::move(tokens));
        const Node node = tree->statement();
        if (node.key() == "CreateStmt") {
            create(*tree);
        } else if (node.key() == "ViewStmt") {
            SqlTable view = tableOf(node["view"]);
            view.view = tree;
            add(std::move(view));
        } else if (node.key() == "AlterTableStmt") {
            alter(*tree);
        } else if (node.key() == "RenameStmt") {
            rename(*tree, last);
        } else if (node.key() == "DropStmt") {
            for (const Node object : node["objects"])
                if (const auto names = object["List"]["items"].names(); !names.empty())
                    drop(names.size() > 1 ? names[names.size() - 2] : "", names.back());
        }
    }
}

void Catalog::add(SqlTable table) {
    const SqlTable* old = find(table.schema, table.key);
    if (old != nullptr && old->schema == table.schema)
        drop(table.schema, table.key);
    if (old = find(table.schema, table.key); old == nullptr || !old->isImported)
        tables_.emplace(std::string(table.key), std::move(table));
}

void Catalog::drop(std::string_view schema, std::string_view key) {
    const SqlTable* table = find(schema, key);
    for (auto [entry, end] = tables_.equal_range(key); entry != end; ++entry)
        if (&entry->second == table && !table->isImported) {
            tables_.erase(entry);
            return;
        }
}

SqlTable* Catalog::find(std::string_view schema, std::string_view key) {
    SqlTable* best = nullptr;
    const auto rank = [&](const SqlTable& table) {
        return std::tuple(table.schema == schema, table.schema == "public", table.isImported);
    };
    for (auto [entry, end] = tables_.equal_range(key); entry != end; ++entry) {
        SqlTable& table = entry->second;
        if ((schema.empty() || table.schema.empty() || table.schema == schema) &&
            (best == nullptr || rank(table) > rank(*best)))
            best = &table;
    }
    return best;
}

SqlTable* Catalog::find(Node rangeVar) {
    return find(rangeVar["schemaname"].text(), rangeVar["relname"].text());
}

std::vector<SqlTable*> Catalog::tables() {
    std::vector<SqlTable*> tables;
    for (auto& [key, table] : tables_)
        if (!table.view && !table.isPartition && !key.starts_with("sqlite_"))
            tables.push_back(&table);
    return tables;
}

void Catalog::create(const SyntaxTree& tree) {
    const Node node = tree.statement();
    SqlTable table = tableOf(node["relation"]);
    if (const Token& name = tree.tokenOf(node["relation"]); sqlKey(name.text) == table.key)
        table.name = name.text;
    table.inDatabase = tableInDatabase(tree.tokensFrom(node["relation"]));
    table.isPartition = static_cast<bool>(node["partbound"]);
    for (const Node parent : node["inhRelations"])
        copyColumns(parent.inner(), table);
    for (const Node element : node["tableElts"]) {
        if (const Node like = element["TableLikeClause"])
            copyColumns(like["relation"], table);
        else if (const Node definition = element["ColumnDef"]; definition["typeName"])
            addColumn(table, columnOf(tree, definition));
    }
    add(std::move(table));
}

void Catalog::copyColumns(Node rangeVar, SqlTable& table) {
    const SqlTable* other = find(rangeVar);
    if (other == nullptr)
        throw StatementError("it takes columns from " + quotedName(rangeVar["relname"].text()) +
                             ", which is not defined above it");
    for (SqlColumn column : other->columns) {
        column.attribute = -1;
        column.isTime = false;
        addColumn(table, std::move(column));
    }
}

void Catalog::alter(const SyntaxTree& tree) {
    SqlTable* table = find(tree.statement()["relation"]);
    if (table == nullptr || table->isImported)
        return;
    const Node command = tree.statement()["cmds"].inner().inner();
    const std::string_view action = command["subtype"].text();
    const Node definition = command["def"].inner();
    const auto column = std::ranges::find(table->columns, command["name"].text(), &SqlColumn::key);
    if (action == "AT_AddColumn")
        addColumn(*table, columnOf(tree, definition));
    else if (action == "AT_DropColumn" && column != table->columns.end())
        table->columns.erase(column);
    else if (action == "AT_AlterColumnType" && column != table->columns.end())
        setType(*column, definition["typeName"]);
    else if (SqlTable* part = find(definition["name"]); action == "AT_AttachPartition" && part)
        part->isPartition = true;
}

void Catalog::rename(const SyntaxTree& tree, const Token& newName) {
    const Node node = tree.statement();
    SqlTable* table = find(node["relation"]);
    if (table == nullptr || table->isImported)
        return;
    if (node["renameType"].text() == "OBJECT_TABLE") {
        SqlTable renamed = *table;
        drop(renamed.schema, renamed.key);
        renamed.key = sqlKey(newName.text);
        renamed.name = newName.text;
        renamed.inDatabase.table = nameInDatabase(newName);
        add(std::move(renamed));
        return;
    }
    const auto column = std::ranges::find(table->columns, node["subname"].text(), &SqlColumn::key);
    if (column != table->columns.end())
        setName(*column, newName);
}

} // namespace railway::importer

#include "core/import/sql/catalog.h"

#include "core/import/sql/column_types.h"
#include "core/import/sql/database_names.h"
#include "core/import/sql/double_quotes.h"
#include "core/import/sql/respelling.h"
#include "core/model/wording.h"

#include <algorithm>
#include <sstream>

namespace railway::importer {
namespace {

/// Above what any database allows, and a bound on tables that inherit from each other.
constexpr std::size_t mostDefinedColumns = 5000;
constexpr std::size_t mostSchemas = 64;
constexpr int mostPartitionLevels = 16;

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
    if (table.columns.size() >= mostDefinedColumns)
        throw StatementError("the table has too many columns: the limit is " +
                             countText(limits::attributes, "attribute"));
    const auto same = std::ranges::find(table.columns, column.name, &SqlColumn::name);
    if (same == table.columns.end())
        table.columns.push_back(std::move(column));
    else
        *same = std::move(column);
}

std::vector<std::string> namesInRow(Node row) {
    std::vector<std::string> names;
    for (const Node item : row["args"])
        if (const auto fields = item["ColumnRef"]["fields"].names(); !fields.empty())
            names.emplace_back(fields.back());
    return names;
}

SqlColumn columnOf(const SyntaxTree& tree, Node definition) {
    SqlColumn column;
    setName(column, tree.tokenOf(definition));
    setType(column, definition["typeName"]);
    if (const Node check = definition["constraints"].inner().inner();
        check["conname"].text() == virtualMark)
        column.computedFrom = namesInRow(check["raw_expr"].inner());
    return column;
}

/// Names with commas between them, or one text that holds such a list.
SearchPath schemasIn(TokenSpan tokens) {
    SearchPath path;
    for (const Token& token : tokens) {
        if (!token.isName() && token.kind != Token::Kind::String)
            continue;
        std::istringstream names(token.text);
        for (std::string name; std::getline(names, name, ',');) {
            std::erase(name, '"');
            if (name = sqlKey(name); !name.empty() && !isOneOf(name, "default $user pg_catalog"))
                path.push_back(name);
        }
    }
    path.resize(std::min(path.size(), mostSchemas));
    return path;
}

} // namespace

std::optional<SearchPath> searchPathAfter(TokenSpan tokens) {
    const Token& verb = tokenAt(tokens, 0);
    if (verb.is("use") && tokens.size() == 2)
        return SearchPath{sqlKey(tokens[1].text), ""};
    if (verb.isAny("reset discard") && tokenAt(tokens, 1).isAny("search_path all"))
        return SearchPath();
    if (verb.is("set")) {
        const TokenSpan rest = afterWords(after(tokens, 1), "session local");
        if (tokenAt(rest, 0).isAny("search_path schema"))
            return schemasIn(afterWords(after(rest, 1), "to ="));
    } else if (verb.is("select") && tokens.size() <= 11) {
        const TokenSpan call = afterWords(after(tokens, 1), "pg_catalog .");
        if (tokenAt(call, 0).is("set_config") && tokenAt(call, 2).text == "search_path" &&
            call.size() > 4)
            return schemasIn(call.subspan(4, 1));
    }
    return std::nullopt;
}

const SqlColumn* SqlTable::column(std::string_view columnKey) const {
    const auto found = std::ranges::find(columns, columnKey, &SqlColumn::key);
    return found == columns.end() ? nullptr : &*found;
}

SqlTable Catalog::newTable(Node rangeVar) const {
    const std::string key(rangeVar["relname"].text());
    SqlTable table{std::string(rangeVar["schemaname"].text()), key, key};
    table.searchPath = searchPath_;
    if (table.schema.empty() && !searchPath_.empty()) {
        table.schema = searchPath_.front();
        table.isSchemaImplied = searchPath_.back().empty();
    }
    return table;
}

void Catalog::define(const Statement& statement) {
    rulesOutMySql_ = rulesOutMySql_ || isPlainlyNotMySql(statement.tokens) ||
                     hasAny(statement.tokens, "without");
    for (Tokens& tokens : respellDefinition(statement.tokens, statement.isCypher)) {
        const Token last = tokens.back();
        const auto tree = std::make_shared<const SyntaxTree>(std::move(tokens));
        const Node node = tree->statement();
        if (node.key() == "CreateStmt") {
            create(*tree);
        } else if (node.key() == "ViewStmt") {
            SqlTable view = newTable(node["view"]);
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
    if (table.id == 0)
        table.id = ++lastId_;
    const SqlTable* old = find(table.schema, table.key);
    if (old != nullptr && old->schema == table.schema)
        drop(table.schema, table.key);
    if (old = find(table.schema, table.key); old == nullptr || !old->isImported)
        tables_.emplace(std::string(table.key), std::move(table));
}

void Catalog::drop(std::string_view schema, std::string_view key) {
    const SqlTable* table = find(schema, key);
    // A dump of several databases drops each table first, and must spare its namesakes.
    if (schema.empty() && !searchPath_.empty())
        schema = searchPath_.front();
    if (table != nullptr && table->isSchemaImplied && !schema.empty() && table->schema != schema)
        return;
    for (auto [entry, end] = tables_.equal_range(key); entry != end; ++entry)
        if (&entry->second == table && !table->isImported) {
            tables_.erase(entry);
            return;
        }
}

const SqlTable& Catalog::imported() const {
    return std::ranges::find_if(tables_, [](auto& e) { return e.second.isImported; })->second;
}

void Catalog::nameImported(const std::string& schema, const std::string& key) {
    const auto entry = std::ranges::find_if(tables_, [](auto& e) { return e.second.isImported; });
    auto node = tables_.extract(entry);
    node.key() = node.mapped().key = key;
    node.mapped().schema = schema;
    tables_.insert(std::move(node));
}

bool Catalog::isPartOf(const SqlTable& part, const SqlTable& whole) const {
    auto link = parents_.find(part.id);
    for (int level = 0; link != parents_.end() && level < mostPartitionLevels; ++level) {
        if (link->second == whole.id)
            return true;
        link = parents_.find(link->second);
    }
    return false;
}

const SqlTable* Catalog::importedWith(const SqlTable& table) const {
    if (table.isImported || parents_.empty())
        return table.isImported ? &table : nullptr;
    const SqlTable& whole = imported();
    return isPartOf(table, whole) || isPartOf(whole, table) ? &whole : nullptr;
}

SqlTable* Catalog::findOnPath(std::string_view key) {
    for (const std::string& schema : searchPath_)
        for (auto [entry, end] = tables_.equal_range(key); entry != end; ++entry)
            if (const std::string& own = entry->second.schema;
                schema == (own.empty() ? "public" : own))
                return &entry->second;
    return nullptr;
}

SqlTable* Catalog::find(std::string_view schema, std::string_view key) {
    if (SqlTable* onPath = schema.empty() ? findOnPath(key) : nullptr)
        return onPath;
    const bool anySchema = schema.empty() && (searchPath_.empty() || searchPath_.back().empty());
    SqlTable* best = nullptr;
    const auto rank = [&](const SqlTable& table) {
        return std::tuple(table.schema == schema, table.schema == "public", table.isImported);
    };
    for (auto [entry, end] = tables_.equal_range(key); entry != end; ++entry) {
        SqlTable& table = entry->second;
        if ((anySchema || table.schema.empty() || table.isSchemaImplied ||
             table.schema == schema) &&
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
    SqlTable table = newTable(node["relation"]);
    if (const Token& name = tree.tokenOf(node["relation"]); sqlKey(name.text) == table.key)
        table.name = name.text;
    table.inDatabase = tableInDatabase(tree.tokensFrom(node["relation"]));
    if (const SqlTable* old = find(table.schema, table.key);
        node["if_not_exists"] && old != nullptr &&
        (old->schema == table.schema || old->schema + table.schema == "public"))
        return;
    table.id = ++lastId_;
    table.isPartition = static_cast<bool>(node["partbound"]);
    for (const Node parent : node["inhRelations"]) {
        copyColumns(parent.inner(), table);
        // Before PARTITION OF, a partition was an heir with no columns of its own.
        if (table.isPartition || !node["tableElts"])
            parents_[table.id] = find(parent.inner())->id;
    }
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
        column.inputs.clear();
        column.isTime = false;
        addColumn(table, std::move(column));
    }
}

void Catalog::alter(const SyntaxTree& tree) {
    SqlTable* table = find(tree.statement()["relation"]);
    if (table == nullptr)
        return;
    const Node command = tree.statement()["cmds"].inner().inner();
    const std::string_view action = command["subtype"].text();
    const Node definition = command["def"].inner();
    if (SqlTable* part = find(definition["name"]); action == "AT_AttachPartition" && part) {
        part->isPartition = true;
        parents_[part->id] = table->id;
    }
    if (table->isImported)
        return;
    const auto column = std::ranges::find(table->columns, command["name"].text(), &SqlColumn::key);
    if (action == "AT_AddColumn") {
        if (SqlColumn added = columnOf(tree, definition);
            !command["missing_ok"] || table->column(added.key) == nullptr)
            addColumn(*table, std::move(added));
    } else if (action == "AT_DropColumn" && column != table->columns.end()) {
        table->columns.erase(column);
    } else if (action == "AT_AlterColumnType" && column != table->columns.end()) {
        setType(*column, definition["typeName"]);
        if (const Node row = definition["raw_default"]["RowExpr"])
            column->computedFrom = namesInRow(row);
        else if (definition["raw_default"])
            column->computedFrom.reset();
    }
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
    if (column == table->columns.end())
        return;
    for (SqlColumn& other : table->columns)
        if (other.computedFrom)
            std::ranges::replace(*other.computedFrom, column->key, sqlKey(newName.text));
    setName(*column, newName);
}

} // namespace railway::importer

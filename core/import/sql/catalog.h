#pragma once

#include "core/import/sql/script_reader.h"
#include "core/import/sql/syntax_tree.h"

#include <railway/scenario.h>

#include <map>
#include <memory>

namespace railway::importer {

struct SqlColumn {
    std::string key;
    std::string name{};
    bool wasQuoted = false;
    std::string type{};
    std::optional<double> size{}; ///< If the type tells.

    int attribute = -1;  ///< Its index in the scenario, for a column of the imported table.
    bool isTime = false; ///< Bounds on it give a statement its time range.
    std::string inDatabase{};
    /// Of a virtual column: the keys of the names in its expression.
    std::optional<std::vector<std::string>> computedFrom{};
    std::vector<int> inputs{}; ///< The attributes that reading it reads instead.
};

/// The schemas in which a name without one is sought. If it is empty or ends in an empty name, as
/// after MySQL's USE, any schema may do.
using SearchPath = std::vector<std::string>;

/// The search path after a statement like SET search_path or USE. Nothing for any other.
std::optional<SearchPath> searchPathAfter(TokenSpan tokens);

/// A table or a view.
struct SqlTable {
    std::string schema{};
    std::string key{};
    std::string name{};
    std::vector<SqlColumn> columns{};
    std::shared_ptr<const SyntaxTree> view{}; ///< Its CREATE VIEW.
    bool isPartition = false;
    bool isImported = false;
    Database inDatabase{};
    SearchPath searchPath{};      ///< At the time of its definition.
    bool isSchemaImplied = false; ///< By a USE: the queries may call that database otherwise.
    int id = 0;

    const SqlColumn* column(std::string_view columnKey) const;
};

/// The tables and views that a script has defined so far.
class Catalog {
public:
    /// Carries out a statement for which isDefinition holds, or throws StatementError. The
    /// imported table stays as it is.
    void define(const Statement& statement);
    void add(SqlTable table);

    /// Whether its definitions have had a spelling that MySQL lacks.
    bool rulesOutMySql() const { return rulesOutMySql_; }

    void setSearchPath(const SearchPath& path) { searchPath_ = path; }
    const SearchPath& searchPath() const { return searchPath_; }
    /// These two are for when a table has been marked as imported.
    const SqlTable& imported() const;
    void nameImported(const std::string& schema, const std::string& key);

    /// The imported table, if this is it, a partition of it, or the table that it is a part of.
    const SqlTable* importedWith(const SqlTable& table) const;
    /// Either side may leave the schema out.
    SqlTable* find(std::string_view schema, std::string_view key);
    SqlTable* find(Node rangeVar);
    /// Those that a user may want to import: no views, partitions or SQLite's own tables.
    std::vector<SqlTable*> tables();

private:
    SqlTable newTable(Node rangeVar) const;
    SqlTable* findOnPath(std::string_view key);
    bool isPartOf(const SqlTable& part, const SqlTable& whole) const;
    void create(const SyntaxTree& tree);
    void alter(const SyntaxTree& tree);
    void rename(const SyntaxTree& tree, const Token& newName);
    void drop(std::string_view schema, std::string_view key);
    void copyColumns(Node rangeVar, SqlTable& table);

    std::multimap<std::string, SqlTable, std::less<>> tables_;
    std::map<int, int>
        parents_; ///< By the id of a partition, that of the table that it is part of.
    int lastId_ = 0;
    bool rulesOutMySql_ = false;
    SearchPath searchPath_;
};

} // namespace railway::importer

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
};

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
};

/// The tables and views that a script has defined so far.
class Catalog {
public:
    /// Carries out a statement for which isDefinition holds, or throws StatementError. The
    /// imported table stays as it is.
    void define(const Statement& statement);
    void add(SqlTable table);

    /// Either side may leave the schema out.
    SqlTable* find(std::string_view schema, std::string_view key);
    SqlTable* find(Node rangeVar);
    /// Those that a user may want to import: no views, partitions or SQLite's own tables.
    std::vector<SqlTable*> tables();

private:
    void create(const SyntaxTree& tree);
    void alter(const SyntaxTree& tree);
    void rename(const SyntaxTree& tree, const Token& newName);
    void drop(std::string_view schema, std::string_view key);
    void copyColumns(Node rangeVar, SqlTable& table);

    std::multimap<std::string, SqlTable, std::less<>> tables_;
};

} // namespace railway::importer

// The databases that a script can be written for, and how they take names.
#pragma once

#include <railway/scenario.h>

#include <string_view>

namespace railway {

enum class Dialect { PostgreSql, Sqlite };

struct Engine {
    Dialect dialect;
    std::string name; ///< As in commands: "postgresql".
    std::string title;
    /// What a row costs beside its attributes: its header, its id, two ends and a time.
    double rowBytes;

    /// The block with rows of this engine for its edges. A table has no neighbor lists.
    Block rowsOf(Block block) const;
};

/// The first is the default.
const std::vector<Engine>& engines();
std::vector<std::string> engineNames();
/// The name must be one of those.
const Engine& engineNamed(std::string_view name);

/// In double quotes, so that any text is a name.
std::string sqlIdentifier(std::string_view name);

/// Sets the table from what a user typed: a name as the database stores it, which may stand in
/// double quotes. In PostgreSQL, `sales.calls` names a schema too.
void setTable(Database& database, const std::string& text, Dialect dialect);
/// What setTable reads back.
std::string tableText(const Database& database, Dialect dialect);

/// Names with commas between them. One that has a comma in it stands in double quotes.
std::vector<std::string> columnsIn(const std::string& text);
std::string columnsText(const std::vector<std::string>& columns);

/// The names in a script for one table. Those that it returns are quoted.
class SqlNames {
public:
    /// Throws InputError for a name that the database cannot have, or cannot tell from another.
    SqlNames(const Scenario& scenario, const Database& database, Dialect dialect);

    const std::string& source() const { return source_; }
    /// The table's name with a suffix such as "_part1".
    std::string derived(const std::string& suffix) const;
    /// The column that numbers the rows.
    const std::string& id() const { return id_; }
    const std::vector<std::string>& structure() const { return structure_; }
    /// Empty for an attribute that is a column of the structure, and so in every table.
    const std::string& column(int attribute) const { return columns_[attribute]; }

private:
    Dialect dialect_;
    std::string table_;
    std::string schemaPrefix_;
    std::string source_;
    std::string id_;
    std::vector<std::string> structure_;
    std::vector<std::string> columns_;
};

} // namespace railway

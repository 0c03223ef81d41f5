// The names that the table and its columns have in the user's database.
#pragma once

#include "core/import/request/report.h"
#include "core/import/sql/token.h"

#include <railway/scenario.h>

#include <set>

namespace railway::importer {

/// As PostgreSQL stores it: in lower case, unless it stood in quotes. SQLite takes either.
std::string nameInDatabase(const Token& name);

/// The table of a name like sales."Calls" at the front of the tokens.
Database tableInDatabase(TokenSpan tokens);

/// Records the table with its structure, and each attribute's column where that has another name.
/// `columns` has the database's name for each column of the report.
void recordDatabase(Database table, const std::vector<std::string>& columns,
                    const ImportReport& report, Scenario& scenario);

/// With no schema, only the statements tell whether the heading "Trip Distance" is the column
/// "Trip Distance", "trip distance" or trip_distance.
class LoggedNames {
public:
    /// Takes a statement that reads the table.
    void see(TokenSpan statement, const std::string& tableKey);
    /// The table is the user's word or the guess, as in ImportReport::table.
    void record(const std::string& table, Scenario& scenario) const;

private:
    int statements_ = 0;
    std::set<std::string> names_;
    std::optional<Database> table_;
};

} // namespace railway::importer

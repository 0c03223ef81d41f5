// The script that lays out the user's table: a table for each sub-block, a view for each query
// kind, and a view of the whole.
#pragma once

#include "core/io/sql_engines.h"
#include "core/study/joins.h"

namespace railway {

/// The scenario must be valid, and the result be one of it.
struct ScriptSubject {
    const Scenario& scenario;
    const Result& result;
    const Engine& engine;
    std::optional<JoinFree> joinFree{}; ///< Where it has been searched for.
};

// What to know before running it. Each is a few sentences, and stands in the script's head too.

std::string copyNote();
/// Names so many of the query kinds that join, and counts the rest.
std::string joinsNote(const ScriptSubject& subject, std::size_t mostNamed);
/// Empty if the layout was chosen for rows as large as the engine's.
std::string rowsNote(const Block& block, const Engine& engine);

/// Throws InputError for a name that the database cannot take.
std::string sqlScript(const ScriptSubject& subject, const Database& database);

} // namespace railway

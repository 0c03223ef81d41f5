#include "app/commands/script_options.h"

#include "core/io/sql_script.h"

namespace railway {

void ScriptOptions::declare(Options& options) {
    options.add({"--dialect", "ENGINE", "For sql: the database, postgresql unless given.", false,
                 engineNames()},
                dialect_);
    options.add({"--table", "T", "For sql: your table, instead of the one that was imported"},
                table_);
    options.add({"--structure", "COL,COL", "For sql: its columns of the source, target and time"},
                structure_);
}

std::string ScriptOptions::script(const ScenarioInput& input) const {
    const std::vector<std::string> names = input.algorithmNames();
    if (names.size() > 1)
        throw UsageError("a script holds one layout: give one --algorithm");
    const Engine& engine = dialect_.empty() ? engines().front() : engineNamed(dialect_);
    const Scenario scenario = input.load();

    Database database = scenario.database.value_or(Database());
    if (!table_.empty())
        setTable(database, table_, engine.dialect);
    if (!structure_.empty())
        database.structure.clear();
    for (const std::string& list : structure_)
        for (const std::string& column : columnsIn(list))
            database.structure.push_back(column);

    input.onFile([&] {
        std::string missing = database.table.empty() ? "its table with --table T" : "";
        if (!scenario.database && structure_.empty())
            missing += std::string(missing.empty() ? "" : ", and ") +
                       "the columns of its source, target and time with --structure COL,COL";
        if (!missing.empty())
            throw InputError("the scenario does not say where its edges are stored: name " +
                             missing);
        // A bad name should not have to wait for the search.
        const SqlNames checked(scenario, database, engine.dialect);
    });
    if (database.structure.empty())
        warn("the tables share only an id; --structure COL,COL names columns for them all to have");

    const Result result = solve(scenario, names.empty() ? "optimal-overlapping" : names[0],
                                {.effort = input.effort()});
    return sqlScript({scenario, result, engine, searchJoinFree(scenario, result, input.effort())},
                     database);
}

} // namespace railway

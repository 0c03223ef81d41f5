#include "core/import/import.h"

#include "core/import/edges/edge_list.h"
#include "core/import/request/attributes.h"
#include "core/import/sql/database_names.h"
#include "core/import/sql/query_log.h"
#include "core/import/sql/respelling.h"
#include "core/import/sql/schema.h"
#include "core/import/sql/workload.h"
#include "core/io/utf8.h"

#include <filesystem>

namespace railway {
namespace {

using namespace importer;

std::string nameOf(const ImportSource& source) {
    const std::filesystem::path path = source.path;
    const std::string file = path.filename();
    const std::string name = file.substr(0, file.find('.'));
    // The shell calls a pipe something like /dev/fd/63.
    const std::string folder = path.parent_path();
    const bool isStream =
        source.path == "-" || folder == "/dev" || folder == "/dev/fd" || folder == "/proc/self/fd";
    return isStream || name.empty() ? "Imported edges" : legible(name);
}

/// Nothing if the start does not look like SQL.
std::optional<SourceKind> kindOfScript(TextStream& text) {
    text.release();
    ScriptReader script(text);
    int selects = 0; // A dump may run one or two before its first table.
    for (int count = 0; count < 1000 && selects < 3; ++count) {
        const auto statement = script.next();
        if (!statement || (count == 0 && !isSqlVerb(statement->verb().key)))
            break;
        if (createsTable(statement->tokens))
            return SourceKind::Schema;
        if (statement->verb().isAny("select with explain") &&
            !tokenAt(statement->tokens, 1).is(","))
            ++selects;
    }
    return selects > 0 ? std::optional(SourceKind::Queries) : std::nullopt;
}

} // namespace

Scenario importScenario(const ImportRequest& request, ImportReport& report,
                        const ImportControl& control) {
    Scenario scenario;
    Catalog catalog;
    if (request.edges) {
        scenario = importEdgeList(*request.edges, request, control, report);
        scenario.name = nameOf(*request.edges);
        // With statements, they tell how the database spells the table.
        recordDatabase({request.queries ? "" : request.table}, columnNames(report), report,
                       scenario);
    } else if (request.schema) {
        onParserThread(
            [&] { scenario = importSchema(*request.schema, request, control, report, catalog); });
    } else if (request.base) {
        scenario = *request.base;
    } else {
        throw InputError("an import needs an edge list or a schema");
    }
    if (request.queries)
        onParserThread(
            [&] { importQueries(*request.queries, request, control, report, catalog, scenario); });
    validate(scenario);
    return scenario;
}

SourceKind guessSourceKind(const ImportSource& source, const ImportControl& control) {
    try {
        TextStream text(source, control);
        if (isCsvOfStatements(text))
            return SourceKind::Queries;
        if (const auto kind = kindOfScript(text))
            return *kind;
    } catch (const InputError&) {
        // The import itself will report it.
    }
    const std::string path = foldedName(source.path);
    return path.ends_with(".sql") || path.ends_with(".sql.gz") ? SourceKind::Queries
                                                               : SourceKind::Edges;
}

} // namespace railway

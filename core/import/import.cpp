#include "core/import/import.h"

#include "core/import/edges/edge_list.h"
#include "core/import/formats/formats.h"
#include "core/import/request/attributes.h"
#include "core/import/sql/database_names.h"
#include "core/import/sql/respelling.h"
#include "core/import/workload/schema.h"
#include "core/import/workload/workload.h"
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

/// Nothing if the start looks like neither SQL nor Cypher.
std::optional<SourceKind> kindOfStatements(StatementReader& reader) {
    using Form = StatementReader::Form;
    if (reader.form() == Form::Unsure) // An edge list of searches may have a column named "query".
        return std::nullopt;
    if (reader.form() != Form::Script)
        return reader.form() == Form::Schema ? SourceKind::Schema : SourceKind::Queries;
    int queries = 0; // A dump may run one or two before its first table.
    for (int count = 0; count < 1000 && queries < 3; ++count) {
        const auto logged = reader.next();
        if (!logged)
            break;
        const Statement& statement = logged->statement;
        const Tokens& tokens = statement.tokens;
        if (count == 0 && !isSqlVerb(statement.verb().key) && !statement.isCypher)
            break;
        if (createsTable(tokens))
            return SourceKind::Schema;
        if (!tokenAt(tokens, 1).is(",") &&
            (statement.isCypher ? hasAny(tokens, "return") && hasAny(tokens, "(")
                                : statement.verb().isAny("select with explain prepare")))
            ++queries;
    }
    return queries > 0 ? std::optional(SourceKind::Queries) : std::nullopt;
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
        const ImportRequest noOptions;
        ImportReport unused;
        if (const auto kind = kindOfStatements(*openStatements(text, noOptions, unused).reader))
            return *kind;
    } catch (const InputError&) {
        // The import itself will report it.
    }
    const std::string path = foldedName(source.path);
    return path.ends_with(".sql") || path.ends_with(".sql.gz") ? SourceKind::Queries
                                                               : SourceKind::Edges;
}

} // namespace railway

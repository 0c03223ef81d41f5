#include "core/import/sql/workload.h"

#include "core/import/sql/database_names.h"
#include "core/import/sql/query_kinds.h"
#include "core/import/sql/respelling.h"
#include "core/import/sql/schema.h"
#include "core/import/sql/table_guess.h"
#include "core/import/table/roles.h"
#include "core/model/wording.h"

namespace railway::importer {
namespace {

constexpr int previewStatements = 3000;
constexpr int mostListedFaults = 20;

/// The part of the time on which a bound narrows it most safely: the year, or else the first.
std::string boundedColumn(const Origin& origin) {
    const auto year = std::ranges::find(origin.time, 0, calendarRank);
    return year != origin.time.end() ? *year : origin.time.empty() ? "" : origin.time.front();
}

TimeAxis axisOf(const Scenario& scenario, const ImportRequest& request) {
    TimeAxis axis{scenario.timeKind, TimeAxis::Grain::Instant, request.dateOrder, request.timeUnit};
    if (scenario.origin && scenario.origin->time.size() > 1)
        axis.grain = calendarRank(boundedColumn(*scenario.origin)) == 0 ? TimeAxis::Grain::Year
                                                                        : TimeAxis::Grain::Day;
    return axis;
}

SqlTable tableOf(const Scenario& scenario) {
    std::vector<SqlColumn> columns;
    for (const Attribute& attribute : scenario.attributes)
        columns.push_back({.name = attribute.name, .attribute = static_cast<int>(columns.size())});
    if (const auto& origin = scenario.origin) {
        columns.push_back({.name = origin->source});
        columns.push_back({.name = origin->target});
        for (const std::string& name : origin->time)
            columns.push_back({.name = name, .isTime = name == boundedColumn(*origin)});
    }
    SqlTable table{.name = scenario.name, .isImported = true};
    for (SqlColumn& column : columns)
        column.key = sqlKey(column.name);
    table.columns = columns;
    // A heading like "Trip Distance" is trip_distance in the database.
    for (SqlColumn& column : columns)
        if (const std::string key = sqlKey(snakeName(column.name));
            !key.empty() && key != column.key) {
            column.key = key;
            table.columns.push_back(column);
        }
    return table;
}

bool mayRead(const Statement& statement) {
    const Token& verb = statement.verb();
    if (verb.isAny("insert replace create"))
        return std::ranges::any_of(statement.tokens,
                                   [](auto& token) { return token.is("select"); }) &&
               (!verb.is("create") || createsTable(statement.tokens));
    return !isSqlVerb(verb.key) ||
           verb.isAny("select with table explain prepare declare copy update delete merge");
}

class WorkloadImport {
public:
    WorkloadImport(const ImportSource& source, const ImportRequest& request,
                   const ImportControl& control, ImportReport& report, Catalog& catalog,
                   Scenario& scenario)
        : request_(request), control_(control), report_(report), catalog_(catalog),
          log_(source, request, control, report), axis_(axisOf(scenario, request)),
          kinds_(scenario) {
        if (!request.schema)
            addTable(tableOf(scenario));
    }

    const LoggedNames& names() const { return names_; }

    void run() {
        for (int count = 1; const auto logged = log_.next(); ++count) {
            control_.checkStop();
            if (control_.preview && count > previewStatements) {
                report_.partial = true;
                break;
            }
            try {
                take(*logged);
            } catch (const StatementError& error) {
                reportFault(logged->statement, error);
            }
        }
        log_.finish();
        reportLeftOut();
        kinds_.finish(request_.top, log_.name(), report_);
        if (report_.kinds.empty())
            warn("no statement reads " + tableText(),
                 request_.schema ? "" : "--table gives the name that the edges have in SQL");
    }

private:
    void addTable(SqlTable table) {
        report_.table = request_.table;
        try {
            const std::string guess = guessTableName(log_, table, report_);
            if (request_.table.empty())
                report_.table = guess;
        } catch (const UnclearInput&) {
            if (request_.table.empty())
                throw;
        }
        std::tie(table.schema, table.key) = splitTableName(report_.table);
        tableKey_ = table.key;
        catalog_.add(std::move(table));
    }

    void take(const LoggedStatement& logged) {
        const Statement& statement = logged.statement;
        StatementReads reads{.writes = statement.verb().isAny("insert replace truncate")};
        if (mayRead(statement)) {
            const SyntaxTree tree(respellQuery(statement.tokens));
            reads = findReads(tree.statement(), catalog_, axis_);
        } else if (isDefinition(statement.tokens)) {
            catalog_.define(statement);
            if (!statement.verb().is("alter"))
                return;
        }
        if (!reads.readsTable) {
            (reads.writes ? onlyWriting_ : elsewhere_).add(statement.line);
            return;
        }
        kinds_.add(logged, reads);
        names_.see(statement.tokens, tableKey_);
        if (!reads.unknownColumns.empty())
            withUnknownColumns_.add(statement.line);
        unknownColumns_.merge(reads.unknownColumns);
    }

    void reportFault(const Statement& statement, const StatementError& error) {
        if (++faults_ > mostListedFaults)
            unlistedFaults_.add(statement.line);
        else
            report_.warnings.push_back(
                {placeText(log_.name(), statement.line) + "left out a statement: " + error.what()});
    }

    void reportLeftOut() {
        const auto leftOut = [&](const LineTally& tally, const std::string& cause) {
            if (tally.count() > 0)
                warn("left out " + countText(tally.count(), "statement") + " " + cause + " (" +
                     tally.lines() + ")");
        };
        leftOut(unlistedFaults_, "more for syntax errors");
        leftOut(onlyWriting_, "for only writing");
        leftOut(elsewhere_, "for not reading " + tableText());
        if (withUnknownColumns_.count() > 0)
            warn("no column has the name " +
                 namesText({unknownColumns_.begin(), unknownColumns_.end()}) +
                 ", so only the others count on " + withUnknownColumns_.lines());
    }

    std::string tableText() const {
        return report_.table.empty() ? "these columns" : "table " + quotedName(report_.table);
    }

    void warn(const std::string& text, const std::string& advice = "") {
        report_.warnings.push_back({log_.name() + ": " + text, advice});
    }

    const ImportRequest& request_;
    const ImportControl& control_;
    ImportReport& report_;
    Catalog& catalog_;
    QueryLog log_;
    TimeAxis axis_;
    KindCollector kinds_;
    std::string tableKey_;
    LoggedNames names_;

    int faults_ = 0;
    LineTally unlistedFaults_;
    LineTally onlyWriting_;
    LineTally elsewhere_;
    LineTally withUnknownColumns_;
    std::set<std::string> unknownColumns_;
};

} // namespace

void importQueries(const ImportSource& source, const ImportRequest& request,
                   const ImportControl& control, ImportReport& report, Catalog& catalog,
                   Scenario& scenario) {
    WorkloadImport workload(source, request, control, report, catalog, scenario);
    workload.run();
    workload.names().record(report.table, scenario);
}

} // namespace railway::importer

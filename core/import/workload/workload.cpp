#include "core/import/workload/workload.h"

#include "core/import/sql/database_names.h"
#include "core/import/sql/respelling.h"
#include "core/import/table/roles.h"
#include "core/import/workload/dialect_doubts.h"
#include "core/import/workload/left_out.h"
#include "core/import/workload/query_kinds.h"
#include "core/import/workload/schema.h"
#include "core/import/workload/shapes.h"
#include "core/import/workload/table_guess.h"
#include "core/model/wording.h"

namespace railway::importer {
namespace {

constexpr int previewStatements = 3000;
constexpr std::size_t mostNamesKept = 1000;
constexpr std::size_t mostDoubts = 20;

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
    columns.reserve(scenario.attributes.size());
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
    // Loaders often give the time this name, whatever the file calls it.
    if (scenario.origin && scenario.origin->time.size() == 1 && !table.column("timestamp"))
        table.columns.push_back({.key = "timestamp", .isTime = true});
    return table;
}

bool mayRead(const Statement& statement) {
    const Token& verb = statement.verb();
    // An open quote or routine may hide statements, and the parser's error says so.
    if (verb.isAny("select with table explain declare update delete merge") ||
        statement.tokens.back().kind == Token::Kind::Unclosed)
        return true;
    if (statement.isCypher)
        return !isDefinition(statement.tokens) && !verb.isAny("alter drop copy");
    if (verb.isAny("insert replace"))
        return hasAny(statement.tokens, "select conflict duplicate");
    if (verb.is("create"))
        return createsTable(statement.tokens) && hasAny(statement.tokens, "select");
    return verb.is("copy") || !isSqlVerb(verb.key);
}

std::string noColumnText(const std::set<std::string>& names) {
    return "no column has the name " + namesText({names.begin(), names.end()});
}

class WorkloadImport {
public:
    WorkloadImport(const ImportSource& source, const ImportRequest& request,
                   const ImportControl& control, ImportReport& report, Catalog& catalog,
                   Scenario& scenario)
        : request_(request), control_(control), report_(report), catalog_(catalog),
          log_(source, request, control, report), axis_(axisOf(scenario, request)),
          shapes_(catalog, axis_), kinds_(scenario), leftOut_(log_.name()),
          dialectDoubts_(catalog, report.queryFormat, log_.isMySql()),
          hasPeriods_(!scenario.periods.empty()) {
        if (!request.schema)
            catalog_.add(tableOf(scenario));
        if (!request.schema || report.table.empty())
            nameTable();
    }

    const LoggedNames& names() const { return names_; }

    void run() {
        for (std::int64_t count = 1; auto logged = log_.next(); ++count) {
            control_.checkStop();
            if (control_.preview && count > previewStatements) {
                report_.partial = true;
                break;
            }
            take(*logged);
        }
        leftOut_.report(tableText(), report_.warnings);
        log_.finish();
        reportDoubts();
        if (!hasRead_ && !report_.partial && (leftOut_.hasFaults() || !hasPassed_))
            throw InputError(log_.name() + ": " + whyNothingWasRead());
        kinds_.finish(request_.top, log_.name(), report_);
        if (report_.kinds.empty())
            warn("no statement reads " + tableText(),
                 request_.schema ? "" : "--table gives the name that the edges have in SQL");
    }

private:
    void nameTable() {
        report_.table = request_.table;
        report_.tables.clear();
        try {
            const std::string guess = guessTableName(log_, catalog_.imported(), report_);
            if (request_.table.empty())
                report_.table = guess;
        } catch (const UnclearInput&) {
            if (request_.table.empty() || report_.tables.empty())
                throw;
        }
        const auto [schema, key] = splitTableName(report_.table);
        tableKey_ = key;
        catalog_.nameImported(schema, key);
    }

    void take(LoggedStatement& logged) {
        Statement& statement = logged.statement;
        leftOut_.addToTotal(logged);
        catalog_.setSearchPath(logged.searchPath);
        if (!logged.loss.empty()) {
            leftOut_.addLoss(logged);
        } else if (mayRead(statement)) {
            takeReading(logged, shapes_.read(statement));
        } else if (isDefinition(statement.tokens)) {
            define(logged);
        } else if (statement.verb().isAny("call do") || definesRoutine(statement.tokens)) {
            leftOut_.add(LeftOut::Routine, logged);
            hasPassed_ = true;
        } else {
            const bool writes = statement.verb().isAny("insert replace truncate");
            leftOut_.add(writes ? LeftOut::OnlyWriting : LeftOut::Elsewhere, logged);
            (writes ? hasRead_ : hasPassed_) = true;
        }
    }

    void define(const LoggedStatement& logged) {
        shapes_.forget();
        hasPassed_ = true;
        try {
            if (!logged.statement.undoes)
                catalog_.define(logged.statement);
        } catch (const StatementError& error) {
            leftOut_.addFault(logged, error.what(), true);
        }
    }

    void takeReading(const LoggedStatement& logged, const ShapeReader::Reading& reading) {
        const Statement& statement = logged.statement;
        const auto& [reads, fault, isNew] = reading;
        const auto& unknown = reads.unknownColumns;
        if (!fault.empty())
            return leftOut_.addFault(logged, fault, isNew);
        if (!unknown.empty() && reads.attributes.empty() && !reads.isElsewhere)
            return leftOut_.addFault(logged, isNew ? noColumnText(unknown) : "", isNew);
        hasRead_ = true;
        dialectDoubts_.see(statement, reads, isNew);
        if (!reads.readsTable)
            return leftOut_.add(reads.writes ? LeftOut::OnlyWriting : LeftOut::Elsewhere, logged);

        kinds_.add(logged, reads.attributes,
                   hasPeriods_ ? reads.bounds.range(statement.tokens, axis_) : TimeRange());
        if (!statement.isCypher)
            names_.see(statement.tokens, tableKey_);
        if (!unknown.empty())
            withUnknownColumns_.add(statement.line);
        if (isNew && unknownColumns_.size() < mostNamesKept)
            unknownColumns_.insert(unknown.begin(), unknown.end());
        if (!reads.doubt.empty() && (doubts_.size() < mostDoubts || doubts_.contains(reads.doubt)))
            doubts_[reads.doubt].add(statement.line);
    }

    void reportDoubts() {
        if (withUnknownColumns_.count() > 0)
            warn(noColumnText(unknownColumns_) + ", so only the others count on " +
                 withUnknownColumns_.lines());
        for (const auto& [doubt, lines] : doubts_)
            warn(doubt + " (" + lines.lines() + ")");
        dialectDoubts_.report(log_.name(), report_.warnings);
    }

    std::string whyNothingWasRead() const {
        if (leftOut_.hasFaults())
            return "no statement in it could be read";
        return report_.queryFormat.empty()
                   ? "there is no statement in it"
                   : "it is " + report_.queryFormat + ", but there is no statement in it";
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
    ShapeReader shapes_;
    KindCollector kinds_;
    LeftOut leftOut_;
    DialectDoubts dialectDoubts_;
    bool hasPeriods_;
    std::string tableKey_;
    LoggedNames names_;

    bool hasRead_ = false;
    bool hasPassed_ = false; ///< Over a statement like COMMIT, which a stray word may look like.
    std::map<std::string, LineTally> doubts_;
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

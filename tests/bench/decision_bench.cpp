// How long drift takes, and how well the model predicts the pages that PostgreSQL reads.
#include "core/io/json.h"
#include "core/io/sql_script.h"
#include "core/io/text_table.h"
#include "core/model/cost_model.h"
#include "core/study/drift.h"
#include "tests/bench/bench.h"
#include "tests/bench/solver_bench.h"
#include "tests/support/databases.h"
#include "tests/support/paths.h"

#include <railway/scenario_file.h>

#include <QString>

#include <cmath>
#include <iostream>

namespace railway::bench {
namespace {

TextRow driftRow(const std::string& title, const std::vector<Scenario>& scenarios) {
    std::vector<double> seconds;
    int solves = 0;
    int proven = 0;
    double widest = 0;
    for (const Scenario& scenario : scenarios) {
        Drift drift;
        seconds.push_back(secondsOf([&] {
            drift =
                solveAndDrift(std::make_shared<const Scenario>(scenario), overlapping, {}).second;
        }));
        for (const KindDrift& kind : drift.kinds) {
            solves += 2;
            proven += (kind.down.settled ? 1 : 0) + (kind.up.settled ? 1 : 0);
        }
        widest = std::max(widest, drift.behindAtMost() - drift.behind());
    }
    return {title, timeText(percentile(seconds, 0.5)), timeText(percentile(seconds, 1)),
            std::to_string(proven) + " of " + std::to_string(solves),
            fixedText(100 * widest, 1) + '%'};
}

void runDrift() {
    std::vector<TextRow> rows{{"Workload", "Median", "Worst", "Proven", "Widest range"}};
    for (const double alpha : {1.0, 0.25}) {
        std::vector<Scenario> scenarios;
        for (int seed = 1; seed <= 20; ++seed)
            scenarios.push_back(simulated(10, 5, alpha, seed));
        rows.push_back(driftRow("10 × 5, α = " + fixedText(alpha, 2) + ", 20 seeds", scenarios));
    }
    rows.push_back(driftRow("ClickBench, α = 0.10", {hardCase("clickbench-hits", 0.1)}));
    rows.push_back(driftRow("64 × 512, α = 1.00", {simulated(64, 512, 1, 1)}));
    std::cout << textTable(rows, "lrrrr")
              << "\nThe aim is under 50 ms at 10 × 5. The time limit is 10 s.\n";
}

/// A type and a value that take so many bytes in a row.
std::string valueOfSize(double size) {
    if (size == 8 || size == 4 || size == 2)
        return "1::int" + std::to_string(std::lround(size));
    return size < 2 ? "true" : "repeat('x', " + std::to_string(std::lround(size) - 1) + ')';
}

/// The pages that a scan of all the relation's columns touches.
double pagesOf(const test::TestDatabase& database, const std::string& relation) {
    QString cell = QString::fromStdString(
        database.run("EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) SELECT * FROM " + relation + ';'));
    cell = cell.trimmed().chopped(1).mid(1).replace("\"\"", "\"");
    const Json plan = parseJson(cell.toStdString()).at(0).at("Plan");
    return plan.at("Shared Hit Blocks").get<double>() + plan.at("Shared Read Blocks").get<double>();
}

TextRow pagesRow(const test::TestDatabase& database, const std::string& name,
                 const std::string& algorithm, std::vector<double>& errors) {
    const Engine& engine = engineNamed("postgresql");
    Scenario scenario =
        loadScenario(test::sourcePath("tests/cases/" + name + ".railway.json")).scenario;
    scenario.alpha = 1;
    scenario.block = engine.rowsOf(scenario.block);
    const Result result = solve(scenario, algorithm);

    std::string table = "DROP SCHEMA public CASCADE; CREATE SCHEMA public; CREATE TABLE edges AS "
                        "SELECT n % 97 AS edge_from, n % 89 AS edge_to, now() AS edge_at";
    for (const Attribute& attribute : scenario.attributes)
        table += ", " + valueOfSize(attribute.size) + " AS " + sqlIdentifier(attribute.name);
    database.run(
        table + " FROM generate_series(1::bigint, 20000) AS n;\n" +
        sqlScript({scenario, result, engine}, {"edges", {"edge_from", "edge_to", "edge_at"}}));

    const double whole = pagesOf(database, "edges");
    double measured = 0;
    double worst = 0;
    for (std::size_t i = 0; i < scenario.queries.size(); ++i) {
        const double share = pagesOf(database, "edges_query" + std::to_string(i + 1)) / whole;
        const double model = result.costs.cheapest.plans[i].bytes / blockBytes(scenario);
        measured += shareOfQueries(scenario, scenario.queries[i]) * share;
        errors.push_back(std::abs(changeOf(model, share)));
        worst = std::max(worst, errors.back());
    }
    const double model = result.costs.cheapest.ioPerQuery / blockBytes(scenario);
    return {name.substr(name.find('/') + 1),
            algorithm,
            fixedText(model, 3),
            fixedText(measured, 3),
            fixedText(100 * changeOf(model, measured), 1) + '%',
            fixedText(100 * worst, 1) + '%'};
}

void runPages() {
    const test::PostgresCluster cluster;
    std::vector<TextRow> rows{
        {"Workload", "Layout", "Model", "PostgreSQL", "Error", "Worst query kind"}};
    std::vector<double> errors;
    for (const char* name :
         {"small/telecom", "small/ssb-lineorder", "small/nyc-taxi-trips", "hard/tpch-lineitem"})
        for (const char* algorithm : {overlapping, nonOverlapping})
            rows.push_back(pagesRow(cluster, name, algorithm, errors));
    std::cout << textTable(rows, "llrrrr")
              << "\nThe mean query at α = 1, as a share of a scan of the original table.\n"
              << "The median error of a query kind is "
              << fixedText(100 * percentile(errors, 0.5), 1) << "%. The aim is 10%.\n";
}

const Suite driftSuite("drift", "a layout's solves for every changed weight", runDrift);
const Suite pagesSuite("pages", "the pages that PostgreSQL reads, against the model", runPages);

} // namespace
} // namespace railway::bench

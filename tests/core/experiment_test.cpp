#include "core/io/experiment_tables.h"
#include "core/io/number_list.h"
#include "tests/support/catch.h"

#include <nlohmann/json.hpp>

#include <cmath>

using namespace railway;

namespace {

using Numbers = std::vector<double>;

ExperimentSettings smallSettings() {
    return {.workload = {.attributes = 5, .queryKinds = 3},
            .sweeps = {{"attributes", {6, 3}}, {"alpha", {0, 1}}},
            .runs = 3,
            .timeLimit = 1000};
}

void finish(Experiment& experiment, int threads = 2) {
    runExperiment(experiment, threads, {}, [&](Run run) { experiment.add(std::move(run)); });
}

Experiment finished(const ExperimentSettings& settings, int threads = 2) {
    Experiment experiment(settings);
    finish(experiment, threads);
    return experiment;
}

/// All that must not depend on the clock.
Numbers costsOf(const Experiment& experiment) {
    Numbers costs;
    for (const RunId& id : Experiment(experiment.settings()).pending())
        for (const Outcome& outcome :
             experiment.runsAt(id.sweep, id.point).at(id.number - 1).outcomes)
            costs.insert(costs.end(), {outcome.ioPerQuery, outcome.overhead});
    return costs;
}

std::string refusalAfter(const std::function<void(ExperimentSettings&)>& change) {
    ExperimentSettings settings;
    change(settings);
    try {
        validate(settings);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

std::string refusalOf(const Sweep& sweep) {
    return refusalAfter([&](auto& settings) { settings.sweeps = {sweep}; });
}

/// Two runs of one algorithm, the second of which hit the time limit.
Experiment twoGivenRuns() {
    Experiment experiment(
        {.sweeps = {{"alpha", {0.5, 1}}}, .series = {"optimal-overlapping"}, .runs = 2});
    experiment.add({{0, 0, 2}, 700, {{300, 0.5, 3, Status::Feasible}}});
    experiment.add({{0, 0, 1}, 100, {{100, 0.5, 1, Status::Optimal}}});
    return experiment;
}

} // namespace

TEST_CASE("an experiment starts as the report's", "[experiment]") {
    const Experiment experiment;
    CHECK(experiment.settings().sweeps == std::vector<Sweep>{
                                              {"attributes", parseNumberList("2, 4 … 16")},
                                              {"queries", parseNumberList("2, 4 … 14")},
                                              {"alpha", parseNumberList("0, 0.25 … 2")},
                                          });
    CHECK(experiment.settings().series.size() == 6);
    CHECK(experiment.planned() == 240);
    CHECK(refusalAfter([](auto& settings) { settings.sweeps = furtherSweeps(); }).empty());
}

TEST_CASE("a sweep changes its own parameter of a run's workload", "[experiment]") {
    const ExperimentSettings settings{.seed = 3};
    const auto at = [&](const char* name, double value) {
        return workloadOf(settings, parameterNamed(name), value, 7);
    };
    CHECK(at("attributes", 12) == simulate({.attributes = 12}, 3000007));
    CHECK(at("queries", 8) == simulate({.queryKinds = 8}, 3000007));
    CHECK(at("alpha", 0.25) == simulate({.alpha = 0.25}, 3000007));
    CHECK(at("edges", 100) == simulate({.block = {.edges = 100}}, 3000007));
}

TEST_CASE("each outcome is what its algorithm gives for the run's workload", "[experiment]") {
    const Experiment experiment = finished(smallSettings());
    REQUIRE(experiment.complete());
    CHECK(experiment.settings().sweeps[0].values == Numbers{3, 6});
    for (const Run& run : experiment.runsAt(0, 1)) {
        const Scenario scenario = experiment.workload(run.id);
        CHECK(scenario.attributes.size() == 6);
        for (std::size_t i = 0; i < algorithms().size(); ++i) {
            const Result result = solve(scenario, algorithms()[i].name);
            CHECK(run.outcomes[i].ioPerQuery == result.costs.cheapest.ioPerQuery);
            CHECK(run.outcomes[i].overhead == result.costs.overhead);
            CHECK(run.outcomes[i].status == result.status);
        }
    }
}

TEST_CASE("an experiment's costs depend on the seed and not on the threads", "[experiment]") {
    ExperimentSettings settings = smallSettings();
    const Numbers costs = costsOf(finished(settings, 1));
    CHECK(costsOf(finished(settings, 5)) == costs);
    settings.seed = 2;
    CHECK(costsOf(finished(settings)) != costs);
}

TEST_CASE("a stopped experiment keeps whole runs, and can go on", "[experiment]") {
    Experiment experiment(smallSettings());
    std::stop_source stop;
    runExperiment(experiment, 3, stop.get_token(), [&](Run run) {
        experiment.add(std::move(run));
        if (experiment.done() == 5)
            stop.request_stop();
    });
    CHECK(experiment.done() == 5);
    CHECK(experiment.timedOut() == 0);
    CHECK(experiment.pending().size() == 7);
    finish(experiment);
    CHECK(experiment.complete());
    CHECK(costsOf(experiment) == costsOf(finished(smallSettings())));
}

TEST_CASE("an exception ends an experiment and reaches the caller", "[experiment]") {
    const auto refuse = [](const Run&) { throw InputError("the disk is full"); };
    CHECK_THROWS_WITH(runExperiment(Experiment(smallSettings()), 3, {}, refuse),
                      "the disk is full");
}

TEST_CASE("a failure inside GLPK costs one run of an experiment", "[experiment]") {
    const Experiment experiment(smallSettings());
    int runs = 0;
    const auto failOnce = [&](const Run&) {
        if (++runs == 1)
            throw SolverError("no basis");
    };
    CHECK_THROWS_AS(runExperiment(experiment, 3, {}, failOnce), SolverError);
    CHECK(runs == experiment.planned());
}

TEST_CASE("a run with no time is marked and is no optimum", "[experiment]") {
    const Experiment experiment = finished({.sweeps = {{"queries", {14}}},
                                            .series = {"optimal-overlapping"},
                                            .runs = 2,
                                            .timeLimit = 0});
    CHECK(experiment.timedOut() == 2);
    CHECK(summarize(experiment)[0].points[0].series[0].timedOut == 2);
    CHECK_THAT(runsCsv(experiment), CONTAINS(",feasible\n") && !CONTAINS(",optimal\n"));
}

TEST_CASE("the printed ILPs are series of their own", "[experiment]") {
    const Experiment experiment =
        finished({.workload = {.queryKinds = 2},
                  .sweeps = {{"attributes", {3}}},
                  .series = {"optimal-non-overlapping", "paper-ilp-non-overlapping",
                             "paper-ilp-overlapping"},
                  .runs = 1,
                  .timeLimit = 1000});
    const std::vector<Outcome>& outcomes = experiment.runsAt(0, 0).at(0).outcomes;
    CHECK(outcomes[1].ioPerQuery == Approx(outcomes[0].ioPerQuery));
    CHECK(outcomes[2].status == Status::OptimalCapped);
}

TEST_CASE("bad settings of an experiment are refused with their place", "[experiment]") {
    CHECK(refusalOf({"attributes", {2.5}}) == R"(sweep "attributes": 2.5 is not a whole number)");
    CHECK(refusalOf({"alpha", {1, 1}}) == R"(sweep "alpha": 1 is listed twice)");
    CHECK_THAT(refusalOf({"attributes", {2000}}), CONTAINS("from 1 to 1024, not 2000"));
    CHECK_THAT(refusalOf({"attributes", {1e300}}), CONTAINS("a value must be"));
    CHECK_THAT(refusalOf({"queries", {0}}), CONTAINS("from 1 to 512, not 0"));
    CHECK_THAT(refusalOf({"edges", {4}}), CONTAINS("8 lists cannot be made of 4 edges"));
    CHECK_THAT(refusalOf({"alpha", {}}), CONTAINS("the number of values"));
    CHECK(refusalOf({"speed", {1}}) == R"(there is no sweep named "speed")");
    CHECK_THAT(refusalAfter([](auto& all) { all.runs = 0; }), CONTAINS("the number of runs"));
    CHECK_THAT(refusalAfter([](auto& all) { all.series.clear(); }), CONTAINS("one algorithm"));
    CHECK_THAT(refusalAfter([](auto& all) { all.sweeps.clear(); }), CONTAINS("one sweep"));
    CHECK_THAT(refusalAfter([](auto& all) {
                   all.series = {"paper-ilp-overlapping"};
                   all.sweeps = {{"attributes", {128, 129}}};
               }),
               CONTAINS("100620 variables"));
}

TEST_CASE("a spread is the mean and the sample's standard deviation", "[experiment]") {
    const Spread spread = spreadOf({2, 4, 4, 4, 5, 5, 7, 9});
    CHECK(spread.mean == Approx(5));
    CHECK(spread.deviation == Approx(std::sqrt(32.0 / 7)));
    CHECK(spreadOf({3}).mean == 3);
    CHECK(spreadOf({3}).deviation == 0);
    CHECK(spreadOf({0.1, 0.1, 0.1}).deviation == 0);
    CHECK(spreadOf({1e12 + 1, 1e12 + 2, 1e12 + 3}).deviation == Approx(1));
}

TEST_CASE("an experiment's tables hold the runs that are done", "[experiment]") {
    const Experiment experiment = twoGivenRuns();
    CHECK(runsCsv(experiment) == "sweep,value,run,algorithm,io_per_query,overhead,seconds,status\n"
                                 "alpha,0.5,1,optimal-overlapping,100,0.5,1,optimal\n"
                                 "alpha,0.5,2,optimal-overlapping,300,0.5,3,feasible\n");
    // The saving is a ratio of means: 200 against 400.
    CHECK(summaryCsv(summarize(experiment)) ==
          "sweep,value,algorithm,runs,timed_out,io_per_query_mean,io_per_query_sd,overhead_mean,"
          "overhead_sd,seconds_mean,seconds_sd,io_saved\n"
          "alpha,0.5,optimal-overlapping,2,1,200,141.4213562373095,0.5,0,2,1.414213562,0.5\n");
    CHECK_THAT(savingsTables(experiment), CONTAINS("50.0*") && CONTAINS("hit the time limit"));
    const auto json = nlohmann::json::parse(experimentJsonText(experiment));
    CHECK(json["complete"] == false);
    CHECK(json["settings"]["sweeps"]["alpha"] == Numbers{0.5, 1});
    CHECK(json["summary"][0]["timed_out"] == 1);
}

TEST_CASE("lists of numbers are read as people type them", "[experiment]") {
    CHECK(parseNumberList(" 4,1; 8  2.5 ") == Numbers{4, 1, 8, 2.5});
    CHECK(parseNumberList("2,4...10,32") == Numbers{2, 4, 6, 8, 10, 32});
    CHECK(parseNumberList("0, 0.1, …, 0.4") == Numbers{0, 0.1, 0.2, 0.3, 0.4});
    CHECK(parseNumberList("0,5; 1,5, 2.5", true) == Numbers{0.5, 1.5, 2.5});
    CHECK_THROWS_WITH(parseNumberList("2,x"), R"("x" is not a number)");
    CHECK_THROWS_WITH(parseNumberList("nan"), R"("nan" is not a number)");
    CHECK_THROWS_WITH(parseNumberList("2,4...9"), "steps of 2 from 4 do not reach 9");
    CHECK_THROWS_WITH(parseNumberList("2,2...9"), "steps of 0 from 2 do not reach 9");
    CHECK_THROWS_WITH(parseNumberList("1,2...1e9"), CONTAINS("more than 1000 steps"));
    CHECK_THROWS_WITH(parseNumberList("2...16"), CONTAINS("two numbers before"));

    CHECK(numberListText({0, 0.25, 0.5, 0.75, 1}) == "0, 0.25 … 1");
    CHECK(numberListText({0, 0.25, 0.5, 0.75, 1}, true) == "0; 0,25 … 1");
    CHECK(numberListText({2, 4, 8, 16, 32}) == "2, 4, 8, 16, 32");
}

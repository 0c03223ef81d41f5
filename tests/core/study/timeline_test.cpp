#include "core/io/json.h"
#include "core/io/timeline_output.h"
#include "core/study/period_edits.h"
#include "core/study/periods.h"
#include "core/study/simulator.h"
#include "core/study/timeline_solver.h"
#include "tests/support/catch.h"
#include "tests/support/paths.h"

#include <railway/scenario_file.h>

#include <cmath>
#include <random>

using namespace railway;

namespace {

Timeline timelineOf(const Scenario& scenario, const std::string& algorithm = usualTimelineAlgorithm,
                    double seconds = 1e6) {
    return TimelineSolver().solve(std::make_shared<const Scenario>(scenario),
                                  algorithmNamed(algorithm), {.effort = {.timeLimit = seconds}});
}

Scenario loaded(const std::string& path) {
    return loadScenario(test::sourcePath(path + ".railway.json")).scenario;
}

/// One query kind with the given range, over the given periods.
LoadedScenario withRange(const std::string& range, const std::string& periods) {
    return parseScenario(R"({"attributes": [{"name": "a", "size": 8}, {"name": "b", "size": 64}],
        "queries": [{"name": "q", "attributes": ["a"])" +
                             range + R"(}], "periods": [)" + periods + "]}",
                         "test");
}

std::string periodsRead(const std::string& range, const std::string& periods) {
    const Scenario scenario = withRange(range, periods).scenario;
    const PolicyOutcome outcome = timelineOf(scenario).under(Policy::PerBlock);
    std::string names;
    for (std::size_t period = 0; period < scenario.periods.size(); ++period)
        names += outcome.periods[period].io > 0 ? scenario.periods[period].name : "";
    return names;
}

/// Unsorted periods with gaps, shapes of their own, and block counts far apart.
Scenario randomStore(unsigned seed) {
    std::mt19937 random(seed);
    const auto below = [&](unsigned end) { return static_cast<double>(random() % end); };
    Scenario scenario =
        simulate({.attributes = 5, .queryKinds = 4, .alpha = below(60) / 100}, seed);
    for (const double from : {20, 0, 40, 10}) {
        Period period{std::to_string(from), from, from + 10,
                      below(9) * std::pow(1000, below(1 + seed % 4))};
        if (below(3) == 0)
            period.edges = 10 + below(50);
        scenario.periods.push_back(period);
    }
    for (QueryKind& query : scenario.queries) {
        const double from = below(40);
        query.from = from;
        if (below(2) == 0)
            query.to = from + below(20);
        query.weight *= std::pow(100, below(1 + seed % 3));
    }
    return scenario;
}

double exhaustiveIo(const Scenario& scenario, const std::string& algorithm) {
    std::vector<std::pair<double, double>> sums{{0, 0}};
    double single = 0;
    for (const Period& period : scenario.periods) {
        const Scenario block = scenarioOfPeriod(scenario, period);
        single += period.blocks * blockBytes(block);
        std::vector<std::pair<double, double>> longer;
        for (const FrontierPoint& point :
             frontier(block, algorithm, {.effort = {.timeLimit = 1e6}}).points)
            for (const auto& [storage, io] : sums)
                longer.emplace_back(storage + period.blocks * point.storage,
                                    io + period.blocks * point.io);
        sums = std::move(longer);
    }
    double least = HUGE_VAL;
    for (const auto& [storage, io] : sums)
        if (single == 0 || withinBudget(storage / single - 1, scenario.alpha))
            least = std::min(least, io);
    return least;
}

const std::string twoPeriods =
    R"({"name": "A", "from": 0, "to": 10}, {"name": "B", "from": 10, "to": 20})";

} // namespace

TEST_CASE("the timeline has the known answers") {
    const Timeline tight = timelineOf(loaded("tests/cases/time/shifting-tight"));
    CHECK(tight.under(Policy::PerBlock).io == 103296);
    CHECK(tight.under(Policy::Pooled).io == 81600);
    CHECK(tight.proven());
    CHECK(timelineOf(loaded("tests/cases/time/shifting")).under(Policy::PerBlock).io == 81600);
}

TEST_CASE("the pooled budget equals exhaustive search, and is never worse than per block") {
    const std::string algorithm = GENERATE("optimal-overlapping", "optimal-non-overlapping",
                                           "heuristic-overlapping", "heuristic-non-overlapping");
    for (unsigned seed = 1; seed <= 24; ++seed) {
        CAPTURE(algorithm, seed);
        const Scenario scenario = randomStore(seed);
        const Timeline timeline = timelineOf(scenario, algorithm);
        const PolicyOutcome& pooled = timeline.under(Policy::Pooled);
        REQUIRE(timeline.proven());
        REQUIRE(pooled.io == Approx(exhaustiveIo(scenario, algorithm)).epsilon(2e-9));
        REQUIRE(pooled.io <= timeline.under(Policy::PerBlock).io);
        REQUIRE(withinBudget(pooled.overhead, scenario.alpha));
    }
}

TEST_CASE("every policy's figures are those of its layouts, period by period") {
    for (const Algorithm& algorithm : algorithms()) {
        const Scenario scenario = randomStore(7);
        for (const PolicyOutcome& outcome : timelineOf(scenario, algorithm.name).outcomes) {
            double io = 0;
            double storage = 0;
            for (int index = 0; const Period& period : scenario.periods) {
                const Costs costs =
                    evaluate(scenarioOfPeriod(scenario, period), outcome.periods[index++].layout);
                io += period.blocks * costs.cheapest.io;
                storage += period.blocks * costs.storage;
            }
            CHECK(outcome.io == Approx(io));
            CHECK(outcome.storage == Approx(storage));
        }
    }
}

TEST_CASE("the fixed layout weighs each query kind by the blocks that it touches") {
    Scenario scenario{.alpha = 0.3,
                      .attributes = {{"a", 30}, {"b", 30}, {"c", 30}},
                      .queries = {{"old", {0}, 5, 0, 9}, {"new", {1}, 1, 10}},
                      .periods = {{"A", 0, 10}, {"B", 10, 20}}};
    const auto alone = [&](int attribute) {
        const Layout layout = timelineOf(scenario).under(Policy::Fixed).periods[0].layout;
        return std::ranges::count(layout, SubBlock{attribute}) == 1;
    };
    CHECK(alone(0));
    scenario.periods[1].blocks = 6;
    CHECK(alone(1));
}

TEST_CASE("what is borrowed is lent") {
    const PolicyOutcome pooled =
        timelineOf(loaded("tests/cases/time/shifting-tight")).under(Policy::Pooled);
    double balance = 0;
    for (const Placement& placement : pooled.periods)
        balance += placement.borrowed;
    CHECK(pooled.periods[1].borrowed > 0);
    CHECK(pooled.periods[3].borrowed < 0);
    CHECK(balance == Approx(0).margin(1e-6));
}

TEST_CASE("the report's figure: like neighbors are solved once and share an index entry") {
    Scenario scenario = loaded("resources/examples/shifting-workload");
    std::ranges::reverse(scenario.periods);
    scenario.periods[0].from += 5;
    const Timeline timeline = timelineOf(scenario);
    const PolicyOutcome& outcome = timeline.under(Policy::PerBlock);
    CHECK(timeline.workloads == 3);
    REQUIRE(outcome.index.size() == 3);
    const std::vector<Layout> layouts{{{0, 1, 2}, {2, 3}}, {{0}, {1, 2}, {2, 3}}, {{0, 1, 2, 3}}};
    for (int entry = 0; entry < 3; ++entry) {
        CHECK(outcome.index[entry].from == 20 * entry);
        CHECK(outcome.index[entry].to == 20 * (entry + 1));
        CHECK(std::ranges::is_permutation(outcome.layoutOf(outcome.index[entry]), layouts[entry]));
    }
}

TEST_CASE("a range counts for a period whose start it touches, but not whose end") {
    CHECK(periodsRead(R"(, "from": 0, "to": 10)", twoPeriods) == "AB");
    CHECK(periodsRead(R"(, "from": 0, "to": 9.999)", twoPeriods) == "A");
    CHECK(periodsRead(R"(, "from": 10, "to": 10)", twoPeriods) == "B");
    CHECK(periodsRead(R"(, "from": 20)", twoPeriods).empty());
    CHECK_THAT(withRange(R"(, "from": 20)", twoPeriods).warnings.at(0),
               CONTAINS("\"q\"") && CONTAINS("no period"));
}

TEST_CASE("a missing bound leaves a range open") {
    CHECK(periodsRead("", twoPeriods) == "AB");
    CHECK(periodsRead(R"(, "to": 0)", twoPeriods) == "A");
    CHECK(periodsRead(R"(, "from": 19)", twoPeriods) == "B");
}

TEST_CASE("time zones decide which period a range meets") {
    const std::string months = R"({"name": "Feb", "from": "2026-02-01", "to": "2026-03-01"},
        {"name": "Mar", "from": "2026-03-01T02:00+02:00", "to": "2026-04-01"})";
    CHECK(periodsRead(R"(, "to": "2026-03-01T00:30+01:00")", months) == "Feb");
    CHECK(periodsRead(R"(, "to": "2026-03-01T00:30")", months) == "FebMar");
    CHECK(periodsRead(R"(, "from": "2026-02-28T19:00-05:00")", months) == "Mar");
    const Json json =
        parseJson(timelineJsonText(timelineOf(withRange("", months).scenario), Policy::Pooled));
    CHECK(json["periods"][1]["from"] == "2026-03-01");
    CHECK(json["index"].size() == 1);
    CHECK(json["fixed"]["io"] == json["io"]);
}

TEST_CASE("bad times are refused by name") {
    CHECK_THROWS_WITH(withRange("", twoPeriods + R"(, {"name": "C", "from": 19, "to": 30})"),
                      CONTAINS("\"C\"") && CONTAINS("overlaps period \"B\""));
    CHECK_THROWS_WITH(withRange(R"(, "from": 5, "to": 4)", twoPeriods),
                      CONTAINS("\"q\"") && CONTAINS("ends before it starts"));
    CHECK_THROWS_WITH(withRange(R"(, "from": "2026-01-01")", twoPeriods),
                      CONTAINS("\"A\"") && CONTAINS("all numbers or all dates"));
    CHECK_THROWS_WITH(timelineOf(withRange("", "").scenario), CONTAINS("no periods"));
}

TEST_CASE("a timeline that runs out of time says so, and its bounds are true") {
    const Scenario scenario = loaded("resources/examples/year-of-calls");
    const Timeline hurried = timelineOf(scenario, usualTimelineAlgorithm, 0);
    const Timeline best = timelineOf(scenario);
    for (const Policy policy : {Policy::Fixed, Policy::PerBlock, Policy::Pooled}) {
        CHECK_FALSE(hurried.under(policy).proven);
        CHECK(hurried.under(policy).lowerBound <= best.under(policy).io);
        CHECK(withinBudget(hurried.under(policy).overhead, scenario.alpha));
    }
    CHECK_THAT(timelineTable(hurried, Policy::Pooled), CONTAINS("not proven"));
}

TEST_CASE("a solver keeps its frontiers for a new budget, but not for new sizes") {
    Scenario scenario = loaded("tests/cases/time/shifting");
    TimelineSolver solver;
    const auto perBlock = [&](double seconds) {
        return solver
            .solve(std::make_shared<const Scenario>(scenario),
                   algorithmNamed(usualTimelineAlgorithm), {.effort = {.timeLimit = seconds}})
            .under(Policy::PerBlock);
    };
    REQUIRE(perBlock(1e6).proven);
    scenario.alpha = 0.3;
    scenario.periods[0].blocks = 9;
    CHECK(perBlock(0).proven);
    CHECK(perBlock(0).io == timelineOf(scenario).under(Policy::PerBlock).io);
    scenario.attributes[0].size = 99;
    CHECK_FALSE(perBlock(0).proven);
}

TEST_CASE("periods are made, added and split along the calendar") {
    const int january = 2024 * 12;
    Scenario scenario{.attributes = {{"a"}}, .timeKind = TimeKind::Dates};
    makePeriods(scenario, startOfMonth(january), startOfMonth(january + 12), 4);
    CHECK(scenario.periods[1].from == startOfMonth(january + 3));
    CHECK(addPeriod(scenario, 0) == 4);
    CHECK(scenario.periods[4].to == startOfMonth(january + 15));

    scenario.periods[0].blocks = 5;
    splitPeriod(scenario, 0);
    CHECK(scenario.periods[0].blocks + scenario.periods[1].blocks == 5);
    CHECK(std::fmod(scenario.periods[1].from, secondsADay) == 0);

    scenario.periods.erase(scenario.periods.begin() + 1);
    CHECK(addPeriod(scenario, 0) == 1);
    CHECK(scenario.periods[1].to == scenario.periods[2].from);
    CHECK_NOTHROW(validate(scenario));
}

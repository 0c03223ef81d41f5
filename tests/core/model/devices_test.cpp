#include "core/io/json.h"
#include "core/io/result_json.h"
#include "core/io/result_tables.h"
#include "core/model/cost_model.h"
#include "core/model/devices.h"
#include "core/solvers/solving.h"
#include "core/study/comparison.h"
#include "core/study/timeline_solver.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <railway/scenario_file.h>

using namespace railway;
using namespace railway::test;

namespace {

/// The graph takes 28 bytes, and a request as long as 1,000.
Scenario twoRuns() {
    return {.block = {1, 1},
            .attributes = {{"a", 100}, {"b", 100}, {"c", 500}},
            .queries = {{"look-up", {0, 1}, 1},
                        {.name = "scan", .attributes = {0, 1}, .weight = 3, .run = 100}},
            .device = Device{"Disk", 0.001, 1e6}};
}

LoadedScenario withDevice(const std::string& device, const std::string& run = "1") {
    return parseScenario(R"({"attributes": [{"name": "a", "size": 4}], "device": )" + device +
                             R"(, "queries": [{"name": "q", "attributes": [], "run": )" + run +
                             "}]}",
                         "x.json");
}

} // namespace

TEST_CASE("a device and its runs survive a save", "[device]") {
    const auto [scenario, warnings] = withDevice(
        R"({"name": "SSD", "latency": 0.00011, "bandwidth": 5e8, "run": 64, "depth": 4})", "2.5");
    CHECK(scenario.device == Device{"SSD", 0.00011, 5e8, 64, scenario.device.value().unknownKeys});
    CHECK(scenario.queries[0].run == 2.5);
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0], CONTAINS("\"depth\""));
    const std::string saved = scenarioText(scenario);
    CHECK(parseScenario(saved, "x.json").scenario == scenario);
    CHECK(saved.find("\"device\"") < saved.find("\"alpha\""));

    CHECK(withDevice(R"({"latency": 0, "bandwidth": 1})").scenario.device == Device{});
}

TEST_CASE("a bad device is refused by name", "[device]") {
    CHECK_THROWS_WITH(withDevice(R"({"bandwidth": 1})"), CONTAINS("device") && CONTAINS("latency"));
    CHECK_THROWS_WITH(withDevice(R"({"latency": 101, "bandwidth": 1})"), CONTAINS("latency"));
    CHECK_THROWS_WITH(withDevice(R"({"latency": 1, "bandwidth": 0})"), CONTAINS("bandwidth"));
    CHECK_THROWS_WITH(withDevice(R"({"latency": 1, "bandwidth": 1, "run": 0})"), CONTAINS("run"));
    CHECK_THROWS_WITH(withDevice(R"({"latency": 1, "bandwidth": 1})", "0.5"),
                      CONTAINS("\"q\"") && CONTAINS("run"));
    CHECK_THROWS_WITH(deviceNamed("floppy"), CONTAINS("sata-ssd"));
}

TEST_CASE("a user's own key survives where the format has since taken its name", "[device]") {
    LoadedScenario loaded = parseScenario(
        R"({"device": "laptop", "database": "prod", "example_edges": 3,
            "attributes": [{"name": "a", "size": 4, "color": "red", "column": 7}],
            "queries": [{"name": "q", "attributes": [], "run": "nightly"}]})",
        "saved");
    Scenario& scenario = loaded.scenario;
    CHECK(loaded.warnings.size() == 6);
    CHECK_THAT(loaded.warnings[0], CONTAINS("\"color\" is unused"));
    CHECK_FALSE(scenario.device);
    CHECK(parseScenario(scenarioText(scenario), "again").scenario == scenario);

    scenario.device = Device{};
    const std::string saved = scenarioText(scenario);
    CHECK_THAT(saved, CONTAINS(R"("old_device": "laptop")") && CONTAINS(R"("run": "nightly")"));
    CHECK(parseScenario(saved, "again").scenario.device == Device{});
}

TEST_CASE("a look-up and a scan of the same attributes read by different plans", "[device]") {
    const Scenario scenario = twoRuns();
    const Reads reads = evaluate(scenario, {{0}, {1}, {0, 1, 2}}).cheapest;
    CHECK(reads.plans[0] == ReadPlan{{2}, 728, 1000});
    CHECK(reads.plans[1] == ReadPlan{{0, 1}, 256, 20});
    CHECK(reads.io == 1728 + 3 * 276);

    const Traffic traffic = trafficOf(scenario, reads);
    CHECK(traffic.bytes == (728 + 3 * 256) / 4.0);
    CHECK(nearlyEqual(traffic.requests, (1 + 3 * 0.02) / 4));
    CHECK(nearlyEqual(traffic.secondsOn(scenario.device.value()), reads.ioPerQuery / 1e6));
    CHECK(readBreakdown(scenario, reads, 0) == Breakdown{200, 28, 500, 1000});
}

TEST_CASE("results tell bytes, requests and time apart", "[device]") {
    Scenario scenario = twoRuns();
    const auto perAttribute = [&] {
        return std::vector{solve(scenario, "partition-per-attribute")};
    };
    const auto json = [&] {
        return parseJson(resultsJsonText(scenario, perAttribute()))["results"][0];
    };
    CHECK(json()["io"] == 2256 + 3 * 276);
    CHECK(json()["bytes_per_query"] == 256);
    CHECK(json()["reads"][0]["bytes"] == 256);
    CHECK(nearlyEqual(json()["requests_per_query"].get<double>(), 0.515));
    CHECK(nearlyEqual(json()["seconds_per_query"].get<double>(), 771e-6));
    CHECK_THAT(resultsTable(scenario, perAttribute()), CONTAINS("771 µs") && !CONTAINS("slower"));

    setRun(scenario, 1);
    CHECK_THAT(resultsTable(scenario, perAttribute()), CONTAINS("slower than the single block"));
    setDevice(scenario, deviceNamed("none"));
    CHECK(json()["io"] == 4 * 256);
    CHECK_FALSE(json().contains("seconds_per_query"));
}

TEST_CASE("the shortest winning run is the first at which the layout is faster", "[device]") {
    // Two requests and 256 bytes against one and 728: 1,000 / run must fall below 472.
    CHECK(shortestWinningRun(twoRuns(), {{0}, {1}, {2}}) == 3);
    CHECK(shortestWinningRun(twoRuns(), {{0, 1}, {2}}) == 1);
    CHECK_FALSE(shortestWinningRun(twoRuns(), {{0, 1, 2}}));
    CHECK_FALSE(shortestWinningRun(twoRuns(), {{0, 2}, {1}}));

    Scenario scenario = caseNamed("small/telecom");
    const Layout layout = solve(scenario, nonOverlapping, {unhurried()}).layout;
    for (const DevicePreset& preset : devicePresets()) {
        setDevice(scenario, preset.device);
        double run = 0;
        do
            setRun(scenario, ++run);
        while (evaluate(scenario, layout).cheapest.io >= singleBlockIo(scenario));
        CHECK(shortestWinningRun(scenario, layout) == run);
    }
}

TEST_CASE("steps and timelines count requests", "[device]") {
    Scenario scenario = caseNamed("small/telecom");
    setDevice(scenario, deviceNamed("sata-ssd"));
    setRun(scenario, 64);
    scenario.queries[0].run = 3;
    scenario.periods = {{"only", 0, 1, 5}};
    for (const char* name : {"heuristic-non-overlapping", "heuristic-overlapping"}) {
        const Costs costs = solve(scenario, name).costs;
        CHECK(nearlyEqual(recordSteps(scenario, algorithmNamed(name)).steps.back().io,
                          costs.greedy.io));
    }

    // One solver for both, as in the window: what it knows of one run must not serve the other.
    TimelineSolver solver;
    for (const double run : {3, 5000}) {
        scenario.queries[0].run = run;
        const Timeline timeline =
            solver.solve(std::make_shared<const Scenario>(scenario), algorithmNamed(overlapping),
                         {.effort = unhurried()});
        const double io = solve(scenario, overlapping, {unhurried()}).costs.cheapest.io;
        CHECK(nearlyEqual(timeline.under(Policy::PerBlock).io, 5 * io));
        CHECK(nearlyEqual(timeline.under(Policy::Fixed).io, 5 * io));
    }
}

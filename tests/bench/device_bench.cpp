// Whether proofs take longer once requests have a cost.
#include "core/io/text_table.h"
#include "core/model/devices.h"
#include "tests/bench/bench.h"
#include "tests/bench/solver_bench.h"

#include <array>
#include <iostream>

namespace railway::bench {
namespace {

struct Setting {
    const char* title;
    const char* device;
    double run; ///< With 0, the query kinds take turns at 1, 64 and 4,096.
};

constexpr std::array settings{
    Setting{"Bytes only", "none", 1}, Setting{"SSD, run 1", "sata-ssd", 1},
    Setting{"SSD, run 64", "sata-ssd", 64}, Setting{"SSD, mixed runs", "sata-ssd", 0},
    Setting{"Object store, run 1", "object-store", 1}};

Scenario under(const Setting& setting, Scenario scenario) {
    setDevice(scenario, deviceNamed(setting.device));
    if (setting.run > 0)
        setRun(scenario, setting.run);
    for (std::size_t i = 0; setting.run == 0 && i < scenario.queries.size(); ++i)
        scenario.queries[i].run = std::array{1.0, 64.0, 4096.0}.at(i % 3);
    return scenario;
}

/// `prove` returns whether it came to a proof.
TextRow rowOf(TextRow row, const std::vector<Scenario>& scenarios,
              const std::function<bool(const Scenario&)>& prove) {
    for (const Setting& setting : settings) {
        std::vector<double> seconds;
        int open = 0;
        for (const Scenario& plain : scenarios) {
            const Scenario scenario = under(setting, plain);
            seconds.push_back(secondsOf([&] { open += prove(scenario) ? 0 : 1; }));
        }
        row.push_back(timeText(percentile(seconds, 0.5)) +
                      (open > 0 ? " (" + std::to_string(open) + " open)" : ""));
    }
    return row;
}

std::vector<Scenario> seeded(int attributes, int queryKinds) {
    std::vector<Scenario> scenarios;
    for (int seed = 1; seed <= 20; ++seed)
        scenarios.push_back(simulated(attributes, queryKinds, 0.5, seed));
    return scenarios;
}

void run() {
    std::vector<TextRow> rows{{"Workload", "Algorithm"}};
    for (const Setting& setting : settings)
        rows.front().emplace_back(setting.title);
    for (const char* algorithm : {overlapping, nonOverlapping}) {
        const auto solved = [&](const Scenario& scenario) {
            return solve(scenario, algorithm).status == Status::Optimal;
        };
        const auto traced = [&](const Scenario& scenario) {
            return frontier(scenario, algorithm).complete;
        };
        rows.push_back(rowOf({"10 × 5", algorithm}, seeded(10, 5), solved));
        rows.push_back(rowOf({"10 × 5, frontier", algorithm}, seeded(10, 5), traced));
        rows.push_back(rowOf({"16 × 14", algorithm}, seeded(16, 14), solved));
        for (const char* name : {"tpch-lineitem", "clickbench-hits"})
            rows.push_back(rowOf({name, algorithm}, {hardCase(name, 0.5)}, solved));
    }
    std::cout << textTable(rows, "llrrrrr")
              << "\nAt α = 0.5. Simulated sizes give the median of 20 seeds. An open search had no "
                 "proof after 10 s.\n";
}

const Suite suite("devices", "the time to a proof with a device, and without", run);

} // namespace
} // namespace railway::bench

#include "core/io/scratch_disk.h"
#include "core/model/cost_model.h"
#include "tests/bench/bench.h"
#include "widgets/state/examples.h"

#include <cmath>
#include <cstdio>

namespace railway::bench {
namespace {

std::vector<Result> resultsOf(const Scenario& scenario) {
    std::vector<Result> results;
    for (const Algorithm& algorithm : algorithms())
        results.push_back(solve(scenario, algorithm.name));
    return results;
}

const Suite measure("measure", "predicted against measured time, on the current folder's disk", [] {
    std::printf("| Example | Run | Latency, µs | MB/s | Median error | Worst |\n"
                "|---|---|---|---|---|---|\n");
    std::vector<double> all;
    for (const auto& [name, run] : {std::pair("telecom", 1),
                                    {"telecom", 16},
                                    {"telecom", 256},
                                    {"tpch-lineitem", 4},
                                    {"tpch-lineitem", 64},
                                    {"clickbench", 8}}) {
        Scenario scenario = loadExample(name);
        setRun(scenario, run);
        const Measurement found = measureLayouts(std::make_shared<const Scenario>(scenario),
                                                 resultsOf(scenario), *openScratchDisk("."), {})
                                      .value();
        std::vector<double> errors;
        errors.reserve(found.timings.size());
        for (const Timing& timing : found.timings)
            errors.push_back(100 * std::abs(changeOf(timing.predicted, timing.measured)));
        all.insert(all.end(), errors.begin(), errors.end());
        std::printf("| %s%s | %d | %.0f | %.0f | %.1f%% | %.1f%% |\n", name,
                    found.uncached ? "" : " (in memory)", run, 1e6 * found.device.latency,
                    found.device.bandwidth / 1e6, percentile(errors, 0.5), percentile(errors, 1));
        std::fflush(stdout);
    }
    std::printf("| All %zu layouts | | | | %.1f%% | %.1f%% |\n", all.size(), percentile(all, 0.5),
                percentile(all, 1));
});

} // namespace
} // namespace railway::bench

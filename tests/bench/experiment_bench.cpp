#include "core/io/experiment_tables.h"
#include "core/io/text_table.h"
#include "tests/bench/bench.h"
#include "widgets/figures/figure_file.h"
#include "widgets/pages/experiments/experiment_figures.h"

#include <iostream>

namespace railway::bench {
namespace {

constexpr int threads = 2;

TextRow measureSeed(std::uint64_t seed) {
    Experiment experiment({.seed = seed});
    double slowest = 0;
    const double solving = secondsOf([&] {
        runExperiment(experiment, threads, {}, [&](Run run) {
            for (const Outcome& outcome : run.outcomes)
                slowest = std::max(slowest, outcome.seconds);
            experiment.add(std::move(run));
        });
    });
    std::size_t bytes = 0;
    const double drawing = secondsOf([&] {
        bytes = runsCsv(experiment).size() + summaryCsv(summarize(experiment)).size();
        for (const FigureKind& kind : experimentFigures(experiment))
            bytes += figureBytes(kind.make({}), {}, "svg").size();
    });
    return {
        std::to_string(seed),         std::to_string(experiment.done()),     groupedNumber(solving),
        groupedNumber(slowest),       std::to_string(experiment.timedOut()), groupedNumber(drawing),
        std::to_string(bytes / 1000), groupedNumber(solving + drawing)};
}

const Suite suite("experiment", "the report's full evaluation on two threads (target: 30 s)", [] {
    std::vector<TextRow> rows{{"Seed", "Runs", "Solving (s)", "Slowest solve (s)", "Timed out",
                               "Files (s)", "Files (kB)", "In all (s)"}};
    for (const std::uint64_t seed : {1, 2, 3})
        rows.push_back(measureSeed(seed));
    std::cout << textTable(rows, "rrrrrrrr");
});

} // namespace
} // namespace railway::bench

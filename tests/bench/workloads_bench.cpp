// The optimal algorithms on the hardest cases: how soon they come close, and how soon they prove.
#include "core/io/text_table.h"
#include "tests/bench/bench.h"
#include "tests/bench/solver_bench.h"

#include <algorithm>
#include <cmath>
#include <iostream>

namespace railway::bench {
namespace {

std::string percentAbove(double value, double reference) {
    const double above = 100 * (value / reference - 1);
    return (above > 0.005 ? "+" : "") + fixedText(std::abs(above) < 0.005 ? 0 : above, 2) + "%";
}

TextRow measure(const std::string& name, double alpha, const std::string& algorithm) {
    const double known = knownIo(name, alpha, algorithm);
    std::vector<std::pair<double, double>> ioByTime;
    double gapAfterASecond = 1;
    const auto note = [&](const Result& result) {
        if (result.seconds <= 1)
            gapAfterASecond = result.costs.cheapest.io / result.lowerBound;
        ioByTime.emplace_back(result.seconds, result.costs.cheapest.io);
    };
    resetPeakMemory();
    const Result result = solve(hardCase(name, alpha), algorithm, {.onProgress = note});
    note(result);

    const auto timeToWithin = [&](double share) -> std::string {
        for (const auto& [seconds, io] : ioByTime)
            if (io <= known * (1 + share))
                return timeText(seconds);
        return "never";
    };
    return {name,
            fixedText(alpha, 2),
            algorithm,
            timeToWithin(0.03),
            timeToWithin(0.01),
            result.status == Status::Optimal ? timeText(result.seconds) : "no",
            percentAbove(result.costs.cheapest.io, known),
            percentAbove(gapAfterASecond, 1),
            percentAbove(result.costs.cheapest.io, result.lowerBound),
            fixedText(peakMegabytes(), 0) + " MB"};
}

void run() {
    std::vector<TextRow> rows{{"Scenario", "α", "Algorithm", "Within 3%", "Within 1%", "Proven",
                               "Against known", "Gap at 1 s", "Gap", "Memory"}};
    for (const char* name :
         {"tpch-lineitem", "clickbench-hits", "tpcds-store-sales", "simulated-64x40-0"})
        for (const char* algorithm : {overlapping, nonOverlapping})
            for (const double alpha : {0.25, 1.0})
                rows.push_back(measure(name, alpha, algorithm));
    std::cout << textTable(rows, "lrlrrrrrrr");
}

void runFrontiers() {
    std::vector<TextRow> rows{{"Scenario", "Time", "Steps proven", "Widest gap", "Memory"}};
    for (const char* name : {"tpch-lineitem", "clickbench-hits", "tpcds-store-sales"}) {
        resetPeakMemory();
        const Frontier curve = frontier(hardCase(name, 1), overlapping);
        double widest = 1;
        for (const FrontierPoint& point : curve.points)
            widest = std::max(widest, point.io / point.lowerBound);
        rows.push_back(
            {name, timeText(curve.seconds),
             std::to_string(std::ranges::count(curve.points, true, &FrontierPoint::proven)) +
                 " of " + std::to_string(curve.points.size()),
             percentAbove(widest, 1), fixedText(peakMegabytes(), 0) + " MB"});
    }
    std::cout << textTable(rows, "lrrrr");
}

const Suite frontiers("frontiers", "the overlapping frontiers of real tables, 10 s each",
                      runFrontiers);
const Suite suite("workloads", "TPC-H, ClickBench, TPC-DS and 64 × 40, for up to 10 s each", run);

} // namespace
} // namespace railway::bench

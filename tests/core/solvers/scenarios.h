// Scenarios for the tests of the cost model and the solvers.
#pragma once

#include <railway/solve.h>

#include <algorithm>

namespace railway::test {

constexpr const char* overlapping = "optimal-overlapping";
constexpr const char* nonOverlapping = "optimal-non-overlapping";

/// How the numbers of a random scenario are drawn.
enum class Numbers {
    Whole,    ///< Small whole sizes and weights, which tie often.
    Decimal,  ///< Weights in tenths, sizes in sevenths.
    FarApart, ///< Sizes from 1 to 65,536, and weights from 1 to a million.
    Extreme,  ///< Sizes from 0.001 to 1e9, weights from 0.001 to 1e15; at times no structure.
};

/// Now and then a query kind is off, has no attributes, or repeats another.
Scenario randomScenario(int attributes, int queryKinds, Numbers numbers, int seed);
/// With a device whose requests cost from nothing to a million blocks, and runs of several lengths.
Scenario withRandomDevice(Scenario scenario, int seed);
/// The same problem under other names and in another order.
Scenario shuffled(const Scenario& scenario, int seed);
/// A time limit that no build is slow enough to meet.
inline Effort unhurried(int threads = 1) {
    return {.timeLimit = 1e6, .threads = threads};
}

/// A file of tests/cases, such as "small/telecom".
Scenario caseNamed(const std::string& name);
Scenario atAlpha(Scenario scenario, double alpha);

/// Runs a check on `count` random scenarios of each kind of numbers, without a device and with one.
void forRandomScenarios(int count, int attributes, int queryKinds,
                        const std::function<void(const Scenario&)>& check);

/// Requires a layout that the algorithm may give within the budget, and true figures for it.
void requireValid(const Scenario& scenario, const Result& result);

/// As results list their sub-blocks.
inline Layout inOrder(Layout layout) {
    std::ranges::sort(layout);
    return layout;
}

} // namespace railway::test

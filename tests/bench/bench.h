// The benchmark is a list of suites, one to a file. Each prints a table of what it measured.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace railway::bench {

/// Define one at namespace scope to add a suite.
struct Suite {
    Suite(std::string name, std::string summary, std::function<void()> run);

    std::string name;
    std::string summary;
    std::function<void()> run;
};

template <typename Work>
double secondsOf(Work&& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The value that the given share of the samples do not exceed: 0.5 is the median.
double percentile(std::vector<double> samples, double share);

/// The most memory that the process has held since the last call of resetPeakMemory.
double peakMegabytes();
void resetPeakMemory();

} // namespace railway::bench

// What the solvers' suites share.
#pragma once

#include <railway/solve.h>

#include <string>

namespace railway::bench {

constexpr const char* overlapping = "optimal-overlapping";
constexpr const char* nonOverlapping = "optimal-non-overlapping";

/// A scenario of tests/cases/hard, by the first part of its file's name.
Scenario hardCase(const std::string& name, double alpha);
/// The optimum that tests/cases/hard records, or the best layout known where none is proven.
double knownIo(const std::string& name, double alpha, const std::string& algorithm);

Scenario simulated(int attributes, int queryKinds, double alpha, int seed);

/// "1.2 ms" or "3.45 s".
std::string timeText(double seconds);
std::string fixedText(double value, int decimals);

} // namespace railway::bench

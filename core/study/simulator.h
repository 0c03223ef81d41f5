// The report's workload simulator.
#pragma once

#include <railway/scenario.h>

#include <cstdint>
#include <vector>

namespace railway {

/// The defaults are the report's.
struct SimulatorSettings {
    int attributes = 10;
    int queryKinds = 5; ///< Fewer come back if the attributes allow fewer distinct sets.
    double alpha = 1;
    Block block{};
    std::vector<double> sizes{4, 1, 8, 2, 16, 32, 64};
    double sizeExponent = 0.5;   ///< The i-th size is drawn in proportion to i^-exponent.
    double weightExponent = 0.5; ///< The i-th query kind weighs i^-exponent.
    double queryLengthMean = 3;
    double queryLengthDeviation = 2;

    bool operator==(const SimulatorSettings&) const = default;
};

/// Throws InputError, which names the setting as `what`, for a value outside the range.
void requireBetween(const std::string& what, double value, double least, double most);

/// Throws InputError at the first setting that is not allowed.
void validate(const SimulatorSettings& settings);

/// A seed gives the same scenario on every platform.
Scenario simulate(const SimulatorSettings& settings, std::uint64_t seed);

} // namespace railway

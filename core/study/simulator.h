// The report's workload simulator.
#pragma once

#include <railway/scenario.h>

#include <cstdint>
#include <vector>

namespace railway {

/// How query kinds are drawn: as the report's text says, or as its authors' code did.
enum class Generator { Standard, Authors };
/// As in commands and files, in the order of the enum.
const std::vector<std::string>& generatorNames();
/// Throws InputError for a name that is not among generatorNames().
Generator generatorNamed(const std::string& name);

/// The defaults are those of the report's text.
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
    Generator generator = Generator::Standard;

    bool operator==(const SimulatorSettings&) const = default;
};

/// Throws InputError, which names the setting as `what`, for a value outside the range.
void requireBetween(const std::string& what, double value, double least, double most);

/// Throws InputError at the first setting that is not allowed.
void validate(const SimulatorSettings& settings);

/// A seed gives the same scenario on every platform.
Scenario simulate(const SimulatorSettings& settings, std::uint64_t seed);

} // namespace railway

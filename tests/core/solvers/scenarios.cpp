#include "tests/core/solvers/scenarios.h"

#include "tests/support/catch.h"
#include "tests/support/paths.h"

#include <railway/scenario_file.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>

namespace railway::test {
namespace {

/// Unlike the standard distributions, the same on every platform.
class Dice {
public:
    explicit Dice(int seed) : engine_(seed) {}

    int below(int count) { return static_cast<int>(engine_() % count); }
    double power(double base, int least, int most) {
        return std::pow(base, least + below(most - least + 1));
    }
    template <typename Item>
    void shuffle(std::vector<Item>& items) {
        for (int i = 1; i < std::ssize(items); ++i)
            std::swap(items[i], items[below(i + 1)]);
    }

private:
    std::mt19937 engine_;
};

double drawSize(Dice& dice, Numbers numbers) {
    const std::array sizes{dice.power(2, 0, 6), (1 + dice.below(300)) / 7.0, dice.power(4, 0, 8),
                           dice.power(10, -3, 9)};
    return sizes.at(static_cast<std::size_t>(numbers));
}

double drawWeight(Dice& dice, Numbers numbers) {
    const std::array weights{1.0 + dice.below(4), (1 + dice.below(9)) / 10.0, dice.power(10, 0, 6),
                             dice.power(10, -3, 15)};
    return weights.at(static_cast<std::size_t>(numbers));
}

} // namespace

Scenario randomScenario(int attributes, int queryKinds, Numbers numbers, int seed) {
    Dice dice(seed * 4 + static_cast<int>(numbers));
    Scenario scenario;
    scenario.alpha = std::array{0.01, 0.1, 0.25, 0.4, 0.6, 1.0, 1.5}[dice.below(7)];
    if (numbers == Numbers::Extreme && dice.below(8) == 0)
        scenario.block.edgeBytes = scenario.block.listBytes = 0;
    for (int i = 0; i < attributes; ++i)
        scenario.attributes.push_back({"a" + std::to_string(i), drawSize(dice, numbers)});
    for (int i = 0; i < queryKinds; ++i) {
        QueryKind query{.name = "q" + std::to_string(i), .weight = drawWeight(dice, numbers)};
        for (int attribute = 0; attribute < attributes; ++attribute)
            if (dice.below(5) < 2)
                query.attributes.push_back(attribute);
        if (dice.below(12) == 0)
            query.weight = 0;
        scenario.queries.push_back(query);
    }
    return scenario;
}

Scenario withRandomDevice(Scenario scenario, int seed) {
    Dice dice(seed);
    const double blocks = std::array{0.0, 1e-3, 0.02, 0.1, 0.3, 1.0, 30.0, 1e3, 1e6}[dice.below(9)];
    const double bandwidth = dice.power(10, 6, 9);
    scenario.device = {.latency = blocks * blockBytes(scenario) / bandwidth,
                       .bandwidth = bandwidth};
    if (scenario.device->latency > limits::latency)
        scenario.device = {.latency = limits::latency,
                           .bandwidth = std::min(blocks * blockBytes(scenario) / limits::latency,
                                                 limits::bandwidth)};
    for (QueryKind& query : scenario.queries)
        if (dice.below(2) == 0)
            query.run = std::array{1, 2, 7, 256, 1'000'000}[dice.below(5)];
    return scenario;
}

Scenario shuffled(const Scenario& scenario, int seed) {
    Dice dice(seed);
    std::vector<int> placeOf(scenario.attributes.size());
    std::iota(placeOf.begin(), placeOf.end(), 0);
    dice.shuffle(placeOf);

    Scenario other = scenario;
    for (std::size_t i = 0; i < placeOf.size(); ++i)
        other.attributes[placeOf[i]] = {"column " + std::to_string(i), scenario.attributes[i].size};
    for (QueryKind& query : other.queries) {
        query.name += " again";
        for (int& attribute : query.attributes)
            attribute = placeOf[attribute];
        std::ranges::sort(query.attributes);
    }
    dice.shuffle(other.queries);
    return other;
}

Scenario caseNamed(const std::string& name) {
    return loadScenario(sourcePath("tests/cases/" + name + ".railway.json")).scenario;
}

Scenario atAlpha(Scenario scenario, double alpha) {
    scenario.alpha = alpha;
    return scenario;
}

void forRandomScenarios(int count, int attributes, int queryKinds,
                        const std::function<void(const Scenario&)>& check) {
    for (const Numbers numbers :
         {Numbers::Whole, Numbers::Decimal, Numbers::FarApart, Numbers::Extreme}) {
        for (int seed = 0; seed < count; ++seed) {
            CAPTURE(attributes, queryKinds, numbers, seed);
            const Scenario scenario = randomScenario(attributes, queryKinds, numbers, seed);
            check(scenario);
            INFO("with a device");
            check(withRandomDevice(scenario, seed * 4 + static_cast<int>(numbers)));
        }
    }
}

void requireValid(const Scenario& scenario, const Result& result) {
    CAPTURE(result.algorithm, result.layout);
    REQUIRE(result.costs == evaluate(scenario, result.layout));
    REQUIRE(result.lowerBound <= result.costs.cheapest.io * (1 + 1e-12));
    REQUIRE(result.lowerBound >= floorIo(scenario) * (1 - 1e-12));

    const Algorithm& algorithm = algorithmNamed(result.algorithm);
    if (algorithm.kind != AlgorithmKind::Baseline)
        REQUIRE(withinBudget(result.costs.overhead, scenario.alpha));
    std::size_t held = 0;
    for (const SubBlock& subBlock : result.layout) {
        held += subBlock.size();
        REQUIRE(std::ranges::is_sorted(subBlock));
    }
    if (!algorithm.overlapping)
        REQUIRE(held == scenario.attributes.size());
}

} // namespace railway::test

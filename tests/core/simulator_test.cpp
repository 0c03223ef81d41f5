#include "core/study/simulator.h"

#include "tests/support/catch.h"

#include <cmath>
#include <map>
#include <numeric>
#include <set>

using namespace railway;

namespace {

using Shares = std::map<double, double>;

/// Each count must lie within four standard errors of its share. The seeds are fixed, so this
/// passes or fails the same way every time.
void checkDrawn(Shares counts, const Shares& shares) {
    const auto total = [](const Shares& all) {
        return std::accumulate(all.begin(), all.end(), 0.0,
                               [](double sum, const auto& entry) { return sum + entry.second; });
    };
    const double draws = total(counts);
    for (const auto& [value, share] : shares) {
        const double chance = share / total(shares);
        CAPTURE(value);
        CHECK(counts[value] ==
              Approx(draws * chance).margin(4 * std::sqrt(draws * chance * (1 - chance))));
    }
    CHECK(counts.size() == shares.size());
}

/// The chance that Normal(3, 2) rounds to the length.
double chanceOfLength(int length) {
    const auto below = [](double x) { return std::erf((x - 3) / (2 * std::sqrt(2.0))) / 2; };
    return below(length + 0.5) - below(length - 0.5);
}

std::vector<std::vector<int>> setsOf(const Scenario& scenario) {
    std::vector<std::vector<int>> sets(scenario.queries.size());
    std::ranges::transform(scenario.queries, sets.begin(), &QueryKind::attributes);
    return sets;
}

} // namespace

TEST_CASE("a seed gives one exact workload", "[simulator]") {
    const Scenario scenario = simulate({}, 1);
    std::vector<double> sizes(scenario.attributes.size());
    std::ranges::transform(scenario.attributes, sizes.begin(), &Attribute::size);
    CHECK(sizes == std::vector<double>{4, 4, 8, 4, 1, 64, 8, 4, 2, 2});
    CHECK(setsOf(scenario) ==
          std::vector<std::vector<int>>{{5}, {2, 3, 4, 5, 8}, {2, 3, 7}, {0, 2, 3}, {0}});
    CHECK(scenario.queries[1].weight == 0.707106781);
    CHECK(scenario.alpha == 1);
    CHECK(scenario.block.structureBytes() == 24 * 16 + 8 * 12);
    CHECK(setsOf(simulate({}, 2)) != setsOf(scenario));
}

TEST_CASE("sizes are drawn by their rank in the list", "[simulator]") {
    const double exponent = GENERATE(0.0, 0.5, 2.0);
    const SimulatorSettings settings{.attributes = 1000, .queryKinds = 0, .sizeExponent = exponent};
    Shares counts;
    for (int seed = 0; seed < 20; ++seed)
        for (const Attribute& attribute : simulate(settings, seed).attributes)
            ++counts[attribute.size];
    Shares shares;
    for (const double size : {4, 1, 8, 2, 16, 32, 64})
        shares.emplace(size, std::pow(static_cast<double>(shares.size() + 1), -exponent));
    checkDrawn(counts, shares);
}

TEST_CASE("a query's length is a rounded normal draw, and its attributes are uniform",
          "[simulator]") {
    Shares lengths;
    Shares attributes;
    for (int seed = 0; seed < 5000; ++seed) {
        const std::vector<int> read = setsOf(simulate({.attributes = 7, .queryKinds = 1}, seed))[0];
        ++lengths[static_cast<double>(read.size())];
        for (const int attribute : read)
            ++attributes[attribute];
    }
    Shares normal;
    Shares uniform;
    for (int i = 0; i < 7; ++i) {
        normal[i + 1] = chanceOfLength(i + 1);
        uniform[i] = 1;
    }
    checkDrawn(lengths, normal);
    checkDrawn(attributes, uniform);
}

TEST_CASE("a repeated set is drawn again, length and all", "[simulator]") {
    // Of two attributes' three sets, the second query kind takes one that the first did not.
    const double single = chanceOfLength(1) / 2;
    const double both = chanceOfLength(2);
    const double bothSecond = 2 * single / (2 * single + both) * both / (single + both);
    Shares lengths;
    for (int seed = 0; seed < 5000; ++seed)
        ++lengths[static_cast<double>(
            setsOf(simulate({.attributes = 2, .queryKinds = 2}, seed))[1].size())];
    checkDrawn(lengths, {{1, 1 - bothSecond}, {2, bothSecond}});
}

TEST_CASE("query kinds are distinct, and as many as the attributes allow", "[simulator]") {
    CHECK(simulate({.attributes = 2, .queryKinds = 5}, 1).queries.size() == 3);
    const auto sets =
        setsOf(simulate({.attributes = 8, .queryKinds = 512, .queryLengthDeviation = 0}, 1));
    CHECK(sets.size() == 255);
    CHECK(std::set(sets.begin(), sets.end()).size() == 255);
}

TEST_CASE("weights fall by rank", "[simulator]") {
    CHECK(simulate({}, 1).queries[3].weight == 0.5);
    CHECK(simulate({.weightExponent = 2}, 1).queries[4].weight == 0.04);
}

TEST_CASE("the simulator refuses bad settings", "[simulator]") {
    CHECK_THROWS_WITH(simulate({.attributes = 0}, 1), CONTAINS("the number of attributes"));
    CHECK_THROWS_WITH(simulate({.sizes = {}}, 1), "the list of sizes is empty");
    CHECK_THROWS_WITH(simulate({.sizes = {4, 0}}, 1), CONTAINS("a size must be above 0"));
    CHECK_THROWS_WITH(simulate({.queryLengthMean = NAN}, 1), CONTAINS("the mean query length"));
    CHECK_THROWS_WITH(simulate({.block = {.edges = 2}}, 1), CONTAINS("8 lists"));
}

TEST_CASE("the authors' generator rounds lengths down, and draws each weight's rank",
          "[simulator]") {
    const int attributes = GENERATE(3, 16);
    const SimulatorSettings settings{
        .attributes = attributes, .queryKinds = 500, .generator = Generator::Authors};
    Shares lengths;
    Shares ranks;
    for (int seed = 0; seed < 40; ++seed) {
        const Scenario scenario = simulate(settings, seed);
        REQUIRE(scenario.queries.size() == 500);
        const double most = std::ranges::max(scenario.queries, {}, &QueryKind::weight).weight;
        double total = 0;
        for (const QueryKind& query : scenario.queries) {
            ++lengths[static_cast<double>(query.attributes.size())];
            ++ranks[std::round(std::pow(most / query.weight, 2))];
            total += query.weight;
        }
        CHECK(total == Approx(1));
    }
    const auto below = [](double x) { return std::erf((x - 3) / (2 * std::sqrt(2.0))); };
    Shares shares;
    for (int length = 1; length < 10; ++length)
        shares[std::min(length, attributes)] += below(length + 1) - below(length);
    checkDrawn(lengths, shares);
    checkDrawn(
        ranks,
        {{1, 1}, {2, std::pow(2, -0.5)}, {3, std::pow(3, -0.5)}, {4, 0.5}, {5, std::pow(5, -0.5)}});
}

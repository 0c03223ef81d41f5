#include "core/study/simulator.h"

#include "core/model/wording.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <set>

namespace railway {
namespace {

/// The standard fixes its engines' output but not its distributions', so these are written out.
class Draws {
public:
    explicit Draws(std::uint64_t seed) : engine_(seed) {}

    int below(int count) { return static_cast<int>(unit() * count); }

    int inProportionTo(const std::vector<double>& shares) {
        double left = unit() * std::accumulate(shares.begin(), shares.end(), 0.0);
        int chosen = 0;
        for (int i = 0; i < std::ssize(shares) && left >= 0; ++i) {
            if (shares[i] > 0)
                chosen = i;
            left -= shares[i];
        }
        return chosen;
    }

    std::vector<int> subset(int size, int count) {
        std::vector<int> items(count);
        std::iota(items.begin(), items.end(), 0);
        for (int i = 0; i < size; ++i)
            std::swap(items[i], items[i + below(count - i)]);
        items.resize(size);
        std::ranges::sort(items);
        return items;
    }

private:
    double unit() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }

    std::mt19937_64 engine_;
};

/// Rounded, because the last bits of pow differ between platforms.
double zipfShare(int rank, double exponent) {
    constexpr double grid = 1e9;
    return std::max(1.0, std::round(std::pow(rank, -exponent) * grid)) / grid;
}

/// The chance that a normal draw is within a half of the given length. Never 0, so every set can be
/// reached.
double lengthShare(double length, int longest, const SimulatorSettings& settings) {
    const double spread = std::max(settings.queryLengthDeviation, 1e-9) * std::sqrt(2.0);
    const double mean = std::min<double>(settings.queryLengthMean, longest + 5 * spread);
    const double distance = std::abs(length - mean);
    const double share =
        std::erfc((distance - 0.5) / spread) - std::erfc((distance + 0.5) / spread);
    return std::max(share / 2, 1e-200 / (1 + distance * distance * distance * distance));
}

double binomial(int count, int size) {
    double ways = 1;
    for (int i = 1; i <= std::min(size, count - size) && ways < 1e15; ++i)
        ways = ways * (count - i + 1) / i;
    return ways;
}

/// Drawing again after a repeated set comes to the same as weighting each length by the share of
/// its sets still unused, and that way needs no luck when nearly all sets are taken.
std::vector<QueryKind> drawQueries(const SimulatorSettings& settings, Draws& draws) {
    const int count = settings.attributes;
    std::vector<double> shares(count);
    std::vector<double> unused(count);
    for (int length = 1; length <= count; ++length) {
        shares[length - 1] = lengthShare(length, count, settings);
        unused[length - 1] = binomial(count, length);
    }
    const double wanted = std::min<double>(settings.queryKinds, std::exp2(std::min(count, 30)) - 1);
    std::set<std::vector<int>> seen;
    std::vector<QueryKind> queries;
    for (int rank = 1; rank <= wanted; ++rank) {
        const int drawn = draws.inProportionTo(shares);
        shares[drawn] *= (unused[drawn] - 1) / unused[drawn];
        unused[drawn] -= 1;
        std::vector<int> attributes = draws.subset(drawn + 1, count);
        while (!seen.insert(attributes).second)
            attributes = draws.subset(drawn + 1, count);
        queries.push_back(
            {"q" + std::to_string(rank), attributes, zipfShare(rank, settings.weightExponent)});
    }
    return queries;
}

std::vector<QueryKind> drawAuthorsQueries(const SimulatorSettings& settings, Draws& draws) {
    // Their code has these two as constants, whatever is swept.
    constexpr int longest = 9;
    constexpr int ranks = 5;
    std::vector<double> lengthShares;
    // Lengths are rounded down; the hair keeps a whole mean with no deviation at its length.
    for (int length = 1; length <= longest; ++length)
        lengthShares.push_back(lengthShare(length + 0.5 - 1e-7, longest + 1, settings));
    std::vector<double> rankShares;
    for (int rank = 1; rank <= ranks; ++rank)
        rankShares.push_back(zipfShare(rank, settings.weightExponent));

    std::vector<QueryKind> queries;
    double total = 0;
    for (int i = 1; i <= settings.queryKinds; ++i) {
        const int length = std::min(1 + draws.inProportionTo(lengthShares), settings.attributes);
        std::vector<int> attributes = draws.subset(length, settings.attributes);
        const double weight = rankShares[draws.inProportionTo(rankShares)];
        queries.push_back({"q" + std::to_string(i), std::move(attributes), weight});
        total += weight;
    }
    for (QueryKind& query : queries)
        query.weight /= total;
    return queries;
}

} // namespace

const std::vector<std::string>& generatorNames() {
    static const std::vector<std::string> names{"standard", "authors"};
    return names;
}

Generator generatorNamed(const std::string& name) {
    const auto found = std::ranges::find(generatorNames(), name);
    if (found == generatorNames().end())
        throw InputError("there is no generator named " + quotedName(name));
    return static_cast<Generator>(found - generatorNames().begin());
}

void requireBetween(const std::string& what, double value, double least, double most) {
    if (!(value >= least && value <= most))
        throw InputError(what + " must be from " + numberText(least) + " to " + numberText(most) +
                         ", not " + numberText(value));
}

void validate(const SimulatorSettings& settings) {
    requireBetween("the number of attributes", settings.attributes, 1, limits::attributes);
    requireBetween("the number of query kinds", settings.queryKinds, 0, limits::queryKinds);
    requireBetween("the exponent of the sizes", settings.sizeExponent, 0, 10);
    requireBetween("the exponent of the weights", settings.weightExponent, 0, 10);
    requireBetween("the mean query length", settings.queryLengthMean, 1, limits::attributes);
    requireBetween("the deviation of the query length", settings.queryLengthDeviation, 0,
                   limits::attributes);
    if (settings.sizes.empty())
        throw InputError("the list of sizes is empty");
    for (const double size : settings.sizes)
        if (!(size > 0 && size <= limits::size))
            throw InputError("a size must be above 0 and at most " + numberText(limits::size) +
                             ", not " + numberText(size));
    validate(Scenario{.block = settings.block, .alpha = settings.alpha, .attributes = {{"a"}}});
}

Scenario simulate(const SimulatorSettings& settings, std::uint64_t seed) {
    validate(settings);
    const bool isAuthors = settings.generator == Generator::Authors;
    const std::string source = isAuthors ? "the authors' generator" : "the report's simulator";
    Scenario scenario{.name = "Random workload " + std::to_string(seed),
                      .notes =
                          "Drawn by " + source + " from the seed " + std::to_string(seed) + ".",
                      .block = settings.block,
                      .alpha = settings.alpha};
    std::vector<double> sizeShares;
    for (int rank = 1; rank <= std::ssize(settings.sizes); ++rank)
        sizeShares.push_back(zipfShare(rank, settings.sizeExponent));

    Draws draws(seed);
    for (int i = 1; i <= settings.attributes; ++i)
        scenario.attributes.push_back(
            {"a" + std::to_string(i), settings.sizes[draws.inProportionTo(sizeShares)]});
    scenario.queries =
        isAuthors ? drawAuthorsQueries(settings, draws) : drawQueries(settings, draws);
    return scenario;
}

} // namespace railway

#include "tests/core/solvers/reference.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

namespace railway::test::reference {
namespace {

using Mask = unsigned; ///< A set of attributes.
using Masks = std::vector<Mask>;

Mask maskOf(const std::vector<int>& attributes) {
    Mask mask = 0;
    for (const int attribute : attributes)
        mask |= 1U << attribute;
    return mask;
}

Mask everything(const Scenario& scenario) {
    return (1U << scenario.attributes.size()) - 1;
}

Masks masksOf(const Layout& layout) {
    Masks masks(layout.size());
    std::ranges::transform(layout, masks.begin(), maskOf);
    return masks;
}

Layout layoutOf(const Scenario& scenario, const Masks& masks) {
    Layout layout(masks.size());
    for (std::size_t i = 0; i < masks.size(); ++i)
        for (int attribute = 0; attribute < std::ssize(scenario.attributes); ++attribute)
            if ((masks[i] >> attribute & 1) != 0)
                layout[i].push_back(attribute);
    return layout;
}

double attributeBytes(const Scenario& scenario, Mask mask) {
    double bytes = 0;
    for (std::size_t attribute = 0; attribute < scenario.attributes.size(); ++attribute)
        if ((mask >> attribute & 1) != 0)
            bytes += scenario.block.edges * scenario.attributes[attribute].size;
    return bytes;
}

double sizeOf(const Scenario& scenario, Mask mask) {
    return scenario.block.structureBytes() + attributeBytes(scenario, mask);
}

/// The bytes that take as long as the query kind's share of a request.
double requestOf(const Scenario& scenario, const QueryKind& query) {
    const std::optional<Device>& device = scenario.device;
    return device ? device->latency * device->bandwidth / query.run.value_or(device->run) : 0;
}

bool fits(const Scenario& scenario, double bytes, double alpha) {
    return bytes / sizeOf(scenario, everything(scenario)) - 1 <= alpha + 1e-9;
}

bool below(double a, double b) {
    return std::isinf(b) ? a < b : a < b - 1e-9 * std::abs(b);
}

double greedyCost(const Scenario& scenario, const Masks& layout, const QueryKind& query) {
    const auto costOf = [&](Mask subBlock) {
        return sizeOf(scenario, subBlock) + requestOf(scenario, query);
    };
    Mask needed = maskOf(query.attributes);
    double bytes = needed == 0 ? INFINITY : 0;
    for (const Mask subBlock : layout)
        bytes = std::min(bytes, costOf(subBlock));
    while (needed != 0) {
        const auto share = [&](Mask subBlock) {
            return attributeBytes(scenario, subBlock & needed) / costOf(subBlock);
        };
        Mask best = 0;
        for (const Mask subBlock : layout)
            if ((subBlock & needed) != 0 && (best == 0 || below(share(best), share(subBlock))))
                best = subBlock;
        bytes += costOf(best);
        needed &= ~best;
    }
    return bytes;
}

/// A query kind with no attributes reads the bit past the last attribute.
Mask needsOf(const Scenario& scenario, const QueryKind& query) {
    return query.attributes.empty() ? everything(scenario) + 1 : maskOf(query.attributes);
}

Masks byFallingFrequency(const Scenario& scenario) {
    const auto frequency = [&](Mask attribute) {
        double weight = 0;
        for (const QueryKind& query : scenario.queries)
            weight += (needsOf(scenario, query) & attribute) != 0 ? query.weight : 0;
        return weight;
    };
    Masks left;
    for (Mask attribute = 1; attribute <= everything(scenario) + 1; attribute *= 2)
        if (attribute <= everything(scenario) || frequency(attribute) > 0)
            left.push_back(attribute);
    Masks order;
    while (!left.empty()) {
        Mask most = left[0];
        for (const Mask attribute : left)
            if (below(frequency(most), frequency(attribute)))
                most = attribute;
        order.push_back(most);
        std::erase(left, most);
    }
    return order;
}

double ioOfPlaced(const Scenario& scenario, const Masks& layout) {
    double io = 0;
    for (const QueryKind& query : scenario.queries)
        for (const Mask subBlock : layout)
            if ((needsOf(scenario, query) & subBlock) != 0)
                io += query.weight * (sizeOf(scenario, subBlock) + requestOf(scenario, query));
    return io;
}

Masks withoutRepeats(const Masks& layout) {
    Masks distinct;
    for (const Mask subBlock : layout)
        if (std::ranges::count(distinct, subBlock) == 0)
            distinct.push_back(subBlock);
    return distinct;
}

/// Adds sub-blocks in rising order, and keeps each query kind's cheapest cover of every subset of
/// its attributes.
struct Exhaustive {
    const Scenario& scenario;
    bool overlapping;
    double mostBytes;
    std::vector<double> sizes{};
    Masks needs{};
    std::vector<double> requests{};
    std::map<double, double> ioByStorage{};

    void extend(Mask next, Mask held, double bytes, const std::vector<double>& covers) {
        if (held == everything(scenario)) {
            double io = 0;
            for (std::size_t query = 0; query < needs.size(); ++query)
                io += scenario.queries[query].weight * covers[query * sizes.size() + needs[query]];
            double& least = ioByStorage.try_emplace(bytes, io).first->second;
            least = std::min(least, io);
        }
        std::vector<double> better;
        for (Mask subBlock = next; subBlock < sizes.size(); ++subBlock) {
            if (bytes + sizes[subBlock] > mostBytes || (!overlapping && (held & subBlock) != 0))
                continue;
            better = covers;
            for (std::size_t query = 0; query < needs.size(); ++query)
                offer(subBlock, query, &covers[query * sizes.size()],
                      &better[query * sizes.size()]);
            extend(subBlock + 1, held | subBlock, bytes + sizes[subBlock], better);
        }
    }

    void offer(Mask subBlock, std::size_t query, const double* before, double* after) const {
        const double cost = sizes[subBlock] + requests[query];
        for (Mask wanted = needs[query];; wanted = (wanted - 1) & needs[query]) {
            const Mask rest = wanted & ~subBlock;
            after[wanted] = std::min(before[wanted], cost + (rest == 0 ? 0 : before[rest]));
            if (wanted == 0)
                break;
        }
    }
};

} // namespace

double storage(const Scenario& scenario, const Layout& layout) {
    double bytes = 0;
    for (const SubBlock& subBlock : layout)
        bytes += sizeOf(scenario, maskOf(subBlock));
    return bytes;
}

double cheapestIo(const Scenario& scenario, const Layout& layout) {
    const Masks masks = masksOf(layout);
    std::vector<double> least(scenario.queries.size(), INFINITY);
    for (unsigned chosen = 1; chosen < 1U << masks.size(); ++chosen) {
        Mask held = 0;
        double bytes = 0;
        for (std::size_t i = 0; i < masks.size(); ++i) {
            if ((chosen >> i & 1) != 0) {
                held |= masks[i];
                bytes += sizeOf(scenario, masks[i]);
            }
        }
        for (std::size_t query = 0; query < least.size(); ++query)
            if ((maskOf(scenario.queries[query].attributes) & ~held) == 0)
                least[query] = std::min(least[query],
                                        bytes + std::popcount(chosen) *
                                                    requestOf(scenario, scenario.queries[query]));
    }
    double io = 0;
    for (std::size_t query = 0; query < least.size(); ++query)
        io += scenario.queries[query].weight * least[query];
    return io;
}

double greedyIo(const Scenario& scenario, const Layout& layout) {
    const Masks masks = masksOf(layout);
    double io = 0;
    for (const QueryKind& query : scenario.queries)
        io += query.weight * greedyCost(scenario, masks, query);
    return io;
}

Layout algorithm2(const Scenario& scenario) {
    const Masks order = byFallingFrequency(scenario);
    Layout best;
    for (std::size_t k = 1; k <= order.size(); ++k) {
        Masks parts(k);
        for (const Mask attribute : order) {
            Masks cheapest;
            for (std::size_t i = 0; i < k; ++i) {
                Masks trial = parts;
                trial[i] |= attribute;
                if (i == 0 || below(ioOfPlaced(scenario, trial), ioOfPlaced(scenario, cheapest)))
                    cheapest = trial;
            }
            parts = cheapest;
        }
        std::erase(parts, 0U);
        const Layout layout = layoutOf(scenario, parts);
        if (!fits(scenario, storage(scenario, layout), scenario.alpha))
            break;
        if (k == 1 || below(greedyIo(scenario, layout), greedyIo(scenario, best)))
            best = layout;
    }
    return best;
}

Layout algorithm3(const Scenario& scenario) {
    Masks parts;
    Mask unread = everything(scenario);
    for (const QueryKind& query : scenario.queries) {
        if (query.weight > 0) {
            parts.push_back(maskOf(query.attributes));
            unread &= ~parts.back();
        }
    }
    if (unread != 0)
        parts.push_back(unread);
    Layout layout = layoutOf(scenario, withoutRepeats(parts));

    while (!fits(scenario, storage(scenario, layout), scenario.alpha)) {
        const double io = greedyIo(scenario, layout);
        Layout best;
        double least = INFINITY;
        for (int i = 0; i < std::ssize(layout); ++i) {
            for (int j = i + 1; j < std::ssize(layout); ++j) {
                parts = masksOf(layout);
                parts[i] |= parts[j];
                parts.erase(parts.begin() + j);
                const Layout merged = layoutOf(scenario, withoutRepeats(parts));
                const double after = greedyIo(scenario, merged);
                const double rise = std::abs(after - io) < 1e-14 * io ? 0 : after - io;
                const double score = rise / (storage(scenario, layout) - storage(scenario, merged));
                if (below(score, least)) {
                    least = score;
                    best = merged;
                }
            }
        }
        layout = best;
    }
    return layout;
}

Layout hillClimb(const Scenario& scenario) {
    Masks parts;
    for (Mask attribute = 1; attribute <= everything(scenario); attribute *= 2)
        parts.push_back(attribute);
    while (parts.size() > 1) {
        Masks best;
        double least = INFINITY;
        for (int i = 0; i < std::ssize(parts); ++i) {
            for (int j = i + 1; j < std::ssize(parts); ++j) {
                Masks merged = parts;
                merged[i] |= merged[j];
                merged.erase(merged.begin() + j);
                if (const double io = greedyIo(scenario, layoutOf(scenario, merged));
                    below(io, least)) {
                    least = io;
                    best = merged;
                }
            }
        }
        const Layout layout = layoutOf(scenario, parts);
        if (fits(scenario, storage(scenario, layout), scenario.alpha) &&
            !below(least, greedyIo(scenario, layout)))
            break;
        parts = best;
    }
    return layoutOf(scenario, parts);
}

std::vector<Point> exhaustiveFrontier(const Scenario& scenario, bool overlapping, double alpha) {
    const double whole = sizeOf(scenario, everything(scenario));
    Exhaustive search{scenario, overlapping, whole * (1 + alpha + 1e-9)};
    for (Mask subBlock = 0; subBlock <= everything(scenario); ++subBlock)
        search.sizes.push_back(sizeOf(scenario, subBlock));
    for (const QueryKind& query : scenario.queries) {
        search.needs.push_back(maskOf(query.attributes));
        search.requests.push_back(requestOf(scenario, query));
    }
    search.extend(0, 0, 0,
                  std::vector<double>(search.needs.size() * search.sizes.size(), INFINITY));

    std::vector<Point> points;
    for (const auto& [bytes, io] : search.ioByStorage) {
        if (!points.empty() && !below(io, points.back().io))
            continue;
        if (!points.empty() && bytes - points.back().storage <= 1e-9 * whole)
            points.pop_back();
        points.push_back({bytes, io});
    }
    return points;
}

} // namespace railway::test::reference

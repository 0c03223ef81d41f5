#include "core/solvers/optimal/problem.h"

#include "core/model/equality.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace railway {
namespace {

/// The greatest common divisor of numbers with three decimals at most, or else 0.
double commonUnit(const std::vector<double>& values) {
    std::int64_t divisor = 0;
    for (const double value : values) {
        const double thousandths = value * 1000;
        if (thousandths > 1e15 || std::abs(thousandths - std::round(thousandths)) > value * 1e-11)
            return 0;
        divisor = std::gcd(divisor, std::llround(thousandths));
    }
    return static_cast<double>(divisor) / 1000;
}

} // namespace

Problem::Problem(const Scenario& scenario, bool overlapping)
    : scenario(scenario), overlapping(overlapping), structure(scenario.block.structureBytes()),
      singleBytes(blockBytes(scenario)), floor(floorIo(scenario)) {
    mergeQueryKinds();
    groupAttributes();
    needs.assign(queryCount(), IndexSet(groupCount()));
    for (int group = 0; group < groupCount(); ++group) {
        readers[group].forEach([&](int query) {
            needs[query].insert(group);
            ++needCount;
        });
    }
    searchesQueries = !overlapping || queryCount() < groupCount();

    std::vector<double> sizes = bytes;
    sizes.push_back(structure);
    byteUnit_ = commonUnit(sizes);
    std::vector<double> weights;
    for (int query = 0; query < queryCount(); ++query) {
        weights.push_back(demands[query].weight);
        sizes.push_back(readCost(scenario, scenario.queries[kindOf[query]]).request);
    }
    ioUnit_ = commonUnit(sizes) * commonUnit(weights);
}

void Problem::mergeQueryKinds() {
    std::map<std::pair<std::vector<int>, ReadCost>, int> queryOf;
    for (int kind = 0; kind < std::ssize(scenario.queries); ++kind) {
        const QueryKind& query = scenario.queries[kind];
        if (query.weight == 0)
            continue;
        const auto [place, isNew] =
            queryOf.try_emplace({query.attributes, readCost(scenario, query)}, queryCount());
        if (isNew) {
            demands.emplace_back();
            kindOf.push_back(kind);
        }
        demands[place->second] += demandOf(scenario, query);
    }
}

void Problem::groupAttributes() {
    const int standIn = static_cast<int>(scenario.attributes.size());
    std::vector<std::vector<int>> readersOf(standIn + 1);
    for (int query = 0; query < queryCount(); ++query) {
        const std::vector<int>& attributes = scenario.queries[kindOf[query]].attributes;
        for (const int attribute : attributes)
            readersOf[attribute].push_back(query);
        if (attributes.empty())
            readersOf[standIn].push_back(query);
    }
    if (readersOf[standIn].empty())
        readersOf.pop_back();

    std::map<std::vector<int>, int> groupOf;
    for (int attribute = 0; attribute < std::ssize(readersOf); ++attribute) {
        const std::vector<int>& queries = readersOf[attribute];
        // Twins that several queries read may part, if there is room to copy just one of them.
        const bool joinsTwins = !overlapping || queries.size() <= 1;
        const int group =
            joinsTwins ? groupOf.try_emplace(queries, groupCount()).first->second : groupCount();
        if (group == groupCount()) {
            bytes.push_back(0);
            readers.emplace_back(queryCount(), queries);
            attributesOf.emplace_back();
        }
        if (attribute != standIn) {
            bytes[group] += attributeBytes(scenario, attribute);
            attributesOf[group].push_back(attribute);
        }
    }
}

double Problem::budgetAt(double alpha) const {
    // A hair inside the tolerance, so that rounding cannot carry a layout past it.
    const double budget = budgetBytes(singleBytes, alpha + 0.999 * tolerance);
    if (byteUnit_ == 0)
        return budget;
    return std::min(budget, std::floor(budget / byteUnit_) * byteUnit_ * (1 + 1e-13));
}

double Problem::budgetBelow(double storage) const {
    return budgetAt(overheadOf(storage, singleBytes) - 2 * tolerance);
}

int Problem::mostSubBlocks(double budget) const {
    // A sub-block is of use only if it alone meets some need, or holds the unread attributes.
    const double useful = overlapping ? needCount + 1 : groupCount();
    const double fitting = structure > 0 ? 1 + (budget - singleBytes) / structure : useful;
    return static_cast<int>(std::clamp(fitting, 1.0, std::max(1.0, useful)));
}

double Problem::cutoff(double io) const {
    return std::min(io * (1 - tolerance), io - ioUnit_ + io * tolerance);
}

bool Problem::isClosed(const Corner& corner) const {
    return corner.bound >= cutoff(corner.io) || mostSubBlocks(corner.budget) == 1;
}

double Problem::costOf(const IndexSet& groups, const IndexSet& queries) const {
    Demand demand;
    queries.forEach([&](int query) { demand += demands[query]; });
    return demand.costOf(storedBy(groups));
}

bool Problem::allows(const Layout& layout) const {
    const int count = static_cast<int>(scenario.attributes.size());
    std::vector<int> copies(count);
    for (const SubBlock& subBlock : layout) {
        if (std::ranges::adjacent_find(subBlock, std::greater_equal()) != subBlock.end())
            return false;
        for (const int attribute : subBlock) {
            if (attribute < 0 || attribute >= count)
                return false;
            ++copies[attribute];
        }
    }
    return !layout.empty() && std::ranges::all_of(copies, [&](int held) {
        return held == 1 || (held > 1 && overlapping);
    });
}

Layout Problem::layoutOf(const std::vector<IndexSet>& subBlocks) const {
    Layout layout;
    for (const IndexSet& groups : subBlocks) {
        if (groups.empty())
            continue;
        SubBlock& subBlock = layout.emplace_back();
        groups.forEach([&](int group) {
            subBlock.insert(subBlock.end(), attributesOf[group].begin(), attributesOf[group].end());
        });
        std::ranges::sort(subBlock);
    }
    return layout;
}

std::vector<Column> columnsOf(const Problem& problem, const Solution& solution) {
    std::vector<Column> columns(solution.layout.size(),
                                {IndexSet(problem.groupCount()), IndexSet(problem.queryCount())});
    const auto planOf = [&](int query) -> const std::vector<int>& {
        return solution.costs.cheapest.plans[problem.kindOf[query]].subBlocks;
    };
    for (int query = 0; query < problem.queryCount(); ++query)
        for (const int subBlock : planOf(query))
            columns[subBlock].readers.insert(query);
    for (int group = 0; group < problem.groupCount(); ++group) {
        const std::vector<int>& attributes = problem.attributesOf[group];
        if (attributes.empty())
            problem.readers[group].forEach(
                [&](int query) { columns[planOf(query)[0]].groups.insert(group); });
        else
            for (std::size_t i = 0; i < columns.size(); ++i)
                if (std::ranges::binary_search(solution.layout[i], attributes[0]))
                    columns[i].groups.insert(group);
    }
    return columns;
}

} // namespace railway

#include "core/model/sub_block_use.h"

#include "core/model/cost_model.h"

#include <algorithm>
#include <numeric>

namespace railway {
namespace {

double weightOf(const Scenario& scenario, int kind, std::optional<int> chosen) {
    return chosen ? double(kind == *chosen) : scenario.queries[kind].weight;
}

} // namespace

std::vector<SubBlockUse> subBlockUses(const Scenario& scenario, const Layout& layout,
                                      const Reads& reads, std::optional<int> query) {
    std::vector<SubBlockUse> uses;
    for (const SubBlock& subBlock : layout)
        uses.push_back({subBlockBytes(scenario, subBlock)});

    std::vector<int> kinds(reads.plans.size());
    std::iota(kinds.begin(), kinds.end(), 0);
    std::ranges::stable_sort(kinds, {}, [&](int kind) {
        return std::pair(readsEverything(scenario, scenario.queries[kind]),
                         -scenario.queries[kind].weight);
    });
    const double io = query ? reads.plans[*query].cost() : reads.io;
    for (const int kind : kinds) {
        const ReadCost cost = readCost(scenario, scenario.queries[kind]);
        for (const int index : reads.plans[kind].subBlocks) {
            SubBlockUse& use = uses[index];
            if (scenario.queries[kind].weight > 0)
                use.readers.push_back(kind);
            if (io > 0)
                use.share += weightOf(scenario, kind, query) * cost.of(use.bytes) / io;
        }
    }
    return uses;
}

double subBlocksRead(const Scenario& scenario, const Reads& reads, std::optional<int> query) {
    double count = 0;
    for (int kind = 0; kind < std::ssize(reads.plans); ++kind)
        count += weightOf(scenario, kind, query) *
                 static_cast<double>(reads.plans[kind].subBlocks.size());
    return query ? count : perQuery(scenario, count);
}

bool readsEverything(const Scenario& scenario, const QueryKind& query) {
    return query.attributes.size() == scenario.attributes.size();
}

std::vector<int> coldAttributes(const Scenario& scenario) {
    std::vector<char> warm(scenario.attributes.size());
    for (const QueryKind& query : scenario.queries)
        if (query.weight > 0 && !readsEverything(scenario, query))
            for (const int attribute : query.attributes)
                warm[attribute] = 1;
    std::vector<int> cold;
    for (int attribute = 0; attribute < std::ssize(warm); ++attribute)
        if (!warm[attribute])
            cold.push_back(attribute);
    return cold;
}

} // namespace railway

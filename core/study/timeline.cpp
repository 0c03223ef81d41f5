#include "core/study/timeline.h"

#include <algorithm>
#include <numeric>

namespace railway {

std::string policyName(Policy policy) {
    constexpr std::array names{"single-block", "fixed", "per-block", "pooled"};
    return names.at(static_cast<std::size_t>(policy));
}

std::string policyTitle(Policy policy) {
    constexpr std::array titles{"Single block", "One fixed layout", "A layout per period",
                                "Pooled budget"};
    return titles.at(static_cast<std::size_t>(policy));
}

bool Timeline::proven() const {
    return std::ranges::all_of(outcomes, &PolicyOutcome::proven);
}

std::vector<int> periodsInTimeOrder(const Scenario& scenario) {
    std::vector<int> order(scenario.periods.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](int period) { return scenario.periods[period].from; });
    return order;
}

Block blockOf(const Scenario& scenario, const Period& period) {
    Block block = scenario.block;
    block.edges = period.edges.value_or(block.edges);
    block.lists = period.lists.value_or(block.lists);
    return block;
}

std::vector<IndexEntry> partitionIndex(const Scenario& scenario,
                                       const std::vector<Placement>& placements) {
    std::vector<IndexEntry> index;
    const Layout* previous = nullptr;
    for (const int period : periodsInTimeOrder(scenario)) {
        const Layout& layout = placements[period].layout;
        if (!previous || !std::ranges::is_permutation(*previous, layout))
            index.push_back({.from = scenario.periods[period].from});
        index.back().to = scenario.periods[period].to;
        index.back().periods.push_back(period);
        previous = &layout;
    }
    return index;
}

} // namespace railway

#include "core/solvers/optimal/trimming.h"

#include "core/model/read_plans.h"

#include <algorithm>

namespace railway {
namespace {

std::optional<Solution> costed(const Scenario& scenario, Layout layout, Deadline& deadline) {
    // By first attribute, so that trains change little from one answer to the next.
    std::ranges::sort(layout);
    std::optional<Costs> costs = costsUnlessStopped(scenario, layout, deadline.stop());
    if (!costs)
        return {};
    Work work = 2000;
    for (const QueryKind& query : scenario.queries)
        work += 500 + (50 + std::ssize(query.attributes)) * std::ssize(layout);
    deadline.passedAfter(work);
    return Solution{std::move(layout), std::move(*costs)};
}

std::vector<int> copiesOf(const Scenario& scenario, const Layout& layout) {
    std::vector<int> copies(scenario.attributes.size());
    for (const SubBlock& subBlock : layout)
        for (const int attribute : subBlock)
            ++copies[attribute];
    return copies;
}

/// The layouts that hold one sub-block less, or one copy less in it.
template <typename Try>
bool anyRemovalFrom(const Layout& layout, std::size_t index, const std::vector<int>& copies,
                    Try tryLayout) {
    const auto isCopied = [&](int attribute) { return copies[attribute] > 1; };
    const auto tryWithout = [&](auto remove) {
        Layout smaller = layout;
        remove(smaller);
        return tryLayout(std::move(smaller));
    };
    if (layout.size() > 1 && std::ranges::all_of(layout[index], isCopied) &&
        tryWithout([&](Layout& smaller) { smaller.erase(smaller.begin() + index); }))
        return true;
    return std::ranges::any_of(layout[index], [&](int attribute) {
        return isCopied(attribute) &&
               tryWithout([&](Layout& smaller) { std::erase(smaller[index], attribute); });
    });
}

} // namespace

std::optional<Solution> withoutUnread(const Scenario& scenario, Layout layout, Deadline& deadline) {
    std::optional<Solution> whole = costed(scenario, std::move(layout), deadline);
    if (!whole)
        return {};
    const std::size_t attributeCount = scenario.attributes.size();
    std::vector<IndexSet> needed(whole->layout.size(), IndexSet(attributeCount));
    std::vector<bool> isRead(whole->layout.size());
    for (std::size_t kind = 0; kind < scenario.queries.size(); ++kind) {
        if (scenario.queries[kind].weight == 0)
            continue;
        const IndexSet attributes(attributeCount, scenario.queries[kind].attributes);
        for (const int subBlock : whole->costs.cheapest.plans[kind].subBlocks) {
            needed[subBlock] |= attributes;
            isRead[subBlock] = true;
        }
    }

    std::vector<int> copies = copiesOf(scenario, whole->layout);
    Layout smaller;
    for (std::size_t i = 0; i < whole->layout.size(); ++i) {
        SubBlock kept;
        for (const int attribute : whole->layout[i]) {
            if (needed[i].contains(attribute) || copies[attribute] == 1)
                kept.push_back(attribute);
            else
                --copies[attribute];
        }
        if (!kept.empty() || isRead[i])
            smaller.push_back(std::move(kept));
    }
    if (smaller == whole->layout || smaller.empty())
        return whole;
    return costed(scenario, std::move(smaller), deadline);
}

void trim(const Scenario& scenario, Solution& solution, Deadline& deadline) {
    for (std::size_t index = 0; index < solution.layout.size() && !deadline.passed();) {
        std::optional<Solution> better;
        const auto tryLayout = [&](Layout layout) {
            std::optional<Solution> trial = costed(scenario, std::move(layout), deadline);
            if (trial && trial->io() <= solution.io() * (1 + 1e-13))
                better = std::move(trial);
            return better || deadline.passed();
        };
        anyRemovalFrom(solution.layout, index, copiesOf(scenario, solution.layout), tryLayout);
        index = better ? 0 : index + 1;
        if (better)
            solution = std::move(*better);
    }
}

} // namespace railway

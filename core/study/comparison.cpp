#include "core/study/comparison.h"

#include "core/model/cost_model.h"

#include <algorithm>

namespace railway {
namespace {

template <typename Item>
const Item* findByAlgorithm(const std::vector<Item>& items, std::string_view name) {
    const auto found =
        std::ranges::find_if(items, [&](const Item& item) { return item.algorithm->name == name; });
    return found == items.end() ? nullptr : &*found;
}

/// What is left of the total, without the dust that rounding leaves where nothing is.
double remainder(double total, double parts) {
    return nearlyEqual(total, parts) ? 0 : total - parts;
}

} // namespace

const Algorithm& ownLayoutAlgorithm() {
    static const Algorithm own{"own-layout", "Your layout", "Yours", AlgorithmKind::Baseline, true};
    return own;
}

const Answer* Comparison::answer(std::string_view algorithm) const {
    return findByAlgorithm(answers, algorithm);
}

const Curve* Comparison::curve(std::string_view algorithm) const {
    return findByAlgorithm(curves, algorithm);
}

const Answer* Comparison::optimumFor(const Answer& answer) const {
    for (const Answer& other : answers)
        if (other.algorithm->kind == AlgorithmKind::Optimal && other.scored &&
            other.algorithm->overlapping == answer.algorithm->overlapping)
            return &other;
    return nullptr;
}

Breakdown readBreakdown(const Scenario& scenario, const Reads& reads, std::optional<int> query) {
    const double structure = scenario.block.structureBytes();
    const double shareOfWeight = perQuery(scenario, 1);
    Breakdown sum;
    double total = 0;
    for (int i = 0; i < std::ssize(reads.plans); ++i) {
        const QueryKind& kind = scenario.queries[i];
        const double share = query ? double(i == *query) : kind.weight * shareOfWeight;
        sum.useful += share * payloadBytes(scenario, kind.attributes);
        sum.graph += share * structure * static_cast<double>(reads.plans[i].subBlocks.size());
        sum.requests += share * reads.plans[i].requestCost;
        total += share * reads.plans[i].bytes;
    }
    sum.extra = remainder(total, sum.useful + sum.graph);
    return sum;
}

Breakdown storageBreakdown(const Scenario& scenario, const Result& result) {
    const double structure = scenario.block.structureBytes();
    Breakdown parts{.useful = blockBytes(scenario) - structure,
                    .graph = structure * static_cast<double>(result.layout.size())};
    parts.extra = remainder(result.costs.storage, parts.total());
    return parts;
}

} // namespace railway

#include "core/model/moving.h"

#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "core/model/equality.h"

#include <algorithm>
#include <set>

namespace railway {
namespace {

/// The fewest bytes of the layout that hold all that the wanted sub-blocks do.
ReadPlan scanFor(const Scenario& scenario, const Layout& layout, const Layout& wanted) {
    if (layout.size() == 1)
        return {{0}, subBlockBytes(scenario, layout.front())};
    std::set<int> attributes;
    for (const SubBlock& subBlock : wanted)
        attributes.insert(subBlock.begin(), subBlock.end());
    const Scenario scan{.block = scenario.block,
                        .attributes = scenario.attributes,
                        .queries = {{"", {attributes.begin(), attributes.end()}}}};
    return costsOf(scan, layout).cheapest.plans.front();
}

} // namespace

const Layout* completeOwnLayout(const Scenario& scenario) {
    const std::optional<Layout>& own = scenario.ownLayout;
    return own && attributesOutside(scenario, *own).empty() ? &*own : nullptr;
}

Move moveBetween(const Scenario& scenario, const Layout& from, const Layout& to) {
    Move move{.going = from};
    for (const SubBlock& subBlock : to) {
        if (const auto same = std::ranges::find(move.going, subBlock); same != move.going.end()) {
            move.going.erase(same);
            move.staying.push_back(subBlock);
        } else {
            move.added.push_back(subBlock);
            move.written += subBlockBytes(scenario, subBlock);
        }
    }
    if (move.added.empty())
        return move;
    const ReadPlan scan = scanFor(scenario, from, move.added);
    move.read = scan.bytes;
    for (const int source : scan.subBlocks)
        move.sources.push_back(from[source]);
    return move;
}

std::optional<double> paysAfter(const Scenario& scenario, const Move& move, double ioBefore,
                                double ioAfter) {
    if (!clearlyLess(ioAfter, ioBefore))
        return std::nullopt;
    return move.bytes() / perQuery(scenario, ioBefore - ioAfter);
}

bool weightsRepay(double movedBytes, double ioBefore, double ioAfter) {
    return !clearlyLess(ioBefore, ioAfter + movedBytes);
}

ReadPlan readingEverything(const Scenario& scenario, const Layout& layout) {
    ReadPlan plan = scanFor(scenario, layout, layout);
    plan.requestCost = readCost(scenario, {}).request * static_cast<double>(plan.subBlocks.size());
    return plan;
}

} // namespace railway

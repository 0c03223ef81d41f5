#include "core/solvers/optimal/tree.h"

#include <cmath>
#include <utility>

namespace railway {
namespace {

/// Past this many open nodes, the search turns to those that are closest to being pruned.
constexpr std::size_t mostOpenNodes = 20'000;
/// Gaps wider than this are narrowed first, wherever they are.
constexpr double wideGap = 0.03;

/// The corner to solve the node at.
std::size_t focusOf(const Node& node) {
    const auto same = std::ranges::find(node.corners, node.budget, &Corner::budget);
    if (same != node.corners.end())
        return same - node.corners.begin();
    return std::ranges::max_element(node.corners, {}, &Corner::gap) - node.corners.begin();
}

} // namespace

Tree::Tree(const Problem& problem, std::vector<Corner> corners, std::vector<SharedColumn> columns)
    : problem_(problem), branching_(problem), corners_(std::move(corners)) {
    absorb({.successors = {{.corners = corners_,
                            .start = std::make_shared<WarmStart>(WarmStart{std::move(columns)})}}});
}

/// The present corners that lie within any of the older ones and are still open there.
std::vector<Corner> Tree::within(const std::vector<Corner>& older) const {
    std::vector<Corner> found;
    auto unseen = corners_.begin();
    for (const Corner& old : older) {
        unseen = std::partition_point(unseen, corners_.end(),
                                      [&](const Corner& corner) { return corner.io > old.io; });
        for (; unseen != corners_.end() && unseen->budget <= old.budget; ++unseen) {
            const Corner corner{unseen->budget, unseen->io, std::max(unseen->bound, old.bound)};
            if (!problem_.isClosed(corner))
                found.push_back(corner);
        }
    }
    return found;
}

void Tree::aimAt(std::vector<Corner> corners) {
    corners_ = std::move(corners);
    for (auto older = std::exchange(open_, {}); !older.empty();) {
        auto entry = older.extract(older.begin());
        entry.mapped().corners = within(entry.mapped().corners);
        if (!entry.mapped().corners.empty()) {
            entry.key() = urgencyOf(entry.mapped());
            open_.insert(std::move(entry));
        }
    }
}

std::vector<Corner> Tree::corners() const {
    std::vector<Corner> bounded = corners_;
    for (Corner& corner : bounded)
        corner.bound = corner.io;
    const auto note = [&](const std::vector<Corner>& open) {
        for (const Corner& corner : open) {
            Corner& same = *std::ranges::lower_bound(bounded, corner.budget, {}, &Corner::budget);
            same.bound = std::min(same.bound, corner.bound);
        }
    };
    for (const auto& [urgency, node] : open_)
        note(node.corners);
    for (const Corner& corner : givenUp_)
        note(within({corner}));
    return bounded;
}

/// The widest gap first. Once all are narrow, proofs go from the low budgets up.
Tree::Urgency Tree::urgencyOf(const Node& node) const {
    const double gap = std::ranges::max(node.corners, {}, &Corner::gap).gap();
    return {gap > wideGap ? 0 : node.corners.front().budget, -gap};
}

std::vector<Node> Tree::take(int most) {
    std::vector<Node> nodes;
    const double widest = open_.empty() ? 0 : -open_.begin()->first.second;
    while (std::ssize(nodes) < most && !open_.empty()) {
        // A few corners that lag far behind do not wait for a full round of the others.
        if (widest > 3 * wideGap && nodes.size() >= 4 && -open_.begin()->first.second < widest / 2)
            break;
        const auto next = open_.size() > mostOpenNodes ? std::prev(open_.end()) : open_.begin();
        nodes.push_back(std::move(open_.extract(next).mapped()));
    }
    return nodes;
}

Tree::Visit Tree::visit(Node node, Work work, Deadline& deadline) const {
    const std::size_t focus = focusOf(node);
    Corner& corner = node.corners[focus];
    const Rows rows(problem_, corner.budget, node.limits);
    if (!rows.satisfiable()) {
        node.corners.erase(node.corners.begin(), node.corners.begin() + focus + 1);
        return {.successors = {std::move(node)}};
    }

    Master master(problem_, rows, *node.start, node.corners, focus);
    Master::Outcome outcome = master.solve(false, work, deadline);
    std::optional<Branch> chosen;
    if (outcome == Master::Outcome::Solved)
        chosen = branching_.choose(master.solution());
    Visit visit;
    bool isSettled = false;
    if (outcome == Master::Outcome::Solved && !chosen) {
        visit.layout = layoutOf(master.solution());
        outcome = master.solve(true, work, deadline);
        if (outcome == Master::Outcome::Solved)
            chosen = branching_.choose(master.solution());
        if (outcome == Master::Outcome::Solved && !chosen) {
            visit.layout = layoutOf(master.solution());
            isSettled = settle(*visit.layout, corner);
            chosen = isSettled ? chosen : branching_.chooseToFix(master.solution(), rows);
        }
    }

    const bool isUnfinished = outcome == Master::Outcome::Unfinished;
    if (!isUnfinished && node.distance != 0 && node.budget == corner.budget) {
        const bool isSolved = outcome == Master::Outcome::Solved;
        const double value = isSolved ? master.value() : std::min(corner.bound, corner.io);
        visit.effect = {node.limits.back().counter, node.distance, value - node.parentValue};
    }
    if (!isUnfinished || node.budget != corner.budget)
        node.distance = 0;
    node.budget = corner.budget;
    node.start = master.warmStart();

    const bool hasFailed = outcome == Master::Outcome::Failed ||
                           (outcome == Master::Outcome::Solved && !chosen && !isSettled);
    if (chosen) {
        branch(node, master, *chosen, visit);
    } else if (hasFailed && !std::exchange(node.isRetry, true)) {
        // An inherited basis can be all but singular, so the node gets one more try without.
        node.start = std::make_shared<WarmStart>(WarmStart{node.start->columns});
    } else if (hasFailed) {
        // Its bound stands, and the result may stay unproven.
        visit.givenUp = corner;
        node.corners.erase(node.corners.begin() + focus);
        node.isRetry = false;
    }
    visit.successors.push_back(std::move(node));
    return visit;
}

/// For a relaxation that is a layout. If it is the node's best, the bound becomes its cost.
bool Tree::settle(const Layout& layout, Corner& corner) const {
    const Costs costs = costsOf(problem_.scenario, layout);
    if (costs.storage > corner.budget || corner.bound < problem_.cutoff(costs.cheapest.io))
        return false;
    corner.bound = std::max(corner.bound, costs.cheapest.io);
    return true;
}

/// The children take the corners near the one solved. Further off, other counts matter.
void Tree::branch(Node& node, const Master& master, const Branch& branch, Visit& visit) const {
    const bool suitsAll = branch.counter.groups.empty() && branch.counter.readers.empty();
    const auto isNear = [&](const Corner& corner) {
        return suitsAll || std::abs(corner.budget - node.budget) <= problem_.structure / 2;
    };
    Node child{.limits = node.limits,
               .start = node.start,
               .budget = node.budget,
               .parentValue = master.value()};
    std::ranges::copy_if(node.corners, std::back_inserter(child.corners), isNear);
    std::erase_if(node.corners, isNear);

    const double below = std::floor(branch.value);
    child.limits.push_back({branch.counter, -INFINITY, below});
    child.distance = below - branch.value;
    visit.successors.push_back(child);
    child.limits.back() = {branch.counter, below + 1, INFINITY};
    child.distance += 1;
    visit.successors.push_back(std::move(child));
}

void Tree::absorb(Visit visit) {
    if (visit.effect)
        branching_.learn(*visit.effect);
    if (visit.givenUp)
        givenUp_.push_back(*visit.givenUp);
    for (Node& node : visit.successors) {
        std::erase_if(node.corners,
                      [&](const Corner& corner) { return problem_.isClosed(corner); });
        if (!node.corners.empty()) {
            const Urgency urgency = urgencyOf(node);
            open_.emplace(urgency, std::move(node));
        }
    }
}

/// Columns that agree on the searched side are shares of one sub-block.
Layout Tree::layoutOf(const std::vector<UsedColumn>& solution) const {
    std::map<IndexSet, IndexSet> merged;
    for (const auto& [column, value] : solution) {
        const IndexSet& key = problem_.searchesQueries ? column->readers : column->groups;
        if (value > 1e-5)
            merged.try_emplace(key, column->groups).first->second |= column->groups;
    }
    std::vector<IndexSet> subBlocks;
    subBlocks.reserve(merged.size());
    for (auto& [key, groups] : merged)
        subBlocks.push_back(std::move(groups));
    return problem_.layoutOf(subBlocks);
}

} // namespace railway

#include "core/solvers/optimal/tree.h"

#include <cmath>

namespace railway {
namespace {

/// Past this many open nodes, the search turns to those that are closest to being pruned.
constexpr std::size_t mostOpenNodes = 20'000;

std::vector<Node> childrenOf(const Node& node, const Master& master, const Branch& branch) {
    std::vector<Node> children(2, {.bound = master.bound(),
                                   .limits = node.limits,
                                   .start = master.warmStart(),
                                   .parentValue = master.value()});
    const double below = std::floor(branch.value);
    children[0].limits.push_back({branch.counter, -INFINITY, below});
    children[0].distance = below - branch.value;
    children[1].limits.push_back({branch.counter, below + 1, INFINITY});
    children[1].distance = below + 1 - branch.value;
    return children;
}

Node resumed(Node node, const Master& master) {
    node.bound = master.bound();
    node.start = master.warmStart();
    return node;
}

/// An inherited basis can be all but singular, and mislead GLPK. So a node gets one more try
/// without. After that its bound stands, and the result may stay unproven.
void retryOrLeave(const Node& node, const Master& master, Tree::Visit& visit) {
    if (node.isRetry) {
        visit.leftAtBound = master.bound();
        return;
    }
    Node& retry = visit.successors.emplace_back(resumed(node, master));
    retry.start = std::make_shared<WarmStart>(WarmStart{retry.start->columns});
    retry.isRetry = true;
}

} // namespace

Tree::Tree(const Problem& problem, double budget, std::vector<SharedColumn> columns)
    : problem_(problem), budget_(budget), branching_(problem), givenUpAt_(INFINITY),
      rootColumns_(std::move(columns)) {
    open_.emplace(problem.floor,
                  Node{.bound = problem.floor,
                       .start = std::make_shared<WarmStart>(WarmStart{rootColumns_})});
}

double Tree::bound() const {
    return open_.empty() ? givenUpAt_ : std::min(givenUpAt_, open_.begin()->first);
}

void Tree::prune(double bestIo) {
    open_.erase(open_.upper_bound(problem_.cutoff(bestIo)), open_.end());
}

std::vector<Node> Tree::take(int most) {
    std::vector<Node> nodes;
    while (std::ssize(nodes) < most && !open_.empty()) {
        const auto next = open_.size() > mostOpenNodes ? std::prev(open_.end()) : open_.begin();
        nodes.push_back(std::move(open_.extract(next).mapped()));
    }
    return nodes;
}

Tree::Visit Tree::visit(const Node& node, double bestIo, Work work, Deadline& deadline) const {
    const Rows rows(problem_, budget_, node.limits);
    if (!rows.satisfiable())
        return {};
    Master master(problem_, rows, node, bestIo);
    Master::Outcome outcome = master.solve(false, work, deadline);
    std::optional<Branch> branch;
    if (outcome == Master::Outcome::Solved)
        branch = branching_.choose(master.solution());
    Visit visit;
    if (outcome == Master::Outcome::Solved && !branch) {
        visit.layout = layoutOf(master.solution());
        outcome = master.solve(true, work, deadline);
    }

    if (outcome == Master::Outcome::Pruned) {
        visit.value = std::min(master.bound(), bestIo);
    } else if (outcome == Master::Outcome::Unfinished) {
        visit.successors = {resumed(node, master)};
    } else if (outcome == Master::Outcome::Failed) {
        retryOrLeave(node, master, visit);
    } else {
        visit.value = master.value();
        branch = branch ? branch : branching_.choose(master.solution());
        if (branch)
            visit.successors = childrenOf(node, master, *branch);
        else
            settle(node, rows, master, visit);
    }
    return visit;
}

/// For a node whose relaxation is a layout. Once that is the best, the node's bound matches it.
void Tree::settle(const Node& node, const Rows& rows, const Master& master, Visit& visit) const {
    visit.layout = layoutOf(master.solution());
    const Costs costs = costsOf(problem_.scenario, *visit.layout);
    const bool fits = costs.storage <= budget_;
    if (fits && master.bound() >= problem_.cutoff(costs.cheapest.io))
        visit.leftAtBound = master.bound();
    else if (const auto branch = branching_.chooseToFix(master.solution(), rows))
        visit.successors = childrenOf(node, master, *branch);
    else
        retryOrLeave(node, master, visit);
}

void Tree::absorb(const Node& node, Visit visit) {
    if (visit.value)
        branching_.learn(node, *visit.value);
    givenUpAt_ = std::min(givenUpAt_, visit.leftAtBound.value_or(INFINITY));
    if (node.limits.empty() && !visit.successors.empty())
        rootColumns_ = visit.successors[0].start->columns;
    for (Node& successor : visit.successors) {
        const double bound = successor.bound;
        open_.emplace(bound, std::move(successor));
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

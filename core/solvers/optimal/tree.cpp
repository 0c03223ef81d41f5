#include "core/solvers/optimal/tree.h"

#include "core/solvers/optimal/master.h"

#include <cmath>

namespace railway {
namespace {

/// Past this many open nodes, the search turns to those that are closest to being pruned.
constexpr std::size_t mostOpenNodes = 20'000;

std::vector<Node> childrenOf(const Node& node, const Master& master, const Branch& branch) {
    std::vector<Node> children(2,
                               {master.bound(), node.limits, master.warmStart(), master.value()});
    const double below = std::floor(branch.value);
    children[0].limits.push_back({branch.counter, -INFINITY, below});
    children[0].distance = below - branch.value;
    children[1].limits.push_back({branch.counter, below + 1, INFINITY});
    children[1].distance = below + 1 - branch.value;
    return children;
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

Tree::Visit Tree::visit(const Node& node, double bestIo, long work, Deadline& deadline) const {
    const Rows rows(problem_, budget_, node.limits);
    if (!rows.satisfiable())
        return {};
    Master master(problem_, rows, node, bestIo);
    Visit visit;
    for (const bool exactly : {false, true}) {
        switch (master.solve(exactly, work, deadline)) {
        case Master::Outcome::Pruned:
            visit.value = std::min(master.bound(), bestIo);
            return visit;
        case Master::Outcome::Unfinished:
            visit.successors = {node};
            visit.successors[0].bound = master.bound();
            visit.successors[0].start = master.warmStart();
            return visit;
        case Master::Outcome::Failed:
            visit.leftAtBound = master.bound();
            return visit;
        case Master::Outcome::Solved:
            break;
        }
        visit.value = master.value();
        if (const std::optional<Branch> branch = branching_.choose(master.solution())) {
            visit.successors = childrenOf(node, master, *branch);
            return visit;
        }
        visit.layout = layoutOf(master.solution());
    }

    // The relaxation is a layout. Once that is the best, the node's bound matches it.
    double storage = 0;
    for (const SubBlock& subBlock : *visit.layout)
        storage += subBlockBytes(problem_.scenario, subBlock);
    const std::optional<Branch> branch = branching_.chooseAgainstExcess(master.solution(), rows);
    if (storage > budget_ && branch)
        visit.successors = childrenOf(node, master, *branch);
    else
        visit.leftAtBound = master.bound();
    return visit;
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

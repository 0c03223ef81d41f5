#include "core/solvers/optimal/search.h"

#include "core/model/read_plans.h"
#include "core/solvers/base/solver.h"
#include "core/solvers/optimal/trimming.h"

#include <algorithm>
#include <set>
#include <utility>

namespace railway {
namespace {

constexpr int nodesPerRound = 16;

/// Beyond this, not even the root's relaxation is solved in any time that a user would wait.
bool treeIsOfUse(const Problem& problem) {
    const int rows = problem.groupCount() + (problem.overlapping ? problem.needCount : 0);
    return std::min(problem.groupCount(), problem.queryCount()) <= 100 && rows <= 1500;
}

} // namespace

Search::Search(const Problem& problem, double leastBudget, double mostBudget, int threads,
               Deadline& deadline)
    : problem_(problem), deadline_(deadline), crew_(threads),
      stairs_(problem, leastBudget, mostBudget,
              {singleBlock(problem.scenario),
               costsOf(problem.scenario, singleBlock(problem.scenario))}) {}

void Search::offer(Layout layout) {
    if (!problem_.allows(layout))
        return;
    if (auto solution = withoutUnread(problem_.scenario, std::move(layout), deadline_))
        cornersAreStale_ |= stairs_.add(std::move(*solution));
}

void Search::resume(const std::vector<FrontierPoint>& points) {
    std::vector<Corner> bounds;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Layout& layout = points[i].layout;
        if (problem_.allows(layout))
            if (auto costs = costsUnlessStopped(problem_.scenario, layout, deadline_.stop()))
                stairs_.add({layout, std::move(*costs)});
        const double budget = i + 1 < points.size() ? problem_.budgetBelow(points[i + 1].storage)
                                                    : problem_.budgetAt(limits::alpha);
        bounds.push_back({budget, points[i].io, points[i].lowerBound});
    }
    stairs_.addBounds(bounds);
}

bool Search::finished() const {
    return tree_ ? tree_->openCount() == 0 : stairs_.openCorners().empty();
}

const Staircase& Search::stairs() {
    if (tree_)
        stairs_.addBounds(tree_->corners());
    return stairs_;
}

void Search::boundByCounting() {
    std::vector<Corner> corners = stairs_.openCorners();
    if (!counting_)
        counting_.emplace(problem_, deadline_);
    for (Corner& corner : corners)
        if (!deadline_.passedAfter(200L * problem_.queryCount()))
            corner.bound = counting_->at(corner.budget);
    stairs_.addBounds(corners);
}

void Search::plantTree() {
    std::set<Column> distinct;
    for (const Corner& corner : corners_)
        for (Column& column : columnsOf(problem_, stairs_.bestWithin(corner.budget)))
            distinct.insert(std::move(column));
    std::vector<SharedColumn> columns;
    columns.reserve(distinct.size());
    for (const Column& column : distinct)
        columns.push_back(std::make_shared<const Column>(column));
    tree_.emplace(problem_, corners_, std::move(columns));
}

/// Small problems are proven before local search would pay. After that it keeps step with the tree
/// for as long as it bears fruit.
Work Search::localSearchDue() const {
    if (!tree_)
        return std::clamp(localWork_, millisecond, 200 * millisecond);
    if (treeWork_ < 4 * millisecond)
        return 0;
    const bool bearsFruit = 2 * localWork_ <= 3 * fruitfulLocalWork_;
    return bearsFruit ? lastTreeWork_ : lastTreeWork_ / 8;
}

/// Enough for most nodes, and more as the search goes on. The rest come back unfinished, so that
/// one hard node does not hold up the other corners.
Work Search::workForNode() const {
    const Work rows = problem_.needCount + 30;
    return std::max(2000 * rows * rows, treeWork_ / 4 / std::max(1L, std::ssize(corners_)));
}

void Search::gatherBounds() {
    corners_ = stairs().openCorners();
    if (tree_ && std::exchange(cornersAreStale_, false))
        tree_->aimAt(corners_);
    // It takes a look at every open node.
    nextGathering_ = treeWork_ + (tree_ ? 2000 * static_cast<Work>(tree_->openCount()) : 0);
}

void Search::advance() {
    if (!tree_) {
        boundByCounting();
        gatherBounds();
        if (corners_.empty())
            return;
        if (treeIsOfUse(problem_))
            plantTree();
    }
    std::vector<Node> nodes = tree_ ? tree_->take(nodesPerRound) : std::vector<Node>();
    const Work nodeWork = workForNode();
    const Work localWork = localSearchDue();
    const int runs = localWork == 0 ? 0 : tree_ ? 1 : 2;
    while (std::ssize(annealers_) < runs)
        annealers_.emplace_back(problem_, annealers_.size() + 1);

    std::vector<Deadline> deadlines(runs + nodes.size(), deadline_);
    std::vector<std::vector<Layout>> found(runs);
    std::vector<Tree::Visit> visits(nodes.size());
    crew_.run(static_cast<int>(deadlines.size()), [&](int task) {
        Deadline deadline = deadlines[task];
        if (task < runs)
            found[task] = annealers_[task].advance(stairs_, corners_, localWork / runs, deadline);
        else
            visits[task - runs] = tree_->visit(std::move(nodes[task - runs]), nodeWork, deadline);
        deadlines[task] = deadline;
    });

    lastTreeWork_ = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i)
        lastTreeWork_ += deadlines[runs + i].work() - deadline_.work();
    treeWork_ += lastTreeWork_;
    localWork_ += localWork;
    deadline_.passedAfter(lastTreeWork_ + localWork);
    for (std::vector<Layout>& layouts : found) {
        for (Layout& layout : layouts) {
            offer(std::move(layout));
            fruitfulLocalWork_ = localWork_;
        }
    }
    for (Tree::Visit& visit : visits) {
        if (visit.layout)
            offer(std::move(*visit.layout));
        tree_->absorb(std::move(visit));
    }
    if (cornersAreStale_ || treeWork_ >= nextGathering_)
        gatherBounds();
}

} // namespace railway

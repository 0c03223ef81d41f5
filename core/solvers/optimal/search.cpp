#include "core/solvers/optimal/search.h"

#include "core/model/equality.h"
#include "core/solvers/base/in_parallel.h"
#include "core/solvers/optimal/trimming.h"

#include <algorithm>

namespace railway {
namespace {

constexpr int nodesPerRound = 16;

/// Beyond this, not even the root's relaxation is solved in any time that a user would wait.
bool treeIsOfUse(const Problem& problem) {
    const int rows = problem.groupCount() + (problem.overlapping ? problem.needCount : 0);
    return std::min(problem.groupCount(), problem.queryCount()) <= 100 && rows <= 1500;
}

} // namespace

bool suits(const Problem& problem, const Layout& layout) {
    const int count = static_cast<int>(problem.scenario.attributes.size());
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
        return held == 1 || (held > 1 && problem.overlapping);
    });
}

Search::Search(const Problem& problem, double budget, Solution first,
               std::vector<SharedColumn> columns)
    : problem_(problem), budget_(budget), best_(std::move(first)), columns_(std::move(columns)) {}

void Search::offer(Layout layout, Deadline& deadline) {
    if (suits(problem_, layout))
        offer(withoutUnread(problem_.scenario, std::move(layout), deadline));
}

void Search::offer(Solution solution) {
    const bool readsLess = solution.io() < best_.io() * (1 - 1e-13);
    const bool storesLess = solution.io() <= best_.io() * (1 + 1e-13) &&
                            clearlyLess(solution.storage(), best_.storage());
    if (solution.storage() > budget_ || !(readsLess || storesLess))
        return;
    best_ = std::move(solution);
    if (tree_)
        tree_->prune(best_.io());
}

void Search::trimBest(const Deadline& deadline) {
    // Worth a moment even after the time is up.
    Deadline grace({.timeLimit = 0.005});
    Deadline rest = deadline;
    trim(problem_.scenario, best_, rest.passed() ? grace : rest);
}

double Search::lowerBound() const {
    if (proven())
        return best_.io();
    return std::clamp(tree_ ? tree_->bound() : 0, problem_.floor, best_.io());
}

bool Search::proven() const {
    const double bound = tree_ ? tree_->bound() : problem_.floor;
    return bound >= problem_.cutoff(best_.io()) || problem_.mostSubBlocks(budget_) == 1;
}

bool Search::finished() const {
    return proven() || (tree_ && tree_->openCount() == 0);
}

std::vector<SharedColumn> Search::rootColumns() const {
    return tree_ ? tree_->rootColumns() : columns_;
}

/// Small problems are proven before local search would pay. After that it keeps step with the tree
/// while a proof is far off or a lone node leaves a thread idle.
Work Search::localSearchDue() const {
    if (!tree_)
        return std::clamp(localWork_, millisecond, 200 * millisecond);
    if (treeWork_ < 4 * millisecond)
        return 0;
    const bool proofIsFar = lowerBound() < 0.96 * best_.io();
    if (proofIsFar && treeWork_ > 100 * millisecond)
        return lastTreeWork_ * 3 / 2;
    return proofIsFar || tree_->openCount() == 1 ? lastTreeWork_ : lastTreeWork_ / 8;
}

void Search::advance(int threads, Deadline& deadline) {
    if (!tree_ && treeIsOfUse(problem_)) {
        for (Column& column : columnsOf(problem_, best_))
            columns_.push_back(std::make_shared<const Column>(std::move(column)));
        tree_.emplace(problem_, budget_, std::move(columns_));
    }
    const Work localWork = localSearchDue();
    const int runs = localWork == 0 ? 0 : tree_ ? 1 : 2;
    while (std::ssize(annealers_) < runs)
        annealers_.emplace_back(problem_, budget_, annealers_.size() + 1);
    const std::vector<Node> nodes = tree_ ? tree_->take(nodesPerRound) : std::vector<Node>();
    const Work nodeWork = std::max(2 * millisecond, treeWork_ / 4);

    std::vector<Deadline> deadlines(runs + nodes.size(), deadline);
    std::vector<std::optional<Layout>> found(runs);
    std::vector<Tree::Visit> visits(nodes.size());
    std::vector<std::function<void()>> tasks;
    tasks.reserve(deadlines.size());
    for (int i = 0; i < runs; ++i)
        tasks.emplace_back(
            [&, i] { found[i] = annealers_[i].advance(best_, localWork / runs, deadlines[i]); });
    for (std::size_t i = 0; i < nodes.size(); ++i)
        tasks.emplace_back([&, i] {
            visits[i] = tree_->visit(nodes[i], best_.io(), nodeWork, deadlines[runs + i]);
        });
    // A thread takes longer to start than the smallest rounds do to finish.
    runInParallel(tasks, lastTreeWork_ + localWork > millisecond / 2 ? threads : 1);

    lastTreeWork_ = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        lastTreeWork_ += deadlines[runs + i].work() - deadline.work();
        found.push_back(std::move(visits[i].layout));
        tree_->absorb(nodes[i], std::move(visits[i]));
    }
    treeWork_ += lastTreeWork_;
    localWork_ += localWork;
    deadline.passedAfter(lastTreeWork_ + localWork);
    for (std::optional<Layout>& layout : found)
        if (layout)
            offer(std::move(*layout), deadline);
    if (tree_)
        tree_->prune(best_.io());
}

} // namespace railway

// A step of the staircase is proven by one search at the largest budget that it answers. A better
// layout found there becomes a new step, and what is left of the old one is searched in its turn.
#include "core/solvers/optimal/frontier_search.h"

#include "core/solvers/base/in_parallel.h"
#include "core/solvers/heuristics/heuristics.h"
#include "core/solvers/optimal/staircase.h"
#include "core/solvers/optimal/trimming.h"

#include <cmath>
#include <set>

namespace railway {
namespace {

/// How many budgets are worked on side by side, whatever the number of threads.
constexpr int batchSize = 4;

class FrontierSearch {
public:
    FrontierSearch(const Problem& problem, int threads,
                   std::function<void(std::vector<FrontierPoint>)> report, Deadline& deadline)
        : problem_(problem), threads_(threads), report_(std::move(report)), deadline_(deadline),
          stairs_(problem) {
        add(singleBlock(problem.scenario));
    }

    void add(Layout layout) {
        if (suits(problem_, layout) && (stairs_.size() == 0 || !deadline_.passedAfter(0)))
            stairs_.add(withoutUnread(problem_.scenario, std::move(layout), deadline_));
    }

    void resume(const Frontier& earlier) {
        const std::vector<FrontierPoint>& points = earlier.points;
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (suits(problem_, points[i].layout))
                stairs_.add({points[i].layout, costsOf(problem_.scenario, points[i].layout)});
            stairs_.addBound(i + 1 < points.size() ? problem_.budgetBelow(points[i + 1].storage)
                                                   : problem_.budgetAt(limits::alpha),
                             points[i].lowerBound);
        }
    }

    void addHeuristic(const Solver& heuristic) {
        for (FrontierPoint& point : heuristic.frontier(problem_.scenario, {}, deadline_.share(0.2)))
            add(std::move(point.layout));
        report(true);
    }

    /// In passes of growing effort, so that no hard budget holds up the others.
    std::vector<FrontierPoint> run() {
        constexpr Work firstWork = 16 * millisecond;
        bool open = true;
        for (Work work = firstWork; open && !deadline_.passed(); work += work / 2) {
            // A small problem is proven in less time than a sketch takes.
            if (problem_.needCount > 30 || work > 4 * firstWork)
                sketch(work / 8);
            open = provePass(work);
        }
        return stairs_.points();
    }

private:
    /// Local search at budgets across the whole range, closer together at its low end.
    void sketch(Work work) {
        constexpr int budgets = 6 * batchSize;
        const double range = stairs_[stairs_.size() - 1].storage() - problem_.singleBytes;
        const double shift = std::fmod(0.618 * static_cast<double>(++sketches_), 1);
        for (int first = 0; first < budgets && !deadline_.passed(); first += batchSize) {
            std::vector<std::optional<Layout>> found(batchSize);
            std::vector<std::function<void()>> tasks;
            for (int i = 0; i < batchSize; ++i) {
                const double share = std::pow((first + i + shift) / budgets, 2);
                const double budget = problem_.singleBytes + problem_.structure + share * range;
                if (const int step = stairs_.stepAt(budget); !stairs_.isProven(step))
                    tasks.emplace_back([&, i, budget, step, deadline = deadline_]() mutable {
                        Annealer annealer(problem_, budget, sketches_);
                        found[i] = annealer.advance(stairs_[step], work, deadline);
                    });
            }
            runInParallel(tasks, threads_);
            for (std::optional<Layout>& layout : found)
                if (layout)
                    add(std::move(*layout));
            report(false);
        }
    }

    /// From the least budget up. Returns whether more work could prove more.
    bool provePass(Work work) {
        std::set<double> tried;
        // Where proofs keep failing, the next pass is of more use than the rest of this one.
        int failures = 0;
        while (failures < 2 * batchSize && !deadline_.passed()) {
            std::vector<double> budgets;
            for (int step = 0; step < stairs_.size() && std::ssize(budgets) < batchSize; ++step)
                if (!stairs_.isProven(step) && tried.insert(stairs_.topOf(step)).second)
                    budgets.push_back(stairs_.topOf(step));
            if (budgets.empty())
                break;
            failures += prove(budgets, work);
            report(false);
        }
        std::erase_if(searches_, [&](const auto& entry) { return !tried.contains(entry.first); });
        return failures > 0;
    }

    /// Searches at each budget for the given work. Returns how many are left unfinished.
    int prove(const std::vector<double>& budgets, Work work) {
        const int threadsEach = std::max(1, threads_ / static_cast<int>(budgets.size()));
        std::vector<std::function<void()>> tasks;
        for (const double budget : budgets) {
            const Solution& best = stairs_[stairs_.stepAt(budget)];
            Search& search =
                searches_.try_emplace(budget, problem_, budget, best, columns_).first->second;
            search.offer(best);
            tasks.emplace_back([&search, threadsEach, work, deadline = deadline_]() mutable {
                const Work end = deadline.work() + work;
                while (!search.finished() && deadline.work() < end && !deadline.passed())
                    search.advance(threadsEach, deadline);
            });
        }
        runInParallel(tasks, threads_);

        int unfinished = 0;
        for (const double budget : budgets) {
            const Search& search = searches_.at(budget);
            stairs_.add(search.best());
            stairs_.addBound(budget, search.lowerBound());
            columns_ = search.rootColumns();
            if (search.finished())
                searches_.erase(budget);
            else
                ++unfinished;
        }
        return unfinished;
    }

    void report(bool now) {
        if (!report_ || (!now && deadline_.seconds() < nextReport_))
            return;
        report_(stairs_.points());
        nextReport_ = deadline_.seconds() + 0.05;
    }

    const Problem& problem_;
    int threads_;
    std::function<void(std::vector<FrontierPoint>)> report_;
    Deadline& deadline_;
    Staircase stairs_;
    std::map<double, Search> searches_; ///< The unfinished ones, by budget.
    std::vector<SharedColumn> columns_; ///< Carried from one budget to the next.
    std::uint64_t sketches_ = 0;
    double nextReport_ = 0;
};

} // namespace

std::vector<FrontierPoint>
searchFrontier(const Problem& problem, const FrontierOptions& options,
               const std::function<void(std::vector<FrontierPoint>)>& report, Deadline& deadline) {
    FrontierSearch search(problem, options.effort.threads, report, deadline);
    if (options.resume)
        search.resume(*options.resume);
    for (const Layout& hint : options.effort.hints)
        search.add(hint);
    search.addHeuristic(*heuristicNonOverlapping());
    if (problem.overlapping)
        search.addHeuristic(*heuristicOverlapping());
    return search.run();
}

} // namespace railway

// A step of the staircase is proven by one search at the largest budget that it answers. A better
// layout found there becomes a new step, and what is left of the old one is searched in its turn.
#include "core/solvers/optimal/frontier_search.h"

#include "core/solvers/in_parallel.h"
#include "core/solvers/optimal/staircase.h"
#include "core/solvers/optimal/trimming.h"
#include "core/solvers/solver.h"

#include <cmath>
#include <set>

namespace railway {
namespace {

constexpr long millisecond = 1'000'000; // Of work.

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
                stairs_.add({points[i].layout, evaluate(problem_.scenario, points[i].layout)});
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
        long work = 8 * millisecond;
        for (bool open = true; open && !deadline_.passed(); work *= 4) {
            if (problem_.needCount > 30 || work > 8 * millisecond)
                sketch(work / 4);
            open = provePass(work);
        }
        return stairs_.points();
    }

private:
    /// Local search at budgets across the whole range, closer together at its low end.
    void sketch(long work) {
        constexpr int budgets = 24;
        const double range = stairs_[stairs_.size() - 1].storage() - problem_.singleBytes;
        const double shift = std::fmod(0.618 * static_cast<double>(++sketches_), 1);
        for (int first = 0; first < budgets && !deadline_.passed(); first += 2) {
            std::array<std::optional<Layout>, 2> found;
            std::vector<std::function<void()>> tasks;
            for (const int i : {0, 1}) {
                const double share = std::pow((first + i + shift) / budgets, 2);
                const double budget = problem_.singleBytes + problem_.structure + share * range;
                const int step = stairs_.stepAt(budget);
                if (!stairs_.isProven(step))
                    tasks.emplace_back([&, i, budget, step] {
                        Deadline own = deadline_;
                        found[i] =
                            Annealer(problem_, budget, sketches_).advance(stairs_[step], work, own);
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
    bool provePass(long work) {
        std::set<double> tried;
        int failures = 0;
        // Where proofs keep failing, the next pass is of more use than the rest of this one.
        for (int step = 0; step < stairs_.size() && failures < 8 && !deadline_.passed();) {
            if (stairs_.isProven(step) || !tried.insert(stairs_.topOf(step)).second) {
                ++step;
                continue;
            }
            const double storage = stairs_[step].storage();
            failures += prove(step, work) ? 0 : 1;
            step = stairs_.stepAt(storage);
        }
        return failures > 0;
    }

    /// False if the work ran out.
    bool prove(int step, long work) {
        const double budget = stairs_.topOf(step);
        Search search(problem_, budget, stairs_[step], columns_);
        const long end = deadline_.work() + work;
        while (!search.finished() && deadline_.work() < end && !deadline_.passed()) {
            search.advance(threads_, deadline_);
            stairs_.add(search.best());
            report(false);
        }
        stairs_.addBound(budget, search.lowerBound());
        columns_ = search.rootColumns();
        return search.finished();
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

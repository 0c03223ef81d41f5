#include "core/study/drift.h"

#include "core/model/cost_model.h"
#include "core/model/equality.h"
#include "core/model/reweighting.h"
#include "core/solvers/base/crew.h"
#include "core/solvers/base/solver.h"
#include "core/solvers/solving.h"
#include "core/study/comparison.h"

#include <algorithm>
#include <mutex>

namespace railway {
namespace {

/// Seconds. A shorter search would be all start and no end.
constexpr double shortestTurn = 0.05;

const Algorithm& rivalOf(const std::string& algorithm) {
    return algorithmNamed(algorithm == ownLayoutAlgorithm().name ? "optimal-overlapping"
                                                                 : algorithm);
}

class DriftRun {
public:
    DriftRun(std::shared_ptr<const Scenario> scenario, const Result& held,
             const DriftOptions& options)
        : scenario_(*scenario), options_(options),
          clock_(options.effort), drift_{std::move(scenario), &rivalOf(held.algorithm),
                                         options.factor} {
        for (int query = 0; query < std::ssize(scenario_.queries); ++query)
            if (scenario_.queries[query].weight > 0)
                drift_.kinds.push_back({query});
        for (KindDrift& kind : drift_.kinds) {
            tasks_.push_back({{kind.query, 1 / options.factor}, &kind.down});
            tasks_.push_back({{kind.query, options.factor}, &kind.up});
        }
        start(held);
        if (options.resume)
            std::ranges::copy(options.resume->kinds, drift_.kinds.begin());
    }

    Drift finish() {
        report();
        while (takeTurns()) {
        }
        return drift_;
    }

private:
    struct Task {
        Reweighting change;
        Shift* shift;
        std::shared_ptr<const Layout> best{};
        double lastTurn = 0;
    };

    bool optimal() const { return drift_.algorithm->kind == AlgorithmKind::Optimal; }
    double secondsLeft() const {
        return options_.effort.stop.stop_requested() ? 0
                                                     : options_.effort.timeLimit - clock_.seconds();
    }
    void report() const {
        if (options_.onProgress)
            options_.onProgress(drift_);
    }

    void start(const Result& held) {
        const auto layout = std::make_shared<const Layout>(held.layout);
        const double floor = floorIo(scenario_);
        const double bound = held.status == Status::Optimal    ? held.costs.cheapest.io
                             : held.status == Status::Feasible ? std::max(floor, held.lowerBound)
                                                               : floor;
        const Reads single = costsOf(scenario_, singleBlock(scenario_)).cheapest;
        // A layout over budget is no answer, and the best one may read more than it does.
        const bool competes = withinBudget(held.costs.overhead, scenario_.alpha);
        for (Task& task : tasks_) {
            Shift& shift = *task.shift;
            shift.io = shift.bestIo = task.change.io(scenario_, held.costs.cheapest);
            if (drift_.algorithm->kind == AlgorithmKind::Baseline) {
                settle(shift);
                continue;
            }
            shift.lowerBound = task.change.lowerBound(scenario_, bound, floor);
            if (competes)
                task.best = layout;
            else
                shift.bestIo = task.change.io(scenario_, single);
            settleIfProven(shift);
        }
    }

    static void settle(Shift& shift) {
        shift.settled = true;
        shift.lowerBound = shift.bestIo;
    }
    void settleIfProven(Shift& shift) const {
        if (optimal() && !clearlyLess(shift.lowerBound, shift.bestIo))
            settle(shift);
    }

    /// A turn for each open task, first for those that may be furthest behind. False if none had
    /// one.
    bool takeTurns() {
        std::vector<Task*> open;
        for (Task& task : tasks_)
            if (!task.shift->settled)
                open.push_back(&task);
        std::ranges::stable_sort(open, std::greater(),
                                 [](const Task* task) { return task->shift->behindAtMost(); });
        waiting_ = static_cast<int>(open.size());
        worked_ = false;
        Crew(options_.effort.threads).run(static_cast<int>(open.size()), [&](int task) {
            takeTurn(*open[task]);
        });
        return worked_;
    }

    std::optional<Effort> effortFor(Task& task) {
        const std::scoped_lock lock(mutex_);
        const double left = secondsLeft();
        const double share = left * std::max(1, options_.effort.threads) / waiting_--;
        // Half a run of a heuristic tells nothing.
        const double turn = std::min(left, optimal() ? std::max(share, shortestTurn) : left);
        // A search starts its proof anew, so only a longer turn can get further.
        if (task.shift->settled || turn <= 1.5 * task.lastTurn)
            return std::nullopt;
        task.lastTurn = turn;
        worked_ = true;
        Effort effort{turn, options_.effort.stop, 1};
        if (task.best)
            effort.hints = {*task.best};
        return effort;
    }

    void takeTurn(Task& task) {
        const std::optional<Effort> effort = effortFor(task);
        if (!effort)
            return;
        const Result result = solveValid(task.change.appliedTo(scenario_), drift_.algorithm->name,
                                         {.effort = *effort});
        const std::scoped_lock lock(mutex_);
        Shift& shift = *task.shift;
        if (optimal()) {
            shift.lowerBound = std::max(shift.lowerBound, result.lowerBound);
            offerToAll(result);
        }
        if (result.status == Status::Optimal || result.status == Status::Heuristic) {
            shift.bestIo = result.costs.cheapest.io;
            settle(shift);
        }
        report();
    }

    /// A layout that suits one changed weight often suits others too.
    void offerToAll(const Result& result) {
        const auto layout = std::make_shared<const Layout>(result.layout);
        const Reads reads = weighted(scenario_, result.costs.cheapest.plans);
        for (Task& task : tasks_) {
            Shift& shift = *task.shift;
            if (shift.settled)
                continue;
            if (const double io = task.change.io(scenario_, reads); clearlyLess(io, shift.bestIo)) {
                shift.bestIo = io;
                task.best = layout;
            }
            settleIfProven(shift);
        }
    }

    const Scenario& scenario_;
    const DriftOptions& options_;
    const Deadline clock_;
    std::mutex mutex_; ///< For all below.
    Drift drift_;
    std::vector<Task> tasks_;
    int waiting_ = 0;
    bool worked_ = false;
};

} // namespace

double Shift::behind() const {
    return changeOf(io, bestIo);
}

double Shift::behindAtMost() const {
    return changeOf(io, lowerBound);
}

double KindDrift::behind() const {
    return std::max(down.behind(), up.behind());
}

double KindDrift::behindAtMost() const {
    return std::max(down.behindAtMost(), up.behindAtMost());
}

bool Drift::settled() const {
    return std::ranges::all_of(
        kinds, [](const KindDrift& kind) { return kind.down.settled && kind.up.settled; });
}

std::vector<KindDrift> Drift::worstFirst() const {
    std::vector<KindDrift> sorted = kinds;
    std::ranges::stable_sort(sorted, std::greater(), [](const KindDrift& kind) {
        return std::pair(kind.behind(), kind.behindAtMost());
    });
    return sorted;
}

double Drift::behind() const {
    double most = 0;
    for (const KindDrift& kind : kinds)
        most = std::max(most, kind.behind());
    return most;
}

double Drift::behindAtMost() const {
    double most = 0;
    for (const KindDrift& kind : kinds)
        most = std::max(most, kind.behindAtMost());
    return most;
}

Drift driftOf(std::shared_ptr<const Scenario> scenario, const Result& held,
              const DriftOptions& options) {
    return DriftRun(std::move(scenario), held, options).finish();
}

std::pair<Result, Drift> solveAndDrift(std::shared_ptr<const Scenario> scenario,
                                       std::string_view algorithm, DriftOptions options) {
    Effort first = options.effort;
    if (algorithmNamed(algorithm).kind == AlgorithmKind::Optimal)
        first.timeLimit /= 2;
    const Result held = solveValid(*scenario, algorithm, {.effort = first});
    options.effort.timeLimit -= held.seconds;
    return {held, driftOf(std::move(scenario), held, options)};
}

} // namespace railway

#include "core/study/timeline_solver.h"

#include "core/solvers/solving.h"
#include "core/study/policies.h"
#include "core/study/what_if.h"

#include <cmath>

namespace railway {
namespace {

// In seconds.
constexpr double firstSlice = 0.025;
constexpr double firstDraftAfter = 0.04;
constexpr double betweenDrafts = 0.15;
constexpr double quickKnapsack = 0.005; // It leaves most of a frame for painting.

constexpr double sliceGrowth = 6;

/// First every workload's layout at α, which is soon there to show, and then its frontier.
class Run {
public:
    Run(Store store, const Algorithm& algorithm, const TimelineOptions& options)
        : store_(std::move(store)), algorithm_(algorithm), options_(options),
          clock_(options.effort) {}

    Timeline finish() {
        const double limit = options_.effort.timeLimit;
        takeTurns(Goal::Answer, options_.pooled ? 0.5 * limit : limit);
        if (options_.pooled)
            takeTurns(Goal::Frontier, 0.9 * limit);
        if (options_.onProgress) {
            Timeline quick = assemble(quickKnapsack);
            if (quick.proven() || stopped())
                return quick;
            options_.onProgress(std::move(quick));
        }
        return assemble(std::max(0.1 * limit, limit - clock_.seconds()));
    }

private:
    enum class Goal { Answer, Frontier };

    /// Null stands for the fixed layout's workload.
    using Task = const Store::Member*;

    bool stopped() const { return options_.effort.stop.stop_requested(); }

    Effort effortOf(double seconds) const {
        return {std::max(0.0, seconds), options_.effort.stop, options_.effort.threads};
    }

    KnownAnswers& knownOf(Task task) const {
        return (task ? task->workload : store_.allTimeWorkload)->known;
    }

    bool reached(Goal goal, Task task) const {
        if (goal == Goal::Answer)
            return knownOf(task).best(algorithm_, store_.scenario->alpha).settled;
        const auto known = knownOf(task).frontierOf(algorithm_);
        return algorithm_.kind == AlgorithmKind::Baseline || (known && known->complete);
    }

    std::vector<Task> periodTasks() const {
        std::vector<Task> tasks;
        tasks.reserve(store_.members.size() + 1);
        for (const Store::Member& member : store_.members)
            tasks.push_back(&member);
        return tasks;
    }

    std::vector<Task> openTasks(Goal goal) const {
        std::vector<Task> tasks = periodTasks();
        tasks.insert(tasks.begin(), nullptr);
        std::erase_if(tasks, [&](Task task) { return reached(goal, task); });
        return tasks;
    }

    /// In rounds of ever longer turns, so that a hard workload does not hold up the others.
    void takeTurns(Goal goal, double until) {
        std::vector<Task> tasks = openTasks(goal);
        double slice = until / std::max<double>(1, std::ssize(tasks));
        if (options_.onProgress)
            slice = std::min(slice, firstSlice);
        for (bool last = false; !last && !tasks.empty(); slice *= sliceGrowth) {
            for (double waiting = std::ssize(tasks); const Task task : tasks) {
                const double left = until - clock_.seconds();
                // A baseline needs no search, and so no time.
                if (stopped() || (left <= 0 && algorithm_.kind != AlgorithmKind::Baseline))
                    return;
                const double turn = std::min(slice, left / waiting--);
                reportBefore(turn);
                work(goal, task, effortOf(turn));
            }
            last = slice >= until;
            tasks = openTasks(goal);
        }
    }

    void work(Goal goal, Task task, Effort effort) const {
        const Scenario scenario = task ? store_.scenarioOf(*task) : store_.allTime;
        KnownAnswers& known = knownOf(task);
        if (const FrontierPoint* best = known.best(algorithm_, scenario.alpha).point)
            effort.hints = {best->layout};
        if (goal == Goal::Answer) {
            known.add(scenario.alpha, solveValid(scenario, algorithm_.name, {.effort = effort}));
            return;
        }
        FrontierOptions options{.effort = std::move(effort)};
        if (const auto begun = known.frontierOf(algorithm_))
            options.resume = *begun;
        known.add(frontierOfValid(scenario, algorithm_.name, options));
    }

    void reportBefore(double turn) {
        const double now = clock_.seconds();
        if (!options_.onProgress || now + turn < nextDraft_)
            return;
        options_.onProgress(assemble(0));
        // Drafts of a large store take long, and must leave most of the time to the search.
        nextDraft_ = clock_.seconds() + std::max(betweenDrafts, 5 * (clock_.seconds() - now));
    }

    Timeline assemble(double knapsackSeconds) const {
        Timeline timeline{.scenario = store_.scenario,
                          .algorithm = &algorithm_,
                          .workloads = static_cast<int>(store_.members.size())};
        for (const Policy policy : policies)
            if (policy != Policy::Pooled || options_.pooled)
                timeline.outcomes.push_back(
                    outcomeOf(policy, store_, algorithm_, Deadline(effortOf(knapsackSeconds))));
        const auto open = std::ssize(openTasks(Goal::Answer)) +
                          (options_.pooled ? std::ssize(openTasks(Goal::Frontier)) : 0);
        timeline.progress = 1 - static_cast<double>(open) / (2 * (timeline.workloads + 1));
        for (const Store::Member& member : store_.members)
            if (const auto known = member.workload->known.frontierOf(algorithm_))
                timeline.reachOverhead =
                    std::max(timeline.reachOverhead, known->points.back().overhead);
        timeline.outcomes[static_cast<int>(Policy::Fixed)].changes = changesOf({nullptr});
        timeline.outcomes[static_cast<int>(Policy::PerBlock)].changes = changesOf(periodTasks());
        return timeline;
    }

    std::vector<double> changesOf(const std::vector<Task>& tasks) const {
        Curve all;
        for (const Task task : tasks)
            if (const auto known = knownOf(task).frontierOf(algorithm_))
                for (const FrontierPoint& point : known->points)
                    all.points.push_back({point.overhead});
        return layoutChanges({&all});
    }

    Store store_;
    const Algorithm& algorithm_;
    const TimelineOptions& options_;
    Deadline clock_;
    double nextDraft_ = firstDraftAfter;
};

} // namespace

Timeline TimelineSolver::solve(std::shared_ptr<const Scenario> scenario, const Algorithm& algorithm,
                               const TimelineOptions& options) {
    if (scenario->periods.empty())
        throw InputError("the scenario has no periods; make some on the Timeline page, or list "
                         "them under \"periods\" in its file");
    return Run(cache_.storeOf(std::move(scenario)), algorithm, options).finish();
}

} // namespace railway

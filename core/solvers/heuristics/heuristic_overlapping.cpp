// The report's Algorithm 3: give each query kind a sub-block of its own, then merge the pair that
// costs least for what it saves until the layout is within budget.
#include "core/model/equality.h"
#include "core/solvers/heuristics/heuristics.h"
#include "core/solvers/heuristics/merging_layout.h"
#include "core/solvers/heuristics/recorder.h"

#include <cmath>
#include <set>

namespace railway {
namespace {

/// A sub-block for each distinct attribute set that is read, then one for the unread attributes.
Layout subBlockPerQueryKind(const Scenario& scenario) {
    Layout layout;
    std::set<SubBlock> seen;
    IndexSet unread(scenario.attributes.size(), singleBlock(scenario)[0]);
    for (const QueryKind& query : scenario.queries) {
        if (query.weight > 0 && seen.insert(query.attributes).second) {
            layout.push_back(query.attributes);
            unread -= IndexSet(scenario.attributes.size(), query.attributes);
        }
    }
    if (!unread.empty() || layout.empty())
        layout.push_back(unread.members());
    return layout;
}

/// For when the time is up: keeps as many of the first sub-blocks as fit beside one for the rest.
Layout cutToBudget(const Scenario& scenario, const Layout& layout, double alpha) {
    const std::size_t count = scenario.attributes.size();
    Layout kept;
    IndexSet rest(count, singleBlock(scenario)[0]);
    double storage = 0;
    for (const SubBlock& subBlock : layout) {
        IndexSet smaller = rest;
        smaller -= IndexSet(count, subBlock);
        const double more = storage + subBlockBytes(scenario, subBlock);
        const double total = more + subBlockBytes(scenario, smaller.members());
        if (!withinBudget(overheadOf(total, blockBytes(scenario)), alpha))
            break;
        kept.push_back(subBlock);
        rest = smaller;
        storage = more;
    }
    if (!rest.empty())
        kept.push_back(rest.members());
    return kept;
}

class Algorithm3 {
public:
    Algorithm3(const Scenario& scenario, Deadline deadline, Recorder* recorder = nullptr)
        : scenario_(scenario), deadline_(std::move(deadline)), recorder_(recorder),
          current_(scenario, subBlockPerQueryKind(scenario)) {}

    /// Tells `onPassing` of each layout on the way that is over budget.
    Layout run(double alpha, const std::function<void(Layout)>& onPassing = {}) {
        record(StepKind::Start, current_.layout());
        while (!withinBudget(current_.overhead(), alpha)) {
            if (onPassing)
                onPassing(current_.layout());
            const std::optional<Candidate> pair = cheapestMerge();
            if (!pair) {
                stopped_ = true;
                break;
            }
            current_.merge(pair->subBlock, pair->partner);
            record(StepKind::Merge, current_.layout(), pair);
        }
        Layout answer =
            stopped_ ? cutToBudget(scenario_, current_.layout(), alpha) : current_.layout();
        record(StepKind::Answer, answer);
        return answer;
    }

    bool stopped() const { return stopped_; }

private:
    /// Nothing if the time ran out.
    std::optional<Candidate> cheapestMerge() {
        if (!current_.plan(deadline_))
            return {};
        Candidate best{.subBlock = 0, .partner = 1, .score = INFINITY};
        for (int i = 0; i < current_.size(); ++i) {
            for (int j = i + 1; j < current_.size(); ++j) {
                Work work = 0;
                if (recorder_ || !current_.surelyScoresAbove(i, j, best.score, work)) {
                    const Candidate candidate = current_.tryMerge(i, j, work);
                    if (recorder_)
                        recorder_->weigh(candidate, candidate.score);
                    if (clearlyLess(candidate.score, best.score))
                        best = candidate;
                }
                if (deadline_.passedAfter(work))
                    return {};
            }
        }
        return best;
    }

    void record(StepKind kind, const Layout& layout, const std::optional<Candidate>& chosen = {}) {
        if (recorder_)
            recorder_->add(
                {.kind = kind, .layout = layout, .io = costsOf(scenario_, layout).greedy.io},
                chosen);
    }

    const Scenario& scenario_;
    Deadline deadline_;
    Recorder* recorder_;
    MergingLayout current_;
    bool stopped_ = false;
};

class HeuristicOverlapping : public Solver {
public:
    HeuristicOverlapping()
        : Solver({"heuristic-overlapping",
                  "Heuristic, overlapping",
                  "Heur. overlap",
                  AlgorithmKind::Heuristic,
                  true,
                  {0xE69F00, 0x00, Look::Marker::Circle},
                  Steps::Merging}) {}

    Result solve(const Scenario& scenario, const SolveOptions&, Deadline deadline) const override {
        Algorithm3 search(scenario, deadline);
        Layout layout = search.run(scenario.alpha);
        return resultOf(scenario, std::move(layout),
                        search.stopped() ? Status::Stopped : Status::Heuristic, deadline.stop());
    }

    /// The merges do not depend on the budget, so one run down to α = 0 passes every answer.
    std::vector<FrontierPoint> frontier(const Scenario& scenario, const FrontierOptions&,
                                        Deadline deadline) const override {
        std::vector<FrontierPoint> points;
        Algorithm3 search(scenario, deadline);
        bool isWhole = true;
        Layout last = search.run(0, [&](Layout layout) {
            Result result =
                resultOf(scenario, std::move(layout), Status::Heuristic, deadline.stop());
            if (result.status == Status::Stopped)
                isWhole = false;
            else
                points.push_back(pointOf(std::move(result), true));
        });
        points.push_back(pointOf(scenario, std::move(last), isWhole && !search.stopped()));
        std::ranges::reverse(points);
        return points;
    }

    Recording record(const Scenario& scenario, const Deadline& deadline) const override {
        Recorder recorder(scenario);
        Algorithm3 search(scenario, deadline, &recorder);
        search.run(scenario.alpha);
        return recorder.finish(search.stopped());
    }
};

} // namespace

std::unique_ptr<Solver> heuristicOverlapping() {
    return std::make_unique<HeuristicOverlapping>();
}

} // namespace railway

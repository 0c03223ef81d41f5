// The report's Algorithm 2: for k = 1, 2, … sub-blocks, put each attribute, the most read first,
// where it costs least.
#include "core/model/demand.h"
#include "core/model/equality.h"
#include "core/model/index_set.h"
#include "core/solvers/heuristics/heuristics.h"
#include "core/solvers/heuristics/recorder.h"

#include <cmath>

namespace railway {
namespace {

struct Item {
    int attribute; ///< -1 for the stand-in of size 0 that query kinds with no attributes read.
    double bytes;
    std::vector<int> readers{};
    double frequency = 0;
};

std::vector<Item> byFallingFrequency(const Scenario& scenario) {
    std::vector<Item> items;
    for (const double bytes : attributeBytes(scenario))
        items.push_back({static_cast<int>(items.size()), bytes});
    items.push_back({-1, 0});
    for (int query = 0; query < std::ssize(scenario.queries); ++query) {
        const QueryKind& kind = scenario.queries[query];
        const auto reads = [&](Item& item) {
            item.readers.push_back(query);
            item.frequency += kind.weight;
        };
        if (kind.weight == 0)
            continue;
        for (const int attribute : kind.attributes)
            reads(items[attribute]);
        if (kind.attributes.empty())
            reads(items.back());
    }
    if (items.back().readers.empty())
        items.pop_back();

    // By insertion, as std::stable_sort may not be given a comparison with a tolerance.
    for (auto next = items.begin(); next != items.end(); ++next) {
        auto place = next;
        while (place != items.begin() && clearlyLess((place - 1)->frequency, next->frequency))
            --place;
        std::rotate(place, next, next + 1);
    }
    return items;
}

/// The k sub-blocks of one round, as they fill.
class Partition {
public:
    Partition(const Scenario& scenario, const std::vector<Demand>& demands, int k)
        : scenario_(scenario), demands_(demands),
          parts_(k, {scenario.block.structureBytes(), IndexSet(scenario.queries.size())}) {}

    /// Those who read the sub-block already read more; the item's other readers read all of it.
    Candidate tryIn(int subBlock, const Item& item) const {
        const Part& part = parts_[subBlock];
        const double bytes = part.bytes + item.bytes;
        const double rise = part.weight * item.bytes + newDemand(part, item).costOf(bytes);
        return {.subBlock = subBlock, .score = io_ + rise, .rise = rise, .bytes = bytes};
    }

    void place(const Item& item, const Candidate& where) {
        Part& part = parts_[where.subBlock];
        part.weight += newDemand(part, item).weight;
        part.bytes = where.bytes;
        part.used = true;
        for (const int query : item.readers)
            part.readers.insert(query);
        if (item.attribute >= 0)
            part.attributes.insert(std::ranges::upper_bound(part.attributes, item.attribute),
                                   item.attribute);
        else
            standIn_ = where.subBlock;
        io_ = where.score;
    }

    Layout layout(bool keepUnused) const {
        Layout layout;
        for (const Part& part : parts_)
            if (part.used || keepUnused)
                layout.push_back(part.attributes);
        return layout;
    }

    /// L once all are placed. Query kinds with no attributes then turn to the smallest sub-block.
    double io() const {
        if (standIn_ < 0)
            return io_;
        double smallest = INFINITY;
        for (const Part& part : parts_)
            if (part.used)
                smallest = std::min(smallest, part.bytes);
        double io = 0;
        for (int query = 0; query < std::ssize(scenario_.queries); ++query) {
            if (scenario_.queries[query].attributes.empty())
                io += demands_[query].costOf(smallest);
            else
                for (const Part& part : parts_)
                    io += part.readers.contains(query) ? demands_[query].costOf(part.bytes) : 0;
        }
        return io;
    }

private:
    struct Part {
        double bytes;
        IndexSet readers;
        double weight = 0; ///< Of the readers.
        SubBlock attributes{};
        bool used = false;
    };

    Demand newDemand(const Part& part, const Item& item) const {
        Demand demand;
        for (const int query : item.readers)
            if (!part.readers.contains(query))
                demand += demands_[query];
        return demand;
    }

    const Scenario& scenario_;
    const std::vector<Demand>& demands_;
    std::vector<Part> parts_;
    double io_ = 0; ///< L over the attributes placed so far.
    int standIn_ = -1;
};

class Algorithm2 {
public:
    Algorithm2(const Scenario& scenario, Deadline deadline, Recorder* recorder = nullptr)
        : scenario_(scenario), deadline_(std::move(deadline)), recorder_(recorder),
          items_(byFallingFrequency(scenario)), best_(singleBlock(scenario)) {
        for (const QueryKind& query : scenario.queries)
            demands_.push_back(demandOf(scenario, query));
    }

    /// Tells `onBetter` of each layout that is the cheapest so far. The last is the answer.
    Layout run(double alpha, const std::function<void(const Layout&)>& onBetter = {}) {
        const double singleIo = singleBlockIo(scenario_);
        if (recorder_)
            recorder_->add({.kind = StepKind::Start, .layout = best_, .io = singleIo});
        for (int k = 1; k <= std::ssize(items_); ++k) {
            Partition partition(scenario_, demands_, k);
            if (!fill(partition, k))
                break;
            const StepKind verdict = judge(partition, k, alpha);
            if (verdict == StepKind::OverBudget || verdict == StepKind::Settled)
                break;
            if (verdict == StepKind::Better && k > 1 && onBetter)
                onBetter(best_);
        }
        if (recorder_)
            recorder_->add({.kind = StepKind::Answer,
                            .layout = best_,
                            .io = bestRound_ > 0 ? bestIo_ : singleIo,
                            .round = std::max(1, bestRound_)});
        return best_;
    }

    bool stopped() const { return stopped_; }

private:
    /// One round. False if the time ran out.
    bool fill(Partition& partition, int k) {
        if (recorder_)
            recorder_->add({.kind = StepKind::OpenRound, .layout = Layout(k), .round = k});
        for (const Item& item : items_) {
            Candidate best{.score = INFINITY};
            for (int subBlock = 0; subBlock < k; ++subBlock) {
                const Candidate candidate = partition.tryIn(subBlock, item);
                if (recorder_)
                    recorder_->weigh(candidate, candidate.score);
                if (clearlyLess(candidate.score, best.score))
                    best = candidate;
            }
            partition.place(item, best);
            if (recorder_)
                recorder_->add({.kind = StepKind::Place,
                                .layout = partition.layout(true),
                                .io = best.score,
                                .round = k,
                                .attribute = item.attribute,
                                .frequency = item.frequency},
                               best);
            stopped_ = deadline_.passedAfter(k * (4 + std::ssize(item.readers)));
            if (stopped_)
                return false;
        }
        return true;
    }

    StepKind judge(const Partition& partition, int k, double alpha) {
        const Layout layout = partition.layout(false);
        const double io = partition.io();
        const double whole = blockBytes(scenario_);
        const double overhead =
            overheadOf(whole + (k - 1) * scenario_.block.structureBytes(), whole);
        const StepKind verdict = std::ssize(layout) < k                    ? StepKind::Settled
                                 : k > 1 && !withinBudget(overhead, alpha) ? StepKind::OverBudget
                                 : clearlyLess(io, bestIo_)                ? StepKind::Better
                                                                           : StepKind::NoBetter;
        if (recorder_)
            recorder_->add(
                {.kind = verdict, .layout = layout, .io = io, .round = k, .bestIo = bestIo_});
        if (verdict == StepKind::Better) {
            best_ = layout;
            bestIo_ = io;
            bestRound_ = k;
        }
        return verdict;
    }

    const Scenario& scenario_;
    Deadline deadline_;
    Recorder* recorder_;
    std::vector<Item> items_;
    std::vector<Demand> demands_;
    Layout best_;
    double bestIo_ = INFINITY;
    int bestRound_ = 0;
    bool stopped_ = false;
};

class HeuristicNonOverlapping : public Solver {
public:
    HeuristicNonOverlapping()
        : Solver({"heuristic-non-overlapping",
                  "Heuristic, non-overlapping",
                  "Heur. non-ov.",
                  AlgorithmKind::Heuristic,
                  false,
                  {0x56B4E9, 0x80, Look::Marker::TriangleUp},
                  Steps::Placing}) {}

    Result solve(const Scenario& scenario, const SolveOptions&, Deadline deadline) const override {
        Algorithm2 search(scenario, deadline);
        Layout layout = search.run(scenario.alpha);
        return resultOf(scenario, std::move(layout),
                        search.stopped() ? Status::Stopped : Status::Heuristic);
    }

    std::vector<FrontierPoint> frontier(const Scenario& scenario, const FrontierOptions&,
                                        Deadline deadline) const override {
        std::vector<FrontierPoint> points{pointOf(scenario, singleBlock(scenario), true)};
        Algorithm2 search(scenario, deadline);
        search.run(INFINITY, [&](const Layout& layout) {
            FrontierPoint point = pointOf(scenario, layout, true);
            // With a structure of no bytes, more sub-blocks cost nothing.
            if (withinBudget(point.overhead, 0))
                points.pop_back();
            points.push_back(std::move(point));
        });
        points.back().proven = !search.stopped();
        return points;
    }

    Recording record(const Scenario& scenario, const Deadline& deadline) const override {
        Recorder recorder(scenario);
        Algorithm2 search(scenario, deadline, &recorder);
        search.run(scenario.alpha);
        return recorder.finish(search.stopped());
    }
};

} // namespace

std::unique_ptr<Solver> heuristicNonOverlapping() {
    return std::make_unique<HeuristicNonOverlapping>();
}

} // namespace railway

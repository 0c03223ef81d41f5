// Hankins and Patel's HillClimb, a guest: from a sub-block for each attribute, take the merge that
// gives the least L, while the layout is over budget and after that while L falls.
#include "core/model/demand.h"
#include "core/model/equality.h"
#include "core/model/index_set.h"
#include "core/solvers/heuristics/heuristics.h"

#include <cmath>
#include <numeric>

namespace railway {
namespace {

class Climb {
public:
    Climb(const Scenario& scenario, Deadline deadline)
        : deadline_(std::move(deadline)), structure_(scenario.block.structureBytes()),
          blockBytes_(blockBytes(scenario)), open_(scenario.attributes.size()) {
        std::iota(open_.begin(), open_.end(), 0);
        for (const int attribute : open_)
            parts_.push_back({{attribute},
                              attributeBytes(scenario, attribute),
                              IndexSet(scenario.queries.size())});
        for (const QueryKind& query : scenario.queries) {
            for (const int attribute : query.attributes)
                parts_[attribute].readers.insert(static_cast<int>(demands_.size()));
            demands_.push_back(demandOf(scenario, query));
            if (query.attributes.empty())
                traversals_ += demands_.back();
        }
        for (const int part : open_) {
            parts_[part].shared.resize(parts_.size());
            stopped_ = stopped_ || !findShared(part, part + 1);
        }
    }

    /// Tells `onResting` of each layout over budget at which a larger budget would have stopped.
    Layout run(double alpha, const std::function<void(Layout)>& onResting = {}) {
        while (open_.size() > 1 && !stopped_) {
            const double before = io();
            const Merge merge = cheapestMerge(before);
            if (!clearlyLess(merge.io, before)) {
                if (fits(open_.size(), alpha))
                    break;
                if (onResting)
                    onResting(layout());
            }
            unite(merge.first, merge.second);
            stopped_ = !findShared(open_[merge.first], parts_.size()) && open_.size() > 1;
        }
        // Only a search that ran out of time is still over budget.
        while (!fits(open_.size(), alpha))
            unite(open_.size() - 2, open_.size() - 1);
        return layout();
    }

    bool stopped() const { return stopped_; }

private:
    struct Part {
        SubBlock attributes;
        double payload;
        IndexSet readers;
        /// For each part, the demand of those who read both. For itself, of all its readers.
        std::vector<Demand> shared{};
    };
    struct Merge {
        std::size_t first = 0; ///< Places in open_.
        std::size_t second = 1;
        double io = INFINITY;
    };

    bool fits(std::size_t count, double alpha) const {
        return withinBudget(overheadOf(blockBytes_ + (count - 1) * structure_, blockBytes_), alpha);
    }

    /// With each of the open parts below `end`. False if the time ran out.
    bool findShared(int index, std::size_t end) {
        Part& part = parts_[index];
        for (const int other : open_) {
            if (other >= static_cast<int>(end))
                break;
            Demand both;
            part.readers.forEachIn(parts_[other].readers,
                                   [&](int kind) { both += demands_[kind]; });
            part.shared[other] = parts_[other].shared[index] = both;
        }
        return !deadline_.passedAfter(std::ssize(open_) * (20 + 2 * part.readers.size()));
    }

    /// A merge takes two away, so the smallest of the rest is among these.
    std::vector<int> smallestThree() const {
        std::vector<int> smallest(std::min<std::size_t>(3, open_.size()));
        const auto payload = [&](int part) { return parts_[part].payload; };
        std::ranges::partial_sort_copy(open_, smallest, {}, payload, payload);
        return smallest;
    }

    double io() const {
        double io = traversals_.costOf(structure_ + parts_[smallestThree()[0]].payload);
        for (const int part : open_)
            io += parts_[part].shared[part].costOf(structure_ + parts_[part].payload);
        return io;
    }

    /// Those who read one of the two get the other's attributes as well; those who read both are
    /// spared a sub-block.
    Merge cheapestMerge(double before) {
        const std::vector<int> smallest = smallestThree();
        const auto smallestAfter = [&](int a, int b, double merged) {
            for (const int part : smallest)
                if (part != a && part != b)
                    return std::min(merged, parts_[part].payload);
            return merged;
        };
        std::vector<double> weights;
        weights.reserve(open_.size());
        for (const int part : open_)
            weights.push_back(parts_[part].shared[part].weight);

        Merge best;
        for (std::size_t i = 0; i < open_.size(); ++i) {
            const Part& first = parts_[open_[i]];
            for (std::size_t j = i + 1; j < open_.size(); ++j) {
                const Part& second = parts_[open_[j]];
                const Demand& both = first.shared[open_[j]];
                double io = before + (weights[i] - both.weight) * second.payload +
                            (weights[j] - both.weight) * first.payload - both.costOf(structure_);
                if (traversals_.weight > 0)
                    io += traversals_.weight *
                          (smallestAfter(open_[i], open_[j], first.payload + second.payload) -
                           parts_[smallest[0]].payload);
                if (clearlyLess(io, best.io))
                    best = {i, j, io};
            }
        }
        deadline_.passedAfter(2 * std::ssize(open_) * std::ssize(open_));
        return best;
    }

    void unite(std::size_t first, std::size_t second) {
        Part& part = parts_[open_[first]];
        const Part& gone = parts_[open_[second]];
        part.attributes.insert(part.attributes.end(), gone.attributes.begin(),
                               gone.attributes.end());
        std::ranges::sort(part.attributes);
        part.payload += gone.payload;
        part.readers |= gone.readers;
        open_.erase(open_.begin() + static_cast<std::ptrdiff_t>(second));
    }

    Layout layout() const {
        Layout layout;
        for (const int part : open_)
            layout.push_back(parts_[part].attributes);
        return layout;
    }

    Deadline deadline_;
    double structure_;
    double blockBytes_;
    std::vector<Part> parts_;
    std::vector<int> open_;       ///< The parts that are not merged away, rising.
    std::vector<Demand> demands_; ///< Of each query kind.
    Demand traversals_;           ///< Of those with no attributes, which read the smallest part.
    bool stopped_ = false;
};

class HillClimb : public Solver {
public:
    HillClimb()
        : Solver({.name = "hill-climb",
                  .title = "HillClimb",
                  .shortTitle = "HillClimb",
                  .kind = AlgorithmKind::Heuristic,
                  .overlapping = false,
                  .look = {0x882255, 0x60, Look::Marker::Star},
                  .guest = true}) {}

    Result solve(const Scenario& scenario, const SolveOptions&, Deadline deadline) const override {
        Climb climb(scenario, deadline);
        Layout layout = climb.run(scenario.alpha);
        return resultOf(scenario, std::move(layout),
                        climb.stopped() ? Status::Stopped : Status::Heuristic);
    }

    /// The merges do not depend on the budget, so one run down to α = 0 passes every answer.
    std::vector<FrontierPoint> frontier(const Scenario& scenario, const FrontierOptions&,
                                        Deadline deadline) const override {
        std::vector<FrontierPoint> points;
        Climb climb(scenario, deadline);
        Layout last = climb.run(0, [&](Layout layout) {
            points.push_back(pointOf(scenario, std::move(layout), true));
        });
        points.push_back(pointOf(scenario, std::move(last), !climb.stopped()));
        std::ranges::reverse(points);
        return points;
    }
};

} // namespace

std::unique_ptr<Solver> hillClimb() {
    return std::make_unique<HillClimb>();
}

} // namespace railway

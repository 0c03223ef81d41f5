// GLPK's branch and bound solves the knapsack, once it is rid of what GLPK does badly. Like items
// are merged, as it would try each of their permutations. Items that dwarf the rest are branched
// on here, as the rest would vanish in its tolerances.
#include "core/study/knapsack.h"

#include "core/model/equality.h"
#include "core/solvers/base/binary_program.h"
#include "core/study/knapsack_bounds.h"

#include <cmath>
#include <utility>

namespace railway::knapsack {
namespace {

constexpr std::size_t mostMergedOptions = 1 << 17;
constexpr std::size_t mostOptionsForGlpk = 48;
constexpr double widestRangeForGlpk = 1e6;
/// GLPK takes a variable within 1e-5 of 0 or 1 for whole, and two of them can be.
constexpr double glpkBlur = 2e-5;

std::size_t optionCount(const Group& group) {
    return group.options.size();
}

double heaviestOption(const Group& group) {
    return group.options.back().weight;
}

double heaviestOfAll(const Problem& problem) {
    return heaviestOption(*std::ranges::max_element(problem.groups, {}, heaviestOption));
}

bool suitsGlpk(const Problem& problem) {
    const double heaviest = heaviestOfAll(problem);
    return std::ranges::all_of(problem.groups, [&](const Group& group) {
        return optionCount(group) <= mostOptionsForGlpk &&
               group.options[1].weight * widestRangeForGlpk >= heaviest;
    });
}

/// A row for each group, and then the capacity. Costs count from those of a good packing, since
/// GLPK's tolerance is relative to the objective.
void formulate(BinaryProgram& program, const Problem& problem) {
    const int groups = static_cast<int>(problem.groups.size());
    const std::vector<int> good = Relaxation(problem.groups).rounded(problem.room);
    const double weightUnit = heaviestOfAll(problem);
    double costUnit = 0;
    for (const Group& group : problem.groups) {
        program.addRow(1, 1);
        costUnit = std::max(costUnit, (group.options[0].cost - group.options.back().cost) / 1000);
    }
    program.addRow(-HUGE_VAL, problem.room / weightUnit);
    for (int group = 0; group < groups; ++group) {
        const std::vector<Option>& options = problem.groups[group].options;
        for (const Option& option : options)
            program.addColumn((option.cost - options[good[group]].cost) / costUnit,
                              {{group, 1}, {groups, option.weight / weightUnit}});
    }
}

class Search {
public:
    Search(const std::vector<KnapsackItem>& items, Deadline deadline)
        : items_(items), deadline_(std::move(deadline)) {
        for (const KnapsackItem& item : items) {
            best_.chosen.push_back(item.start);
            bestCost_ += item.options[item.start].cost;
        }
    }

    Packing run(double capacity) {
        Problem problem = wholeProblem(capacity);
        best_.proven = true;
        if (const std::optional<Margin> margin = narrow(problem)) {
            best_.lowerBound = cutoff() - margin->slack;
            mergeLikeGroups(problem, *margin);
            explore(std::move(problem));
        }
        if (best_.proven)
            best_.lowerBound = bestCost_;
        return best_;
    }

private:
    /// An item's option, on top of an earlier pick.
    struct Pick {
        int item;
        int option;
        int previous = noPick;
    };

    /// No better packing holds options that, at this price of weight, cost `slack` more than the
    /// best of their groups.
    struct Margin {
        double price;
        double slack;
    };

    double cutoff() const { return bestCost_ * (1 - tolerance); }

    int addPick(const Pick& pick) {
        picks_.push_back(pick);
        return static_cast<int>(picks_.size()) - 1;
    }

    Problem wholeProblem(double capacity) {
        Problem problem{.room = capacity};
        for (int item = 0; item < std::ssize(items_); ++item) {
            Group& group = problem.groups.emplace_back(Group{items_[item].kind});
            for (int index = 0; const auto& [weight, cost] : items_[item].options)
                group.options.push_back({weight, cost, addPick({item, index++})});
            std::ranges::stable_sort(group.options, {}, &Option::weight);
            dropDominated(group.options);
        }
        return problem;
    }

    /// Keeps the packing if it fits and is the best so far. Returns the room that it leaves.
    double offer(const Problem& problem, const std::vector<int>& chosen) {
        Problem packed{{}, problem.room, problem.cost, problem.picks};
        for (std::size_t group = 0; group < chosen.size(); ++group)
            packed.take(problem.groups[group].options[chosen[group]]);
        if (packed.room >= 0 && cheaper(packed.cost, bestCost_)) {
            bestCost_ = packed.cost;
            for (const int last : packed.picks)
                for (int pick = last; pick != noPick; pick = picks_[pick].previous)
                    best_.chosen[picks_[pick].item] = picks_[pick].option;
        }
        return packed.room;
    }

    /// Drops the options that no better packing can hold. Returns nothing if there is no such
    /// packing.
    std::optional<Margin> narrow(Problem& problem) {
        while (problem.normalize()) {
            const Relaxation relaxation(problem.groups);
            offer(problem, relaxation.rounded(problem.room));
            const Margin margin{relaxation.price(problem.room),
                                cutoff() - problem.cost - relaxation.cost(problem.room)};
            if (margin.slack <= 0)
                break;
            std::size_t dropped = 0;
            for (Group& group : problem.groups) {
                const double most = group.bestAt(margin.price) + margin.slack;
                dropped += std::erase_if(group.options, [&](const Option& option) {
                    return option.cost + margin.price * option.weight > most;
                });
            }
            if (dropped == 0)
                return margin;
        }
        return std::nullopt;
    }

    void mergeLikeGroups(Problem& problem, const Margin& margin) {
        std::ranges::stable_sort(problem.groups, {}, &Group::kind);
        std::vector<Group> merged;
        for (Group& group : problem.groups) {
            if (merged.empty() || merged.back().kind != group.kind ||
                optionCount(merged.back()) > mostMergedOptions || deadline_.passed()) {
                merged.push_back(std::move(group));
                continue;
            }
            // Later picks override this one, so most sums need no pick of their own.
            problem.picks.push_back(std::exchange(group.options.front().pick, noPick));
            absorb(merged.back(), group, problem.room, margin);
        }
        problem.groups = std::move(merged);
    }

    /// Makes `merged` the sums of its options and one item's that are worth keeping.
    void absorb(Group& merged, const Group& item, double room, const Margin& margin) {
        struct Sum : Option {
            int added = noPick;
        };
        const double most = merged.bestAt(margin.price) + item.bestAt(margin.price) + margin.slack;
        std::vector<Sum> sums;
        for (const Option& added : item.options) {
            const auto before = std::ssize(sums);
            for (const Option& old : merged.options) {
                const Sum sum{{old.weight + added.weight, old.cost + added.cost, old.pick},
                              added.pick};
                // The lightest always stays, so that the group cannot end up empty.
                if (sums.empty() ||
                    (sum.weight <= room && sum.cost + margin.price * sum.weight <= most))
                    sums.push_back(sum);
            }
            std::ranges::inplace_merge(sums, sums.begin() + before, {}, &Sum::weight);
            dropDominated(sums);
        }
        merged.options.clear();
        for (Sum& sum : sums) {
            if (sum.added != noPick)
                sum.pick = addPick({picks_[sum.added].item, picks_[sum.added].option, sum.pick});
            merged.options.push_back({sum.weight, sum.cost, sum.pick});
        }
    }

    void explore(Problem problem) {
        if (!narrow(problem))
            return;
        if (deadline_.passed())
            best_.proven = false;
        else if (!suitsGlpk(problem) || !provenByGlpk(problem))
            branch(std::move(problem));
    }

    bool provenByGlpk(const Problem& problem) {
        BinaryProgram program;
        formulate(program, problem);
        const BinaryProgram::Solution solution = program.solve(deadline_);
        if (solution.values.empty())
            return false;
        std::vector<int> chosen(problem.groups.size());
        for (std::size_t group = 0, column = 0; group < chosen.size(); ++group)
            for (int option = 0; option < std::ssize(problem.groups[group].options); ++option)
                if (solution.values[column++])
                    chosen[group] = option;
        // A packing at the very brim may be a rounded fraction, which proves nothing.
        const double left = offer(problem, chosen);
        return solution.proven && left > glpkBlur * heaviestOfAll(problem);
    }

    /// Tries the options of the group that GLPK copes with least, the most promising first.
    void branch(Problem rest) {
        auto awkward = std::ranges::max_element(rest.groups, {}, optionCount);
        if (optionCount(*awkward) <= mostOptionsForGlpk)
            awkward = std::ranges::max_element(rest.groups, {}, heaviestOption);
        const std::vector<Option> options = std::move(awkward->options);
        rest.groups.erase(awkward);

        const Relaxation relaxation(rest.groups);
        std::vector<std::pair<double, int>> bounds;
        bounds.reserve(options.size());
        for (int index = 0; const Option& option : options)
            bounds.emplace_back(
                rest.cost + option.cost + relaxation.cost(rest.room - option.weight), index++);
        std::ranges::sort(bounds);
        for (const auto& [bound, index] : bounds) {
            if (bound >= cutoff() || !best_.proven)
                return;
            Problem child = rest;
            child.take(options[index]);
            explore(std::move(child));
        }
    }

    const std::vector<KnapsackItem>& items_;
    Deadline deadline_;
    std::vector<Pick> picks_;
    Packing best_;
    double bestCost_ = 0;
};

} // namespace
} // namespace railway::knapsack

namespace railway {

Packing solveKnapsack(const std::vector<KnapsackItem>& items, double capacity, Deadline deadline) {
    return knapsack::Search(items, std::move(deadline)).run(capacity);
}

} // namespace railway

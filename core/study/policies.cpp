#include "core/study/policies.h"

#include "core/model/cost_model.h"
#include "core/model/equality.h"
#include "core/model/moving.h"
#include "core/solvers/base/solver.h"
#include "core/study/knapsack.h"

namespace railway {
namespace {

/// A layout for one block of a period.
struct Choice {
    const FrontierPoint* point;
    bool solved = true;
    bool proven = true;
    double lowerBound = point->io;
};

Choice choiceWithin(double alpha, const Workload& workload, const Algorithm& algorithm) {
    const KnownAnswers::Best best = workload.known.best(algorithm, alpha);
    if (best.settled)
        return {best.point};
    return {best.point ? best.point : &workload.single, best.point != nullptr, false,
            std::max(best.lowerBound, workload.single.lowerBound)};
}

/// Prices the move to a period's layout, once for all periods that see and choose the same.
class Moves {
public:
    explicit Moves(const Store& store)
        : store_(store), block_{.attributes = store.scenario->attributes} {
        // In the order of a costed layout, or that would never be recognized.
        if (const Layout* own = completeOwnLayout(*store.scenario))
            putInOrder(own_.emplace(*own));
    }

    void price(int period, const FrontierPoint& to, Placement& placement) {
        const Period& range = store_.scenario->periods[period];
        const FrontierPoint& from = startOf(store_.members[store_.memberOf[period]]);
        const auto [known, isNew] = bytes_.try_emplace({&from, &to});
        if (isNew) {
            block_.block = blockOf(*store_.scenario, range);
            known->second = moveBetween(block_, from.layout, to.layout).bytes();
        }
        placement.moved = range.blocks * known->second;
        placement.repaysMove =
            !placement.solved || known->second == 0 || weightsRepay(known->second, from.io, to.io);
    }

private:
    const FrontierPoint& startOf(const Store::Member& member) const {
        Workload& workload = *member.workload;
        if (own_ && workload.underOwn.layout != *own_)
            workload.underOwn = pointOf(store_.scenarioOf(member), *own_, true);
        return own_ ? workload.underOwn : workload.single;
    }

    const Store& store_;
    std::optional<Layout> own_;
    Scenario block_;
    std::map<std::pair<const FrontierPoint*, const FrontierPoint*>, double> bytes_;
};

template <typename Choose>
PolicyOutcome addUp(const Store& store, const Choose& choose) {
    PolicyOutcome outcome;
    Moves moves(store);
    double singleBlocks = 0;
    for (int period = 0; period < std::ssize(store.memberOf); ++period) {
        const double blocks = store.scenario->periods[period].blocks;
        const Choice choice = choose(period);
        const FrontierPoint& point = *choice.point;
        outcome.periods.push_back({point.layout, blocks * point.io, blocks * point.storage,
                                   point.overhead, choice.solved, choice.proven});
        moves.price(period, point, outcome.periods.back());
        outcome.io += blocks * point.io;
        outcome.storage += blocks * point.storage;
        outcome.lowerBound += blocks * choice.lowerBound;
        outcome.proven = outcome.proven && choice.proven;
        singleBlocks += blocks * store.workloadOf(period).single.storage;
    }
    outcome.overhead = overheadOf(outcome.storage, singleBlocks);
    outcome.index = partitionIndex(*store.scenario, outcome.periods);
    return outcome;
}

PolicyOutcome fixedOutcome(const Store& store, const Algorithm& algorithm) {
    const Choice fixed = choiceWithin(store.scenario->alpha, *store.allTimeWorkload, algorithm);
    for (const Store::Member& member : store.members)
        if (member.workload->underFixed.layout != fixed.point->layout)
            member.workload->underFixed =
                pointOf(store.scenarioOf(member), fixed.point->layout, true);
    return addUp(store, [&](int period) {
        const FrontierPoint& point = store.workloadOf(period).underFixed;
        return Choice{&point, fixed.solved, fixed.proven,
                      fixed.proven ? point.io : point.lowerBound};
    });
}

/// The layouts that a workload's periods can choose from under a pooled budget.
struct Menu {
    Menu(const Workload& workload, const Algorithm& algorithm, double alpha)
        : own(choiceWithin(alpha, workload, algorithm)), choices{own} {
        if (algorithm.kind == AlgorithmKind::Baseline)
            return;
        const auto frontier = workload.known.frontierOf(algorithm);
        complete = frontier && frontier->complete;
        if (!frontier) {
            choices.push_back({&workload.single, own.solved, false, workload.single.lowerBound});
            return;
        }
        for (const FrontierPoint& point : frontier->points)
            choices.push_back(
                {&point, true, point.proven, point.proven ? point.io : point.lowerBound});
    }

    Choice own; ///< Under the per-block budget.
    /// `own` comes first, and is where the knapsack starts: pooling can only improve on it.
    std::vector<Choice> choices;
    bool complete = true;
};

template <typename Cost>
Packing pack(const Store& store, const std::vector<Menu>& menus, const Deadline& deadline,
             const Cost& costOf) {
    std::vector<KnapsackItem> items;
    double singleBlocks = 0;
    for (int period = 0; period < std::ssize(store.memberOf); ++period) {
        const double blocks = store.scenario->periods[period].blocks;
        const double single = store.workloadOf(period).single.storage;
        KnapsackItem& item = items.emplace_back(KnapsackItem{.kind = store.memberOf[period]});
        for (const Choice& choice : menus[item.kind].choices)
            item.options.push_back(
                {blocks * (choice.point->storage - single), blocks * costOf(choice)});
        singleBlocks += blocks * single;
    }
    // A little of the budget's tolerance is left for the rounding in other sums of these bytes.
    const double budget = budgetBytes(singleBlocks, store.scenario->alpha + 0.99 * tolerance);
    return solveKnapsack(items, budget - singleBlocks, deadline);
}

void settleLoans(PolicyOutcome& outcome, double alpha) {
    double borrowed = 0;
    double spare = 0;
    for (Placement& placement : outcome.periods) {
        const double excess = placement.overhead - alpha;
        if (std::abs(excess) > tolerance)
            placement.borrowed = placement.storage / (1 + placement.overhead) * excess;
        (excess > 0 ? borrowed : spare) += std::abs(placement.borrowed);
    }
    // A baseline can exceed the budget with nobody to borrow from.
    const double lent = withinBudget(outcome.overhead, alpha) ? borrowed : 0;
    for (Placement& placement : outcome.periods) {
        if (lent == 0)
            placement.borrowed = 0;
        else if (placement.borrowed < 0)
            placement.borrowed *= lent / spare;
    }
}

PolicyOutcome pooledOutcome(const Store& store, const Algorithm& algorithm,
                            const Deadline& deadline) {
    std::vector<Menu> menus;
    menus.reserve(store.members.size());
    for (const Store::Member& member : store.members)
        menus.emplace_back(*member.workload, algorithm, store.scenario->alpha);
    const Packing packing =
        pack(store, menus, deadline, [](const Choice& choice) { return choice.point->io; });
    PolicyOutcome outcome = addUp(store, [&](int period) {
        return menus[store.memberOf[period]].choices[packing.chosen[period]];
    });

    const bool complete = std::ranges::all_of(menus, &Menu::complete);
    outcome.proven = outcome.proven && complete && packing.proven;
    // A layout that is not found yet costs at least the bound of the known point before it.
    const auto boundOf = [](const Choice& choice) { return choice.lowerBound; };
    const double bound = complete
                             ? packing.lowerBound
                             : pack(store, menus, Deadline({.timeLimit = 0}), boundOf).lowerBound;
    outcome.lowerBound = outcome.proven ? outcome.io : std::min(bound, outcome.io);
    settleLoans(outcome, store.scenario->alpha);
    return outcome;
}

} // namespace

PolicyOutcome outcomeOf(Policy policy, const Store& store, const Algorithm& algorithm,
                        const Deadline& deadline) {
    switch (policy) {
    case Policy::SingleBlock:
        return addUp(store, [&](int period) { return Choice{&store.workloadOf(period).single}; });
    case Policy::Fixed:
        return fixedOutcome(store, algorithm);
    case Policy::PerBlock:
        return addUp(store, [&](int period) {
            return choiceWithin(store.scenario->alpha, store.workloadOf(period), algorithm);
        });
    default:
        return pooledOutcome(store, algorithm, deadline);
    }
}

} // namespace railway

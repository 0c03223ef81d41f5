#include "core/solvers/optimal/annealer.h"

#include "core/model/equality.h"

#include <array>
#include <cmath>

namespace railway {
namespace {

constexpr int movesPerSweep = 64;
/// As shares of what the mean query costs. Cool runs refine the best layout; hot ones find others.
constexpr std::array firstTemperatures{0.04, 0.25, 0.4, 0.15, 0.3};
constexpr double lastTemperature = 0.012;

int slotsFor(const Problem& problem, double budget) {
    const int most = problem.mostSubBlocks(budget);
    return problem.overlapping ? std::min(most, problem.queryCount() + 4) : most;
}

} // namespace

Annealer::Annealer(const Problem& problem, std::uint64_t seed)
    : problem_(problem), state_(seed), current_(problem),
      runLength_(problem.overlapping ? problem.needCount : problem.groupCount()) {}

std::vector<Layout> Annealer::advance(const Staircase& stairs, const std::vector<Corner>& corners,
                                      Work work, Deadline& deadline) {
    corners_ = corners;
    bestSlots_.assign(corners.size(), {});
    for (const Work end = deadline.work() + work; deadline.work() < end;) {
        if (sweepsLeft_ == 0)
            startRun(stairs);
        sweep();
        if (deadline.passedAfter(current_.takeWork()))
            break;
    }
    std::vector<Layout> found;
    for (const std::vector<int>& slots : bestSlots_)
        if (!slots.empty())
            found.push_back(current_.layoutOf(slots));
    return found;
}

void Annealer::startRun(const Staircase& stairs) {
    const Corner& one = corners_[below(corners_.size())];
    const Corner& other = corners_[below(corners_.size())];
    budget_ = (one.gap() > other.gap() ? one : other).budget;
    const Solution& best = stairs.bestWithin(budget_);
    current_.assign(columnsOf(problem_, best), slotsFor(problem_, budget_));
    const double hot = firstTemperatures[runs_++ % firstTemperatures.size()];
    sweepsLeft_ = 1 + static_cast<Work>(runLength_);
    const double growth = 1 + 0.05 / std::sqrt(corners_.size());
    runLength_ = std::min(runLength_ * growth, 300.0 * problem_.needCount);
    temperature_ = hot * best.io() / problem_.queryCount();
    cooling_ = std::pow(lastTemperature / hot, 1.0 / static_cast<double>(sweepsLeft_));
    penalty_ = fairPenalty_ = best.io() / budget_;
}

void Annealer::sweep() {
    double before = energy();
    for (int move = 0; move < movesPerSweep; ++move) {
        if (problem_.overlapping)
            proposeOverlapping();
        else
            proposeNonOverlapping();
        const double after = energy();
        const double rise = (after - before) / temperature_;
        if (rise > 0 && (rise > 12 || random() > std::exp(-rise) * 0x1p32)) {
            current_.rollback();
            continue;
        }
        current_.commit();
        before = after;
        keepIfBest();
    }
    temperature_ *= cooling_;
    // Mostly over budget, where the way from one good layout to the next is shorter.
    penalty_ *= current_.storage() > budget_ ? 1.005 : 0.97;
    penalty_ = std::clamp(penalty_, fairPenalty_ * 1e-3, fairPenalty_ * 1e6);
    if (--sweepsLeft_ % 1024 == 1023)
        current_.refresh();
}

void Annealer::keepIfBest() {
    const auto corner = std::ranges::lower_bound(corners_, current_.storage(), {}, &Corner::budget);
    if (corner != corners_.end() && clearlyLess(current_.io(), corner->io)) {
        corner->io = current_.io();
        bestSlots_[corner - corners_.begin()] = current_.slotsOfNeeds();
    }
}

double Annealer::energy() const {
    return current_.io() + penalty_ * std::max(0.0, current_.storage() - budget_);
}

void Annealer::proposeOverlapping() {
    const int need = below(current_.needs().size());
    const auto [query, group, from] = current_.needs()[need];
    const int to = slotNear(need);
    const std::vector<int>& ofQuery = current_.needsOfQuery(query);
    const std::vector<int>& ofGroup = current_.needsOfGroup(group);
    const int kind = below(64);
    if (kind < 10) {
        current_.move(need, to);
    } else if (kind < 22) {
        moveAll(ofGroup, from, to);
    } else if (kind < 32) {
        moveAll(ofQuery, from, to);
    } else if (kind < 38) {
        moveAll(ofQuery, -1, to);
    } else if (kind < 46) {
        evacuate(ofGroup, from, to);
    } else if (kind < 54) {
        evacuate(ofQuery, from, to);
    } else if (kind < 63) {
        // The query takes from the slot all that is there already.
        for (const int other : ofQuery)
            if (other == need || current_.holds(to, current_.needs()[other].group))
                current_.move(other, to);
    } else if (below(4) == 0) {
        for (int other = 0; other < std::ssize(current_.needs()); ++other)
            if (current_.needs()[other].slot == from)
                current_.move(other, otherHolder(other, to));
    }
}

void Annealer::proposeNonOverlapping() {
    const std::vector<int>& ofGroup = current_.needsOfGroup(below(problem_.groupCount()));
    const int need = anyOf(ofGroup);
    const auto [query, group, from] = current_.needs()[need];
    const int to = slotNear(need);
    const auto groupOf = [&](int other) -> const std::vector<int>& {
        return current_.needsOfGroup(current_.needs()[other].group);
    };
    const int kind = below(8);
    if (kind < 5) {
        moveAll(ofGroup, from, to);
    } else if (kind < 7) {
        for (const int other : current_.needsOfQuery(query))
            if (current_.needs()[other].slot == from)
                moveAll(groupOf(other), from, to);
    } else {
        const int partner = below(current_.needs().size());
        moveAll(ofGroup, from, current_.needs()[partner].slot);
        moveAll(groupOf(partner), -1, from);
    }
}

/// From every slot, if `from` is -1.
void Annealer::moveAll(const std::vector<int>& needs, int from, int to) {
    for (const int need : needs)
        if (from < 0 || current_.needs()[need].slot == from)
            current_.move(need, to);
}

/// Sends the needs in a slot to other copies of their groups.
void Annealer::evacuate(const std::vector<int>& needs, int from, int fallback) {
    for (const int need : needs)
        if (current_.needs()[need].slot == from)
            current_.move(need, otherHolder(need, fallback));
}

/// Another slot with the need's group, by choice one that its query reads anyway.
int Annealer::otherHolder(int need, int fallback) const {
    const auto [query, group, slot] = current_.needs()[need];
    int holder = fallback;
    for (const int other : current_.needsOfGroup(group)) {
        const int candidate = current_.needs()[other].slot;
        if (candidate == slot)
            continue;
        if (current_.reads(candidate, query))
            return candidate;
        if (holder == fallback && !current_.holds(fallback, group))
            holder = candidate;
    }
    return holder;
}

/// Mostly a slot that has to do with the need's query or group.
int Annealer::slotNear(int need) {
    const std::vector<Assignment::Need>& needs = current_.needs();
    const int kind = below(16);
    if (kind == 0)
        return current_.emptySlot();
    int near = need;
    if (kind < 11)
        near = anyOf(current_.needsOfQuery(needs[near].query));
    if (kind > 5 && kind < 14)
        near = anyOf(current_.needsOfGroup(needs[near].group));
    if (needs[near].slot == needs[need].slot)
        near = below(needs.size());
    return needs[near].slot == needs[need].slot ? below(current_.slotCount()) : needs[near].slot;
}

/// Knuth's 64-bit congruential generator: quick, and the same on every platform.
std::uint32_t Annealer::random() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<std::uint32_t>(state_ >> 32);
}

} // namespace railway

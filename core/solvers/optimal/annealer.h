#pragma once

#include "core/solvers/base/deadline.h"
#include "core/solvers/optimal/assignment.h"
#include "core/solvers/optimal/staircase.h"

namespace railway {

/// Local search by simulated annealing: run after run, each longer than the last.
/// Bytes over budget pay a penalty, which adapts so that the search stays near the budget.
class Annealer {
public:
    Annealer(const Problem& problem, std::uint64_t seed);

    /// Goes on for the given work. A new run starts from the step of one of the corners, of which
    /// there must be some. Returns the best layout that it met in each corner, if any.
    std::vector<Layout> advance(const Staircase& stairs, const std::vector<Corner>& corners,
                                Work work, Deadline& deadline);

private:
    void startRun(const Staircase& stairs);
    void keepIfBest();
    void sweep();
    double energy() const;
    void proposeOverlapping();
    void proposeNonOverlapping();
    void moveAll(const std::vector<int>& needs, int from, int to);
    void evacuate(const std::vector<int>& needs, int from, int fallback);
    int slotNear(int need);
    int otherHolder(int need, int fallback) const;

    std::uint32_t random();
    int below(std::size_t count) { return static_cast<int>((random() * count) >> 32); }
    int anyOf(const std::vector<int>& needs) { return needs[below(needs.size())]; }

    const Problem& problem_;
    double budget_ = 0;
    std::uint64_t state_;
    Assignment current_;

    std::size_t runs_ = 0;
    double runLength_; ///< In sweeps.
    Work sweepsLeft_ = 0;
    double temperature_ = 0;
    double cooling_ = 1;
    double penalty_ = 0; ///< For each byte over budget.
    double fairPenalty_ = 0;

    std::vector<Corner> corners_;             ///< With the least I/O met in each.
    std::vector<std::vector<int>> bestSlots_; ///< For each of them.
};

} // namespace railway

#pragma once

#include "core/model/work.h"
#include "core/solvers/optimal/problem.h"

#include <utility>

namespace railway {

/// A layout together with its read plans, for local search. A *need* is one query's need of one
/// group, and each is assigned to a slot. A slot is then a sub-block that holds the groups of its
/// needs and is read by their queries, so that a move is costed with no set cover to solve.
class Assignment {
public:
    struct Need {
        int query; ///< The unread group has one need, of an extra query that weighs nothing.
        int group;
        int slot;
    };

    explicit Assignment(const Problem& problem);

    /// Takes the slots from columns that cover every need. Surplus columns share the last slot.
    void assign(const std::vector<Column>& columns, int slotCount);
    /// Sums the costs afresh, as rounding errors pile up over moves.
    void refresh();

    void move(int need, int slot) {
        if (needs_[need].slot == slot)
            return;
        undo_.push_back({need, needs_[need].slot});
        relocate(needs_[need], slot);
    }
    /// Keeps the moves since the last commit or rollback.
    void commit();
    void rollback();

    double io() const { return io_; }
    double storage() const { return storage_; }
    int slotCount() const { return static_cast<int>(slots_.size()); }
    bool holds(int slot, int group) const { return holding_[group * slots_.size() + slot] > 0; }
    bool reads(int slot, int query) const { return reading_[query * slots_.size() + slot] > 0; }
    /// Slot 0 if none is empty.
    int emptySlot() const;

    const std::vector<Need>& needs() const { return needs_; }
    const std::vector<int>& needsOfQuery(int query) const { return ofQuery_[query]; }
    const std::vector<int>& needsOfGroup(int group) const { return ofGroup_[group]; }
    /// The work done since the last call, in the units of Deadline.
    Work takeWork() { return 35 * std::exchange(moves_, 0); }

    std::vector<int> slotsOfNeeds() const;
    Layout layoutOf(const std::vector<int>& slotsOfNeeds) const;

private:
    struct Slot {
        double bytes = 0; ///< 0 while it has no needs.
        Demand demand{};
        int needs = 0;
    };

    void change(const Need& need, int by) {
        Slot& slot = slots_[need.slot];
        const Slot before = slot;
        // Times whether the count leaves or reaches 0: a branch here would be a toss-up.
        const auto step = [by](auto& count) { return by * ((count += by) == (by > 0)); };
        slot.bytes +=
            step(slot.needs) * problem_.structure +
            step(holding_[need.group * slots_.size() + need.slot]) * problem_.bytes[need.group];
        const int readers = step(reading_[need.query * slots_.size() + need.slot]);
        slot.demand +=
            {readers * demands_[need.query].weight, readers * demands_[need.query].requests};
        io_ += slot.demand.costOf(slot.bytes) - before.demand.costOf(before.bytes);
        storage_ += slot.bytes - before.bytes;
    }
    void relocate(Need& need, int slot) {
        change(need, -1);
        need.slot = slot;
        change(need, +1);
    }

    const Problem& problem_;
    std::vector<Demand> demands_;
    std::vector<Need> needs_;
    std::vector<std::vector<int>> ofQuery_;
    std::vector<std::vector<int>> ofGroup_;
    std::vector<Slot> slots_;
    std::vector<std::int16_t> holding_; ///< The needs of each group in each slot.
    std::vector<std::int16_t> reading_; ///< The needs of each query in each slot.
    double io_ = 0;
    double storage_ = 0;
    std::vector<std::pair<int, int>> undo_;
    Work moves_ = 0;
};

} // namespace railway

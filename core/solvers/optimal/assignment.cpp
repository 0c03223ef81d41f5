#include "core/solvers/optimal/assignment.h"

#include <algorithm>

namespace railway {

Assignment::Assignment(const Problem& problem)
    : problem_(problem), demands_(problem.demands), ofQuery_(problem.queryCount() + 1),
      ofGroup_(problem.groupCount()) {
    demands_.emplace_back();
    for (int group = 0; group < problem.groupCount(); ++group) {
        const auto addNeed = [&](int query) {
            ofQuery_[query].push_back(static_cast<int>(needs_.size()));
            ofGroup_[group].push_back(static_cast<int>(needs_.size()));
            needs_.push_back({query, group, 0});
        };
        problem.readers[group].forEach(addNeed);
        if (problem.readers[group].empty())
            addNeed(problem.queryCount());
    }
}

void Assignment::assign(const std::vector<Column>& columns, int slotCount) {
    slots_.resize(slotCount);
    for (int i = 0; i < std::ssize(columns); ++i) {
        columns[i].groups.forEach([&](int group) {
            for (const int index : ofGroup_[group]) {
                Need& need = needs_[index];
                if (need.query == problem_.queryCount() || columns[i].readers.contains(need.query))
                    need.slot = std::min(i, slotCount - 1);
            }
        });
    }
    refresh();
}

void Assignment::refresh() {
    holding_.assign(ofGroup_.size() * slots_.size(), 0);
    reading_.assign(ofQuery_.size() * slots_.size(), 0);
    std::ranges::fill(slots_, Slot{});
    io_ = storage_ = 0;
    for (const Need& need : needs_)
        change(need, +1);
    moves_ += std::ssize(needs_);
}

void Assignment::commit() {
    moves_ += 1 + std::ssize(undo_);
    undo_.clear();
}

void Assignment::rollback() {
    for (auto step = undo_.rbegin(); step != undo_.rend(); ++step)
        relocate(needs_[step->first], step->second);
    commit();
}

int Assignment::emptySlot() const {
    const auto empty = std::ranges::find(slots_, 0, &Slot::needs);
    return empty == slots_.end() ? 0 : static_cast<int>(empty - slots_.begin());
}

std::vector<int> Assignment::slotsOfNeeds() const {
    std::vector<int> slots(needs_.size());
    std::ranges::transform(needs_, slots.begin(), &Need::slot);
    return slots;
}

Layout Assignment::layoutOf(const std::vector<int>& slotsOfNeeds) const {
    std::vector<IndexSet> subBlocks(std::ranges::max(slotsOfNeeds) + 1,
                                    IndexSet(problem_.groupCount()));
    for (std::size_t need = 0; need < needs_.size(); ++need)
        subBlocks[slotsOfNeeds[need]].insert(needs_[need].group);
    return problem_.layoutOf(subBlocks);
}

} // namespace railway

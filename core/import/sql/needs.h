// What each part of a statement would read, and which of the parts are used.
#pragma once

#include "core/import/sql/reads.h"
#include "core/import/sql/scope.h"

#include <utility>

namespace railway::importer {

/// A graph whose root is the statement. What the root does not reach is never computed.
class Needs {
public:
    /// Runs the work, and keeps what it reads apart, as a need that others may use.
    template <typename Work>
    int gather(Work work) {
        const int outer = std::exchange(current_, static_cast<int>(needs_.size()));
        needs_.emplace_back();
        work();
        return std::exchange(current_, outer);
    }

    void use(int need) {
        if (need >= 0)
            needs_[current_].uses.push_back(need);
    }
    void read(const Output& column) {
        use(column.need);
        if (column.attribute >= 0)
            needs_[current_].attributes.push_back(column.attribute);
    }
    void readAll(const Relation& relation) {
        for (const Output& column : relation.columns)
            read(column);
    }
    void readTable() { needs_[current_].readsTable = true; }
    /// Adds the relation's range to that of the statement, for good.
    void settle(Relation& relation) {
        if (auto range = std::exchange(relation.range, std::nullopt))
            needs_[current_].ranges.push_back(std::move(*range));
    }

    void sumUp(StatementReads& reads) {
        std::vector<TimeBounds> ranges;
        for (std::vector<int> open{0}; !open.empty();) {
            const Need need = std::exchange(needs_[open.back()], {});
            open.pop_back();
            open.insert(open.end(), need.uses.begin(), need.uses.end());
            ranges.insert(ranges.end(), need.ranges.begin(), need.ranges.end());
            reads.attributes.insert(need.attributes.begin(), need.attributes.end());
            reads.readsTable = reads.readsTable || need.readsTable || !need.attributes.empty();
        }
        reads.bounds = TimeBounds::anyOf(std::move(ranges));
    }

private:
    struct Need {
        std::vector<int> uses{};
        std::vector<int> attributes{};
        std::vector<TimeBounds> ranges{};
        bool readsTable = false;
    };

    std::vector<Need> needs_ = std::vector<Need>(1);
    int current_ = 0;
};

} // namespace railway::importer

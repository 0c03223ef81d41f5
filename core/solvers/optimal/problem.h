#pragma once

#include "core/model/demand.h"
#include "core/model/index_set.h"

namespace railway {

/// The question that a search must settle: does any layout within the budget read less than `io`?
/// On the trade-off chart it is the lower right corner of a step.
struct Corner {
    double budget;
    double io;
    double bound; ///< None reads less than this.

    double gap() const { return io / bound - 1; }
};

/// A scenario reduced to what an optimum depends on. Query kinds with the same attributes and the
/// same cost of reading are one *query*, and attributes that some optimum keeps together are one
/// *group*. A query with no attributes reads a group of no bytes.
class Problem {
public:
    Problem(const Scenario& scenario, bool overlapping);

    int groupCount() const { return static_cast<int>(bytes.size()); }
    int queryCount() const { return static_cast<int>(demands.size()); }

    /// The most bytes that a layout can have within α.
    double budgetAt(double alpha) const;
    /// The largest budget that rules out a layout of this storage.
    double budgetBelow(double storage) const;
    int mostSubBlocks(double budget) const;
    /// A lower bound above this shows that no layout reads less than `io`.
    double cutoff(double io) const;
    /// Whether it is known that no layout lies in the corner.
    bool isClosed(const Corner& corner) const;

    double storedBy(const IndexSet& groups) const { return structure + groups.sum(bytes); }
    /// What a sub-block adds to L.
    double costOf(const IndexSet& groups, const IndexSet& queries) const;

    /// Whether the layout holds every attribute, and each just once unless it may overlap.
    bool allows(const Layout& layout) const;
    Layout layoutOf(const std::vector<IndexSet>& subBlocks) const;

    const Scenario& scenario;
    const bool overlapping;
    const double structure;
    const double singleBytes; ///< The size of the single block.
    const double floor;

    std::vector<double> bytes;     ///< Of each group.
    std::vector<IndexSet> readers; ///< Of each group.
    std::vector<Demand> demands;   ///< Of each query.
    std::vector<IndexSet> needs;   ///< The groups that each query reads.
    int needCount = 0;
    /// Pricing searches the sets of one side, and the other side follows from each.
    bool searchesQueries = true;

    std::vector<std::vector<int>> attributesOf; ///< Of each group.
    std::vector<int> kindOf;                    ///< For each query, one of its query kinds.

private:
    void mergeQueryKinds();
    void groupAttributes();

    double byteUnit_ = 0; ///< Every storage is a multiple of it; 0 if no such number is known.
    double ioUnit_ = 0;   ///< The same for L.
};

/// A sub-block with the queries that read it: a variable of the set cover.
struct Column {
    IndexSet groups;
    IndexSet readers;

    bool operator==(const Column&) const = default;
    bool operator<(const Column& other) const {
        return groups == other.groups ? readers < other.readers : groups < other.groups;
    }
};

/// A layout with what it costs.
struct Solution {
    Layout layout{};
    Costs costs{};

    double io() const { return costs.cheapest.io; }
    double storage() const { return costs.storage; }
};

/// A solution in the problem's terms. A group that it splits goes where its first attribute is.
std::vector<Column> columnsOf(const Problem& problem, const Solution& solution);

} // namespace railway

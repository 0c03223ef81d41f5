#pragma once

#include "core/model/demand.h"
#include "core/model/read_plans.h"
#include "core/solvers/base/deadline.h"
#include "core/solvers/base/steps.h"

namespace railway {

/// The layout that Algorithm 3 works on. It prices a merge by planning again for just those query
/// kinds whose greedy plan the merge can change.
class MergingLayout {
public:
    MergingLayout(const Scenario& scenario, const Layout& layout);

    int size() const { return static_cast<int>(parts_.size()); }
    Layout layout() const;
    double overhead() const;

    /// Must come before each round of trying merges. False if the deadline passed first.
    bool plan(Deadline& deadline);
    /// The rise in L and the bytes saved if sub-blocks i < j became one. Adds what it did to
    /// `work`.
    Candidate tryMerge(int i, int j, Work& work);
    /// Whether a quick look shows that tryMerge would give more than this score.
    bool surelyScoresAbove(int i, int j, double score, Work& work) const;
    /// The union takes place i, and of two equal sub-blocks the first stays.
    void merge(int i, int j);

private:
    /// What a query kind that reads a sub-block pays at least, if that sub-block changes.
    struct Fallback {
        int query;
        double without; ///< For a plan that does without it.
        double beside;  ///< For what it does not hold.
    };
    struct Part {
        IndexSet attributes;
        double bytes = 0;   ///< Stored. Each query kind has its own cost of reading them.
        IndexSet wanting{}; ///< The query kinds that need any of its attributes.
        IndexSet readers{}; ///< Those whose plan has it.
        std::vector<Fallback> fallbacks{};
        bool isWithinAnother = false;
    };
    struct Round {
        IndexSet stillNeeded;
        double share; ///< Of the sub-block that was taken.
    };
    struct Query {
        IndexSet needed;
        double weight;
        ReadCost readCost;
        std::vector<Offer> offers{};
        double cost = 0;             ///< Of its plan.
        std::vector<Round> rounds{}; ///< Of its plan.
    };

    double leastCover(const Query& query, const IndexSet& needed, int barred);
    int unite(int i, int j);
    bool isTempted(const Query& query) const;
    double costAfterMerge(const Query& query, int i, int j, int twin);
    double smallestAfterMerge(int i, int j) const;

    std::vector<double> attributeBytes_;
    double structure_;
    double blockBytes_;
    ReadPlanner planner_;
    std::vector<Part> parts_;
    std::vector<int> bySize_;
    std::vector<Query> queries_; ///< Those that are on and have attributes.
    Demand traversals_;          ///< Of those that have none.
    ReadCost dearest_;

    // Buffers.
    Part union_;
    IndexSet affected_;
    std::vector<Offer> offers_;
    std::vector<double> unspent_;
};

} // namespace railway

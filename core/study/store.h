// A scenario's periods, grouped by what their blocks see, and what is known about each group.
#pragma once

#include "core/study/known_answers.h"

#include <map>

namespace railway {

/// A block shape under some query kinds.
struct Workload {
    explicit Workload(const Scenario& scenario);

    KnownAnswers known{};
    FrontierPoint single;       ///< The single block. Its lower bound is the floor.
    FrontierPoint underFixed{}; ///< The fixed layout that was costed last.
    FrontierPoint underOwn{};   ///< Likewise the user's own.
};

struct Store {
    struct Member {
        std::shared_ptr<Workload> workload;
        int period; ///< The first that has it.
    };

    std::shared_ptr<const Scenario> scenario{};
    Scenario timeless{}; ///< Without the periods, which are slow to copy for each of them.
    std::vector<Member> members{};
    std::vector<int> memberOf{}; ///< For each period.
    /// What the fixed layout is solved for: each weight times the blocks that it touches.
    Scenario allTime{};
    std::shared_ptr<Workload> allTimeWorkload{};

    Workload& workloadOf(int period) const { return *members[memberOf[period]].workload; }
    Scenario scenarioOf(const Member& member) const;
};

/// Keeps workloads from one scenario to the next, so that an edit costs only what it changes.
class WorkloadCache {
public:
    Store storeOf(std::shared_ptr<const Scenario> scenario);

private:
    /// Edges, lists, and the numbers of the query kinds that are on.
    using Key = std::tuple<double, double, std::vector<int>>;

    void forgetWhatDoesNotSuit(const Scenario& scenario);
    /// Kinds that differ only in name and time range get the same number.
    std::vector<int> kindNumbers(const Scenario& scenario);

    Scenario common_; ///< What all the workloads have in common.
    /// Each with its number, by its attributes.
    std::multimap<std::vector<int>, std::pair<QueryKind, int>> kinds_;
    std::map<Key, std::shared_ptr<Workload>> workloads_;
    Store last_;
};

} // namespace railway

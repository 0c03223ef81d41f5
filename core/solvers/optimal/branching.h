#pragma once

#include "core/solvers/optimal/rows.h"

#include <array>
#include <map>
#include <optional>

namespace railway {

/// Splits a node into the layouts with a count up to floor(value), and those with more.
struct Branch {
    Counter counter;
    double value;
};

/// Chooses what to branch on, and learns from how far earlier branches raised the bound.
class Branching {
public:
    explicit Branching(const Problem& problem) : problem_(problem) {}

    /// Nothing if every count is whole: the solution is then a layout.
    std::optional<Branch> choose(const std::vector<UsedColumn>& solution) const;
    /// For a layout that only the simplex's tolerances make look optimal or within budget: a whole
    /// count that one child must lower and the other keep. Storage is exact once all of these are
    /// kept.
    std::optional<Branch> chooseToFix(const std::vector<UsedColumn>& solution,
                                      const Rows& rows) const;

    /// What a limit did to the value of the relaxation.
    struct Effect {
        Counter counter;
        double distance; ///< As in Node.
        double rise;
    };
    void learn(const Effect& effect);

private:
    struct Mean {
        double sum = 0;
        int count = 0;
    };
    /// The rise for each unit of distance, downward and upward.
    using Rises = std::array<Mean, 2>;

    Counter counterOf(int group, int query) const;
    std::vector<Branch> simpleBranches(const std::vector<UsedColumn>& solution) const;
    std::optional<Branch> setBranch(const std::vector<UsedColumn>& solution) const;
    double score(const Branch& branch) const;
    double stake(const Counter& counter) const;

    const Problem& problem_;
    std::map<Counter, Rises> rises_;
    std::map<std::pair<int, int>, Rises> ofKind_; ///< For each unit of stake.
};

} // namespace railway

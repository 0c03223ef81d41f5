// The whole store over time: what each of four policies gives every period.
#pragma once

#include <railway/solve.h>

#include <array>
#include <memory>

namespace railway {

enum class Policy {
    SingleBlock,
    Fixed,    ///< One layout for all time.
    PerBlock, ///< The report's: each period has its own layout, within α.
    Pooled,   ///< α bounds the whole store.
};

inline constexpr std::array policies{Policy::SingleBlock, Policy::Fixed, Policy::PerBlock,
                                     Policy::Pooled};

/// As in commands and files: "per-block".
std::string policyName(Policy policy);
/// For people: "A layout per period".
std::string policyTitle(Policy policy);

/// One period's layout. Bytes are summed over the period's blocks.
struct Placement {
    Layout layout{};
    double io = 0;
    double storage = 0;
    double overhead = 0;
    bool solved = true; ///< If not, the single block stands in.
    bool proven = true;
    /// The bytes that it stores past its share of a pooled budget. Negative where it lends: what
    /// is borrowed comes from all that have bytes to spare, in proportion.
    double borrowed = 0;
    /// The bytes read and written to get here from the user's own layout, or else the single block.
    double moved = 0;
    bool repaysMove = true; ///< The period's own weights save at least those bytes.
};

/// Periods that follow each other and have the same layout. A gap holds no blocks, and so does not
/// end an entry.
struct IndexEntry {
    double from = 0;
    double to = 0;
    std::vector<int> periods{}; ///< In time order.
};

/// The store under one policy.
struct PolicyOutcome {
    std::vector<Placement> periods{}; ///< In the scenario's order.
    std::vector<IndexEntry> index{};  ///< The partition index, in time order.
    double io = 0;
    double storage = 0;
    double overhead = 0;
    bool proven = true;    ///< More time would not change it.
    double lowerBound = 0; ///< On the I/O that more time could bring.
    /// The budgets at which some period's layout is known to change, rising. None for a pooled
    /// budget, under which nearly every α brings a change.
    std::vector<double> changes{};

    const Layout& layoutOf(const IndexEntry& entry) const {
        return periods[entry.periods.front()].layout;
    }
};

struct Timeline {
    std::shared_ptr<const Scenario> scenario{};
    const Algorithm* algorithm = nullptr;
    std::vector<PolicyOutcome>
        outcomes{};           ///< In the order of `policies`; the pooled one if asked for.
    int workloads = 0;        ///< Periods with one workload and block shape count once.
    double progress = 1;      ///< The share of the searches that are finished.
    double reachOverhead = 0; ///< The last point of the longest frontier.

    const PolicyOutcome& under(Policy policy) const {
        return outcomes.at(static_cast<int>(policy));
    }
    bool proven() const;
};

/// Indices into the scenario's periods.
std::vector<int> periodsInTimeOrder(const Scenario& scenario);
/// The scenario's block, with the period's own edges and lists.
Block blockOf(const Scenario& scenario, const Period& period);

/// Layouts count as the same whatever the order of their sub-blocks.
std::vector<IndexEntry> partitionIndex(const Scenario& scenario,
                                       const std::vector<Placement>& placements);

} // namespace railway

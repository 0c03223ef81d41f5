// Will a layout last? How far it falls behind if one query kind's weight is off by a factor.
#pragma once

#include <railway/solve.h>

#include <memory>

namespace railway {

constexpr double usualDriftFactor = 4;
constexpr double mostDriftFactor = 1000;

/// The layout that is held, against the algorithm's answer for one changed weight.
struct Shift {
    double io = 0;
    double bestIo = 0;     ///< The best found so far, unless it is settled.
    double lowerBound = 0; ///< On the final bestIo.
    bool settled = false;

    /// As a share of bestIo. Negative where a heuristic's new answer is worse than its old one.
    double behind() const;
    /// What behind() could still rise to.
    double behindAtMost() const;
};

struct KindDrift {
    int query = 0;
    Shift down{};
    Shift up{};

    double behind() const;
    double behindAtMost() const;
};

struct Drift {
    std::shared_ptr<const Scenario> scenario{};
    const Algorithm* algorithm = nullptr; ///< The one that answers for the changed weights.
    double factor = usualDriftFactor;
    std::vector<KindDrift> kinds{}; ///< Those that are on, in the scenario's order.

    bool settled() const;
    std::vector<KindDrift> worstFirst() const;
    /// Of all query kinds, and 0 at least.
    double behind() const;
    double behindAtMost() const;
};

struct DriftOptions {
    double factor = usualDriftFactor; ///< From 1 to mostDriftFactor.
    Effort effort{};                  ///< For all the solves together.
    /// Called at the start and with each piece of news, one call at a time, from any thread.
    std::function<void(const Drift&)> onProgress{};
    /// An unsettled drift of the same layout, scenario and factor, whose findings are kept.
    std::shared_ptr<const Drift> resume{};
};

/// `held` is an answer for the scenario, which must be valid. It may be the user's own layout,
/// which is then compared with the overlapping optimum.
Drift driftOf(std::shared_ptr<const Scenario> scenario, const Result& held,
              const DriftOptions& options);

/// Solves first, within the same time limit.
std::pair<Result, Drift> solveAndDrift(std::shared_ptr<const Scenario> scenario,
                                       std::string_view algorithm, DriftOptions options);

} // namespace railway

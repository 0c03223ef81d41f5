// The algorithms side by side on one scenario: what the Compare page and its figures draw.
#pragma once

#include "core/model/workload.h"

#include <railway/solve.h>

#include <memory>

namespace railway {

/// The user's own layout, described like an algorithm so that it can stand among them.
const Algorithm& ownLayoutAlgorithm();

struct Answer {
    const Algorithm* algorithm = nullptr;
    Result result{};
    bool scored = false;   ///< The result has costs. Without them it may still have a layout.
    bool working = false;  ///< A better answer may be on its way.
    std::string failure{}; ///< Why there is no final answer.
};

struct CurvePoint {
    double overhead = 0;
    double io = 0;
    bool proven = false; ///< Up to the next point.

    bool operator==(const CurvePoint&) const = default;
};

/// A frontier without its layouts.
struct Curve {
    const Algorithm* algorithm = nullptr;
    bool complete = false;
    std::vector<CurvePoint> points{};

    bool operator==(const Curve&) const = default;
};

struct Comparison {
    std::shared_ptr<const Scenario> scenario{};
    std::vector<Answer> answers{}; ///< In the order of the list, then the user's own layout.
    std::vector<Curve> curves{};   ///< None for the baselines.

    const Answer* answer(std::string_view algorithm) const;
    const Curve* curve(std::string_view algorithm) const;
    /// The optimal answer of the same family as this one, or null if there is none yet.
    const Answer* optimumFor(const Answer& answer) const;
};

/// Bytes in three parts: attributes that serve, the graph structure, and attributes that do not.
struct Breakdown {
    double useful = 0;
    double graph = 0;
    double extra = 0;
    double requests =
        0; ///< For reads from a device: the bytes that take as long as their requests.

    double total() const { return useful + graph + extra + requests; }
    bool operator==(const Breakdown&) const = default;
};

/// What one query kind reads, or else the weighted mean of all.
Breakdown readBreakdown(const Scenario& scenario, const Reads& reads, std::optional<int> query);
Breakdown storageBreakdown(const Scenario& scenario, const Result& result);

} // namespace railway

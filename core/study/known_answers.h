#pragma once

#include "core/study/comparison.h"

namespace railway {

/// All that has been found out about one workload, at any budget. Cheap to copy.
class KnownAnswers {
public:
    struct Best {
        const FrontierPoint* point = nullptr; ///< Null if nothing is known at this budget.
        bool settled = false;
        double lowerBound = 0;
    };

    void add(double alpha, const Result& result);
    void add(Frontier frontier);

    Best best(const Algorithm& algorithm, double alpha) const;
    /// Null if none has been added.
    std::shared_ptr<const Frontier> frontierOf(const Algorithm& algorithm) const;

    /// Scores the best known layouts at the scenario's α. It runs no algorithm, and takes the
    /// costs of unchanged layouts from `previous`, a comparison on the same workload, if given.
    /// A guest has a place only if it is named in `guests`.
    Comparison compare(std::shared_ptr<const Scenario> scenario,
                       const Comparison* previous = nullptr,
                       const std::vector<std::string>& guests = {}) const;

private:
    /// The result of one solve. It holds for every budget from its own overhead up to `alpha`.
    struct Found {
        const Algorithm* algorithm;
        double alpha;
        FrontierPoint point;
    };

    /// Every known layout that is a fair answer for the algorithm, its own frontier's first.
    std::vector<const FrontierPoint*> candidates(const Algorithm& algorithm) const;
    Curve curve(const Algorithm& algorithm) const;

    std::vector<std::shared_ptr<const Found>> found_;
    std::vector<std::shared_ptr<const Frontier>> frontiers_;
};

/// Runs the named algorithms one after another, and their frontiers if asked.
Comparison solveAndCompare(const std::shared_ptr<const Scenario>& scenario,
                           const std::vector<std::string>& algorithmNames, bool withCurves,
                           const Effort& effort);

} // namespace railway

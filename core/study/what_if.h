// Questions that a trade-off curve answers.
#pragma once

#include "core/study/comparison.h"

namespace railway {

/// The first point that saves this share of the single block's I/O, or null if none does.
const CurvePoint* firstSaving(const Curve& curve, double singleBlockIo, double share);

/// The first point with the curve's least I/O: more budget saves nothing. Null for an empty curve.
const CurvePoint* saturation(const Curve& curve);

/// Whether no budget below the point's could still turn out to do as well.
bool provenUpTo(const Curve& curve, const CurvePoint& point);

/// The budgets at which any of the curves changes layout, rising. Each is rounded up to the fewest
/// decimals, three at least, that keep it short of the next.
std::vector<double> layoutChanges(const std::vector<const Curve*>& curves);

/// A budget that gives this point of the curve, rounded up in the same way.
double budgetOf(const Curve& curve, const CurvePoint& point);

double edgesInPeriods(const Scenario& scenario);
/// What all the periods store as single blocks.
double bytesInPeriods(const Scenario& scenario);
/// The edges of the whole store: those of its periods, unless the user gave another number.
std::optional<double> edgesInStore(const Scenario& scenario);

/// What these sub-blocks take in the whole store, if its size is known.
std::optional<double> bytesInStore(const Scenario& scenario, const Layout& subBlocks);

struct StoreCosts {
    double storage = 0;
    double ioPerQuery = 0; ///< Of one mean query that reads every block.
};
/// The whole store under one layout, if its size is known. Its blocks have the shapes of its
/// periods, as on the timeline.
std::optional<StoreCosts> storeCosts(const Scenario& scenario, const Layout& layout,
                                     const Reads& reads);

} // namespace railway

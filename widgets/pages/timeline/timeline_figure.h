#pragma once

#include "core/study/timeline_solver.h"
#include "widgets/figures/figure.h"

namespace railway {

/// The periods with their trains, the partition index, and the chart of the four policies.
FigureKind timelineFigure(const Algorithm& preferred = algorithmNamed(usualTimelineAlgorithm),
                          Policy policy = Policy::PerBlock);

} // namespace railway

#pragma once

#include "core/study/drift.h"
#include "widgets/figures/figure.h"

namespace railway {

/// Solves for the request's algorithm and factor.
FigureKind driftFigure();
/// Draws a drift that is known already. `held` is the layout that it is about.
FigureKind driftFigure(const Algorithm& held, std::shared_ptr<const Drift> drift);

} // namespace railway

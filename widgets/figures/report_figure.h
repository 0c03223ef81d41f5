#pragma once

#include "widgets/figures/figure.h"

namespace railway {

/// A short document for a colleague: what the budget buys, the trains, the charts, the scenario,
/// and every sub-block.
FigureKind reportFigure();

} // namespace railway

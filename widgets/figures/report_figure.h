#pragma once

#include "widgets/figures/figure.h"

namespace railway {

/// A short document for a colleague: what the budget buys, the trains, the charts, the scenario.
FigureKind reportFigure();

} // namespace railway

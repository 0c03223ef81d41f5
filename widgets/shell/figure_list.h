#pragma once

#include "widgets/figures/figure.h"

namespace railway {

/// The figures that can be made from a scenario alone. The first is the default.
const std::vector<FigureKind>& figureKinds();

} // namespace railway

#pragma once

#include "widgets/figures/figure.h"

namespace railway {

FigureKind timelineFigure();

} // namespace railway

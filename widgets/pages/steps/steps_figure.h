#pragma once

#include "widgets/figures/figure.h"

namespace railway {

FigureKind stepsFigure();

} // namespace railway

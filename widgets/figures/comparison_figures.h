// The figures of the Compare page.
#pragma once

#include "widgets/figures/figure.h"

namespace railway {

FigureKind layoutsFigure();
FigureKind ioFigure();
FigureKind storageFigure();
FigureKind tradeoffFigure();

/// Solves whatever the request does not bring with it.
Display displayFor(const FigureRequest& request, bool withCurves);

/// "Calls, α = 0.50"
QString scenarioHeading(const Scenario& scenario);

/// A row for each attribute of each sub-block.
std::string layoutsCsv(const Display& display);

} // namespace railway

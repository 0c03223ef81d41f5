#pragma once

#include "core/study/experiment.h"
#include "widgets/figures/figure.h"

namespace railway {

/// All charts together ("experiment"), each measure's row ("io-all"), and each chart
/// ("io-queries"). They keep what the experiment holds now, and take nothing from a request.
std::vector<FigureKind> experimentFigures(const Experiment& experiment);

/// The name of one chart's figure.
std::string chartFigureName(const std::string& measure, const std::string& parameter);

} // namespace railway

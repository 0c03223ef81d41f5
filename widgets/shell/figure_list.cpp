#include "widgets/shell/figure_list.h"

#include "widgets/figures/comparison_figures.h"
#include "widgets/figures/drift_figure.h"
#include "widgets/figures/report_figure.h"
#include "widgets/pages/steps/steps_figure.h"
#include "widgets/pages/timeline/timeline_figure.h"

namespace railway {

const std::vector<FigureKind>& figureKinds() {
    static const std::vector<FigureKind> kinds{layoutsFigure(),  ioFigure(),    storageFigure(),
                                               tradeoffFigure(), driftFigure(), timelineFigure(),
                                               stepsFigure(),    reportFigure()};
    return kinds;
}

} // namespace railway

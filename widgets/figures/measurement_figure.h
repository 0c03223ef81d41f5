// Predicted beside measured time. The same painter serves the screen and the exports.
#pragma once

#include "core/study/measurement.h"
#include "widgets/charts/plot.h"
#include "widgets/figures/figure.h"

namespace railway {

class MeasurementChart {
public:
    void paint(QPainter& painter, const QRectF& area, const Measurement& measurement,
               const Theme& theme);

private:
    Plot plot_;
};

Figure measurementFigure(std::shared_ptr<const Measurement> measurement);

} // namespace railway

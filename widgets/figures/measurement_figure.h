// Predicted beside measured time. The same painter serves the screen and the exports.
#pragma once

#include "core/study/measurement.h"
#include "widgets/figures/figure.h"

namespace railway {

void paintMeasurement(QPainter& painter, const QRectF& area, const Measurement& measurement,
                      const Theme& theme);

Figure measurementFigure(std::shared_ptr<const Measurement> measurement);

} // namespace railway

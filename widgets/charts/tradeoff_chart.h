#pragma once

#include "widgets/charts/chart.h"

namespace railway {

/// Each algorithm's I/O at every budget, as a staircase, with the floor and the current α.
class TradeoffChart : public Chart {
public:
    QString title(const Display&) const override { return "What storage buys"; }
    void paint(QPainter& painter, const QRectF& area, const Display& display,
               const Theme& theme) override;
    QString tooltipAt(const QPointF& point, const Display& display) const override;

    /// The budget at a point of the last painting, in hundredths.
    double alphaAt(const QPointF& point) const;
    /// Keeps the α axis as it is, so that it does not run away from a drag on the chart.
    void holdAxis(bool held) { axisHeld_ = held; }

private:
    void paintMarks(QPainter& painter, const Display& display, const Theme& theme) const;

    double mostAlpha_ = sliderEnd;
    bool axisHeld_ = false;
};

} // namespace railway

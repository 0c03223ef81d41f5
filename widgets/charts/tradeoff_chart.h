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

    /// The budget at a point of the last painting, rounded to suit its range.
    double alphaAt(const QPointF& point) const;
    /// Whether the last painting had no curves.
    bool empty() const { return empty_; }
    /// Keeps the right end of the title's line free, for buttons.
    void reserveCorner(double width) { corner_ = width; }

private:
    void paintBudget(QPainter& painter, double alpha, const Theme& theme) const;
    void paintMarks(QPainter& painter, const Display& display, const Theme& theme) const;

    AlphaRange range_{0, sliderEnd};
    bool empty_ = true;
    double corner_ = 0;
};

} // namespace railway

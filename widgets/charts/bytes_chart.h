#pragma once

#include "widgets/charts/chart.h"

namespace railway {

/// A bar for each layout, in parts: of what a query reads, or of what a block stores. Under a
/// device reads are times, and their requests are a part too.
class BytesChart : public Chart {
public:
    enum class Measure { Read, Stored };

    /// A steady scale has room for every position of the slider, and so holds still in a drag.
    explicit BytesChart(Measure measure, bool steady = false)
        : measure_(measure), steady_(steady) {}

    QString title(const Display& display) const override;
    void paint(QPainter& painter, const QRectF& area, const Display& display,
               const Theme& theme) override;
    QString tooltipAt(const QPointF& point, const Display& display) const override;

    /// Nothing where the answer is hidden or has no numbers.
    std::optional<Breakdown> partsOf(const Display& display, const Answer& answer) const;
    /// In the order of Breakdown.
    QStringList partNames(const Display& display) const;

private:
    bool timed(const Display& display) const;
    std::optional<double> pinnedTotal(const Display& display, const Answer& answer) const;
    double leastScale(const Display& display) const;

    Measure measure_;
    bool steady_;
};

} // namespace railway

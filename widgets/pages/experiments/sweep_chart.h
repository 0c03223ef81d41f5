#pragma once

#include "widgets/charts/plot.h"
#include "widgets/pages/experiments/measures.h"

namespace railway {

/// One measure over one sweep: each series' means, with bars of one standard deviation. The same
/// painter serves the screen and the exports.
class SweepChart {
public:
    /// Where a mean was drawn.
    struct Mark {
        int point;
        int series;
        QPointF place;
    };

    /// Its title and axes included.
    void paint(QPainter& painter, const QRectF& area, const SweepSummary& sweep,
               const ExperimentMeasure& measure, const Theme& theme);

    /// Of the last painting.
    const std::vector<Mark>& marks() const { return marks_; }

private:
    void placeMarks(const SweepSummary& sweep, const ExperimentMeasure& measure,
                    const std::vector<double>& positions);
    std::vector<Line> lines(const SweepSummary& sweep, const Theme& theme) const;
    void paintBars(QPainter& painter, const SweepSummary& sweep, const ExperimentMeasure& measure,
                   const Theme& theme) const;
    void paintMarkers(QPainter& painter, const SweepSummary& sweep, const Theme& theme) const;

    Plot plot_;
    std::vector<Mark> marks_;
};

} // namespace railway

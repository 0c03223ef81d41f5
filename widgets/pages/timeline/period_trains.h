#pragma once

#include "widgets/diagrams/train.h"
#include "widgets/pages/timeline/time_scale.h"
#include "widgets/pages/timeline/timeline_scene.h"

namespace railway {

/// Each period's train, hung under its time range, with its numbers at the foot. Length is storage
/// against the period's own single block, so the budget is one line whatever the blocks' shapes.
class PeriodTrains {
public:
    /// The scene must have a timeline, and outlive this. Row names go to the left of the area.
    PeriodTrains(const TimelineScene& scene, const TimeScale& scale, const QRectF& area);

    void paint(QPainter& painter, const Theme& theme) const;
    /// An index into the timeline's own scenario.
    std::optional<int> periodAt(const QPointF& point) const;
    QString tooltipAt(const QPointF& point) const;

private:
    /// A period in view. Of those that share one drawing unit, the first stands for all.
    struct Column {
        int period;
        double left;
        double right;
    };

    struct Band {
        QColor fill;
        TextStyle style;
        QStringList labels; ///< The first that fits is drawn.
    };

    const Column* columnAt(const QPointF& point) const;
    /// `block` is a copy of the timeline's scenario, and is given the period's shape.
    Train trainOf(const Column& column, Scenario& block) const;
    QRectF footRow(int row, double left, double right) const;
    void paintBudget(QPainter& painter, const Theme& theme) const;
    void paintNumbers(QPainter& painter, const Theme& theme) const;
    /// Neighbors share one band, so that narrow periods have a label too.
    void paintBand(QPainter& painter, int row, const Band& band,
                   const std::function<bool(const Placement&)>& holds) const;
    void paintMoves(QPainter& painter, const Theme& theme) const;
    void paintLoans(QPainter& painter, const Theme& theme) const;

    const TimelineScene& scene_;
    const Scenario& scenario_;
    const PolicyOutcome& outcome_;
    QRectF area_;
    double footTop_;
    double blockLength_;
    std::vector<Column> columns_;
};

} // namespace railway

// How the series of an experiment look. Each has a shape and a dash of its own beside its color.
#pragma once

#include "core/study/experiment_summary.h"
#include "widgets/common/drawing.h"

namespace railway {

QPen seriesPen(const Series& series, const Theme& theme);
QPen budgetPen(const Theme& theme);
void drawMarker(QPainter& painter, const QPointF& center, double radius, const Series& series,
                const Theme& theme);
/// Goes around the marker of a point where a run hit the time limit.
void drawTimeLimitRing(QPainter& painter, const QPointF& center, double radius, const Theme& theme);

/// The legend that a group of charts share.
class SeriesKey {
public:
    SeriesKey(const std::vector<SweepSummary>& sweeps, bool withBudget, const Theme& theme);

    double height(double width) const;
    void paint(QPainter& painter, const QRectF& area) const;

private:
    struct Entry {
        QString label;
        QPen pen;                       ///< None for the time limit's ring.
        const Series* series = nullptr; ///< Whose marker it has.
    };
    struct Grid {
        std::size_t rows;
        std::vector<double> columnWidths;
    };

    /// The fewest rows that fit, filled column by column.
    Grid gridFor(double width) const;

    Theme theme_;
    TextStyle style_;
    std::vector<Entry> entries_;
};

} // namespace railway

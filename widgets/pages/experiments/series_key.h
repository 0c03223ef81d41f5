// How the series of an experiment look. Each has a shape and a dash of its own beside its color.
#pragma once

#include "widgets/common/drawing.h"
#include "widgets/pages/experiments/measures.h"

namespace railway {

QPen seriesPen(const Series& series, const Theme& theme);
QPen budgetPen(const Theme& theme);
void drawMarker(QPainter& painter, const QPointF& center, double radius, const Series& series,
                const Theme& theme);
/// Goes around the marker of a point where a run hit the time limit.
void drawTimeLimitRing(QPainter& painter, const QPointF& center, double radius, const Theme& theme);
/// Stands where the report has a point.
void drawQuote(QPainter& painter, const QPointF& center, const Theme& theme);

/// The legend that a group of charts share.
class SeriesKey {
public:
    SeriesKey(const std::vector<SweepSummary>& sweeps,
              const std::vector<ExperimentMeasure>& measures, const Theme& theme);

    double height(double width) const;
    void paint(QPainter& painter, const QRectF& area) const;

private:
    struct Entry {
        QString label;
        QPen pen;                       ///< None for a sign with no line.
        const Series* series = nullptr; ///< Whose marker it has.
        bool isQuote = false;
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

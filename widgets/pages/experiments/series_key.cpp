#include "widgets/pages/experiments/series_key.h"

#include "widgets/common/text.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace railway {
namespace {

constexpr double sampleWidth = 28;
constexpr double sampleGap = 5;
constexpr double columnGap = 14;
constexpr double keyMarkerRadius = 3;

QPolygonF star() {
    QPolygonF corners;
    for (int i = 0; i < 10; ++i) {
        const double angle = i * std::numbers::pi / 5;
        corners << (i % 2 == 0 ? 1.6 : 0.7) * QPointF(std::sin(angle), -std::cos(angle));
    }
    return corners;
}

/// Around the origin, of about the area of a unit circle. Empty for the circle itself.
QPolygonF shapeOf(Look::Marker marker) {
    switch (marker) {
    case Look::Marker::Square:
        return QPolygonF({{-0.9, -0.9}, {0.9, -0.9}, {0.9, 0.9}, {-0.9, 0.9}});
    case Look::Marker::Diamond:
        return QPolygonF({{0, -1.3}, {1.1, 0}, {0, 1.3}, {-1.1, 0}});
    case Look::Marker::TriangleUp:
        return QPolygonF({{0, -1.3}, {1.15, 0.8}, {-1.15, 0.8}});
    case Look::Marker::TriangleDown:
        return QPolygonF({{0, 1.4}, {1.25, -0.9}, {-1.25, -0.9}});
    case Look::Marker::Star:
        return star();
    case Look::Marker::Circle:
        break;
    }
    return {};
}

/// A printed ILP shares its algorithm's look, and so needs a shape of its own.
QPolygonF shapeOf(const Series& series) {
    if (series.formulation != Formulation::Paper)
        return shapeOf(series.algorithm->look.marker);
    const QPolygonF down = shapeOf(Look::Marker::TriangleDown);
    return series.algorithm->overlapping ? QTransform().rotate(-90).map(down) : down;
}

bool anySummary(const std::vector<SweepSummary>& sweeps, bool (*test)(const Summary&)) {
    for (const SweepSummary& sweep : sweeps)
        for (const PointSummary& point : sweep.points)
            if (std::ranges::any_of(point.series, test))
                return true;
    return false;
}

} // namespace

QPen seriesPen(const Series& series, const Theme& theme) {
    QPen pen = theme.algorithmPen(*series.algorithm);
    pen.setWidthF(1.5);
    if (series.formulation == Formulation::Paper) {
        pen.setColor(mix(pen.color(), theme.text, 0.55));
        pen.setDashPattern({5, 1.5, 1, 1.5});
    }
    return pen;
}

QPen budgetPen(const Theme& theme) {
    QPen pen(theme.alert, 0.8, Qt::CustomDashLine, Qt::FlatCap);
    pen.setDashPattern({9, 4});
    return pen;
}

void drawMarker(QPainter& painter, const QPointF& center, double radius, const Series& series,
                const Theme& theme) {
    const QColor color = seriesPen(series, theme).color();
    painter.setPen(QPen(color, 1.1, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
    painter.setBrush(series.algorithm->kind == AlgorithmKind::Heuristic ? theme.surface : color);
    if (const QPolygonF shape = shapeOf(series); shape.isEmpty())
        painter.drawEllipse(center, radius, radius);
    else
        painter.drawPolygon(QTransform::fromScale(radius, radius).map(shape).translated(center));
}

void drawTimeLimitRing(QPainter& painter, const QPointF& center, double radius,
                       const Theme& theme) {
    painter.setPen(QPen(theme.alert, 1.1));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(center, radius + 2.6, radius + 2.6);
}

void drawQuote(QPainter& painter, const QPointF& center, const Theme& theme) {
    painter.setPen(QPen(theme.text, 1.3, Qt::SolidLine, Qt::RoundCap));
    for (const QPointF arm : {QPointF(4, 4), QPointF(4, -4)})
        painter.drawLine(center - arm, center + arm);
}

SeriesKey::SeriesKey(const std::vector<SweepSummary>& sweeps,
                     const std::vector<ExperimentMeasure>& measures, const Theme& theme)
    : theme_(theme), style_(theme.type(11)) {
    // The baselines go last, so that in two rows each column holds a pair.
    std::vector<const Series*> listed = sweeps.front().series;
    std::stable_partition(listed.begin(), listed.end(), [](const Series* series) {
        return series->algorithm->kind != AlgorithmKind::Baseline;
    });
    for (const Series* series : listed)
        entries_.push_back({userText(series->title), seriesPen(*series, theme), series});
    if (std::ranges::any_of(measures, &ExperimentMeasure::budgeted))
        entries_.push_back({"Budget α", budgetPen(theme)});
    if (std::ranges::any_of(measures, &ExperimentMeasure::quoted) &&
        anySummary(sweeps, [](const Summary& summary) { return summary.quoted.has_value(); }))
        entries_.push_back({.label = "Quoted in the report", .pen = Qt::NoPen, .isQuote = true});
    if (anySummary(sweeps, [](const Summary& summary) { return summary.timedOut > 0; }))
        entries_.push_back({"A run hit the time limit", Qt::NoPen});
}

SeriesKey::Grid SeriesKey::gridFor(double width) const {
    for (std::size_t rows = 1;; ++rows) {
        std::vector<double> widths((entries_.size() + rows - 1) / rows);
        for (std::size_t i = 0; i < entries_.size(); ++i)
            widths[i / rows] =
                std::max(widths[i / rows], sampleWidth + sampleGap +
                                               textWidth(entries_[i].label, style_) + columnGap);
        if (widths.size() == 1 || std::reduce(widths.begin(), widths.end()) - columnGap <= width)
            return {rows, widths};
    }
}

double SeriesKey::height(double width) const {
    return lineHeight(style_) * static_cast<double>(gridFor(width).rows);
}

void SeriesKey::paint(QPainter& painter, const QRectF& area) const {
    const Grid grid = gridFor(area.width());
    QRectF cell(area.topLeft(), QSizeF(0, lineHeight(style_)));
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        if (i % grid.rows == 0)
            cell = {cell.right(), area.top(), grid.columnWidths[i / grid.rows], cell.height()};
        const Entry& entry = entries_[i];
        const QPointF middle(cell.left() + sampleWidth / 2, cell.center().y());
        if (entry.isQuote) {
            drawQuote(painter, middle, theme_);
        } else if (entry.pen.style() == Qt::NoPen) {
            drawTimeLimitRing(painter, middle, keyMarkerRadius, theme_);
        } else {
            painter.setPen(entry.pen);
            painter.drawLine(
                QLineF(cell.left(), middle.y(), cell.left() + sampleWidth, middle.y()));
        }
        if (entry.series)
            drawMarker(painter, middle, keyMarkerRadius, *entry.series, theme_);
        drawText(painter, cell.adjusted(sampleWidth + sampleGap, 0, 0, 0), entry.label, style_);
        cell.translate(0, cell.height());
    }
}

} // namespace railway

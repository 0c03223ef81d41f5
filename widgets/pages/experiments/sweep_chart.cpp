#include "widgets/pages/experiments/sweep_chart.h"

#include "widgets/common/text.h"
#include "widgets/pages/experiments/series_key.h"

#include <cmath>

namespace railway {
namespace {

constexpr double titleHeight = 18;
constexpr double tickHeight = 17;
constexpr double axisTitleHeight = 14;
/// The same for most charts, so that the axes of a column line up.
constexpr double leastLabelWidth = 40;
constexpr double shortestSeconds = 1e-7;

/// Where a value lies on the measure's axis.
double heightOf(double value, const ExperimentMeasure& measure) {
    return measure.logarithmic ? std::log10(std::max(value, shortestSeconds)) : value;
}

/// The smallest distance between neighbors, as a share of the whole range.
double tightestGap(const std::vector<double>& positions) {
    double gap = 1;
    for (std::size_t i = 1; i < positions.size(); ++i)
        gap = std::min(gap,
                       (positions[i] - positions[i - 1]) / (positions.back() - positions.front()));
    return gap;
}

/// Where a sweep's points lie on their axis.
struct Spacing {
    std::vector<double> positions;
    bool logarithmic;
};

/// Values such as 2, 4, 8 … 128 would crowd the left end of a linear axis.
Spacing spacingOf(const SweepSummary& sweep) {
    std::vector<double> values(sweep.points.size());
    std::ranges::transform(sweep.points, values.begin(), &PointSummary::value);
    if (values.front() <= 0)
        return {values, false};
    std::vector<double> logarithms(values.size());
    std::ranges::transform(values, logarithms.begin(), [](double x) { return std::log2(x); });
    const bool better = tightestGap(logarithms) > 2 * tightestGap(values);
    return {better ? logarithms : values, better};
}

/// Labels every point, or every second or third where they would touch.
Axis sweepAxis(const SweepSummary& sweep, const std::vector<double>& positions, double width,
               const TextStyle& style) {
    const double range = positions.back() - positions.front();
    const double margin = range > 0 ? range * 0.05 : 1;
    Axis axis{positions.front() - margin, positions.back() + margin};
    QStringList labels;
    for (const PointSummary& point : sweep.points)
        labels << exactText(point.value);
    const auto touch = [&](qsizetype a, qsizetype b) {
        return (positions[b] - positions[a]) / (axis.most - axis.least) * width <
               (textWidth(labels[a], style) + textWidth(labels[b], style)) / 2 + 8;
    };
    qsizetype stride = 1;
    for (qsizetype i = stride; i < labels.size(); i += stride)
        if (touch(i - stride, i)) {
            ++stride;
            i = 0;
        }
    for (qsizetype i = 0; i < labels.size(); i += stride)
        axis.ticks.push_back(positions[i]);
    axis.label = [=](double tick) {
        return labels[std::ranges::find(positions, tick) - positions.begin()];
    };
    return axis;
}

Axis measureAxis(const SweepSummary& sweep, const ExperimentMeasure& measure, double height) {
    double least = INFINITY;
    double most = -INFINITY;
    for (const PointSummary& point : sweep.points)
        for (const Summary& summary : point.series) {
            const Spread& spread = summary.*measure.spread;
            least = std::min(least, heightOf(spread.mean, measure));
            most = std::max(most, heightOf(spread.mean + spread.deviation, measure));
            if (measure.quoted && summary.quoted)
                most = std::max(most, summary.quotedIo());
        }
    if (least > most)
        return {0, 1, roundTicks(1, 5), {}, true};
    const int room = std::clamp(static_cast<int>(height / 17), 2, 10);
    if (!measure.logarithmic) {
        // A budget far above what is used is left off, or it would flatten the lines.
        if (const double budget = sweep.points.back().alpha; measure.budgeted && budget < 3 * most)
            most = std::max(most, budget);
        most = most > 1e-9 ? most * 1.03 : 1;
        return {0, most, roundTicks(most, room), measure.tickText, true};
    }
    const auto label = [&measure](double power) { return measure.tickText(std::pow(10, power)); };
    Axis axis{std::floor(least), std::floor(most) + 1, {}, label, true};
    const int powers = static_cast<int>(axis.most - axis.least);
    for (int power = 0; power <= powers; power += (powers + room - 1) / room)
        axis.ticks.push_back(axis.least + power);
    return axis;
}

/// As much of the budget as lies within the axis.
Line budgetLine(const SweepSummary& sweep, const std::vector<double>& positions, const Axis& x,
                const Axis& y, const Theme& theme) {
    const double first = sweep.points.front().alpha;
    Line line{{}, budgetPen(theme)};
    if (first == sweep.points.back().alpha && first <= y.most)
        return {{{x.least, first}, {x.most, first}}, line.pen};
    for (std::size_t i = 0; i < positions.size() && sweep.points[i].alpha <= y.most; ++i)
        line.points.append({positions[i], sweep.points[i].alpha});
    return line;
}

void paintTitles(QPainter& painter, const QRectF& area, const QRectF& frame,
                 const ExperimentMeasure& measure, const QString& axisTitle, const Theme& theme) {
    const TextStyle style = theme.type(12, true);
    const QRectF line(area.topLeft(), QSizeF(area.width(), titleHeight));
    drawText(painter, line, measure.title, style);
    drawText(painter, line.adjusted(textWidth(measure.title, style) + 4, 0, 0, 0), measure.unit,
             theme.type(12).colored(theme.muted));
    drawText(painter, {frame.left(), frame.bottom() + tickHeight, frame.width(), axisTitleHeight},
             axisTitle, theme.type(11), Qt::AlignHCenter);
}

} // namespace

void SweepChart::paint(QPainter& painter, const QRectF& area, const SweepSummary& sweep,
                       const ExperimentMeasure& measure, const Theme& theme) {
    const auto [positions, logarithmic] = spacingOf(sweep);
    QRectF frame = area.adjusted(0, titleHeight + 8, -6, -tickHeight - axisTitleHeight);
    const Axis y = measureAxis(sweep, measure, frame.height());
    frame.setLeft(area.left() + std::max(leastLabelWidth, y.labelWidth(theme.caption())) + 7);
    const Axis x = sweepAxis(sweep, positions, frame.width(), theme.caption());
    plot_.setFrame(frame, x, y);
    placeMarks(sweep, measure, positions);

    std::vector<Line> all = lines(sweep, theme);
    if (measure.budgeted && !marks_.empty())
        all.insert(all.begin(), budgetLine(sweep, positions, x, y, theme));
    plot_.setLines(all);
    paintTitles(painter, area, frame, measure,
                userText(sweep.parameter->title) + (logarithmic ? " (log scale)" : ""), theme);
    paintBars(painter, sweep, measure, theme);

    plot_.paint(painter, theme);
    paintMarkers(painter, sweep, theme);
    for (const Mark& mark : marks_)
        if (const Summary& summary = sweep.points[mark.point].series[mark.series];
            measure.quoted && summary.quoted)
            drawQuote(painter, {mark.place.x(), plot_.place(0, summary.quotedIo()).y()}, theme);
}

void SweepChart::placeMarks(const SweepSummary& sweep, const ExperimentMeasure& measure,
                            const std::vector<double>& positions) {
    // The series stand a little apart, or equal means and their bars would hide each other.
    const auto count = static_cast<double>(sweep.series.size());
    const double apart =
        plot_.area().width() * std::min(0.4 * tightestGap(positions), 0.06) / count;
    marks_.clear();
    for (int point = 0; point < std::ssize(sweep.points); ++point) {
        const std::vector<Summary>& summaries = sweep.points[point].series;
        for (int series = 0; series < std::ssize(summaries); ++series) {
            const double height = heightOf((summaries[series].*measure.spread).mean, measure);
            const QPointF aside((series - (count - 1) / 2) * std::min(apart, 4.0), 0);
            marks_.push_back({point, series, plot_.place(positions[point], height) + aside});
        }
    }
}

std::vector<Line> SweepChart::lines(const SweepSummary& sweep, const Theme& theme) const {
    std::vector<Line> lines(sweep.series.size());
    for (std::size_t i = 0; i < lines.size(); ++i)
        lines[i].pen = seriesPen(*sweep.series[i], theme);
    for (const Mark& mark : marks_)
        lines[mark.series].points.append(plot_.valueAt(mark.place));
    return lines;
}

void SweepChart::paintBars(QPainter& painter, const SweepSummary& sweep,
                           const ExperimentMeasure& measure, const Theme& theme) const {
    constexpr double cap = 1.6;
    for (const Mark& mark : marks_) {
        const Spread& spread = sweep.points[mark.point].series[mark.series].*measure.spread;
        if (spread.deviation == 0)
            continue;
        const double x = mark.place.x();
        const double top = plot_.place(0, heightOf(spread.mean + spread.deviation, measure)).y();
        const double bottom = plot_.place(0, heightOf(spread.mean - spread.deviation, measure)).y();
        // A lower half that would leave the axis is left out.
        const bool cut = bottom > plot_.area().bottom() || spread.deviation > spread.mean;
        QList<QLineF> strokes{{x, top, x, cut ? mark.place.y() : bottom},
                              {x - cap, top, x + cap, top}};
        if (!cut)
            strokes.append({x - cap, bottom, x + cap, bottom});
        const QColor color = seriesPen(*sweep.series[mark.series], theme).color();
        painter.setPen(QPen(mix(color, theme.surface, 0.5), 0.8, Qt::SolidLine, Qt::FlatCap));
        painter.drawLines(strokes);
    }
}

void SweepChart::paintMarkers(QPainter& painter, const SweepSummary& sweep,
                              const Theme& theme) const {
    const double radius = std::clamp(plot_.area().width() / 120, 1.8, 3.6);
    for (const Mark& mark : marks_)
        drawMarker(painter, mark.place, radius, *sweep.series[mark.series], theme);
    for (const Mark& mark : marks_)
        if (sweep.points[mark.point].series[mark.series].timedOut > 0)
            drawTimeLimitRing(painter, mark.place, radius, theme);
}

} // namespace railway

#include "widgets/charts/tradeoff_chart.h"

#include "core/model/cost_model.h"
#include "core/model/devices.h"
#include "widgets/common/text.h"

#include <cmath>

namespace railway {
namespace {

/// The steps from `first` up to `last`, with the drop that leads into them.
QList<QPointF> staircase(const Scenario& scenario, const Curve& curve, std::size_t first,
                         std::size_t last, const AlphaRange& range) {
    const auto& points = curve.points;
    QList<QPointF> corners;
    for (std::size_t i = first; i < last && points[i].overhead <= range.to; ++i) {
        const double end = i + 1 < points.size() ? points[i + 1].overhead : range.to;
        if (end < range.from)
            continue;
        const double io = perQuery(scenario, points[i].io);
        if (i == first && i > 0 && points[i].overhead >= range.from)
            corners.append({points[i].overhead, perQuery(scenario, points[i - 1].io)});
        corners.append({std::max(points[i].overhead, range.from), io});
        corners.append({std::min(end, range.to), io});
    }
    return corners;
}

QPen unprovenPen(const QColor& color) {
    QPen pen(color, 1.8, Qt::CustomDashLine, Qt::RoundCap);
    pen.setDashPattern({0.1, 2});
    return pen;
}

QPen pinnedPen(const QColor& color, const Theme& theme) {
    return {mix(color, theme.surface, 0.7), 2.6, Qt::SolidLine, Qt::FlatCap};
}

/// What a pinned cost counts as here. Nothing where bytes would stand beside times.
std::optional<double> pinnedScale(const Display& display) {
    const std::optional<Display> before = display.before();
    return before ? equivalentCost(before->scenario(), 1, display.scenario()) : std::nullopt;
}

std::vector<Line> linesOf(const Display& display, const Theme& theme, const AlphaRange& range) {
    std::vector<Line> lines;
    const std::optional<Display> before = display.before();
    const std::optional<double> scale = pinnedScale(display);
    if (before && scale && totalWeight(before->scenario()) > 0)
        for (const Curve* curve : before->curves()) {
            lines.push_back({staircase(before->scenario(), *curve, 0, curve->points.size(), range),
                             pinnedPen(theme.algorithmColor(*curve->algorithm), theme)});
            for (QPointF& point : lines.back().points)
                point.ry() *= *scale;
        }

    for (const Curve* curve : display.curves()) {
        const auto& points = curve->points;
        for (std::size_t first = 0, last = 0; first < points.size(); first = last) {
            while (last < points.size() && points[last].proven == points[first].proven)
                ++last;
            const QPen pen = theme.algorithmPen(*curve->algorithm);
            lines.push_back({staircase(display.scenario(), *curve, first, last, range),
                             points[first].proven ? pen : unprovenPen(pen.color())});
        }
    }
    return lines;
}

QPen floorPen(const Theme& theme) {
    return {theme.muted, 0.8, Qt::DashDotLine};
}

/// Otherwise the key names the floor.
bool roomBelowFloor(const Display& display) {
    return floorCost(display.scenario()) > 0.14 * singleBlockCost(display.scenario()) &&
           !display.before();
}

/// The overhead and the cost of the user's own layout, if it has them and lies in the range.
std::optional<QPointF> ownPoint(const Display& display, const AlphaRange& range) {
    for (const Answer* answer : display.answers())
        if (const Costs& costs = answer->result.costs;
            answer->algorithm == &ownLayoutAlgorithm() && display.reveals(*answer) &&
            costs.overhead >= range.from && withinBudget(costs.overhead, range.to))
            return QPointF(costs.overhead, costs.cheapest.ioPerQuery);
    return std::nullopt;
}

Legend legendOf(const Display& display, const Theme& theme, bool withOwn, bool roomy) {
    Legend legend(theme.caption());
    const std::vector<const Curve*> curves = display.curves();
    for (const Curve* curve : curves)
        legend.add(theme.algorithmPen(*curve->algorithm),
                   userText(roomy ? curve->algorithm->title : curve->algorithm->shortTitle));
    if (!std::ranges::all_of(curves, &Curve::complete))
        legend.add(unprovenPen(theme.muted), "not proven");
    if (!roomBelowFloor(display))
        legend.add(floorPen(theme), "floor");
    if (withOwn)
        legend.add(Fill{theme.algorithmColor(ownLayoutAlgorithm())}, "your layout");
    if (pinnedScale(display))
        legend.add(pinnedPen(theme.muted, theme), "pinned");
    return legend;
}

bool crosses(const std::vector<Line>& lines, const Plot& plot, const QRectF& box) {
    for (const Line& line : lines)
        for (qsizetype i = 1; i < line.points.size(); ++i) {
            const QPointF from = plot.place(line.points[i - 1].x(), line.points[i - 1].y());
            const QPointF to = plot.place(line.points[i].x(), line.points[i].y());
            if (QRectF(from, to).normalized().adjusted(-2, -2, 2, 2).intersects(box))
                return true;
        }
    return false;
}

} // namespace

void TradeoffChart::paint(QPainter& painter, const QRectF& area, const Display& display,
                          const Theme& theme) {
    const Scenario& scenario = display.scenario();
    const CostUnit unit = costUnit(scenario, singleBlockCost(scenario));
    const QRectF rest =
        paintTitle(painter, area.adjusted(0, 0, -corner_, 0), display, theme,
                   area.width() - corner_ < 290
                       ? (scenario.device ? unit.name : "bytes") + " a query"
                       : costNoun(scenario) + " per query (" + unit.name + ") against α")
            .adjusted(0, 0, corner_, 0);
    empty_ = totalWeight(scenario) == 0 || display.curves().empty();
    if (totalWeight(scenario) == 0) {
        drawText(painter, rest, "No query kind is on, so nothing is read.", theme.caption(),
                 Qt::AlignHCenter);
        return;
    }
    range_ = display.alphaRange ? *display.alphaRange : usualRange(*display.comparison);
    const std::vector<Line> lines = linesOf(display, theme, range_);
    // Past the first steep drops, the height goes to what is left.
    double mostIo = range_.from > 0 && !empty_ ? floorCost(scenario) : singleBlockCost(scenario);
    mostIo = mostIo > 0 ? mostIo : 1;
    for (const Line& line : lines)
        for (const QPointF& point : line.points)
            mostIo = std::max(mostIo, point.y());
    // The user's own layout may well cost more than the single block.
    const std::optional<QPointF> own = ownPoint(display, range_);
    mostIo = std::max(mostIo, own.value_or(QPointF()).y());
    const Axis x{range_.from, range_.to, marksIn(range_, rest.width() > 340 ? 6 : 4), exactText};
    Axis y{0, mostIo * 1.04, roundTicks(mostIo * 1.04 / unit.size, rest.height() > 240 ? 8 : 5),
           [unit](double cost) { return unit.amount(cost); }, true};
    for (double& tick : y.ticks)
        tick *= unit.size;
    const QRectF frame = rest.adjusted(y.labelWidth(theme.caption()) + 7, 4, -8, -17);
    plot_.setFrame(frame, x, y);

    // The key goes in the top right corner if the data leave that free, and else below the axis.
    Legend legend = legendOf(display, theme, own.has_value(), true);
    const double width = 24 + textWidth("Heuristic, non-overlapping", theme.caption());
    QRectF key(frame.right() - width, frame.top() + 2, width, legend.height(width));
    const bool hidesOwn =
        own && key.adjusted(-5, -9, 5, 5).contains(plot_.place(own->x(), own->y()));
    if (hidesOwn || crosses(lines, plot_, key) || key.height() > 0.7 * frame.height()) {
        legend = legendOf(display, theme, own.has_value(), rest.width() > 600);
        key = rest.adjusted(0, rest.height() - legend.height(rest.width()), 0, 0);
        plot_.setFrame(frame.adjusted(0, 0, 0, -key.height() - 2), x, y);
    }
    plot_.setLines(lines);
    plot_.paint(painter, theme);
    paintMarks(painter, display, theme);
    painter.fillRect(key, theme.surface);
    legend.paint(painter, key);
}

/// A budget that is out of range gets a pointer at the edge, as a line there would lie.
void TradeoffChart::paintBudget(QPainter& painter, double alpha, const Theme& theme) const {
    const QRectF& area = plot_.area();
    if (alpha >= range_.from && alpha <= range_.to) {
        const double x = plot_.place(alpha, 0).x();
        painter.setPen(QPen(theme.alert, 1.3, Qt::DashLine, Qt::FlatCap));
        painter.drawLine(QLineF(x, area.top() - 3, x, area.bottom()));
        return;
    }
    const bool above = alpha > range_.to;
    const QString label = above ? "α = %1 ›" : "‹ α = %1";
    const TextStyle style = theme.caption().colored(theme.alert);
    const QString text = label.arg(alphaText(alpha));
    QRectF box(area.left() + 2, area.top() + 0.72 * area.height() - 7, textWidth(text, style) + 4,
               14);
    if (above)
        box.moveRight(area.right());
    painter.fillRect(box, theme.surface);
    drawText(painter, box, text, style, Qt::AlignHCenter);
}

void TradeoffChart::paintMarks(QPainter& painter, const Display& display,
                               const Theme& theme) const {
    const Scenario& scenario = display.scenario();
    const QRectF& area = plot_.area();
    const double floor = plot_.place(0, floorCost(scenario)).y();
    painter.setPen(floorPen(theme));
    painter.drawLine(QLineF(area.left(), floor, area.right(), floor));

    paintBudget(painter, scenario.alpha, theme);
    const double budget = plot_.place(std::clamp(scenario.alpha, range_.from, range_.to), 0).x();
    if (roomBelowFloor(display)) {
        // On whichever side of the budget line has more room.
        const bool right = budget < area.center().x();
        QString label = "floor: a sub-block for every query";
        if (textWidth(label, theme.caption()) + 8 >
            (right ? area.right() - budget : budget - area.left()))
            label = "floor";
        const double width = textWidth(label, theme.caption()) + 4;
        const QRectF box(right ? area.right() - width : area.left(), floor + 2, width, 13);
        painter.fillRect(box, theme.surface);
        drawText(painter, box, label, theme.caption(), Qt::AlignHCenter);
    }

    painter.setPen(QPen(theme.surface, 0.8));
    for (const Answer* answer : display.answers()) {
        const QPointF mark = plot_.place(scenario.alpha, answer->result.costs.cheapest.ioPerQuery);
        painter.setBrush(theme.algorithmColor(*answer->algorithm));
        if (display.reveals(*answer) && answer->algorithm->kind != AlgorithmKind::Baseline &&
            area.adjusted(-1, -1, 1, 1).contains(mark))
            painter.drawEllipse(mark, 3.8, 3.8);
    }
    if (const std::optional<QPointF> own = ownPoint(display, range_)) {
        painter.setBrush(theme.algorithmColor(ownLayoutAlgorithm()));
        painter.drawRect(QRectF(plot_.place(own->x(), own->y()) - QPointF(4.5, 4.5), QSizeF(9, 9)));
    }
}

double TradeoffChart::alphaAt(const QPointF& point) const {
    const double alpha = std::clamp(plot_.valueAt(point).x(), range_.from, range_.to);
    return std::min(roundedTo(alpha, alphaStepIn(range_)), limits::alpha);
}

QString TradeoffChart::tooltipAt(const QPointF& point, const Display& display) const {
    if (!plot_.area().contains(point) || empty_)
        return {};
    const double alpha = alphaAt(point);
    QString text = "At α = " + alphaText(alpha) + ", by the cheapest plan";
    for (const Curve* curve : display.curves()) {
        const CurvePoint* step = nullptr;
        for (const CurvePoint& candidate : curve->points)
            if (withinBudget(candidate.overhead, alpha))
                step = &candidate;
        if (step)
            text += '\n' + userText(curve->algorithm->title) + ": " +
                    costText(display.scenario(), perQuery(display.scenario(), step->io)) +
                    (step->proven ? "" : " (not proven)");
    }
    return text;
}

} // namespace railway

#include "widgets/pages/timeline/timeline_diagram.h"

#include "widgets/common/text.h"

#include <QRegularExpression>

#include <cmath>

namespace railway {
namespace {

constexpr double axisHeight = 18;
constexpr double periodsHeight = 20;
constexpr double gripReach = 4;
constexpr double unbounded = 1e300;

QRectF lanesArea(const Scenario& scenario, const Theme& theme,
                 const TimelineDiagram::Frame& frame) {
    double names = 56;
    for (const QueryKind& query : scenario.queries)
        names = std::max(names, textWidth(userText(query.name), theme.type(11)));
    const double left = std::ceil(std::min(names, std::max(80.0, 0.17 * frame.size.width())) + 8);
    return {left, axisHeight, std::max(10.0, frame.size.width() - left - 1),
            frame.lanes * TimelineDiagram::laneHeight};
}

} // namespace

TimelineDiagram::TimelineDiagram(TimelineScene scene, Theme theme, const Frame& frame)
    : scene_(std::move(scene)), theme_(std::move(theme)), frame_(frame),
      lanes_(lanesArea(*scene_.scenario, theme_, frame)),
      periods_(lanes_.left(), lanes_.bottom() + 4, lanes_.width(), periodsHeight),
      scale_(frame.span, scene_.scenario->timeKind, lanes_.left(), lanes_.right()),
      order_(periodsInTimeOrder(*scene_.scenario)) {
    if (scene_.timeline)
        trains_.emplace(scene_, scale_,
                        QRectF(periods_.bottomLeft() + QPointF(0, 6),
                               QPointF(periods_.right(), frame.size.height())));
}

QRectF TimelineDiagram::laneOf(int query) const {
    return {lanes_.left(), lanes_.top() + (query - frame_.firstLane) * laneHeight, lanes_.width(),
            laneHeight};
}

QRectF TimelineDiagram::boxOf(double from, double to, const QRectF& row) const {
    const TimeSpan& span = scale_.span();
    if (to < span.from || from > span.to)
        return {};
    const double left = scale_.place(std::max(from, span.from));
    return {left, row.top(), std::max(0.5, scale_.place(std::min(to, span.to)) - left),
            row.height()};
}

QRectF TimelineDiagram::boxOf(const Bar& bar) const {
    if (bar.isPeriod()) {
        const Period& period = scene_.scenario->periods[bar.index];
        return boxOf(period.from, period.to, periods_);
    }
    if (bar.index < frame_.firstLane || bar.index >= frame_.firstLane + frame_.lanes)
        return {};
    const QueryKind& query = scene_.scenario->queries[bar.index];
    QRectF box = boxOf(query.from.value_or(-unbounded), query.to.value_or(unbounded),
                       laneOf(bar.index).adjusted(0, 4, 0, -4));
    // A range of one moment is a range too.
    if (!box.isNull() && box.width() < 3)
        box.setWidth(3);
    return box;
}

std::optional<int> TimelineDiagram::queryAt(const QPointF& point) const {
    if (point.y() < lanes_.top() || point.y() >= lanes_.bottom())
        return std::nullopt;
    return frame_.firstLane + static_cast<int>((point.y() - lanes_.top()) / laneHeight);
}

std::optional<Grip> TimelineDiagram::gripAt(const QPointF& point) const {
    std::optional<Grip> nearest;
    double least = gripReach;
    const auto consider = [&](const Bar& bar, double from, double to) {
        const QRectF box = boxOf(bar);
        const double distance = std::max(box.left() - point.x(), point.x() - box.right());
        if (box.isNull() || distance >= least)
            return;
        least = distance;
        // An end that is scrolled out of view cannot be taken; an open one lies at the edge.
        const auto near = [&](double time, double x, double inward) {
            return (std::abs(time) == unbounded || std::abs(scale_.place(time) - x) < 3) &&
                   inward < std::min(gripReach + 2, box.width() / 3);
        };
        nearest = Grip{bar, near(from, box.left(), point.x() - box.left())   ? Grip::Part::Start
                            : near(to, box.right(), box.right() - point.x()) ? Grip::Part::End
                                                                             : Grip::Part::Body};
    };
    const Scenario& scenario = *scene_.scenario;
    if (const std::optional<int> query = queryAt(point))
        consider({Bar::Kind::Query, *query}, scenario.queries[*query].from.value_or(-unbounded),
                 scenario.queries[*query].to.value_or(unbounded));
    else if (point.y() >= periods_.top() && point.y() <= periods_.bottom())
        for (const int period : order_)
            consider({Bar::Kind::Period, period}, scenario.periods[period].from,
                     scenario.periods[period].to);
    return nearest;
}

QString TimelineDiagram::tooltipAt(const QPointF& point) const {
    if (const std::optional<int> query = queryAt(point))
        return describeBar(*scene_.scenario, {Bar::Kind::Query, *query});
    if (const std::optional<Grip> grip = gripAt(point))
        return describeBar(*scene_.scenario, grip->bar);
    return trains_ ? trains_->tooltipAt(point) : QString();
}

void TimelineDiagram::paint(QPainter& painter) const {
    if (scene_.selected && scene_.selected->isPeriod()) {
        const QRectF box = boxOf(*scene_.selected);
        painter.fillRect(QRectF(box.left(), axisHeight, box.width(), frame_.size.height()),
                         mix(theme_.surface, theme_.accent, 0.09));
    }
    paintAxis(painter);
    for (int lane = 0; lane < frame_.lanes; ++lane)
        paintLane(painter, frame_.firstLane + lane);
    paintPeriods(painter);
    if (trains_)
        trains_->paint(painter, theme_);
    if (scene_.selected)
        paintSelection(painter, *scene_.selected);
}

void TimelineDiagram::paintAxis(QPainter& painter) const {
    const TextStyle style = theme_.caption();
    const bool dates = scene_.scenario->timeKind == TimeKind::Dates;
    drawText(painter, {0, 0, lanes_.left(), 14}, dates ? "UTC" : "Time", style);
    painter.fillRect(QRectF(lanes_.left(), axisHeight - 1, lanes_.width(), 1), theme_.line);
    double taken = 34;
    for (const auto& [time, label] : scale_.ticks()) {
        const double x = scale_.place(time);
        painter.fillRect(QRectF(QPointF(x - 0.5, axisHeight - 4), QPointF(x + 0.5, periods_.top())),
                         theme_.line);
        const double width = textWidth(label, style);
        const double left = std::min(x - width / 2, lanes_.right() - width);
        if (left < taken)
            continue;
        drawText(painter, {left, 0, width, 14}, label, style);
        taken = left + width + 4;
    }
}

void TimelineDiagram::paintLane(QPainter& painter, int index) const {
    const Scenario& scenario = *scene_.scenario;
    const QueryKind& query = scenario.queries[index];
    const QRectF lane = laneOf(index);
    TimeSpan met{unbounded, -unbounded};
    for (const Period& period : scenario.periods)
        if (query.meets(period))
            met = {std::min(met.from, period.from), std::max(met.to, period.to)};
    const bool lost = met.length() < 0;
    const bool lit = scene_.query == index || scene_.selected == Bar{Bar::Kind::Query, index};
    const QColor ink = lost                ? theme_.alert
                       : lit               ? theme_.accent
                       : query.weight == 0 ? mix(theme_.muted, theme_.surface, 0.65)
                                           : mix(theme_.muted, theme_.surface, 0.2);
    drawText(painter, {0, lane.top(), lane.left() - 6, laneHeight}, userText(query.name),
             theme_.type(11).colored(lost || lit || query.weight == 0 ? ink : theme_.text));
    // A query kind counts for the whole of each period that it touches.
    if (!lost && query.weight > 0)
        painter.fillRect(boxOf(met.from, met.to, lane.adjusted(0, 4, 0, -4)),
                         mix(ink, theme_.surface, 0.72));

    const QRectF box = boxOf({Bar::Kind::Query, index});
    if (box.isNull())
        return;
    const double tip = std::min(6.0, box.width() / 2);
    const double left = box.left() + (query.from && *query.from >= scale_.span().from ? 0 : tip);
    const double right = box.right() - (query.to && *query.to <= scale_.span().to ? 0 : tip);
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);
    painter.drawPolygon(QPolygonF({{left, box.top()},
                                   {right, box.top()},
                                   {box.right(), box.center().y()},
                                   {right, box.bottom()},
                                   {left, box.bottom()},
                                   {box.left(), box.center().y()}}));
}

void TimelineDiagram::paintPeriods(QPainter& painter) const {
    drawText(painter, {0, periods_.top(), periods_.left(), periodsHeight}, "Periods",
             theme_.type(11, true));
    const TextStyle large = theme_.type(11, true);
    const TextStyle small = theme_.type(9);
    const QColor fill = mix(theme_.surface, theme_.accent, theme_.gray ? 0.14 : 0.24);
    for (const int period : order_) {
        const QRectF box = boxOf({Bar::Kind::Period, period});
        if (box.isNull())
            continue;
        painter.setRenderHint(QPainter::Antialiasing, box.width() > 4);
        painter.fillRect(box.width() > 4 ? box.adjusted(0.7, 0, -0.7, 0) : box, fill);
        QString name = box.width() > 10 ? userText(scene_.scenario->periods[period].name) : "";
        const TextStyle& style = box.width() > 32 ? large : small;
        // Dates that are cut at their end all look alike, and the axis has the year.
        static const QRegularExpression year(R"(^\d{4}-(?=\d\d))");
        if (textWidth(name, style) > box.width() - 2)
            name.remove(year);
        if (!name.isEmpty() && (box.width() > 44 || textWidth(name, style) <= box.width() - 2))
            drawText(painter, box.adjusted(1, 0, -1, 0), name, style, Qt::AlignHCenter);
    }
    painter.setRenderHint(QPainter::Antialiasing);
}

void TimelineDiagram::paintSelection(QPainter& painter, const Bar& bar) const {
    const QRectF box = boxOf(bar);
    if (box.isNull())
        return;
    painter.setPen(QPen(theme_.accent, frame_.focused ? 2.2 : 1));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(bar.isPeriod() ? box : box.adjusted(-1, -2.5, 1, 2.5), 2, 2);
}

} // namespace railway

#include "widgets/pages/steps/step_tracks.h"

#include "core/model/cost_model.h"
#include "core/model/edits.h"

#include <QObject>
#include <QPainterPath>

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

constexpr double numberHeight = 20;
constexpr double ribbonRoom = 8;

std::optional<QRectF> boxOf(const Train& train, int car, std::optional<int> attribute) {
    if (car >= std::ssize(train.cars()))
        return std::nullopt;
    if (!attribute)
        return train.cars()[car].graph;
    for (const Segment& segment : train.cars()[car].segments)
        if (std::ranges::count(segment.attributes, *attribute) > 0)
            return segment.box;
    return std::nullopt;
}

} // namespace

StepTracks::StepTracks(const Walkthrough& walk, const StepScene& scene, const Theme& theme,
                       const QRectF& area)
    : walk_(walk), scene_(scene), theme_(theme), area_(area), scale_(fittedScale()),
      upper_(trainOf(scene.upper, 0)), lower_(trainOf(scene.lower, 1)) {}

/// One scale serves every step, unless the first trains are so long that the last would be specks.
double StepTracks::fittedScale() const {
    const Scenario& scenario = *walk_.scenario;
    double span = std::min(walk_.longestStorage, 2.2 * blockBytes(scenario));
    for (const StepScene::Track* track : {&scene_.upper, &scene_.lower})
        span = std::max(span, trainBytes(scenario, track->layout));
    if (walk_.procedure != Procedure::Reading && budgetBytes(scenario) < 1.4 * span)
        span = std::max(span, budgetBytes(scenario));
    return railOf(0).width() / span;
}

QRectF StepTracks::railOf(int level) const {
    const double gutter = area_.width() > 500 ? 104 : 96;
    const double pitch = (area_.height() + ribbonRoom) / 2;
    return {area_.left() + gutter, area_.top() + level * pitch + numberHeight,
            area_.width() - gutter - 4, pitch - ribbonRoom - numberHeight - Train::footHeight};
}

Train StepTracks::trainOf(const StepScene::Track& track, int level) const {
    const QRectF rail = railOf(level);
    return {track.loose ? walk_.withoutGraph : *walk_.scenario, track.layout, rail.topLeft(),
            rail.height(), scale_};
}

std::vector<StepTracks::Flight> StepTracks::flights() const {
    std::vector<Flight> all;
    for (const StepScene::Move& move : scene_.moves) {
        const std::optional<QRectF> from = boxOf(upper_, move.from, move.attribute);
        const std::optional<QRectF> to = boxOf(lower_, move.to, move.attribute);
        // Thin attributes share a box, and travel as one.
        if (from && to && std::ranges::count(all, *from, &Flight::from) == 0)
            all.push_back({*from, *to, move.attribute});
    }
    return all;
}

Fill StepTracks::fillOf(const Flight& flight) const {
    return flight.attribute ? theme_.attributeFill(*walk_.scenario, *flight.attribute)
                            : Fill{theme_.graph};
}

void StepTracks::paint(QPainter& painter, double progress) const {
    const std::vector<Flight> moving = flights();
    for (const Flight& flight : moving)
        paintRibbon(painter, flight);
    paintBudget(painter);
    paintTrack(painter, scene_.upper, upper_, 0);
    paintTrack(painter, scene_.lower, lower_, 1);
    if (progress >= 1)
        return;
    for (const Flight& flight : moving)
        painter.fillRect(flight.to.adjusted(0, 1, 0, -1), theme_.surface);
    for (const Flight& flight : moving) {
        const QPointF way = flight.to.topLeft() - flight.from.topLeft();
        const double width = std::lerp(flight.from.width(), flight.to.width(), progress);
        drawFill(painter,
                 {flight.from.topLeft() + progress * way, QSizeF(width, flight.to.height())},
                 fillOf(flight));
    }
}

void StepTracks::paintRibbon(QPainter& painter, const Flight& flight) const {
    const double middle = (flight.from.bottom() + flight.to.top()) / 2;
    QPainterPath ribbon(flight.from.bottomLeft());
    ribbon.cubicTo({flight.from.left(), middle}, {flight.to.left(), middle}, flight.to.topLeft());
    ribbon.lineTo(flight.to.topRight());
    ribbon.cubicTo({flight.to.right(), middle}, {flight.from.right(), middle},
                   flight.from.bottomRight());
    QColor color = theme_.gray ? theme_.graph : fillOf(flight).color;
    color.setAlphaF(flight.attribute && !theme_.gray ? 0.34F : 0.16F);
    painter.fillPath(ribbon, color);
}

void StepTracks::paintTrack(QPainter& painter, const StepScene::Track& track, const Train& train,
                            int level) const {
    const QRectF rail = railOf(level);
    QRectF line(area_.left(), rail.top() - 3, rail.left() - area_.left() - 8, 16);
    drawText(painter, line, track.title, theme_.strong());
    for (const QString& value : track.values) {
        line.translate(0, 15);
        drawText(painter, line, value, theme_.caption());
    }
    if (track.hidden) {
        drawText(painter, rail, "?", theme_.type(20, true).colored(theme_.muted));
    } else if (track.loose && track.layout.front().empty()) {
        drawText(painter, rail, QObject::tr("no attributes"), theme_.caption());
    } else if (track.loose) {
        train.paintBodies(painter, theme_, *walk_.scenario);
    } else {
        TrainLights lights;
        if (track.read)
            lights = {&walk_.scenario->queries[walk_.query], &*track.read};
        train.paint(painter, theme_, lights);
        paintNumbers(painter, track, train);
    }
}

void StepTracks::paintNumbers(QPainter& painter, const StepScene::Track& track,
                              const Train& train) const {
    double free = area_.left();
    for (int i = 0; i < std::ssize(train.cars()); ++i) {
        const QRectF& body = train.cars()[i].body;
        const bool marked = holds(track.marked, i);
        if (marked) {
            painter.setPen(QPen(theme_.accent, 2.2));
            painter.setBrush(Qt::NoBrush);
            painter.drawRoundedRect(body.adjusted(-1, -1, 1, 1), 3.5, 3.5);
        }
        const QString number = QString::number(i + 1);
        const TextStyle style = marked ? theme_.type(12, true) : theme_.caption();
        const QRectF box(body.left() + 1, body.top() - numberHeight, textWidth(number, style), 15);
        if (box.left() < free || (!marked && box.width() + 3 > body.width()))
            continue;
        drawText(painter, box, number, style);
        free = box.right() + 2;
    }
}

void StepTracks::paintBudget(QPainter& painter) const {
    const QRectF rail = railOf(0);
    const double x = rail.left() + budgetBytes(*walk_.scenario) * scale_;
    if (walk_.procedure == Procedure::Reading || x > rail.right() + 1)
        return;
    painter.setPen(QPen(theme_.alert, 1.2, Qt::DashLine));
    painter.drawLine(QLineF(x, area_.top() + 4, x, railOf(1).bottom() + 7));
    const TextStyle style = theme_.caption().colored(theme_.alert);
    const QString label = QObject::tr("budget");
    const double width = textWidth(label, style);
    drawText(painter, {std::min(x - width / 2, area_.right() - width), area_.top() - 11, width, 14},
             label, style);
}

QString StepTracks::tooltipAt(const QPointF& point) const {
    if (const std::optional<Train::Spot> spot = upper_.spotAt(point)) {
        const QString text = upper_.describe(*spot);
        return scene_.upper.loose ? text.section('\n', 0, 0) : text;
    }
    const std::optional<Train::Spot> spot = lower_.spotAt(point);
    return spot ? lower_.describe(*spot) : QString();
}

} // namespace railway

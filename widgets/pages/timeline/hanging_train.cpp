#include "widgets/pages/timeline/hanging_train.h"

#include "core/model/edits.h"
#include "widgets/common/text.h"

namespace railway {
namespace {

/// Below this width a train is a plain strip of colors.
constexpr double leastForDetail = 14;

void drawName(QPainter& painter, const Theme& theme, const QRectF& box, const QString& name,
              const QColor& color) {
    const int size = std::min(box.width() < 50 ? 10 : 11, static_cast<int>(box.height() - 0.5));
    if (size < 8 || box.width() < leastForDetail)
        return;
    const TextStyle style = theme.type(size).colored(color);
    if (box.width() >= 36 || textWidth(name, style) <= box.width() - 2)
        drawText(painter, box.adjusted(1, 0, -1, 0), name, style, Qt::AlignHCenter);
}

} // namespace

HangingTrain::HangingTrain(const Scenario& scenario, const Layout& layout, const QRectF& track,
                           double scale)
    : scenario_(scenario), track_(track), train_(scenario, layout, {}, track.width(), scale) {}

QRectF HangingTrain::hung(const QRectF& box) const {
    return {track_.left(), track_.top() + box.left(), track_.width(), box.width()};
}

void HangingTrain::paint(QPainter& painter, const Theme& theme,
                         std::optional<int> litAttribute) const {
    const bool detailed = track_.width() >= leastForDetail;
    // Smoothing would leave seams between strips, and is slow for hundreds of them.
    painter.setRenderHint(QPainter::Antialiasing, detailed);
    for (const Car& car : train_.cars())
        paintCar(painter, theme, car);
    painter.setRenderHint(QPainter::Antialiasing);
    if (!detailed)
        return;
    paintFittings(painter, theme);
    painter.setPen(QPen(theme.text, 2));
    painter.setBrush(Qt::NoBrush);
    for (const Car& car : train_.cars())
        for (const Segment& segment : car.segments)
            if (litAttribute && holds(segment.attributes, *litAttribute))
                painter.drawRect(hung(segment.box).adjusted(-1, 0, 1, 0));
}

void HangingTrain::paintCar(QPainter& painter, const Theme& theme, const Car& car) const {
    painter.fillRect(hung(car.graph), theme.graph);
    drawName(painter, theme, hung(car.graph), track_.width() >= 36 ? "graph" : "", Qt::white);
    for (const Segment& segment : car.segments) {
        const QRectF box = hung(segment.box);
        const bool single = segment.attributes.size() == 1;
        const Fill fill =
            single ? theme.attributeFill(segment.attributes.front()) : Fill{QColor(0xD4D4D4)};
        if (box.width() < leastForDetail) {
            painter.fillRect(box, fill.color);
            continue;
        }
        drawFill(painter, box, fill);
        painter.fillRect(QRectF(box.left(), box.top() - 0.3, box.width(), 0.6),
                         theme.gray ? theme.graph : theme.surface);
        drawName(painter, theme, box,
                 single ? userText(scenario_.attributes[segment.attributes.front()].name)
                        : QString("+%1").arg(segment.attributes.size()),
                 theme.onAttribute);
    }
}

void HangingTrain::paintFittings(QPainter& painter, const Theme& theme) const {
    const QColor iron = mix(theme.graph, theme.text, 0.3);
    double previousEnd = track_.top();
    for (const Car& car : train_.cars()) {
        const QRectF body = hung(car.body);
        painter.fillRect(
            QRectF(body.center().x() - 1.2, previousEnd, 2.4, body.top() - previousEnd), iron);
        previousEnd = body.bottom();
        painter.setPen(QPen(theme.graph, 1.1));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(body, 2, 2);
        if (body.width() < 2 * leastForDetail || body.height() < 16)
            continue;
        painter.setPen(Qt::NoPen);
        painter.setBrush(iron);
        const double inset = std::min(9.0, body.height() / 4);
        for (const double y : {body.top() + inset, body.bottom() - inset})
            painter.drawEllipse(QPointF(body.left() - 1.8, y), 2.5, 2.5);
    }
}

QString HangingTrain::describe(const QPointF& point) const {
    const std::optional<Train::Spot> spot = train_.spotAt((point - track_.topLeft()).transposed());
    return spot ? train_.describe(*spot) : QString();
}

} // namespace railway

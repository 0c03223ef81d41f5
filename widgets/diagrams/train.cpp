#include "widgets/diagrams/train.h"

#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/train_labels.h"

#include <algorithm>

namespace railway {
namespace {

constexpr double thinnestSegment = 4;
constexpr int fewestInGroup = 3;
constexpr double couplingLength = 6;
constexpr double fading = 0.8;
/// A hanging train that is narrower is a plain strip of colors.
constexpr double leastForDetail = 14;

Fill groupFill(const Theme& theme) {
    return {theme.gray ? QColor(0xE8E8E8) : QColor(0xCFD4DA), Pattern::None};
}

Fill fillOf(const Scenario& scenario, const Segment& segment, const Theme& theme) {
    return segment.attributes.size() == 1
               ? theme.attributeFill(scenario, segment.attributes.front())
               : groupFill(theme);
}

QColor fade(const QColor& color, const Theme& theme, bool faded) {
    return faded ? mix(color, theme.surface, fading) : color;
}

void drawOutline(QPainter& painter, const QRectF& body, const QColor& color) {
    painter.setPen(QPen(color, std::min(body.height(), body.width()) < 20 ? 0.6 : 1.3));
    painter.setBrush(Qt::NoBrush);
    const double radius = std::min({3.0, body.width() / 4, body.height() / 5});
    painter.drawRoundedRect(body, radius, radius);
}

} // namespace

Fill wastedFill(const Theme& theme) {
    return {theme.gray ? theme.surface : mix(theme.wasted, theme.surface, theme.dark ? 0.72 : 0.68),
            Pattern::Rising};
}

double trainBytes(const Scenario& scenario, const Layout& layout) {
    double bytes = 0;
    for (const SubBlock& subBlock : layout)
        bytes += subBlockBytes(scenario, subBlock);
    return bytes;
}

Train::Train(const Scenario& scenario, Layout layout, const QPointF& origin, double height,
             double scale)
    : scenario_(scenario), layout_(std::move(layout)), scale_(scale), right_(origin.x()),
      copies_(scenario.attributes.size()) {
    for (const SubBlock& subBlock : layout_) {
        const QRectF extent(right_, origin.y(), subBlockBytes(scenario, subBlock) * scale, height);
        cars_.push_back(layOut(subBlock, extent, !cars_.empty()));
        right_ = extent.right();
        for (const int attribute : subBlock)
            ++copies_[attribute];
    }
}

Train Train::hanging(const Scenario& scenario, Layout layout, const QRectF& track, double scale) {
    Train train(scenario, std::move(layout), {}, track.width(), scale);
    train.hanging_ = true;
    train.toPage_.translate(track.right(), track.top()).rotate(90);
    return train;
}

Car Train::layOut(const SubBlock& subBlock, const QRectF& extent, bool coupled) const {
    const auto widthOf = [&](int attribute) {
        return attributeBytes(scenario_, attribute) * scale_;
    };
    const auto thin = [&](int attribute) { return widthOf(attribute) < thinnestSegment; };
    const bool grouping = std::ranges::count_if(subBlock, thin) >= fewestInGroup;

    const double graphWidth = scenario_.block.structureBytes() * scale_;
    Car car{.bytes = subBlockBytes(scenario_, subBlock), .body = extent};
    if (coupled)
        car.body.setLeft(extent.left() + std::min(couplingLength, graphWidth / 3));
    car.graph = car.body;
    car.graph.setRight(extent.left() + graphWidth);

    double x = car.graph.right();
    std::vector<int> group;
    for (const int attribute : subBlock) {
        if (grouping && thin(attribute)) {
            group.push_back(attribute);
            continue;
        }
        car.segments.push_back(
            {{attribute}, {x, extent.top(), widthOf(attribute), extent.height()}});
        x += widthOf(attribute);
    }
    if (grouping)
        car.segments.push_back({group, QRectF(QPointF(x, extent.top()), extent.bottomRight())});
    return car;
}

QString Train::labelOf(const Segment& segment) const {
    if (segment.attributes.size() == 1)
        return shortName(scenario_, segment.attributes.front());
    return QString(onPage(segment.box).width() > 56 ? "+%1 more" : "+%1")
        .arg(segment.attributes.size());
}

void Train::paint(QPainter& painter, const Theme& theme, const TrainLights& lights) const {
    if (hanging_ && !cars_.empty() && cars_.front().body.height() < leastForDetail)
        return paintStrip(painter, theme);
    // An attribute that two of the cars read hold is needed from the first only.
    std::vector<std::optional<std::vector<int>>> needed(cars_.size());
    if (lights.plan) {
        std::vector<int> wanted = lights.query->attributes;
        for (const int index : lights.plan->subBlocks) {
            std::vector<int>& taken = needed[index].emplace();
            std::ranges::set_intersection(wanted, layout_[index], std::back_inserter(taken));
            std::erase_if(wanted, [&](int attribute) { return holds(taken, attribute); });
        }
    }
    const QRectF visible = painter.hasClipping() ? painter.clipBoundingRect() : QRectF();
    for (int index = 0; index < std::ssize(cars_); ++index) {
        const Car& car = cars_[index];
        if (!visible.isNull() &&
            !visible.intersects(onPage(car.body.adjusted(-couplingLength, 0, 1, 0))))
            continue;
        const std::optional<std::vector<int>>& taken = needed[index];
        const bool faded = lights.plan && !taken;
        paintFittings(painter, theme, index, faded);
        if (lights.sizes && !hanging_)
            paintSize(painter, theme, car, faded);
        paintCar(painter, theme, car, taken ? &*taken : nullptr, faded);
    }
    for (const Car& car : cars_)
        for (const Segment& segment : car.segments)
            if (lights.attribute && holds(segment.attributes, *lights.attribute)) {
                painter.setPen(QPen(theme.text, 2.2));
                painter.setBrush(Qt::NoBrush);
                painter.drawRoundedRect(onPage(segment.box.adjusted(-0.5, -1.5, 0.5, 1.5)), 2, 2);
            }
}

void Train::paintStrip(QPainter& painter, const Theme& theme) const {
    // Smoothing would leave seams between strips, and is slow for hundreds of them.
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (const Car& car : cars_) {
        painter.fillRect(onPage(car.graph), theme.graph);
        for (const Segment& segment : car.segments)
            painter.fillRect(onPage(segment.box), fillOf(scenario_, segment, theme).color);
    }
    painter.setRenderHint(QPainter::Antialiasing);
}

void Train::paintCar(QPainter& painter, const Theme& theme, const Car& car,
                     const std::vector<int>* needed, bool faded) const {
    const QColor graph = fade(theme.graph, theme, faded);
    const QColor fadedInk = mix(theme.text, theme.surface, 0.62);
    const auto write = hanging_ ? drawLevelLabel : drawLabel;
    painter.fillRect(onPage(car.graph.adjusted(0.4, 0.4, 0, -0.4)), graph);
    if (hanging_ || fitsWhole("graph", car.graph, theme))
        write(painter, theme, onPage(car.graph), "graph", faded ? fadedInk : QColor(Qt::white));

    for (const Segment& segment : car.segments) {
        const bool single = segment.attributes.size() == 1;
        Fill fill = fillOf(scenario_, segment, theme);
        const QRectF box = segment.box.adjusted(0, 0.4, 0, -0.4);
        double neededWidth = box.width();
        if (needed) {
            neededWidth = 0;
            for (const int attribute : segment.attributes)
                if (holds(*needed, attribute))
                    neededWidth += attributeBytes(scenario_, attribute) * scale_;
            drawFill(painter, onPage(box.adjusted(neededWidth, 0, 0, 0)), wastedFill(theme));
            if (theme.gray || !single)
                fill = {theme.useful};
        }
        if (neededWidth > 0)
            drawFill(painter, onPage({box.topLeft(), QSizeF(neededWidth, box.height())}),
                     {fade(fill.color, theme, faded), faded ? Pattern::None : fill.pattern});
        if (box.width() >= thinnestSegment)
            painter.fillRect(onPage({box.left() - 0.35, box.top(), 0.7, box.height()}),
                             theme.gray ? graph : theme.surface);
        const bool onFill = neededWidth > box.width() / 2;
        write(painter, theme, onPage(segment.box), labelOf(segment),
              faded    ? fadedInk
              : onFill ? theme.onAttribute
                       : theme.text);
    }
    drawOutline(painter, onPage(car.body), graph);
}

void Train::paintFittings(QPainter& painter, const Theme& theme, int index, bool faded) const {
    const Car& car = cars_[index];
    const QRectF& body = car.body;
    const QColor iron = fade(mix(theme.graph, theme.text, 0.3), theme, faded);
    if (index > 0)
        painter.fillRect(onPage({QPointF(cars_[index - 1].body.right(), body.bottom() - 10),
                                 QPointF(body.left(), body.bottom() - 7.5)}),
                         iron);
    painter.setPen(Qt::NoPen);
    painter.setBrush(iron);
    // Hanging trains stand close, which leaves room for small wheels at most.
    if (body.width() >= 16 && (!hanging_ || body.height() >= 2 * leastForDetail)) {
        const double radius = hanging_ ? 2.5 : 3.4;
        const double inset = std::min(12.0, body.width() / 4);
        for (const double x : {body.left() + inset, body.right() - inset})
            painter.drawEllipse(toPage_.map(QPointF(x, body.bottom() + radius - 0.8)), radius,
                                radius);
    }
    for (const Segment& segment : car.segments)
        if (!hanging_ &&
            std::ranges::any_of(segment.attributes, [&](int a) { return copies_[a] > 1; }))
            painter.drawEllipse(QPointF(segment.box.center().x(), body.top() - 3.8), 1.7, 1.7);
}

void Train::paintSize(QPainter& painter, const Theme& theme, const Car& car, bool faded) const {
    const QRectF& body = car.body;
    const QString size = bytesText(car.bytes);
    const TextStyle style =
        theme.type(10).colored(faded ? mix(theme.muted, theme.surface, 0.5) : theme.muted);
    if (body.width() > 16 && textWidth(size, style) <= body.width())
        drawText(painter, {body.left(), body.bottom() + 7, body.width(), footHeight - 7}, size,
                 style, Qt::AlignHCenter);
}

void Train::paintBodies(QPainter& painter, const Theme& theme, const Scenario& colorsOf) const {
    for (const Car& car : cars_) {
        painter.fillRect(car.graph, theme.graph);
        for (const Segment& segment : car.segments) {
            Fill fill = groupFill(theme);
            if (segment.attributes.size() == 1) {
                const auto& known = colorsOf.attributes;
                const auto same = std::ranges::find(
                    known, scenario_.attributes[segment.attributes.front()].name, &Attribute::name);
                if (same != known.end())
                    fill = theme.attributeFill(colorsOf, static_cast<int>(same - known.begin()));
            }
            drawFill(painter, segment.box, fill);
            drawLabel(painter, theme, segment.box, labelOf(segment), theme.onAttribute);
        }
        drawOutline(painter, car.body, theme.graph);
    }
}

bool Train::namesAll(const Car& car, const Theme& theme) const {
    return std::ranges::all_of(car.segments, [&](const Segment& segment) {
        const QString label = labelOf(segment);
        return segment.attributes.size() == 1 &&
               label == userText(scenario_.attributes[segment.attributes.front()].name) &&
               fitsWhole(label, segment.box, theme);
    });
}

bool Train::hasCopies() const {
    return std::ranges::any_of(copies_, [](int count) { return count > 1; });
}

std::optional<Train::Spot> Train::spotAt(const QPointF& point) const {
    for (int index = 0; index < std::ssize(cars_); ++index) {
        if (!onPage(cars_[index].body).contains(point))
            continue;
        for (const Segment& segment : cars_[index].segments)
            if (onPage(segment.box).contains(point))
                return Spot{index, &segment};
        return Spot{index};
    }
    return std::nullopt;
}

QString Train::describe(const Spot& spot) const {
    constexpr int mostListed = 60;
    const QString car = QString("Sub-block %1 of %2: %3")
                            .arg(spot.car + 1)
                            .arg(cars_.size())
                            .arg(bytesText(cars_[spot.car].bytes));
    if (!spot.segment)
        return "A copy of the graph structure: " + bytesText(scenario_.block.structureBytes()) +
               '\n' + car;

    const std::vector<int>& attributes = spot.segment->attributes;
    QStringList names;
    for (int i = 0; i < std::min<int>(mostListed, std::ssize(attributes)); ++i)
        names << userText(scenario_.attributes[attributes[i]].name);
    if (std::ssize(attributes) > mostListed)
        names << QString("and %1 more").arg(attributes.size() - mostListed);
    QString text = names.join(", ") + ": " + bytesText(spot.segment->box.width() / scale_);
    if (attributes.size() == 1 && copies_[attributes.front()] > 1)
        text += QString(", stored %1 times").arg(copies_[attributes.front()]);
    return text + '\n' + car;
}

QString Train::contents(int car) const {
    QStringList names;
    for (const int attribute : layout_[car])
        names << userText(scenario_.attributes[attribute].name);
    return names.isEmpty() ? "the graph alone" : names.join(", ");
}

} // namespace railway

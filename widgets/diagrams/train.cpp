#include "widgets/diagrams/train.h"

#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "widgets/common/text.h"

#include <algorithm>

namespace railway {
namespace {

constexpr double thinnestSegment = 2.4;
constexpr int fewestInGroup = 3;
constexpr double couplingLength = 6;
constexpr double breakWidth = 9;
constexpr double fading = 0.8;
/// A hanging train that is narrower is a plain strip of colors.
constexpr double leastForDetail = 14;

bool isSingle(const Segment& segment) {
    return segment.attributes.size() == 1 && !segment.folded;
}

Fill fillOf(const Scenario& scenario, const Segment& segment, const Theme& theme) {
    return isSingle(segment) ? theme.attributeFill(scenario, segment.attributes.front())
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

/// The sign that a length is not to scale.
void drawBreak(QPainter& painter, const QRectF& box, const QColor& color) {
    const int steps = std::max(2, static_cast<int>(box.height() / 8));
    QPolygonF zigzag;
    for (int i = 0; i <= steps; ++i)
        zigzag << QPointF(box.right() - (i % 2 == 0 ? 4 : 8), box.top() + box.height() * i / steps);
    painter.setPen(QPen(color, 2, Qt::SolidLine, Qt::FlatCap));
    painter.setBrush(Qt::NoBrush);
    painter.drawPolyline(zigzag);
}

} // namespace

Fill wastedFill(const Theme& theme) {
    return {theme.gray ? theme.surface : mix(theme.wasted, theme.surface, theme.dark ? 0.72 : 0.68),
            Pattern::Rising};
}

Fill groupFill(const Theme& theme) {
    return {theme.gray ? QColor(0xE8E8E8) : QColor(0xCFD4DA), Pattern::None};
}

double trainBytes(const Scenario& scenario, const Layout& layout) {
    double bytes = 0;
    for (const SubBlock& subBlock : layout)
        bytes += subBlockBytes(scenario, subBlock);
    return bytes;
}

Train::Train(const Scenario& scenario, Layout layout, const QPointF& origin, double height,
             double scale, Fold fold)
    : scenario_(scenario), layout_(std::move(layout)), scale_(scale), fold_(std::move(fold)),
      right_(origin.x()), copies_(scenario.attributes.size()) {
    for (const SubBlock& subBlock : layout_) {
        cars_.push_back(layOut(subBlock, {right_, origin.y()}, height));
        right_ = cars_.back().body.right();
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

/// The next car, after those that are laid out already.
Car Train::layOut(const SubBlock& subBlock, const QPointF& origin, double height) const {
    const auto widthOf = [&](int attribute) {
        return attributeBytes(scenario_, attribute) * scale_;
    };
    const auto folds = [&](int attribute) {
        return copies_[attribute] == 0 && holds(fold_.attributes, attribute);
    };
    const auto thin = [&](int attribute) {
        return !folds(attribute) && widthOf(attribute) < thinnestSegment;
    };
    const bool grouping = std::ranges::count_if(subBlock, thin) >= fewestInGroup;

    Car car{.bytes = subBlockBytes(scenario_, subBlock),
            .graph = {origin, QSizeF(scenario_.block.structureBytes() * scale_, height)}};
    double x = car.graph.right();
    if (!cars_.empty())
        car.graph.setLeft(origin.x() + std::min(couplingLength, car.graph.width() / 3));
    const auto add = [&](const std::vector<int>& attributes, bool folded) {
        const double width =
            payloadBytes(scenario_, attributes) * scale_ * (folded ? fold_.shrink : 1);
        if (!attributes.empty())
            car.segments.push_back({attributes, {x, origin.y(), width, height}, folded});
        x += width;
    };
    std::vector<int> group;
    std::vector<int> folded;
    for (const int attribute : subBlock) {
        if (folds(attribute))
            folded.push_back(attribute);
        else if (grouping && thin(attribute))
            group.push_back(attribute);
        else
            add({attribute}, false);
    }
    add(group, false);
    add(folded, true);
    car.body = car.graph;
    car.body.setRight(x);
    return car;
}

const ShortNames& Train::names() const {
    if (!names_)
        names_ = ShortNames::of(scenario_);
    return *names_;
}

void Train::paintLabel(QPainter& painter, const Theme& theme, const Segment& segment,
                       const QColor& color) const {
    QRectF box = onPage(segment.box);
    if (box.width() < leastLabelWidth)
        return;
    if (segment.folded && box.width() > breakWidth + 2) {
        drawBreak(painter, box, theme.gray ? theme.graph : theme.surface);
        box.setRight(box.right() - breakWidth);
    }
    const QString count = QString(box.width() > 56 ? "+%1 more" : "+%1");
    drawLabel(painter, theme, box,
              isSingle(segment)
                  ? nameLabel(names(), segment.attributes.front(), box, theme, hanging_)
                  : wholeLabel(count.arg(segment.attributes.size()), box, theme, hanging_),
              color);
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
            paintSize(painter, theme, index, lights.numbered, faded);
        paintCar(painter, theme, car, taken ? &*taken : nullptr, faded);
    }
    if (lights.car && *lights.car < std::ssize(cars_)) {
        painter.setPen(QPen(theme.accent, 2.5));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(onPage(cars_[*lights.car].body.adjusted(-1, -1.5, 1, 1.5)), 4, 4);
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
    painter.fillRect(onPage(car.graph.adjusted(0.4, 0.4, 0, -0.4)), graph);
    // Either all cars of a train say it or none, though couplings leave some less room.
    drawLabel(painter, theme, onPage(car.graph),
              wholeLabel("graph", onPage(cars_.back().graph), theme, hanging_),
              faded ? fadedInk : QColor(Qt::white));

    for (const Segment& segment : car.segments) {
        const bool single = isSingle(segment);
        Fill fill = fillOf(scenario_, segment, theme);
        const QRectF box = segment.box.adjusted(0, 0.4, 0, -0.4);
        double neededWidth = box.width();
        if (needed) {
            neededWidth = 0;
            for (const int attribute : segment.attributes)
                if (holds(*needed, attribute))
                    neededWidth += attributeBytes(scenario_, attribute) * scale_ *
                                   (segment.folded ? fold_.shrink : 1);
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
        paintLabel(painter, theme, segment,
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

void Train::paintSize(QPainter& painter, const Theme& theme, int index, bool numbered,
                      bool faded) const {
    const QRectF& body = cars_[index].body;
    // Not even a digit fits, and a wide table has hundreds of such cars.
    if (body.width() < (numbered ? 3 : 12))
        return;
    const QString size = bytesText(cars_[index].bytes);
    const QString number = QString::number(index + 1);
    const QColor color = numbered ? theme.text : theme.muted;
    const TextStyle style = theme.type(10).colored(faded ? mix(color, theme.surface, 0.5) : color);
    const QRectF box(body.left() - 1, body.bottom() + 7, body.width() + 2, footHeight - 7);
    for (const QString& text :
         numbered ? QStringList{number + " · " + size, number} : QStringList{size})
        if (textWidth(text, style) <= box.width())
            return drawText(painter, box, text, style, Qt::AlignHCenter);
}

void Train::paintBodies(QPainter& painter, const Theme& theme, const Scenario& colorsOf) const {
    for (const Car& car : cars_) {
        painter.fillRect(car.graph, theme.graph);
        for (const Segment& segment : car.segments) {
            Fill fill = groupFill(theme);
            if (isSingle(segment)) {
                const auto& known = colorsOf.attributes;
                const auto same = std::ranges::find(
                    known, scenario_.attributes[segment.attributes.front()].name, &Attribute::name);
                if (same != known.end())
                    fill = theme.attributeFill(colorsOf, static_cast<int>(same - known.begin()));
            }
            drawFill(painter, segment.box, fill);
            paintLabel(painter, theme, segment, theme.onAttribute);
        }
        drawOutline(painter, car.body, theme.graph);
    }
}

bool Train::namesAll(const Car& car, const Theme& theme) const {
    return std::ranges::all_of(car.segments, [&](const Segment& segment) {
        const QString name = userText(scenario_.attributes[segment.attributes.front()].name);
        return isSingle(segment) && name == names().whole(segment.attributes.front()) &&
               !wholeLabel(name, segment.box, theme).text.isEmpty();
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
               "\nEach edge's two ends and time. In a plain table, what tells the rows apart.\n" +
               car;

    const std::vector<int>& attributes = spot.segment->attributes;
    QStringList names;
    for (int i = 0; i < std::min<int>(mostListed, std::ssize(attributes)); ++i)
        names << userText(scenario_.attributes[attributes[i]].name);
    if (std::ssize(attributes) > mostListed)
        names << QString("and %1 more").arg(attributes.size() - mostListed);
    QString text = names.join(", ") + ": " + bytesText(payloadBytes(scenario_, attributes));
    if (spot.segment->folded)
        text = "Folded, and so not to scale: " + coldText(scenario_, std::ssize(attributes)) +
               '\n' + text;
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

#include "widgets/diagrams/own_layout_editor.h"

#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "widgets/common/text.h"

#include <QMenu>
#include <QMouseEvent>

#include <span>

namespace railway {
namespace {

constexpr double slotWidth = 26;
constexpr double gap = 6;

} // namespace

double OwnLayoutEditor::spanNeeded(const Display& display) {
    const Scenario& scenario = display.scenario();
    if (!scenario.ownLayout)
        return 0;
    const SubBlock leftOver = attributesOutside(scenario, *scenario.ownLayout);
    const double bytes = trainBytes(scenario, *scenario.ownLayout) +
                         payloadBytes(scenario, leftOver) - TrainDiagram::foldedBytes(display);
    constexpr double roomForSlot = 1.08;
    return bytes * roomForSlot;
}

const Layout* OwnLayoutEditor::layout() const {
    const std::optional<Layout>& own = workspace_.document().scenario().ownLayout;
    return own ? &*own : nullptr;
}

std::optional<OwnLayoutEditor::Yard> OwnLayoutEditor::yardOf(const TrainDiagram& diagram) const {
    if (diagram.rows().empty() || diagram.rows().back().answer->algorithm != &ownLayoutAlgorithm())
        return std::nullopt;
    const TrainDiagram::Row& row = diagram.rows().back();
    const Scenario& scenario = diagram.display().scenario();
    const QRectF slot(row.train.right() + gap, row.track.top(), slotWidth, row.track.height());
    // The left-over attributes are laid out as a car whose graph is never drawn.
    const double origin = slot.right() + gap - scenario.block.structureBytes() * diagram.scale();
    return Yard{row, slot,
                Train(scenario, {attributesOutside(scenario, row.answer->result.layout)},
                      {origin, slot.top()}, slot.height(), diagram.scale(), diagram.fold())};
}

std::optional<OwnLayoutEditor::Place> OwnLayoutEditor::placeAt(const Yard& yard,
                                                               const QPointF& point) {
    if (!yard.row.track.contains(point))
        return std::nullopt;
    if (const auto spot = yard.row.train.spotAt(point))
        return Place{spot->car, spot->segment ? std::optional(spot->segment->attributes.front())
                                              : std::nullopt};
    if (const auto spot = yard.leftOver.spotAt(point); spot && spot->segment)
        return Place{std::nullopt, spot->segment->attributes.front()};
    return std::nullopt;
}

QRectF OwnLayoutEditor::boxOf(const Yard& yard, const Place& place) {
    const std::vector<Car>& cars = (place.car ? yard.row.train : yard.leftOver).cars();
    if (place.car.value_or(0) >= std::ssize(cars))
        return {};
    const Car& car = cars[place.car.value_or(0)];
    for (const Segment& segment : car.segments)
        if (place.attribute && holds(segment.attributes, *place.attribute))
            return segment.box;
    return place.attribute ? QRectF() : car.body;
}

std::optional<int> OwnLayoutEditor::dropTarget(const Yard& yard, const QPointF& point) {
    if (!yard.row.area.adjusted(0, -12, 0, 12).contains(point) || point.x() < yard.row.track.left())
        return std::nullopt;
    const std::vector<Car>& cars = yard.row.train.cars();
    return static_cast<int>(std::ranges::count_if(
        cars, [&](const Car& car) { return car.body.right() + gap / 2 < point.x(); }));
}

std::vector<OwnLayoutEditor::Place> OwnLayoutEditor::places() const {
    std::vector<Place> all;
    if (!layout())
        return all;
    const auto add = [&](std::optional<int> car) {
        const std::vector<int> folded = foldedIn(car);
        for (const int attribute : attributesIn(car))
            if (!holds(folded, attribute))
                all.push_back({car, attribute});
        if (!folded.empty())
            all.push_back({car, folded.front()});
    };
    for (int car = 0; car < std::ssize(*layout()); ++car) {
        all.push_back({car, std::nullopt});
        add(car);
    }
    add(std::nullopt);
    return all;
}

std::vector<int> OwnLayoutEditor::attributesIn(std::optional<int> car) const {
    return car ? (*layout())[*car] : attributesOutside(workspace_.document().scenario(), *layout());
}

std::vector<int> OwnLayoutEditor::foldedIn(std::optional<int> car) const {
    const auto earlier = std::span(*layout()).first(car.value_or(0));
    std::vector<int> folded = attributesIn(car);
    std::erase_if(folded, [&](int attribute) {
        return !holds(folded_, attribute) ||
               std::ranges::any_of(earlier,
                                   [&](const SubBlock& other) { return holds(other, attribute); });
    });
    return folded;
}

/// A folded piece moves as one.
std::vector<int> OwnLayoutEditor::carriedFrom(const Place& place) const {
    if (!place.attribute || !layout() || place.car >= std::ssize(*layout()))
        return {};
    const std::vector<int> folded = foldedIn(place.car);
    return holds(folded, *place.attribute) ? folded : std::vector{*place.attribute};
}

QString OwnLayoutEditor::nameOf(const Place& place) const {
    const std::vector<int> carried = carriedFrom(place);
    return carried.size() == 1
               ? userText(workspace_.document().scenario().attributes[carried.front()].name)
               : countText(std::ssize(carried), "folded attribute");
}

/// An undo or another edit may have taken the selected place away.
std::optional<OwnLayoutEditor::Place> OwnLayoutEditor::selection() const {
    const std::vector<Place> all = selected_ ? places() : std::vector<Place>();
    return std::ranges::find(all, selected_) == all.end() ? std::nullopt : selected_;
}

void OwnLayoutEditor::select(const std::optional<Place>& place) {
    selected_ = place;
    emit workspace_.displayChanged();
}

QString OwnLayoutEditor::hint() const {
    if (!layout())
        return {};
    const std::optional<Place> place = selection();
    if (!place)
        return tr("Drag attributes between your sub-blocks; with Ctrl, they are copied. Arrow keys "
                  "select.");
    if (!place->attribute)
        return tr("Sub-block %1: Delete removes it, and Insert adds one.")
            .arg(place->car.value_or(0) + 1);
    return tr("%1: Shift+← → moves it, Ctrl+← → copies it, Delete takes it out.")
        .arg(nameOf(*place));
}

bool OwnLayoutEditor::handle(QEvent& event, const TrainDiagram& diagram) {
    if (!layout())
        return false;
    folded_ = diagram.fold().attributes;
    if (event.type() == QEvent::KeyPress)
        return handleKey(static_cast<QKeyEvent&>(event));
    if (event.type() == QEvent::ContextMenu) {
        showMenu(static_cast<QContextMenuEvent&>(event).globalPos());
        return true;
    }
    const auto* mouse = dynamic_cast<const QMouseEvent*>(&event);
    const std::optional<Yard> yard = mouse ? yardOf(diagram) : std::nullopt;
    // What is drawn may be an edit behind, and then its indices are not the document's.
    return yard && yard->row.answer->result.layout == *layout() && handleMouse(*mouse, *yard);
}

bool OwnLayoutEditor::handleMouse(const QMouseEvent& event, const Yard& yard) {
    const QPointF point = canvas_.toUnits(event.position());
    copying_ = event.modifiers() & (Qt::ControlModifier | Qt::AltModifier);
    if (event.type() == QEvent::MouseButtonPress || event.type() == QEvent::MouseButtonDblClick) {
        const std::optional<Place> place = placeAt(yard, point);
        const bool left = event.button() == Qt::LeftButton;
        pressedAt_ = left && place && place->attribute ? std::optional(point) : std::nullopt;
        // A click on another train is for the diagram.
        const bool taken = yard.row.area.contains(point);
        // Either lays the diagram out anew, and the yard's row goes with the old one.
        if (left && yard.slot.contains(point))
            addCar();
        else
            select(place);
        return taken;
    }
    if (!pressedAt_) {
        const std::optional<Place> place = placeAt(yard, point);
        canvas_.setCursor(place && place->attribute ? Qt::OpenHandCursor : Qt::ArrowCursor);
        return false;
    }
    if (draggedTo_ || (point - *pressedAt_).manhattanLength() > 4)
        draggedTo_ = point;
    canvas_.update();
    if (event.type() == QEvent::MouseButtonRelease) {
        const bool dragged = std::exchange(draggedTo_, std::nullopt).has_value();
        pressedAt_.reset();
        const std::optional<Place> place = selection();
        if (const std::optional<int> target = dropTarget(yard, point); dragged && place && target)
            move(*place, target, copying_);
    }
    return true;
}

bool OwnLayoutEditor::handleKey(const QKeyEvent& event) {
    const std::optional<Place> place = selection();
    const int step = event.key() == Qt::Key_Left ? -1 : event.key() == Qt::Key_Right ? 1 : 0;
    const bool copy = event.modifiers() & Qt::ControlModifier;
    if (step != 0 && place && place->attribute && (copy || event.modifiers() & Qt::ShiftModifier)) {
        const int target = place->car.value_or(static_cast<int>(layout()->size())) + step;
        if (target >= 0)
            move(*place, target, copy);
    } else if (step != 0) {
        const std::vector<Place> all = places();
        const auto at = place ? std::ranges::find(all, *place) - all.begin() + step : 0;
        select(all[std::clamp<std::ptrdiff_t>(at, 0, std::ssize(all) - 1)]);
    } else if (event.key() == Qt::Key_Insert || event.key() == Qt::Key_N) {
        addCar();
    } else if (place && place->car &&
               (event.key() == Qt::Key_Delete || event.key() == Qt::Key_Backspace)) {
        if (place->attribute)
            move(*place, std::nullopt, false);
        else
            removeCar(*place->car);
    } else if (place && event.key() == Qt::Key_Escape) {
        pressedAt_ = draggedTo_ = std::nullopt;
        select(std::nullopt);
    } else {
        return false;
    }
    return true;
}

void OwnLayoutEditor::showMenu(const QPoint& globalPosition) {
    auto* menu = new QMenu(&canvas_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const Place place = selection().value_or(Place());
    const int cars = static_cast<int>(layout()->size());
    for (const bool copy : {false, true}) {
        if (!place.attribute || (copy && !place.car))
            continue;
        QMenu* targets = menu->addMenu(copy ? tr("&Copy To") : tr("&Move To"));
        for (int car = 0; car <= cars; ++car)
            if (car != place.car)
                targets->addAction(car == cars ? tr("A New Sub-block")
                                               : tr("Sub-block %1").arg(car + 1),
                                   [this, place, car, copy] { move(place, car, copy); });
    }
    if (place.car && place.attribute)
        menu->addAction(tr("&Take Out of This Sub-block"),
                        [this, place] { move(place, std::nullopt, false); });
    if (place.car)
        menu->addAction(tr("&Remove This Sub-block"), [this, car = *place.car] { removeCar(car); });
    menu->addAction(tr("&Add a Sub-block"), [this] { addCar(); });
    menu->popup(globalPosition);
}

void OwnLayoutEditor::move(const Place& place, std::optional<int> toCar, bool copy) {
    const QString what = copy    ? tr("Copy Attribute")
                         : toCar ? tr("Move Attribute")
                                 : tr("Take Out Attribute");
    const std::vector<int> carried = carriedFrom(place);
    workspace_.document().apply(what, [&](Scenario& scenario) {
        for (const int attribute : carried)
            toCar = shunt(*scenario.ownLayout, attribute, copy ? std::nullopt : place.car, toCar);
    });
    select(Place{toCar, place.attribute});
}

void OwnLayoutEditor::addCar() {
    workspace_.document().apply(tr("Add Sub-block"), [](Scenario& scenario) {
        if (scenario.ownLayout)
            scenario.ownLayout->emplace_back();
    });
    select(selection());
}

void OwnLayoutEditor::removeCar(int car) {
    workspace_.document().apply(tr("Remove Sub-block"), [&](Scenario& scenario) {
        if (scenario.ownLayout)
            scenario.ownLayout->erase(scenario.ownLayout->begin() + car);
    });
    select(std::nullopt);
}

void OwnLayoutEditor::paint(QPainter& painter, const TrainDiagram& diagram) const {
    const std::optional<Yard> yard = yardOf(diagram);
    if (!yard)
        return;
    const Theme theme = canvas_.theme();
    const auto outline = [&](const QRectF& box, const QPen& pen) {
        painter.setPen(pen);
        painter.setBrush(Qt::NoBrush);
        if (!box.isNull())
            painter.drawRoundedRect(box, 3, 3);
    };
    const QRectF track = yard->row.track.adjusted(-3, -4, 3, 4);
    const Car& leftOver = yard->leftOver.cars().front();
    painter.save();
    painter.setClipRect(track & QRectF(leftOver.graph.right(), track.top(), 1e6, track.height()));
    if (!leftOver.segments.empty()) {
        yard->leftOver.paintBodies(painter, theme, diagram.display().scenario());
        painter.setClipRect(track);
        outline(leftOver.body.adjusted(leftOver.graph.width() - 2, -2, 2, 2),
                QPen(theme.alert, 1.3, Qt::DashLine));
    }
    painter.setClipRect(track);
    outline(yard->slot, QPen(theme.muted, 1, Qt::DashLine));
    drawText(painter, yard->slot, "+", theme.type(16).colored(theme.muted), Qt::AlignHCenter);

    const std::optional<Place> place = selection();
    if (place && canvas_.hasFocus())
        outline(boxOf(*yard, *place).adjusted(-1, -2, 1, 2), QPen(theme.accent, 2.5));
    if (const std::optional<int> target =
            draggedTo_ ? dropTarget(*yard, *draggedTo_) : std::nullopt) {
        const QRectF car = boxOf(*yard, {target, std::nullopt});
        outline((car.isNull() ? yard->slot : car).adjusted(-2, -2, 2, 2), QPen(theme.accent, 2.5));
    }
    painter.restore();

    if (draggedTo_ && place && place->attribute) {
        const QString name = (copying_ ? "+ " : "") + nameOf(*place);
        const QRectF tag(*draggedTo_ + QPointF(8, -26),
                         QSizeF(textWidth(name, theme.body()) + 12, 22));
        drawFill(painter, tag,
                 theme.attributeFill(workspace_.document().scenario(), *place->attribute));
        outline(tag, QPen(theme.graph, 1));
        drawText(painter, tag, name, theme.body().colored(theme.onAttribute), Qt::AlignHCenter);
    }
}

} // namespace railway

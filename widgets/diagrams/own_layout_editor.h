#pragma once

#include "widgets/common/canvas.h"
#include "widgets/diagrams/train_diagram.h"
#include "widgets/state/workspace.h"

#include <QCoreApplication>

class QKeyEvent;
class QMouseEvent;

namespace railway {

/// Lets the user rebuild their own train in the diagram, by mouse or keyboard.
class OwnLayoutEditor {
    Q_DECLARE_TR_FUNCTIONS(OwnLayoutEditor)

public:
    OwnLayoutEditor(Workspace& workspace, Canvas& canvas)
        : workspace_(workspace), canvas_(canvas) {}

    /// The bytes that the track needs for the train, what is left over, and the slot for a new car.
    static double spanNeeded(const Display& display);

    /// Returns whether it took the event.
    bool handle(QEvent& event, const TrainDiagram& diagram);
    void paint(QPainter& painter, const TrainDiagram& diagram) const;

    void deselect() { selected_.reset(); }
    /// What the user can do now. Empty if there is no own layout.
    QString hint() const;

private:
    /// An attribute in a car, a car's graph, or an attribute that is in no car.
    struct Place {
        std::optional<int> car;
        std::optional<int> attribute;

        bool operator==(const Place&) const = default;
    };
    /// The own train's row, then a slot for a new car, then the attributes that are in no car.
    struct Yard {
        const TrainDiagram::Row& row;
        QRectF slot;
        Train leftOver;
    };

    const Layout* layout() const;
    std::optional<Yard> yardOf(const TrainDiagram& diagram) const;
    static std::optional<Place> placeAt(const Yard& yard, const QPointF& point);
    static QRectF boxOf(const Yard& yard, const Place& place);
    static std::optional<int> dropTarget(const Yard& yard, const QPointF& point);
    std::vector<Place> places() const;
    /// With no car, of those that are left over.
    std::vector<int> attributesIn(std::optional<int> car) const;
    std::vector<int> foldedIn(std::optional<int> car) const;
    std::vector<int> carriedFrom(const Place& place) const;
    QString nameOf(const Place& place) const;
    std::optional<Place> selection() const;
    void select(const std::optional<Place>& place);

    bool handleMouse(const QMouseEvent& event, const Yard& yard);
    bool handleKey(const QKeyEvent& event);
    void showMenu(const QPoint& globalPosition);

    void move(const Place& place, std::optional<int> toCar, bool copy);
    void addCar();
    void removeCar(int car);

    Workspace& workspace_;
    Canvas& canvas_;
    std::vector<int> folded_;
    std::optional<Place> selected_;
    std::optional<QPointF> pressedAt_;
    std::optional<QPointF> draggedTo_;
    bool copying_ = false;
};

} // namespace railway

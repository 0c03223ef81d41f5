// One layout drawn as a train: each sub-block is a car, and length is bytes.
#pragma once

#include "widgets/diagrams/fold.h"
#include "widgets/diagrams/train_labels.h"

#include <QTransform>

namespace railway {

/// One attribute, or all those of a car that are folded or too thin to draw one by one.
struct Segment {
    std::vector<int> attributes;
    QRectF box;
    bool folded = false;
};

struct Car {
    double bytes = 0;
    QRectF body;
    QRectF graph;
    std::vector<Segment> segments;
};

/// What is lit on a train.
struct TrainLights {
    /// With both, the cars that are read stand out, and in them the bytes that are needed.
    const QueryKind* query = nullptr;
    const ReadPlan* plan = nullptr;
    std::optional<int> attribute{};
    bool sizes = true;     ///< Written under the cars.
    bool numbered = false; ///< Each car has its number before its size.
    std::optional<int> car{};
};

/// The scenario must outlive it.
class Train {
public:
    /// What wheels and sizes need below the cars, and the marks for copies above them.
    static constexpr double footHeight = 20;
    static constexpr double headHeight = 6;

    /// The first car's top left corner is `origin`; `scale` is units a byte. Couplings are cut
    /// from the cars, so that the train ends exactly at its storage.
    Train(const Scenario& scenario, Layout layout, const QPointF& origin, double height,
          double scale, Fold fold = {});

    /// One that runs down from the top of `track` and is as wide, to fit a narrow column. Its names
    /// stay level, and it has no sizes and no marks for copies.
    static Train hanging(const Scenario& scenario, Layout layout, const QRectF& track,
                         double scale);

    /// Those of a hanging train lie as they did before it was turned.
    const std::vector<Car>& cars() const { return cars_; }
    double right() const { return right_; }

    /// With wheels, sizes and marks for copies.
    void paint(QPainter& painter, const Theme& theme, const TrainLights& lights = {}) const;
    /// The cars of a level train alone. Their attributes take the colors that they have in
    /// `colorsOf`, by name.
    void paintBodies(QPainter& painter, const Theme& theme, const Scenario& colorsOf) const;

    /// Whether every attribute of the car has its whole name written on it.
    bool namesAll(const Car& car, const Theme& theme) const;
    bool hasCopies() const;

    struct Spot {
        int car = 0;
        const Segment* segment = nullptr; ///< Null on the graph.
    };
    std::optional<Spot> spotAt(const QPointF& point) const;
    QString describe(const Spot& spot) const;
    /// "time, duration"
    QString contents(int car) const;

private:
    Car layOut(const SubBlock& subBlock, const QPointF& origin, double height) const;
    QRectF onPage(const QRectF& box) const { return toPage_.mapRect(box); }
    const ShortNames& names() const;
    void paintLabel(QPainter& painter, const Theme& theme, const Segment& segment,
                    const QColor& color) const;
    void paintStrip(QPainter& painter, const Theme& theme) const;
    void paintCar(QPainter& painter, const Theme& theme, const Car& car,
                  const std::vector<int>* needed, bool faded) const;
    void paintSize(QPainter& painter, const Theme& theme, int index, bool numbered,
                   bool faded) const;
    void paintFittings(QPainter& painter, const Theme& theme, int index, bool faded) const;

    const Scenario& scenario_;
    Layout layout_;
    double scale_;
    Fold fold_;
    double right_;
    std::vector<Car> cars_;
    std::vector<int> copies_;
    bool hanging_ = false;
    QTransform toPage_;
    mutable std::shared_ptr<const ShortNames> names_;
};

/// The length of its train. The layout may leave attributes out.
double trainBytes(const Scenario& scenario, const Layout& layout);

/// How bytes look that a query kind reads and does not need.
Fill wastedFill(const Theme& theme);
/// How several attributes look that are drawn as one.
Fill groupFill(const Theme& theme);

} // namespace railway

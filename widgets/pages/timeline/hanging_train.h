#pragma once

#include "widgets/diagrams/train.h"

namespace railway {

/// A train that runs down the page, so that it fits under a narrow period. Its names stay level.
/// The scenario must outlive it.
class HangingTrain {
public:
    /// The train starts at the top of `track` and is as wide; `scale` is units a byte.
    HangingTrain(const Scenario& scenario, const Layout& layout, const QRectF& track, double scale);

    void paint(QPainter& painter, const Theme& theme, std::optional<int> litAttribute) const;
    /// What lies at the point, or nothing.
    QString describe(const QPointF& point) const;

private:
    QRectF hung(const QRectF& box) const;
    void paintCar(QPainter& painter, const Theme& theme, const Car& car) const;
    void paintFittings(QPainter& painter, const Theme& theme) const;

    const Scenario& scenario_;
    QRectF track_;
    Train train_;
};

} // namespace railway

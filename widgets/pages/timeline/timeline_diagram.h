#pragma once

#include "widgets/pages/timeline/period_trains.h"

namespace railway {

/// Where a bar is taken hold of.
struct Grip {
    enum class Part { Start, Body, End };

    Bar bar;
    Part part = Part::Body;
};

/// The time axis, a lane for each query kind's range, the periods, and their trains. The same
/// painter serves the screen and the exports.
class TimelineDiagram {
public:
    static constexpr double laneHeight = 15;

    struct Frame {
        QSizeF size;
        TimeSpan span;
        int lanes = 0; ///< How many query kinds are in view.
        int firstLane = 0;
        bool focused = false;
    };

    TimelineDiagram(TimelineScene scene, Theme theme, const Frame& frame);
    TimelineDiagram(const TimelineDiagram&) = delete;
    TimelineDiagram& operator=(const TimelineDiagram&) = delete;

    const TimelineScene& scene() const { return scene_; }
    const TimeScale& scale() const { return scale_; }
    const QRectF& lanes() const { return lanes_; }
    /// Null while there are no results.
    const PeriodTrains* trains() const { return trains_ ? &*trains_ : nullptr; }

    /// The part of the bar that is in view. An open end reaches the edge.
    QRectF boxOf(const Bar& bar) const;
    std::optional<Grip> gripAt(const QPointF& point) const;
    /// Its name at the left counts too.
    std::optional<int> queryAt(const QPointF& point) const;
    QString tooltipAt(const QPointF& point) const;

    void paint(QPainter& painter) const;

private:
    QRectF boxOf(double from, double to, const QRectF& row) const;
    QRectF laneOf(int query) const;
    void paintAxis(QPainter& painter) const;
    void paintLane(QPainter& painter, int index) const;
    void paintPeriods(QPainter& painter) const;
    void paintSelection(QPainter& painter, const Bar& bar) const;

    TimelineScene scene_;
    Theme theme_;
    Frame frame_;
    QRectF lanes_;
    QRectF periods_;
    TimeScale scale_;
    std::vector<int> order_;
    std::optional<PeriodTrains> trains_;
};

} // namespace railway

// The one place that uses Qt Charts, which is deprecated from Qt 6.10.
#pragma once

#include "widgets/common/drawing.h"

#include <functional>
#include <memory>

namespace railway {

struct Axis {
    double least = 0;
    double most = 1;
    std::vector<double> ticks{};
    std::function<QString(double)> label{};
    bool grid = false;

    /// The width of its widest label.
    double labelWidth(const TextStyle& style) const;
};

struct Line {
    QList<QPointF> points; ///< Within the axes: SVG output is not clipped.
    QPen pen;

    bool operator==(const Line&) const = default;
};

/// One part of every bar.
struct BarPart {
    std::vector<double> lengths;
    Fill fill;
};

/// Lines and stacked bars on two linear axes. Qt Charts draws the series. Its labels are HTML,
/// shorten themselves and drop repeats, so text is drawn here instead.
class Plot {
public:
    Plot();
    ~Plot();
    Plot(const Plot&) = delete;
    Plot& operator=(const Plot&) = delete;

    /// The area holds the data; the axes' labels go below it and to its left.
    void setFrame(const QRectF& area, Axis x, Axis y);
    /// Later lines lie over earlier ones.
    void setLines(const std::vector<Line>& lines);
    /// Horizontal bars at y = 0, 1, 2 and so on, of a thickness from 0 to 1.
    void setBars(const std::vector<BarPart>& parts, double thickness);

    const QRectF& area() const { return area_; }
    QPointF place(double x, double y) const;
    QPointF valueAt(const QPointF& place) const;

    void paint(QPainter& painter, const Theme& theme) const;

private:
    struct Scene;

    void paintAxes(QPainter& painter, const Theme& theme) const;

    std::unique_ptr<Scene> scene_;
    QRectF area_;
    Axis x_;
    Axis y_;
    std::vector<Line> lines_;
    std::vector<BarPart> bars_;
    double barThickness_ = 0;
};

} // namespace railway

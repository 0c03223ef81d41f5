#pragma once

#include "widgets/pages/anatomy/edge_canvas.h"

#include <QLineF>

namespace railway {

/// The specimen as vertices and arrows.
class GraphView : public EdgeCanvas {
public:
    GraphView();

    /// From the rim of one vertex to that of the other.
    QLineF arrowOf(int edge) const;
    std::optional<int> edgeAt(const QPointF& units) const override;
    QSize sizeHint() const override;

protected:
    void paint(QPainter& painter) override;
    QString tooltipAt(const QPointF& units) const override;

private:
    QPointF centerOf(int vertex) const;
    void paintEdge(QPainter& painter, int edge) const;
};

} // namespace railway

#include "widgets/pages/anatomy/graph_view.h"

#include "widgets/common/drawing.h"

namespace railway {
namespace {

constexpr double radius = 22;
constexpr double reach = 16;

double distance(const QLineF& line, const QPointF& point) {
    const QPointF way = line.p2() - line.p1();
    const double along =
        QPointF::dotProduct(point - line.p1(), way) / QPointF::dotProduct(way, way);
    return QLineF(line.pointAt(std::clamp(along, 0.0, 1.0)), point).length();
}

/// Where an edge stands among those that join the same two vertices: from 0 to 1, counted from the
/// edge's own start, and 0.5 if it is alone.
double placeInBundle(const Specimen& specimen, int edge) {
    const Specimen::Edge& own = specimen.edges[edge];
    const auto parallel = [&](const Specimen::Edge& other) {
        return std::minmax(other.from, other.to) == std::minmax(own.from, own.to);
    };
    const auto first = specimen.edges.begin();
    const double place = (std::count_if(first, first + edge, parallel) + 1.0) /
                         (std::ranges::count_if(specimen.edges, parallel) + 1.0);
    return own.from < own.to ? place : 1 - place;
}

} // namespace

GraphView::GraphView() : EdgeCanvas(tr("The graph. Left and right choose an edge")) {
    setObjectName("graph");
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
}

QSize GraphView::sizeHint() const {
    return QSize(200, 200) * magnification(*this);
}

QPointF GraphView::centerOf(int vertex) const {
    constexpr double inset = radius + 4;
    const QRectF room = area().adjusted(inset, inset, -inset, -inset);
    const QPointF& place = specimen().vertices[vertex].place;
    return {room.left() + place.x() * room.width(), room.top() + place.y() * room.height()};
}

QLineF GraphView::arrowOf(int edge) const {
    const QLineF line(centerOf(specimen().edges[edge].from), centerOf(specimen().edges[edge].to));
    const double rim = (radius + 2) / line.length();
    const QPointF across = QPointF(-line.dy(), line.dx()) / line.length();
    return QLineF(line.pointAt(rim), line.pointAt(1 - rim))
        .translated(across * 2 * radius * (placeInBundle(specimen(), edge) - 0.5));
}

std::optional<int> GraphView::edgeAt(const QPointF& units) const {
    std::optional<int> nearest;
    double least = reach;
    for (int edge = 0; edge < std::ssize(specimen().edges); ++edge)
        if (const double away = distance(arrowOf(edge), units); away < least) {
            least = away;
            nearest = edge;
        }
    return nearest;
}

void GraphView::paint(QPainter& painter) {
    const Theme theme = this->theme();
    for (int edge = 0; edge < std::ssize(specimen().edges); ++edge)
        paintEdge(painter, edge);
    for (int vertex = 0; vertex < std::ssize(specimen().vertices); ++vertex) {
        const QRectF box(centerOf(vertex) - QPointF(radius, radius), QSizeF(2, 2) * radius);
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.graph);
        painter.drawEllipse(box);
        drawText(painter, box, specimen().vertices[vertex].name, theme.type(12).colored(Qt::white),
                 Qt::AlignHCenter);
    }
}

void GraphView::paintEdge(QPainter& painter, int edge) const {
    const Theme theme = this->theme();
    const bool lit = litEdge() == edge;
    const QColor ink = lit ? theme.accent : theme.muted;
    const QLineF arrow = arrowOf(edge);
    const QPointF along = (arrow.p2() - arrow.p1()) / arrow.length();
    const QPointF across(-along.y(), along.x());
    const QPointF neck = arrow.p2() - 10 * along;
    painter.setPen(QPen(ink, lit ? 3.4 : 1.6, Qt::SolidLine, Qt::FlatCap));
    painter.drawLine(arrow.p1(), neck);
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);
    painter.drawPolygon(QPolygonF({arrow.p2(), neck + 5 * across, neck - 5 * across}));

    const TextStyle style = theme.type(11, lit);
    const QString& time = specimen().edges[edge].time;
    QRectF label(0, 0, textWidth(time, style) + 8, 16);
    label.moveCenter(arrow.pointAt(placeInBundle(specimen(), edge)));
    painter.fillRect(label, theme.surface);
    drawText(painter, label, time, style, Qt::AlignHCenter);
}

QString GraphView::tooltipAt(const QPointF& units) const {
    const std::optional<int> edge = edgeAt(units);
    return edge ? specimen().describe(*edge) : QString();
}

} // namespace railway

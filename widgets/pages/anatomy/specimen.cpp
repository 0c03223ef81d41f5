#include "widgets/pages/anatomy/specimen.h"

#include "widgets/common/text.h"

#include <QObject>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

namespace railway {
namespace {

constexpr double mostNeighbors = 4;
constexpr std::size_t mostVertices = 8;

/// Depth first along the edges, so that neighbors come to stand side by side.
void visit(const std::string& vertex, const std::vector<ExampleEdge>& edges,
           std::vector<std::string>& order) {
    if (std::ranges::find(order, vertex) != order.end())
        return;
    order.push_back(vertex);
    for (const ExampleEdge& edge : edges)
        if (edge.source == vertex || edge.target == vertex)
            visit(edge.source == vertex ? edge.target : edge.source, edges, order);
}

/// Clockwise from the top right, on as large a circle as keeps them in the unit square.
std::vector<Specimen::Vertex> inRing(const std::vector<std::string>& names) {
    std::vector<Specimen::Vertex> ring;
    double reach = 0;
    for (const std::string& name : names) {
        const double angle = std::numbers::pi * (2.0 * ring.size() / names.size() - 0.25);
        ring.push_back({userText(name), {std::cos(angle), std::sin(angle)}});
        reach = std::max({reach, std::abs(std::cos(angle)), std::abs(std::sin(angle))});
    }
    for (Specimen::Vertex& vertex : ring)
        vertex.place = QPointF(0.5, 0.5) + vertex.place / (2 * reach);
    return ring;
}

/// Nothing if the example edges are not a block of the scenario's shape, or cannot be drawn.
std::optional<Specimen> exampleBlock(const Scenario& scenario) {
    std::vector<std::string> names;
    std::vector<std::string> heads;
    for (const ExampleEdge& edge : scenario.exampleEdges) {
        if (edge.source == edge.target)
            return std::nullopt;
        visit(edge.source, scenario.exampleEdges, names);
        if (std::ranges::find(heads, edge.source) == heads.end())
            heads.push_back(edge.source);
    }
    if (static_cast<double>(scenario.exampleEdges.size()) != scenario.block.edges ||
        static_cast<double>(heads.size()) != scenario.block.lists || names.size() > mostVertices)
        return std::nullopt;

    const auto number = [&](const std::string& name) {
        return static_cast<int>(std::ranges::find(names, name) - names.begin());
    };
    Specimen block{.vertices = inRing(names), .wholeBlock = true};
    for (const std::string& head : heads)
        for (const ExampleEdge& edge : scenario.exampleEdges)
            if (edge.source == head)
                block.edges.push_back(
                    {number(head), number(edge.target), userText(edge.time), edge.values});
    return block;
}

Specimen neighborList(const Block& block) {
    const int count =
        static_cast<int>(std::clamp(std::round(block.edges / block.lists), 1.0, mostNeighbors));
    Specimen list{.vertices = {{"v", {0, 0.5}}}};
    for (int i = 1; i <= count; ++i) {
        list.vertices.push_back(
            {QString("n%1").arg(i), {1, count > 1 ? (i - 1.0) / (count - 1) : 0.5}});
        list.edges.push_back({0, i, QString("t%1").arg(i)});
    }
    return list;
}

} // namespace

int Specimen::listStartingAt(int edge) const {
    if (edge > 0 && edges[edge - 1].from == edges[edge].from)
        return 0;
    return static_cast<int>(std::ranges::count(edges, edges[edge].from, &Edge::from));
}

QString Specimen::describe(int edge) const {
    const Edge& shown = edges[edge];
    return QObject::tr("%1 → %2 at %3")
        .arg(vertices[shown.from].name, vertices[shown.to].name, shown.time);
}

Specimen specimenOf(const Scenario& scenario) {
    return exampleBlock(scenario).value_or(neighborList(scenario.block));
}

} // namespace railway

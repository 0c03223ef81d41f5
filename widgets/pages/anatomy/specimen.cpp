#include "widgets/pages/anatomy/specimen.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

constexpr double mostNeighbors = 4;

Specimen fourCalls() {
    enum { Alice, Bob, Carl, Dave };
    const auto call = [](int from, int to, const QString& time, int duration, int tower, int imei) {
        return Specimen::Edge{from,
                              to,
                              time,
                              {{"time", time},
                               {"duration", QString::number(duration)},
                               {"tower", QString::number(tower)},
                               {"imei", QString::number(imei)}}};
    };
    return {{{"Alice", {1, 0}}, {"Bob", {1, 1}}, {"Carl", {0, 0}}, {"Dave", {0, 1}}},
            {call(Alice, Bob, "13:46", 600, 1, 100), call(Carl, Alice, "12:01", 600, 1, 100),
             call(Carl, Dave, "13:45", 600, 1, 100), call(Dave, Bob, "12:02", 300, 2, 200)},
            true};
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
    Specimen calls = fourCalls();
    const auto known = [&](const Attribute& attribute) {
        return calls.edges.front().values.contains(attribute.name);
    };
    // The example stays itself while a student adds, renames or resizes an attribute.
    if (scenario.block.edges == 4 && scenario.block.lists == 3 &&
        std::ranges::count_if(scenario.attributes, known) >= 3)
        return calls;
    return neighborList(scenario.block);
}

} // namespace railway

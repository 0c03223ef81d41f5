#include "widgets/pages/timeline/index_diagram.h"

#include "core/model/cost_model.h"
#include "widgets/common/text.h"
#include "widgets/pages/timeline/time_scale.h"

#include <QRegularExpression>

namespace railway {
namespace {

constexpr double captionHeight = 19;

QString carsText(const Train& train) {
    QStringList cars;
    for (int car = 0; car < std::ssize(train.cars()); ++car)
        cars << '[' + train.contents(car) + ']';
    return cars.join(' ');
}

void drawCaption(QPainter& painter, const QRectF& box, const QString& name, QString times,
                 const Theme& theme) {
    static const QRegularExpression timeOfDay(R"(T(\d\d:\d\d)(?::00|(\S+))Z)");
    const double timesWidth = textWidth(times.replace(timeOfDay, R"( \1\2)"), theme.caption());
    // The index is one of times, so where room is short it is the name that goes.
    if (textWidth(name, theme.type(11, true)) + 6 + timesWidth > box.width()) {
        drawText(painter, box, times, theme.type(11));
        return;
    }
    drawText(painter, box, name, theme.type(11, true));
    drawText(painter, box, times, theme.caption(), Qt::AlignRight);
}

} // namespace

IndexDiagram::IndexDiagram(TimelineScene scene, Theme theme, double width, bool printed)
    : scene_(std::move(scene)), theme_(std::move(theme)), width_(width), printed_(printed) {
    const Scenario& scenario = *scene_.timeline->scenario;
    double longest = 0;
    for (const IndexEntry& entry : scene_.outcome()->index)
        longest = std::max(longest, trainBytes(scenario, scene_.outcome()->layoutOf(entry)));
    if (!printed)
        longest = std::max(longest, budgetBytes(blockBytes(scenario),
                                                std::min(1.0, scene_.timeline->reachOverhead)));
    scale_ = (width - 2) / longest;
}

bool IndexDiagram::solved(int entry) const {
    return std::ranges::all_of(entryAt(entry).periods, [&](int period) {
        return scene_.outcome()->periods[period].solved;
    });
}

Train IndexDiagram::trainOf(int entry) const {
    return {*scene_.timeline->scenario, scene_.outcome()->layoutOf(entryAt(entry)),
            QPointF(1, captionHeight), plainHeight(printed_) - captionHeight - 6, scale_};
}

QStringList IndexDiagram::notes(int entry) const {
    if (!printed_)
        return {};
    const Train train = trainOf(entry);
    const auto named = [&](const Car& car) { return train.namesAll(car, theme_); };
    return std::ranges::all_of(train.cars(), named)
               ? QStringList()
               : wrappedLines(carsText(train), theme_.caption(), width_);
}

double IndexDiagram::height(int entry) const {
    return plainHeight(printed_) +
           lineHeight(theme_.caption()) * static_cast<double>(notes(entry).size());
}

void IndexDiagram::paint(QPainter& painter, int entry) const {
    const Scenario& scenario = *scene_.timeline->scenario;
    const IndexEntry& range = entryAt(entry);
    drawCaption(painter, {0, 2, width_, 15}, entryName(scenario, range),
                rangeText(range.from, range.to, scenario.timeKind), theme_);
    if (!solved(entry)) {
        drawText(painter, {0, captionHeight, width_, 22}, "not solved yet", theme_.caption());
        return;
    }
    trainOf(entry).paintBodies(painter, theme_, scenario);
    drawLines(painter, {0, plainHeight(printed_) - 4}, notes(entry), theme_.caption());
}

QString IndexDiagram::describe(int entry) const {
    const Scenario& scenario = *scene_.timeline->scenario;
    const IndexEntry& range = entryAt(entry);
    return entryName(scenario, range) + ", " + rangeText(range.from, range.to, scenario.timeKind) +
           ", " + countText(std::ssize(range.periods), "period") + '\n' +
           (solved(entry) ? carsText(trainOf(entry)) : "not solved yet");
}

} // namespace railway

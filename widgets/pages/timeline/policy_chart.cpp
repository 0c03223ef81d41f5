#include "widgets/pages/timeline/policy_chart.h"

#include "core/model/cost_model.h"
#include "core/study/what_if.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"
#include "widgets/state/view.h"

#include <cmath>

namespace railway {
namespace {

constexpr double leastForTwoAbreast = 400;
constexpr double chartGap = 12;
constexpr double namesColumn = 128;
constexpr double numbersColumn = 108;
constexpr int lastRow = static_cast<int>(policies.size()) - 1;

/// The first policy is the top bar.
int rowOf(Policy policy) {
    return lastRow - static_cast<int>(policy);
}

void paintName(QPainter& painter, const QRectF& box, const Timeline& timeline, Policy policy,
               bool shown, const Theme& theme) {
    const PolicyOutcome& outcome = timeline.under(policy);
    const QString title = userText(policyTitle(policy));
    const bool doubtful = !outcome.proven || losesTime(timeline, policy) ||
                          !withinBudget(outcome.overhead, timeline.scenario->alpha);
    const double y = box.center().y();
    if (box.height() < 24) {
        drawText(painter, box, title + (doubtful ? "*" : ""), theme.type(11, shown));
        return;
    }
    drawText(painter, {box.left(), y - 13, box.width(), 14}, title, theme.type(12, shown));
    drawText(painter, {box.left(), y + 1, box.width(), 12}, standingText(timeline, policy),
             theme.type(10).colored(doubtful ? theme.alert : theme.muted));
}

/// What the totals are totals of, as Compare counts one query and may be told of another store.
QString scopeText(const Scenario& scenario) {
    // Where the periods are the store but for their rounded blocks, both pages give one count.
    const double inPeriods = edgesInPeriods(scenario);
    const double edges =
        edgesInStore(scenario) == inPeriods ? scenario.storeEdges.value_or(inPeriods) : inPeriods;
    const QString weights = amountText(totalWeight(scenario));
    return amountText(std::round(edges)) + " edges; the weights sum to " + weights +
           (weights == "1" ? " query" : " queries");
}

} // namespace

double PolicyChart::heightFor(double width) {
    return width < leastForTwoAbreast ? 316 : 172;
}

void PolicyChart::paint(QPainter& painter, const QRectF& area, const TimelineScene& scene,
                        const Theme& theme) {
    const QString title = "What adapting is worth";
    const QRectF top(area.topLeft(), QSizeF(area.width(), 17));
    drawText(painter, top, title, theme.strong());
    if (const QString scope = scopeText(*scene.timeline->scenario);
        textWidth(title, theme.strong()) + 10 + textWidth(scope, theme.caption()) <= top.width())
        drawText(painter, top, scope, theme.caption(), Qt::AlignRight);
    const TextStyle style = theme.type(11);
    const QStringList verdict = wrappedLines(verdictText(*scene.timeline), style, area.width());
    QRectF first = area.adjusted(
        0, 22 + drawLines(painter, area.topLeft() + QPointF(0, 18), verdict, style), 0, 0);
    QRectF second = first;
    const bool abreast = area.width() >= leastForTwoAbreast;
    if (abreast) {
        first.setWidth((area.width() + namesColumn) / 2);
        second.setLeft(first.right() + chartGap);
    } else {
        first.setHeight(first.height() / 2 - 2);
        second.setTop(first.bottom() + 4);
    }
    paintBars(painter, first, namesColumn, Measure::Io, scene, theme);
    paintBars(painter, second, abreast ? 0 : namesColumn, Measure::Storage, scene, theme);
}

void PolicyChart::paintBars(QPainter& painter, const QRectF& area, double namesWidth,
                            Measure measure, const TimelineScene& scene, const Theme& theme) {
    const Timeline& timeline = *scene.timeline;
    const bool io = measure == Measure::Io;
    const auto bytesOf = [&](Policy policy) {
        return io ? timeline.under(policy).io : timeline.under(policy).storage;
    };
    const double single = bytesOf(Policy::SingleBlock);
    // Room for every position of the slider, so that the scale holds still during a drag.
    Axis bytes{.most = io ? single
                          : 1.1 * budgetBytes(single, std::min(timeline.reachOverhead, sliderEnd))};
    BarPart bars{std::vector<double>(policies.size()), {io ? theme.useful : theme.graph}};
    for (const Policy policy : policies) {
        bars.lengths[rowOf(policy)] = bytesOf(policy);
        bytes.most = std::max(bytes.most, bytesOf(policy));
    }
    bytes.most = bytes.most > 0 ? bytes.most : 1;

    Plot& plot = plots_[static_cast<int>(measure)];
    plot.setFrame(area.adjusted(namesWidth, 15, -numbersColumn, 0), bytes,
                  {.least = -0.5, .most = lastRow + 0.5});
    const double pitch = plot.area().height() / static_cast<double>(policies.size());
    const auto rowBox = [&](Policy policy, double left, double right) {
        return QRectF(left, plot.place(0, rowOf(policy)).y() - pitch / 2, right - left, pitch);
    };
    painter.fillRect(
        rowBox(scene.policy, area.left() - (namesWidth > 0 ? 0 : chartGap), area.right()),
        mix(theme.surface, theme.accent, 0.09));
    plot.setBars({bars}, std::min(0.62, 20 / pitch));
    plot.paint(painter, theme);

    const QRectF heading(plot.area().left(), area.top(), area.right() - plot.area().left(), 14);
    drawText(painter, heading, io ? costTitle(*timeline.scenario) + " of all queries" : "Storage",
             theme.caption());
    if (const double budget = budgetBytes(single, timeline.scenario->alpha);
        !io && budget <= bytes.most) {
        const double x = plot.place(budget, 0).x();
        painter.setPen(QPen(theme.alert, 1.2, Qt::DashLine, Qt::FlatCap));
        painter.drawLine(QLineF(x, plot.area().top(), x, plot.area().bottom()));
        drawText(painter, {std::max(x - 18, heading.left() + 48), area.top(), 44, 14}, "budget",
                 theme.caption().colored(theme.alert));
    }
    for (const Policy policy : policies) {
        if (namesWidth > 0)
            paintName(painter, rowBox(policy, area.left() + 4, plot.area().left() - 3), timeline,
                      policy, policy == scene.policy, theme);
        const QRectF numbers = rowBox(policy, plot.area().right() + 2, area.right() - 6);
        drawText(painter, numbers.adjusted(0, 0, -39, 0),
                 io ? costText(*timeline.scenario, bytesOf(policy)) : bytesText(bytesOf(policy)),
                 theme.caption(), Qt::AlignRight);
        if (policy != Policy::SingleBlock && single > 0)
            drawText(painter, numbers, changeText(changeOf(bytesOf(policy), single)),
                     theme.type(11, io), Qt::AlignRight);
    }
}

std::optional<Policy> PolicyChart::policyAt(const QPointF& point) const {
    for (const Plot& plot : plots_)
        if (point.y() > plot.area().top() && point.y() < plot.area().bottom())
            return policies.at(lastRow -
                               std::clamp<long>(std::lround(plot.valueAt(point).y()), 0, lastRow));
    return std::nullopt;
}

QString describePolicy(const Timeline& timeline, Policy policy) {
    const PolicyOutcome& outcome = timeline.under(policy);
    return userText(policyTitle(policy)) + ": " + costVerb(*timeline.scenario) + ' ' +
           costText(*timeline.scenario, outcome.io) + ", stores " + bytesText(outcome.storage) +
           "; " + standingText(timeline, policy);
}

} // namespace railway

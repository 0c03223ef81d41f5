#include "widgets/pages/timeline/timeline_figure.h"

#include "core/io/timeline_output.h"
#include "widgets/common/text.h"
#include "widgets/figures/comparison_figures.h"
#include "widgets/pages/timeline/index_diagram.h"
#include "widgets/pages/timeline/policy_chart.h"
#include "widgets/pages/timeline/timeline_diagram.h"

namespace railway {
namespace {

constexpr int mostLanes = 24;
constexpr int mostEntries = 24;
constexpr double gap = 12;

/// Parts that are painted one below the other, each from the painter's origin.
class Stack {
public:
    Stack(Theme theme, double width) : theme(std::move(theme)), width(width) {}

    void add(double partHeight, std::function<void(QPainter&)> paintPart) {
        parts_.emplace_back(height, std::move(paintPart));
        height += partHeight;
    }

    void addText(const QString& text, const TextStyle& style) {
        const QStringList lines = wrappedLines(text, style, width);
        add(lineHeight(style) * static_cast<double>(lines.size()) + 3,
            [=](QPainter& painter) { drawLines(painter, {}, lines, style); });
    }

    void paint(QPainter& painter) const {
        for (const auto& [top, paintPart] : parts_) {
            painter.save();
            painter.translate(0, top);
            paintPart(painter);
            painter.restore();
        }
    }

    Theme theme;
    double width;
    double height = 0;

private:
    std::vector<std::pair<double, std::function<void(QPainter&)>>> parts_;
};

void addDiagram(Stack& stack, const TimelineScene& scene) {
    const Theme& theme = stack.theme;
    const Scenario& scenario = *scene.scenario;
    const int queries = static_cast<int>(scenario.queries.size());
    const int lanes = std::min(queries, mostLanes);
    const QSizeF size(stack.width, 260 + lanes * TimelineDiagram::laneHeight);
    stack.addText(userText(scene.timeline->algorithm->title) + ". " +
                      userText(policyTitle(scene.policy)) + '.',
                  theme.caption());
    stack.add(size.height() + 4, [=](QPainter& painter) {
        TimelineDiagram(scene, theme, {size, wholeSpan(scenario), lanes}).paint(painter);
    });
    if (lanes < queries)
        stack.addText("Not drawn: the ranges of " + countText(queries - lanes, "more query kind"),
                      theme.caption());
    if (!scene.outcome()->proven)
        stack.addText("* not proven", theme.caption());

    // Where fills repeat a key would mislead, and the index names the attributes anyway.
    if (std::ssize(scenario.attributes) > theme.distinctAttributeFills())
        return;
    Legend key(theme.caption());
    key.add(Fill{theme.graph}, "graph");
    for (int index = 0; const Attribute& attribute : scenario.attributes)
        key.add(theme.attributeFill(scenario, index++), userText(attribute.name));
    const QRectF area(0, 0, stack.width, key.height(stack.width));
    stack.add(area.height(), [=](QPainter& painter) { key.paint(painter, area); });
}

void addIndex(Stack& stack, const TimelineScene& scene) {
    const int entries = static_cast<int>(scene.outcome()->index.size());
    const int shown = std::min(entries, mostEntries);
    const int abreast = stack.width > 850 ? 3 : stack.width > 600 ? 2 : 1;
    const double pitch = (stack.width + 2 * gap) / abreast;
    const IndexDiagram index(scene, stack.theme, pitch - 2 * gap, true);
    stack.addText("Layout index", stack.theme.strong());
    for (int first = 0; first < shown; first += abreast) {
        const int last = std::min(first + abreast, shown) - 1;
        double height = 0;
        for (int entry = first; entry <= last; ++entry)
            height = std::max(height, index.height(entry));
        stack.add(height, [=](QPainter& painter) {
            for (int entry = first; entry <= last; ++entry) {
                index.paint(painter, entry);
                painter.translate(pitch, 0);
            }
        });
    }
    if (shown < entries)
        stack.addText(QString("The first %1 of %L2 entries. The figure's CSV has all.")
                          .arg(shown)
                          .arg(entries),
                      stack.theme.caption());
}

Sheet timelineSheet(const TimelineScene& scene, const QString& heading, const FigureStyle& style) {
    Stack stack(style.theme(), contentWidth(style));
    addDiagram(stack, scene);
    stack.height += gap;
    addIndex(stack, scene);
    stack.height += gap;
    const QRectF chart(0, 0, stack.width, PolicyChart::heightFor(stack.width));
    stack.add(chart.height(), [=](QPainter& painter) {
        PolicyChart().paint(painter, chart, scene, style.theme());
    });
    return framedSheet(style, heading, stack.height,
                       [stack](QPainter& painter) { stack.paint(painter); });
}

Figure makeTimeline(const FigureRequest& request, const Algorithm& algorithm, Policy policy) {
    Timeline timeline =
        TimelineSolver().solve(request.scenario, algorithm, {.effort = request.effort});
    // Paper has no slider to leave room for.
    timeline.reachOverhead = std::min(timeline.reachOverhead, request.scenario->alpha);
    const TimelineScene scene{request.scenario,
                              std::make_shared<const Timeline>(std::move(timeline)), policy};
    const QString heading = scenarioHeading(*request.scenario);
    return {
        heading,
        [=](const FigureStyle& style) { return std::vector{timelineSheet(scene, heading, style)}; },
        timelineCsv(*scene.timeline, {policies.begin(), policies.end()})};
}

} // namespace

FigureKind timelineFigure(const Algorithm& preferred, Policy policy) {
    const auto make = [policy, usual = preferred.name](const FigureRequest& request) {
        return makeTimeline(
            request, algorithmNamed(request.algorithms.empty() ? usual : request.algorithms[0]),
            request.policy.value_or(policy));
    };
    return {.name = "timeline",
            .title = "The layouts over time",
            .make = make,
            .algorithms = FigureKind::Algorithms::One,
            .choices = choicesLedBy(preferred),
            .takesPolicy = true,
            .wholeStore = true};
}

} // namespace railway

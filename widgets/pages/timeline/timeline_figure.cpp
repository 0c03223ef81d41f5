#include "widgets/pages/timeline/timeline_figure.h"

#include "core/io/timeline_output.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/attribute_index.h"
#include "widgets/diagrams/fold.h"
#include "widgets/figures/comparison_figures.h"
#include "widgets/pages/timeline/index_diagram.h"
#include "widgets/pages/timeline/policy_chart.h"
#include "widgets/pages/timeline/timeline_diagram.h"

#include <cmath>

namespace railway {
namespace {

constexpr int mostEntries = 24;
constexpr double gap = 12;

/// How much room each part of the figure gets.
struct Setting {
    double trainsHeight;
    int lanes;
    double chartShare; ///< Of its usual height.
    /// With none, the index draws its trains.
    std::optional<AttributeIndex::Spelling> spelling{};
};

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

void addDiagram(Stack& stack, const TimelineScene& scene, const Setting& setting) {
    const Theme& theme = stack.theme;
    const Scenario& scenario = *scene.scenario;
    const int queries = static_cast<int>(scenario.queries.size());
    const int lanes = std::min(queries, setting.lanes);
    const QSizeF size(stack.width, setting.trainsHeight + lanes * TimelineDiagram::laneHeight);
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
}

void addKey(Stack& stack, const Scenario& scenario) {
    const Theme& theme = stack.theme;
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

void addDrawnIndex(Stack& stack, const TimelineScene& scene) {
    const int entries = static_cast<int>(scene.outcome()->index.size());
    const int abreast = stack.width > 850 ? 3 : stack.width > 600 ? 2 : 1;
    const double pitch = (stack.width + 2 * gap) / abreast;
    const IndexDiagram index(scene, stack.theme, pitch - 2 * gap, true);
    for (int first = 0; first < entries; first += abreast) {
        const int last = std::min(first + abreast, entries) - 1;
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
}

AttributeIndex writtenIndex(const Stack& stack, const TimelineScene& scene,
                            AttributeIndex::Spelling spelling) {
    // More would never fit a page.
    constexpr std::size_t mostWritten = 100;
    const Scenario& scenario = *scene.scenario;
    std::vector<AttributeIndex::Entry> entries;
    for (const IndexEntry& entry : scene.outcome()->index)
        if (entries.size() < mostWritten)
            entries.push_back({entryName(scenario, entry), scene.outcome()->layoutOf(entry)});
    return {scenario,   entries, foldOf(scenario).attributes, spelling, stack.theme.type(10),
            stack.width};
}

/// An index in words is cut to keep within `most`.
Stack stackOf(const TimelineScene& scene, const FigureStyle& style, const Setting& setting,
              double most) {
    Stack stack(style.theme(), contentWidth(style));
    const QRectF chart(0, 0, stack.width, setting.chartShare * PolicyChart::heightFor(stack.width));
    addDiagram(stack, scene, setting);
    if (style.key)
        addKey(stack, *scene.scenario);
    stack.height += gap;
    if (style.index) {
        stack.addText("Layout index", stack.theme.strong());
        if (setting.spelling) {
            stack.height -= 6;
            AttributeIndex index = writtenIndex(stack, scene, *setting.spelling);
            index.cutTo(most - stack.height - gap - chart.height());
            stack.add(index.height(), [index](QPainter& painter) { index.paint(painter, 0); });
        } else {
            addDrawnIndex(stack, scene);
        }
        stack.height += gap;
    }
    stack.add(chart.height(), [=](QPainter& painter) {
        PolicyChart().paint(painter, chart, scene, style.theme());
    });
    return stack;
}

Stack fittedStack(const TimelineScene& scene, const QString& heading, const FigureStyle& style) {
    using enum AttributeIndex::Spelling;
    // From the most legible to the tightest.
    const std::vector<Setting> settings{
        {260, 24, 1},           {220, 24, 0.85},          {260, 24, 1, Names},
        {220, 24, 0.85, Names}, {220, 12, 0.85, Numbers}, {170, 8, 0.8, Numbers}};
    // A slide seldom has room for the index too, and is better too tall than without it.
    FigureStyle tall = style;
    tall.width.mostPoints = figureWidths().front().mostPoints;
    const double pageHeight = mostContentHeight(tall, heading);
    for (const double most : {mostContentHeight(style, heading), pageHeight})
        for (const Setting& setting : settings) {
            if (!setting.spelling && std::ssize(scene.outcome()->index) > mostEntries)
                continue;
            if (Stack stack = stackOf(scene, style, setting, INFINITY); stack.height <= most)
                return stack;
        }
    return stackOf(scene, style, settings.back(), pageHeight);
}

Sheet timelineSheet(const TimelineScene& scene, const QString& heading, const FigureStyle& style) {
    const Stack stack = fittedStack(scene, heading, style);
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
            .wholeStore = true,
            .hasIndex = true};
}

} // namespace railway

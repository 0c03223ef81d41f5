// The handout: a page for each step.
#include "widgets/pages/steps/steps_figure.h"

#include "core/io/text_table.h"
#include "core/model/wording.h"
#include "core/solvers/solving.h"
#include "widgets/common/drawing.h"
#include "widgets/common/text.h"
#include "widgets/figures/comparison_figures.h"
#include "widgets/pages/steps/step_picture.h"

namespace railway {
namespace {

using Walks = std::vector<std::shared_ptr<const Walkthrough>>;

const Algorithm& usualAlgorithm() {
    return algorithmNamed("heuristic-overlapping");
}

/// An algorithm's own steps. With a query kind, or for one that has none to show, those of
/// Algorithm 1 on its layout.
Walks walksFor(const FigureRequest& request, const Algorithm& algorithm) {
    if (algorithm.steps != Steps::None && !request.query)
        return {walkThroughHeuristic(request.scenario, algorithm, request.effort)};
    if (request.scenario->queries.empty())
        throw InputError("the steps of " + algorithm.name +
                         " show how query kinds read its layout, and there is no query kind");
    const Answer* known = request.known ? request.known->answer(algorithm.name) : nullptr;
    const Layout layout =
        known && known->scored
            ? known->result.layout
            : solveValid(*request.scenario, algorithm.name, {.effort = request.effort}).layout;
    Walks walks;
    for (int query = 0; query < std::ssize(request.scenario->queries); ++query)
        if (request.query.value_or(query) == query && !request.effort.stop.stop_requested())
            walks.push_back(walkThroughReading(request.scenario, layout, query));
    return walks;
}

/// Paper has no tooltips, so it names the colors, as far as they can be told apart.
Legend attributeKey(const Scenario& scenario, const Theme& theme) {
    Legend key(theme.caption());
    if (std::ssize(scenario.attributes) <= theme.distinctAttributeFills())
        for (int i = 0; i < std::ssize(scenario.attributes); ++i)
            key.add(theme.attributeFill(scenario, i), userText(scenario.attributes[i].name));
    return key;
}

std::vector<Sheet> sheetsOf(const Walks& walks, const QString& heading, const FigureStyle& style) {
    const double width = contentWidth(style);
    const double height = StepPicture::fullHeight(width);
    std::vector<Sheet> sheets;
    for (const auto& walk : walks) {
        const auto key = std::make_shared<Legend>(attributeKey(*walk->scenario, style.theme()));
        const QRectF foot(0, height + 4, width, key->height(width));
        for (int index = 0; index < walk->size(); ++index)
            sheets.push_back(framedSheet(style, heading, foot.bottom(), [=](QPainter& painter) {
                StepScene scene = sceneOf(*walk, index);
                scene.title.prepend(positionText(*walk, index) + ": ");
                StepPicture(*walk, std::move(scene), style.theme(), {width, height}).paint(painter);
                key->paint(painter, foot);
            }));
    }
    return sheets;
}

std::string stepsCsv(const Walks& walks) {
    std::string csv = csvLine({"query", "step", "sub_blocks", "io", "storage", "overhead"});
    for (const auto& walk : walks)
        for (int index = 0; index < walk->size(); ++index) {
            const Step& step = walk->step(index);
            const bool reading = walk->procedure == Procedure::Reading;
            csv += csvLine(
                {reading ? walk->scenario->queries[walk->query].name : "", std::to_string(index),
                 std::to_string(reading ? step.read.size() : step.layout.size()),
                 numberText(step.io), numberText(step.storage), numberText(step.overhead)});
        }
    return csv;
}

Figure makeSteps(const FigureRequest& request) {
    const Algorithm& algorithm =
        request.algorithms.empty() ? usualAlgorithm() : algorithmNamed(request.algorithms.front());
    const Walks walks = walksFor(request, algorithm);
    const QString heading = scenarioHeading(*request.scenario) + " · " + userText(algorithm.title);
    return {heading, [=](const FigureStyle& style) { return sheetsOf(walks, heading, style); },
            stepsCsv(walks)};
}

} // namespace

FigureKind stepsFigure() {
    return {.name = "steps",
            .title = "A handout of the steps",
            .make = makeSteps,
            .algorithms = FigureKind::Algorithms::One,
            .choices = choicesLedBy(usualAlgorithm()),
            .takesQuery = true,
            .paged = true};
}

} // namespace railway

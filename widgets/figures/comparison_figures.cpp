#include "widgets/figures/comparison_figures.h"

#include "core/io/text_table.h"
#include "core/model/cost_model.h"
#include "core/model/wording.h"
#include "core/study/known_answers.h"
#include "widgets/charts/bytes_chart.h"
#include "widgets/charts/tradeoff_chart.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/train_diagram.h"

#include <algorithm>

namespace railway {
namespace {

using Measure = BytesChart::Measure;

/// Without the dust of a division, which would turn 0.001 into 0.0009999999999999998.
std::string secondsNumber(const Scenario& scenario, double cost) {
    return QString::number(secondsOf(scenario, cost).value_or(0), 'g', 14).toStdString();
}

std::string bytesCsv(const Display& display, Measure measure) {
    const BytesChart chart(measure);
    const QStringList names = chart.partNames(display);
    const bool timed = measure == Measure::Read && display.scenario().device;
    TextRow header{"algorithm", "status"};
    for (QString name : names + QStringList{"total"})
        header.push_back(name.replace(' ', '_').toStdString() + (timed ? "_seconds" : ""));
    std::string csv = csvLine(header);
    for (const Answer* answer : display.answers()) {
        const std::optional<Breakdown> parts = chart.partsOf(display, *answer);
        if (!parts)
            continue;
        std::vector sizes{parts->useful, parts->graph, parts->extra, parts->requests};
        sizes.resize(names.size());
        sizes.push_back(parts->total());
        TextRow row{answer->algorithm->name, std::string(statusName(answer->result.status))};
        for (const double size : sizes)
            row.push_back(timed ? secondsNumber(display.scenario(), size) : numberText(size));
        csv += csvLine(row);
    }
    return csv;
}

std::string tradeoffCsv(const Display& display) {
    const Scenario& scenario = display.scenario();
    TextRow header{"algorithm", "overhead", "io", "io_per_query", "proven"};
    if (scenario.device)
        header.emplace_back("seconds_per_query");
    std::string csv = csvLine(header);
    for (const Curve* curve : display.curves())
        for (const CurvePoint& point : curve->points) {
            const double cost = perQuery(scenario, point.io);
            TextRow row{curve->algorithm->name, numberText(point.overhead), numberText(point.io),
                        numberText(cost), point.proven ? "true" : "false"};
            if (scenario.device)
                row.push_back(secondsNumber(scenario, cost));
            csv += csvLine(row);
        }
    return csv;
}

/// What is known, and the guests that the request names although the window does not run them.
Comparison withGuests(const FigureRequest& request, bool withCurves) {
    Comparison all = *request.known;
    for (const std::string& name : request.algorithms) {
        if (all.answer(name) || !findAlgorithm(name))
            continue;
        const Comparison solved =
            solveAndCompare(request.scenario, {name}, withCurves, request.effort);
        const auto own = std::ranges::find(all.answers, &ownLayoutAlgorithm(), &Answer::algorithm);
        all.answers.insert(own, *solved.answer(name));
        if (const Curve* curve = solved.curve(name))
            all.curves.push_back(*curve);
    }
    return all;
}

/// A comparison also has answers of algorithms that did not run, which captions would take for
/// the best that was found.
Comparison solvedOnly(const FigureRequest& request, const Display& display, bool withCurves) {
    Comparison solved =
        solveAndCompare(request.scenario, display.algorithms, withCurves, request.effort);
    std::erase_if(solved.answers,
                  [&](const Answer& answer) { return !display.shows(*answer.algorithm); });
    return solved;
}

Figure makeLayouts(const FigureRequest& request) {
    const Display display = displayFor(request, false);
    const QString heading = scenarioHeading(display.scenario());
    const auto sheets = [=](const FigureStyle& style) {
        const auto diagram = std::make_shared<TrainDiagram>(
            display, style.theme(),
            TrainDiagram::Frame{.width = contentWidth(style),
                                .height = mostContentHeight(style, heading),
                                .printed = true,
                                .key = style.key,
                                .index = style.index});
        return std::vector{framedSheet(style, heading, diagram->height(),
                                       [diagram](QPainter& painter) { diagram->paint(painter); })};
    };
    return {heading, sheets, layoutsCsv(display)};
}

Figure makeBytes(const FigureRequest& request, Measure measure) {
    const Display display = displayFor(request, false);
    const QString heading = scenarioHeading(display.scenario());
    const auto sheets = [=](const FigureStyle& style) {
        const double pitch = style.width.units > 500 ? 40 : 27;
        const QRectF area(0, 0, contentWidth(style),
                          44 + pitch * static_cast<double>(display.answers().size()));
        return std::vector{framedSheet(style, heading, area.height(), [=](QPainter& painter) {
            BytesChart(measure).paint(painter, area, display, style.theme());
        })};
    };
    return {heading, sheets, bytesCsv(display, measure)};
}

Figure makeTradeoff(const FigureRequest& request) {
    const Display display = displayFor(request, true);
    const QString heading = scenarioHeading(display.scenario());
    const auto sheets = [=](const FigureStyle& style) {
        const QRectF area(0, 0, contentWidth(style), std::max(270.0, 0.48 * style.width.units));
        return std::vector{framedSheet(style, heading, area.height(), [=](QPainter& painter) {
            TradeoffChart().paint(painter, area, display, style.theme());
        })};
    };
    return {heading, sheets, tradeoffCsv(display)};
}

} // namespace

Display displayFor(const FigureRequest& request, bool withCurves) {
    Display display{.pinned = request.pinned,
                    .algorithms =
                        request.algorithms.empty() ? shownAlgorithms({}) : request.algorithms,
                    .plan = request.plan,
                    .query = request.query,
                    .folding = request.folding};
    display.comparison = std::make_shared<const Comparison>(
        request.known ? withGuests(request, withCurves) : solvedOnly(request, display, withCurves));
    return display;
}

QString scenarioHeading(const Scenario& scenario) {
    return (scenario.name.empty() ? "" : userText(scenario.name) + ", ") + "α\u00A0=\u00A0" +
           alphaText(scenario.alpha) + (scenario.device ? ", " + deviceSummary(scenario) : "");
}

std::string layoutsCsv(const Display& display) {
    const Scenario& scenario = display.scenario();
    std::string csv = csvLine(
        {"algorithm", "status", "sub_block", "sub_block_bytes", "attribute", "attribute_bytes"});
    for (const Answer* answer : display.answers()) {
        int number = 0;
        for (const SubBlock& subBlock : answer->result.layout) {
            TextRow row{answer->algorithm->name,
                        std::string(statusName(answer->result.status)),
                        std::to_string(++number),
                        numberText(subBlockBytes(scenario, subBlock)),
                        "",
                        "0"};
            if (subBlock.empty())
                csv += csvLine(row);
            for (const int attribute : subBlock) {
                row[4] = scenario.attributes[attribute].name;
                row[5] = numberText(attributeBytes(scenario, attribute));
                csv += csvLine(row);
            }
        }
    }
    return csv;
}

FigureKind layoutsFigure() {
    return {.name = "layouts",
            .title = "The layouts as trains",
            .make = makeLayouts,
            .takesQuery = true,
            .hasIndex = true,
            .folds = true};
}

FigureKind ioFigure() {
    return {.name = "io",
            .title = "Bytes or time per query",
            .make = [](const FigureRequest& request) { return makeBytes(request, Measure::Read); },
            .takesQuery = true};
}

FigureKind storageFigure() {
    return {
        .name = "storage",
        .title = "Bytes stored per block",
        .make = [](const FigureRequest& request) { return makeBytes(request, Measure::Stored); }};
}

FigureKind tradeoffFigure() {
    return {.name = "tradeoff", .title = "What storage buys", .make = makeTradeoff};
}

} // namespace railway

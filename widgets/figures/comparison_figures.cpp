#include "widgets/figures/comparison_figures.h"

#include "core/io/text_table.h"
#include "core/model/cost_model.h"
#include "core/model/wording.h"
#include "core/study/known_answers.h"
#include "widgets/charts/bytes_chart.h"
#include "widgets/charts/tradeoff_chart.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/train_diagram.h"

#include <algorithm>

namespace railway {
namespace {

using Measure = BytesChart::Measure;

std::string bytesCsv(const Display& display, Measure measure) {
    const BytesChart chart(measure);
    TextRow header{"algorithm", "status"};
    for (QString name : chart.partNames())
        header.push_back(name.replace(' ', '_').toStdString());
    header.emplace_back("total");
    std::string csv = csvLine(header);
    for (const Answer* answer : display.answers())
        if (const std::optional<Breakdown> parts = chart.partsOf(display, *answer))
            csv += csvLine({answer->algorithm->name, std::string(statusName(answer->result.status)),
                            numberText(parts->useful), numberText(parts->graph),
                            numberText(parts->extra), numberText(parts->total())});
    return csv;
}

std::string tradeoffCsv(const Display& display) {
    std::string csv = csvLine({"algorithm", "overhead", "io", "io_per_query", "proven"});
    for (const Curve* curve : display.curves())
        for (const CurvePoint& point : curve->points)
            csv +=
                csvLine({curve->algorithm->name, numberText(point.overhead), numberText(point.io),
                         numberText(perQuery(display.scenario(), point.io)),
                         point.proven ? "true" : "false"});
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
        request.known
            ? withGuests(request, withCurves)
            : solveAndCompare(request.scenario, display.algorithms, withCurves, request.effort));
    return display;
}

QString scenarioHeading(const Scenario& scenario) {
    return (scenario.name.empty() ? "" : userText(scenario.name) + ", ") + "α\u00A0=\u00A0" +
           alphaText(scenario.alpha);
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
            .title = "Bytes read per query",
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

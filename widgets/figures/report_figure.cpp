#include "widgets/figures/report_figure.h"

#include "core/model/cost_model.h"
#include "core/model/sub_block_use.h"
#include "core/study/what_if.h"
#include "widgets/charts/bytes_chart.h"
#include "widgets/charts/tradeoff_chart.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/standings.h"
#include "widgets/diagrams/train_diagram.h"
#include "widgets/figures/comparison_figures.h"

#include <cmath>

namespace railway {
namespace {

constexpr double keepWithNext = 50;

/// Pours text and drawings onto pages in the proportions of A4.
class Pages {
public:
    using Painting = std::function<void(QPainter&)>;

    explicit Pages(double pageWidth) : size_(pageWidth, std::round(pageWidth * std::sqrt(2.0))) {}

    double width() const { return size_.width() - 2 * margin(); }
    double height() const { return size_.height() - 2 * margin(); }

    /// `together` is the room that must follow on the same page.
    void add(double height, Painting paint, double together = 0) {
        if (pages_.empty() ||
            (y_ + height + together > size_.height() - margin() && y_ > 3 * margin())) {
            pages_.emplace_back();
            y_ = margin();
        }
        pages_.back().push_back({y_, height, std::move(paint)});
        y_ += height;
    }

    void addText(const QString& text, const TextStyle& style, double together = 0) {
        addLines(wrappedLines(text, style, width()), style, together);
    }

    void addLines(const QStringList& lines, const TextStyle& style, double together = 0) {
        for (const QString& line : lines)
            add(
                lineHeight(style),
                [=](QPainter& painter) { drawLines(painter, {}, {line}, style); }, together);
        skip(5);
    }

    void skip(double height) { y_ += height; }

    std::vector<Sheet> sheets() const {
        std::vector<Sheet> sheets;
        for (const std::vector<Piece>& page : pages_) {
            // A drawing taller than a page gets a longer page, rather than being cut.
            const double bottom = page.back().top + page.back().height + margin();
            sheets.push_back(
                {size_.expandedTo({0, bottom}), [page, left = margin()](QPainter& painter) {
                     for (const Piece& piece : page) {
                         painter.save();
                         painter.translate(left, piece.top);
                         piece.paint(painter);
                         painter.restore();
                     }
                 }});
        }
        return sheets;
    }

private:
    struct Piece {
        double top;
        double height;
        Painting paint;
    };

    double margin() const { return 0.05 * size_.width(); }

    QSizeF size_;
    double y_ = 0;
    std::vector<std::vector<Piece>> pages_;
};

QString verdict(const Display& display) {
    const Scenario& scenario = display.scenario();
    if (totalWeight(scenario) == 0)
        return "No query kind is on, so no layout reads less than the single block.";
    const Answer* best = bestAnswer(display);
    const double block = blockBytes(scenario);
    const double single = singleBlockCost(scenario);
    QString text =
        QString("A budget of α = %1 lets a block of %2 grow to %3. ")
            .arg(alphaText(scenario.alpha), bytesText(block), bytesText(budgetBytes(scenario)));
    if (!best || changeOf(display.cost(*best), single) >= 0)
        return text + "None of these algorithms saves any " + costNoun(scenario) + " within it.";
    text += QString("The best layout here (%1: %2) %3 %4 a query, %5 less than the single "
                    "block, and stores %6 more.")
                .arg(userText(best->algorithm->title).toLower(), captionOf(display, *best).standing,
                     costVerb(scenario), costText(scenario, display.cost(*best)),
                     percentText(savingOf(display.cost(*best), single)),
                     percentText(best->result.costs.overhead));
    const Curve* curve = display.comparison->curve(best->algorithm->name);
    if (const CurvePoint* last = curve && curve->complete ? saturation(*curve) : nullptr)
        text +=
            QString(" With this algorithm, storage beyond α = %1 buys nothing; there it saves %2.")
                .arg(alphaText(budgetOf(*curve, *last)),
                     percentText(savingOf(last->io, singleBlockIo(scenario))));
    if (const std::optional<double> edges = edgesInStore(scenario)) {
        const double blocks = *edges / scenario.block.edges;
        text += QString(" The whole store of %1 edges takes %2 instead of %3.")
                    .arg(amountText(*edges), bytesText(blocks * best->result.costs.storage),
                         bytesText(blocks * block));
    }
    return text;
}

void addCharts(Pages& pages, const Display& display, const Theme& theme) {
    const QRectF wide(0, 0, pages.width(), 250);
    pages.add(wide.height() + 14,
              [=](QPainter& painter) { TradeoffChart().paint(painter, wide, display, theme); });
    const QRectF half(0, 0, pages.width() / 2 - 12,
                      44 + 24 * static_cast<double>(display.answers().size()));
    pages.add(half.height(), [=](QPainter& painter) {
        BytesChart(BytesChart::Measure::Read).paint(painter, half, display, theme);
        BytesChart(BytesChart::Measure::Stored)
            .paint(painter, half.translated(half.width() + 24, 0), display, theme);
    });
}

void addScenario(Pages& pages, const Scenario& scenario, const Theme& theme) {
    pages.addText("The scenario", theme.type(16, true), 2 * keepWithNext);
    pages.addText(QString("A block holds %1 edges in %2 neighbor lists. Its graph structure, which "
                          "every sub-block repeats, takes %3.")
                      .arg(amountText(scenario.block.edges), amountText(scenario.block.lists),
                           bytesText(scenario.block.structureBytes())),
                  theme.body());
    if (scenario.device)
        pages.addText(QString("Times are for one block on a device with %1, at %2.")
                          .arg(speedsText(*scenario.device), runsText(scenario)),
                      theme.body());
    pages.addText("Attributes, with their bytes an edge", theme.strong(), keepWithNext);
    QStringList sizes;
    for (const Attribute& attribute : scenario.attributes)
        sizes << userText(attribute.name) + "\u00A0(" + exactText(attribute.size) + ')';
    pages.addText(sizes.join(", "), theme.body());
    if (!scenario.queries.empty())
        pages.addText("Query kinds, with their weights and what they read", theme.strong(),
                      keepWithNext);
    for (const QueryKind& query : scenario.queries) {
        QStringList names;
        for (const int attribute : query.attributes)
            names << userText(scenario.attributes[attribute].name);
        if (names.size() > 1 && readsEverything(scenario, query))
            names = {"every attribute"};
        pages.addText(userText(query.name) + " (" + amountText(query.weight) +
                          (scenario.device && query.run ? ", run " + amountText(*query.run) : "") +
                          "): " + (names.isEmpty() ? "the graph alone" : names.join(", ")),
                      theme.body());
        pages.skip(-3);
    }
}

std::vector<Sheet> layOutReport(const Display& display, const FigureStyle& style) {
    const Scenario& scenario = display.scenario();
    const Theme theme = style.theme();
    Pages pages(style.width.units);
    pages.addText(scenario.name.empty() ? "Railway layouts" : userText(scenario.name),
                  theme.type(24, true));
    if (!scenario.notes.empty())
        pages.addText(userText(scenario.notes), theme.body().colored(theme.muted));
    pages.skip(6);
    pages.addText(verdict(display), theme.type(14));
    pages.skip(6);
    const auto trains =
        std::make_shared<TrainDiagram>(display, theme,
                                       TrainDiagram::Frame{.width = pages.width(),
                                                           .height = pages.height() - 18,
                                                           .printed = true,
                                                           .index = false});
    pages.add(trains->height() + 18, [trains](QPainter& painter) { trains->paint(painter); });
    addCharts(pages, display, theme);
    pages.skip(22);
    addScenario(pages, scenario, theme);
    pages.skip(16);
    pages.addText("The sub-blocks", theme.type(16, true), keepWithNext);
    const AttributeIndex index = trains->index(AttributeIndex::Spelling::Names, theme.type(11));
    for (const QStringList& lines : index.paragraphs())
        pages.addLines(lines, theme.type(11));
    return pages.sheets();
}

Figure makeReport(const FigureRequest& request) {
    Display display = displayFor(request, true);
    display.query.reset();
    return {scenarioHeading(display.scenario()),
            [display](const FigureStyle& style) { return layOutReport(display, style); },
            layoutsCsv(display)};
}

} // namespace

FigureKind reportFigure() {
    return {
        .name = "report", .title = "A report", .make = makeReport, .paged = true, .folds = true};
}

} // namespace railway

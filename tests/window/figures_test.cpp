#include "tests/gui_support/exporting.h"
#include "tests/support/catch.h"
#include "tests/support/qt_printers.h"
#include "widgets/charts/tradeoff_chart.h"
#include "widgets/diagrams/attribute_index.h"
#include "widgets/figures/comparison_figures.h"
#include "widgets/figures/drift_figure.h"
#include "widgets/figures/figure_file.h"
#include "widgets/figures/report_figure.h"
#include "widgets/pages/timeline/timeline_figure.h"
#include "widgets/state/examples.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFile>
#include <QMessageBox>
#include <QRegularExpression>
#include <QScopeGuard>
#include <QSettings>

using namespace railway;
using namespace railway::test;

namespace {

/// The heuristics, whose layouts do not depend on how fast the machine is.
FigureRequest requestFor(const Scenario& scenario) {
    return {.scenario = std::make_shared<const Scenario>(scenario),
            .algorithms = {"heuristic-non-overlapping", "heuristic-overlapping", "hill-climb",
                           "single-partition"}};
}

/// All the text of the figure, with a space between its lines.
QString textOf(const Figure& figure, const FigureStyle& style) {
    static const QRegularExpression text("<text[^>]*>([^<]*)</text>");
    QStringList lines;
    for (const auto& match : text.globalMatch(QString::fromUtf8(figureBytes(figure, style, "svg"))))
        lines << match.captured(1);
    return lines.join(' ');
}

double centimetersOf(const Figure& figure, const FigureStyle& style) {
    return figure.sheets(style).at(0).size.height() * style.width.points / style.width.units / 72 *
           2.54;
}

/// A page, or a slide of 16 by 9.
bool fits(const Figure& figure, const FigureStyle& style) {
    return centimetersOf(figure, style) <= (style.width.name == "slide" ? 19.05 : 22);
}

QString indexText(const std::vector<AttributeIndex::Entry>& entries, const std::vector<int>& folded,
                  AttributeIndex::Spelling spelling) {
    const Scenario scenario{.attributes = {{"a"}, {"x"}, {"b"}, {"c"}, {"y"}}};
    const AttributeIndex index(scenario, entries, folded, spelling, Theme::paper().body(), 700);
    const Sheet sheet{{700, 200}, [&](QPainter& painter) { index.paint(painter, 0); }};
    return textOf({"", [&](const FigureStyle&) { return std::vector{sheet}; }}, {})
        .replace(QChar::Nbsp, ' ');
}

} // namespace

TEST_CASE("the index lists each layout, by name or by number", "[figures]") {
    using enum AttributeIndex::Spelling;
    const Layout split{{0, 2, 3}, {1, 4}};
    CHECK(indexText({{"One", split}, {"Two", split}}, {}, Names) ==
          "One: [a, b, c] [x, y] Two: the same as “One”");
    CHECK(indexText({{"One", split}}, {1, 4}, Numbers) ==
          "Attributes: 1 a, 2 b, 3 c. One: [1–3] [+2] +2, the folded attributes: 4 x, 5 y.");
    // A layout that parts the folded attributes must not make the others spell them out.
    const std::vector<AttributeIndex::Entry> mixed{{"One", {{0, 1}, {2, 3, 4}}}, {"Two", split}};
    CHECK(indexText(mixed, {1, 4}, Names) ==
          "One: [a, x] [b, c, y] Two: [a, b, c] [+2] +2, the folded attributes: x, y.");
    CHECK(indexText(mixed, {1, 4}, Numbers).contains("One: [1, 4] [2–3, 5]"));
}

TEST_CASE("a wide table's figure fits a page, and names every attribute", "[figures]") {
    const Scenario scenario = loadExample("clickbench");
    const Figure figure = layoutsFigure().make(requestFor(scenario));
    for (const FigureWidth& width : figureWidths()) {
        CAPTURE(width.name);
        const FigureStyle style{.width = width, .gray = true};
        CHECK(fits(figure, style));
        const QString text = textOf(figure, style);
        for (const Attribute& attribute : scenario.attributes)
            REQUIRE(text.contains(
                QRegularExpression("\\b" + QString::fromStdString(attribute.name) + "\\b")));
    }
    CHECK(textOf(figure, {}).contains("graph structure"));
    CHECK_FALSE(textOf(figure, {.key = false}).contains("graph structure"));
    CHECK_FALSE(textOf(figure, {.index = false}).contains("JavaEnable"));
    FigureRequest unfolded = requestFor(scenario);
    unfolded.folding = false;
    CHECK_FALSE(textOf(layoutsFigure().make(unfolded), {}).contains("folded"));
}

TEST_CASE("an index that no page can hold is cut, and says so", "[figures]") {
    Scenario scenario{.queries = {{"q", {0}, 1}}};
    for (int i = 0; i < 300; ++i)
        scenario.attributes.push_back({"a_rather_long_name_" + std::to_string(i), 4});
    const Figure figure = layoutsFigure().make(requestFor(scenario));
    const FigureStyle column{.width = figureWidths()[1]};
    CHECK(fits(figure, column));
    CHECK(textOf(figure, column).contains("The index is cut"));
}

TEST_CASE("the timeline's figure fits a page, with its whole index", "[figures]") {
    for (const char* name : {"year-of-calls", "shifting-workload"}) {
        const Figure figure = timelineFigure().make(requestFor(loadExample(name)));
        for (const FigureWidth& width : figureWidths()) {
            CAPTURE(name, width.name);
            CHECK(centimetersOf(figure, {.width = width}) <= 22);
            CHECK(fits(figure, {.width = width, .index = false}));
            CHECK_FALSE(textOf(figure, {.width = width}).contains("The index is cut"));
        }
        CHECK_FALSE(textOf(figure, {.index = false}).contains("Layout index"));
    }
}

TEST_CASE("an exported caption speaks of the query kind that is held", "[figures]") {
    FigureRequest request{.scenario = std::make_shared<const Scenario>(loadExample("telecom")),
                          .query = 2};
    const QString text = textOf(layoutsFigure().make(request), {});
    CHECK(text.contains("13% below the optimum"));
    CHECK_FALSE(text.contains("proven optimal"));
}

TEST_CASE("a figure does not compare with an optimum that nobody sought", "[figures]") {
    FigureRequest request = requestFor(loadExample("telecom"));
    for (const std::optional<int> query : {std::optional<int>(), std::optional(0)}) {
        request.query = query;
        const QString text = textOf(layoutsFigure().make(request), {});
        CHECK(text.contains("within budget"));
        CHECK_FALSE(text.contains(QRegularExpression("optimum|best found")));
    }
}

TEST_CASE("no caption is cut on paper, and a pinned cost is given at every width", "[figures]") {
    Scenario scenario = loadExample("telecom");
    scenario.queries[0].name = "The monthly billing run";
    scenario.ownLayout = Layout{{0}};
    FigureRequest request = requestFor(scenario);
    request.query = 0;
    request.plan = PlanChoice::Greedy;
    request.algorithms.insert(request.algorithms.end(), {"partition-per-attribute", "own-layout"});
    request.pinned = displayFor(request, false).comparison;
    scenario.alpha = 0;
    request.scenario = std::make_shared<const Scenario>(scenario);
    const Figure figure = layoutsFigure().make(request);
    for (const FigureWidth& width : figureWidths()) {
        const QString text = textOf(figure, {.width = width});
        CAPTURE(width.name, text);
        CHECK(text.contains("The monthly billing run reads, greedy plan"));
        CHECK(text.contains("9 attributes are in no sub-block"));
        CHECK(text.contains("was 1,440 B, now +120%"));
    }
}

TEST_CASE("shares with decimals have room beside their train", "[figures]") {
    // One query reads 1 byte an edge of 100,001; a second copy of the graph is next to nothing.
    const Scenario scenario{.attributes = {{"a", 1}, {"b", 100'000}}, .queries = {{"q", {0}, 1}}};
    CHECK(textOf(layoutsFigure().make(requestFor(scenario)), {})
              .contains("−99.9% I/O, +&lt;0.1% storage"));
}

TEST_CASE("TikZ sets all of the program's own words as text", "[figures]") {
    const auto texOf = [](const FigureKind& kind, Scenario scenario, double alpha) {
        scenario.alpha = alpha;
        return figureBytes(kind.make(requestFor(scenario)), {.gray = true}, "tex").toStdString();
    };
    const Scenario wide = loadExample("clickbench");
    CHECK_THAT(texOf(driftFigure(), loadExample("four-calls"), 1), CONTAINS(R"(weight $\div$ 4)"));
    CHECK_THAT(texOf(layoutsFigure(), wide, 0), CONTAINS("the same as {``}Single block{''}"));
    CHECK_THAT(texOf(tradeoffFigure(), wide, 1), CONTAINS(R"(= 1.00 $\rangle$)"));
}

TEST_CASE("a wide table's report has pages of one size, and every sub-block", "[figures]") {
    const Figure report = reportFigure().make(requestFor(loadExample("clickbench")));
    const std::vector<Sheet> sheets = report.sheets({});
    QStringList pages;
    for (const Sheet& sheet : sheets) {
        CHECK(sheet.size == sheets.front().size);
        pages << textOf({"", [&](const FigureStyle&) { return std::vector{sheet}; }}, {});
    }
    CHECK(pages.front().contains("graph structure"));
    CHECK(pages.join(' ').contains("Q24 (1): every attribute"));
    CHECK(pages.join(' ').contains("Heuristic, overlapping: ["));
}

TEST_CASE("the chart shows the user's layout wherever its key names it", "[figures]") {
    // The query reads three copies of the graph, and so more than under the single block.
    Scenario scenario{.attributes = {{"a", 4}, {"b", 4}, {"c", 4}},
                      .queries = {{"q", {0, 1, 2}, 1}}};
    const auto requestWith = [&](const Layout& own) {
        scenario.ownLayout = own;
        FigureRequest request = requestFor(scenario);
        request.algorithms.push_back(ownLayoutAlgorithm().name);
        return request;
    };
    const railway::Display display = displayFor(requestWith({{0}, {1}, {2}}), true);
    const Costs& costs = display.answers().back()->result.costs;
    QImage image(500, 400, QImage::Format_RGB32);
    QPainter painter(&image);
    TradeoffChart chart;
    chart.paint(painter, image.rect(), display, Theme::paper());
    const QPointF mark = chart.plot().place(costs.overhead, costs.cheapest.ioPerQuery);
    REQUIRE(chart.plot().area().contains(mark));
    CHECK(image.pixelColor(mark.toPoint()) == Theme::paper().algorithmColor(ownLayoutAlgorithm()));

    const Layout beyondTheAxis(5, {0, 1, 2});
    CHECK_FALSE(textOf(tradeoffFigure().make(requestWith(beyondTheAxis)), {}).contains("your"));
}

TEST_CASE("the export dialog writes no file whose ending belies it", "[figures]") {
    Window window;
    window.settle();
    window.press(Qt::CTRL | Qt::Key_E);
    const QTemporaryDir folder;
    exportTo(window, folder.filePath("figure.jpg"));
    CHECK_FALSE(QFile::exists(folder.filePath("figure.jpg")));
    CHECK(find<QMessageBox>(window).text().contains(".jpg"));
}

TEST_CASE("the export dialog opens as it was left", "[figures]") {
    const auto forget = qScopeGuard([] { QSettings().remove("export"); });
    for (const bool again : {false, true}) {
        Window window;
        window.press(Qt::CTRL | Qt::Key_E);
        auto& dialog = find<QDialog>(window);
        auto& width = find<QComboBox>(dialog, "width");
        auto& format = find<QComboBox>(dialog, "format");
        if (!again) {
            QTest::keyClick(&width, Qt::Key_Down);
            QTest::keyClicks(&format, "PNG");
            QTest::keyClick(&find(dialog, "gray"), Qt::Key_Space);
            // The report, which can only be a PDF, must not make it forget the format.
            QTest::keyClicks(&find<QComboBox>(dialog, "figure"), "A report");
            CHECK(format.currentText() == "PDF");
            continue;
        }
        CHECK(width.currentData() == "column");
        CHECK(format.currentText() == "PNG");
        CHECK(find<QCheckBox>(dialog, "gray").isChecked());
    }
}

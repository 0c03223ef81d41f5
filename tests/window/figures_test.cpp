#include "tests/gui_support/gui.h"
#include "tests/support/catch.h"
#include "tests/support/qt_printers.h"
#include "widgets/diagrams/attribute_index.h"
#include "widgets/figures/comparison_figures.h"
#include "widgets/figures/figure_file.h"
#include "widgets/pages/timeline/timeline_figure.h"
#include "widgets/state/examples.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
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
          "Attributes: 1 a, 2 b, 3 c. One: [1–3] [+2] +2, the folded attributes: x, y.");
    CHECK(indexText({{"One", {{0, 1}, {2, 3, 4}}}}, {1, 4}, Names) == "One: [a, x] [b, c, y]");
}

TEST_CASE("a wide table's figure fits a page, and names every attribute", "[figures]") {
    const Scenario scenario = loadExample("clickbench");
    const Figure figure = layoutsFigure().make(requestFor(scenario));
    for (const FigureWidth& width : figureWidths()) {
        CAPTURE(width.name);
        const FigureStyle style{.width = width, .gray = true};
        CHECK(centimetersOf(figure, style) <= 22);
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
    CHECK(centimetersOf(figure, column) <= 22);
    CHECK(textOf(figure, column).contains("The index is cut"));
}

TEST_CASE("the timeline's figure fits a page, with its whole index", "[figures]") {
    for (const char* name : {"year-of-calls", "shifting-workload"}) {
        const Figure figure = timelineFigure().make(requestFor(loadExample(name)));
        for (const FigureWidth& width : figureWidths()) {
            CAPTURE(name, width.name);
            CHECK(centimetersOf(figure, {.width = width}) <= 22);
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

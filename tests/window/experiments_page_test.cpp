#include "core/io/files.h"
#include "tests/gui_support/gui.h"
#include "tests/gui_support/screen_text.h"
#include "tests/support/qt_printers.h"
#include "widgets/figures/figure_file.h"
#include "widgets/page/page.h"
#include "widgets/pages/experiments/experiment_figures.h"
#include "widgets/pages/experiments/sweep_view.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>
#include <QTabBar>
#include <QTableView>
#include <QTemporaryDir>
#include <QToolButton>

using namespace railway;
using namespace railway::test;

namespace {

/// The window on its Experiments page.
class Laboratory : public Window {
public:
    Laboratory() {
        auto& tabs = test::find<QTabBar>(*this, "pages");
        QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(tabs.count() - 1).center());
    }

    Page& page() { return static_cast<Page&>(test::find(*this, "experimentsPage")); }
    QLineEdit& field(const QString& name) { return test::find<QLineEdit>(page(), name); }
    SweepView& chart(const QString& name) { return test::find<SweepView>(page(), name); }
    QPushButton& button() { return test::find<QPushButton>(*this, "runExperiment"); }
    QString status() { return test::find<QLabel>(*this, "experimentStatus").text(); }

    void type(const QString& name, const QString& text) { typeInto(field(name), text); }
    void tick(const QString& name) {
        QTest::mouseClick(&test::find<QCheckBox>(page(), name), Qt::LeftButton, {}, {8, 8});
    }

    /// Two points a sweep, and three runs a point.
    void makeSmall() {
        type("runs", "3");
        type("attributes", "5");
        type("runTimeLimit", "1000");
        type("values-attributes", "3, 6");
        type("values-queries", "2 3");
        type("values-alpha", "0.5; 1");
    }

    void run() {
        QTest::mouseClick(&button(), Qt::LeftButton);
        waitUntil([this] { return button().text() != "Stop"; }, "the experiment");
        grab();
    }

    qsizetype chartsShown() {
        return std::ranges::count_if(page().findChildren<SweepView*>(), &QWidget::isVisible);
    }
};

} // namespace

TEST_CASE("the Experiments page opens on a run of the report's settings", "[experiments]") {
    Laboratory window;
    CHECK(window.button().text() == "Stop");
    waitUntil([&] { return window.grab(), !window.chart("io-alpha").marks().empty(); }, "a point");
    CHECK(window.field("values-alpha").text() == "0, 0.25 … 2");
    CHECK(window.field("sizes").text() == "4, 1, 8, 2, 16, 32, 64");
    CHECK(window.chartsShown() == 9);
    CHECK(window.size() == QSize(1366, 768));

    QTest::keyClick(&find<QComboBox>(window, "preset"), Qt::Key_Down);
    CHECK(window.field("values-attributes").text() == "2, 4, 8, 16, 32, 64, 128");
    CHECK(window.button().text() == "Run");
    QTest::mouseClick(&window.button(), Qt::LeftButton);
    CHECK(window.chartsShown() == 12);
}

TEST_CASE("the report's points are quoted on its workloads alone", "[experiments]") {
    Laboratory window;
    CHECK(find<QCheckBox>(window, "authorsGenerator").isChecked());
    window.tick("authorsGenerator");
    CHECK(find<QComboBox>(window, "preset").currentIndex() == -1);
    window.tick("authorsGenerator");
    CHECK(find<QComboBox>(window, "preset").currentIndex() == 0);

    const bool isReports = GENERATE(true, false);
    window.type("runs", "2");
    window.type("values-queries", "2");
    window.type("queryLength", isReports ? "3" : "2");
    window.run();
    SweepView& chart = window.chart("io-queries");
    for (int series = 0; series < 4; ++series)
        QTest::keyClick(&chart, Qt::Key_Down);
    REQUIRE(chart.accessibleDescription().startsWith("Optimal, overlapping"));
    CHECK(chart.accessibleDescription().contains("The report has −59%") == isReports);
}

TEST_CASE("quitting asks about the user's experiment, until its runs are saved", "[experiments]") {
    Laboratory window;
    waitUntil([&] { return find<QProgressBar>(window, "experimentProgress").value() > 0; });
    CHECK(window.page().mayQuit());
    window.makeSmall();
    window.type("values-alpha", "0,5; 1");
    CHECK(window.field("values-alpha").text() == "0.5, 1");
    window.run();

    QString question;
    Dialogs cancel({Dialogs::press("Cancel", &question)});
    CHECK_FALSE(window.close());
    CHECK(question.contains("18 runs"));

    const QTemporaryDir folder;
    const QString path = folder.filePath("runs.csv");
    Dialogs save({Dialogs::press("Save as CSV…"), Dialogs::choosePath(path)});
    CHECK(window.close());
    CHECK(std::ranges::count(readFile(path.toStdString(), 1 << 20), '\n') == 1 + 18 * 6);
    CHECK(window.page().mayQuit());
}

TEST_CASE("a bad setting of an experiment is refused in place", "[experiments]") {
    Laboratory window;
    window.type("values-queries", "2, many");
    CHECK(window.refusal() == R"("many" is not a number.)");
    CHECK(window.field("values-queries").text() == "2, 4 … 14");
    QTest::keyClicks(&window.field("sizes"), "9");
    QTest::keyClick(&window.field("sizes"), Qt::Key_Escape);
    CHECK(window.field("sizes").text() == "4, 1, 8, 2, 16, 32, 64");
    window.type("runs", "2.5");
    CHECK(window.refusal().contains("whole number"));
    window.type("blockEdges", "4");
    CHECK(window.refusal().contains("8 lists cannot be made of 4 edges"));
    CHECK(window.field("blockEdges").text() == "24");

    for (const char* name : {"sweep-attributes", "sweep-queries", "sweep-alpha"})
        window.tick(name);
    CHECK(window.refusal() == "An experiment needs at least one sweep.");
    CHECK(find<QCheckBox>(window, "sweep-alpha").isChecked());
    QTest::mouseClick(&window.button(), Qt::LeftButton);
    CHECK(window.chartsShown() == 3);
}

TEST_CASE("a click on a point lists its runs, and opens one on the Compare page", "[experiments]") {
    Laboratory window;
    window.makeSmall();
    window.run();
    CHECK(window.status() == "18 runs done");
    SweepView& chart = window.chart("io-attributes");
    REQUIRE(chart.marks().size() == 12);
    QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.toPixels(chart.marks()[6 + 3].place));
    CHECK(find<QLabel>(window, "chosenPoint").text() == "Attributes = 6");
    CHECK(find<QComboBox>(window, "chosenSeries").currentText() == "Optimal, overlapping");

    auto& table = find<QTableView>(window, "runList");
    REQUIRE(table.model()->rowCount() == 3);
    CHECK(table.model()->index(1, 4).data().toString() == "optimal");
    clickCell(table, 1, 0);
    QTest::mouseClick(&find(window, "openRun"), Qt::LeftButton);
    CHECK(window.workspace().view().page == "compare");
    CHECK(window.scenario() ==
          simulate({.attributes = 6, .generator = Generator::Authors}, 1000002));
}

TEST_CASE("the keyboard runs an experiment and reaches its runs", "[experiments]") {
    Laboratory window;
    window.makeSmall();
    window.press(Qt::Key_F9);
    waitUntil([&] { return window.status() == "18 runs done"; });
    SweepView& chart = window.chart("storage-queries");
    for (int tabs = 0; tabs < 100 && !chart.hasFocus(); ++tabs)
        window.press(Qt::Key_Tab);
    REQUIRE(chart.hasFocus());

    window.press(Qt::Key_Space);
    CHECK(window.chartsShown() == 1);
    CHECK(window.page().figures().front().name == "storage-queries");
    window.press(Qt::Key_Escape);
    CHECK(window.chartsShown() == 9);

    window.grab();
    for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Right, Qt::Key_Down, Qt::Key_Return})
        window.press(key);
    CHECK(find<QLabel>(window, "chosenPoint").text() == "Query kinds = 3");
    CHECK(find<QComboBox>(window, "chosenSeries").currentText() == "Optimal, non-overlapping");

    REQUIRE(window.workspace().setAlpha(0.7).isEmpty());
    window.press(Qt::Key_Down);
    Dialogs decline({Dialogs::press("Cancel")});
    window.press(Qt::Key_Return);
    decline.finish();
    CHECK(window.workspace().view().page == "experiments");
    CHECK(window.scenario().alpha == 0.7);
}

TEST_CASE("Stop keeps the runs that are done, and new settings make them stale", "[experiments]") {
    Laboratory window;
    window.makeSmall();
    // The printed ILP is quick with 2 attributes, and has no end with 40.
    window.type("values-attributes", "2, 40");
    window.tick("series-paper-ilp-overlapping");
    QTest::mouseClick(&window.button(), Qt::LeftButton);
    CHECK(!window.field("runs").isEnabled());
    const auto& progress = find<QProgressBar>(window, "experimentProgress");
    waitUntil([&] { return progress.value() > 0; }, "a run");
    QTest::mouseClick(&window.button(), Qt::LeftButton);
    window.grab();
    CHECK(window.status().startsWith("Stopped after"));
    CHECK(!window.status().contains("time limit"));
    CHECK(window.button().text() == "Go on");

    window.type("seed", "2");
    CHECK(window.status() == "These charts are of earlier settings");
    CHECK(window.button().text() == "Run");
    window.type("seed", "1");
    CHECK(window.button().text() == "Go on");
}

TEST_CASE("runs that hit the time limit are marked on the page and in exports", "[experiments]") {
    Laboratory window;
    window.makeSmall();
    window.type("values-queries", "14");
    window.type("runTimeLimit", "0");
    window.run();
    CHECK(window.status().endsWith("hit the time limit"));
    SweepView& chart = window.chart("io-queries");
    QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.toPixels(chart.marks().at(3).place));
    CHECK(find<QLabel>(window, "chosenSummary").text().endsWith("3 runs hit the time limit"));
    CHECK(find<QTableView>(window, "runList").model()->index(0, 4).data() == "time limit");
    const Figure figure = window.page().figures().front().make({});
    CHECK(figureBytes(figure, {}, "svg").contains("A run hit the time limit"));

    const QTemporaryDir folder;
    const QString path = folder.filePath("runs.csv");
    Dialogs save({Dialogs::choosePath(path)});
    find<QToolButton>(window, "exportExperiment").defaultAction()->menu()->actions()[1]->trigger();
    save.finish();
    waitUntil([&] { return QFile::exists(path); }, "the file");
    CHECK_THAT(readFile(path.toStdString(), 1 << 20), CONTAINS(",feasible\n"));
}

TEST_CASE("a guest joins an experiment when it is ticked", "[experiments][guest]") {
    Laboratory window;
    CHECK_FALSE(find<QCheckBox>(window, "series-hill-climb").isChecked());
    window.makeSmall();
    window.tick("series-hill-climb");
    window.run();
    CHECK(figureBytes(window.page().figures().front().make({}), {}, "svg").contains("HillClimb"));
}

TEST_CASE("an experiment's figures cut no text at any width", "[experiments]") {
    Experiment experiment({.sweeps = furtherSweeps(), .runs = 1});
    CHECK_THROWS_AS(experimentFigures(experiment).front().make({}), InputError);
    for (const RunId& id : experiment.pending())
        experiment.add({id, 9000, std::vector<Outcome>(6, {8000, 0.5, 0.002, Status::Feasible})});
    const std::vector<FigureKind> kinds = experimentFigures(experiment);
    CHECK(kinds.size() == 1 + 3 + 12);
    for (const FigureWidth& width : figureWidths()) {
        const QString svg = figureBytes(kinds.front().make({}), {width, true}, "svg");
        CAPTURE(width.name);
        CHECK(!svg.contains("…"));
        CHECK(svg.count("Running time<") == 4);
        CHECK(svg.count("Attributes (log scale)<") == 3);
        CHECK(svg.contains("Heuristic, non-overlapping"));
    }
}

TEST_CASE("a presenter sees the charts whole, and the runs on a click", "[experiments]") {
    Laboratory window;
    window.makeSmall();
    window.run();
    window.press(Qt::Key_F5);
    window.setWindowState(Qt::WindowNoState);
    window.resize(1366, 768);
    waitUntil([&] { return !window.field("sizes").isVisible(); }, "the settings to go");
    QApplication::processEvents();
    CHECK(illegible(screenText(window)).join('\n') == "");

    SweepView& chart = window.chart("io-attributes");
    QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.toPixels(chart.marks().at(0).place));
    CHECK(find(window, "runList").isVisible());
}

TEST_CASE("the axis reaches a quoted point that lies above every mean", "[experiments]") {
    Experiment experiment(
        {.sweeps = {{"attributes", {2}}}, .series = {"optimal-overlapping"}, .runs = 1});
    // The report's saving of 7% comes to 930 B.
    experiment.add({{}, 1000, {{500, 0.5, 0.002, Status::Optimal}}});
    CHECK(figureBytes(experimentFigures(experiment).at(2).make({}), {}, "svg").contains(">900<"));
}

TEST_CASE("an experiment counts bytes, whatever device the open scenario has", "[experiments]") {
    Laboratory window;
    window.workspace().document().apply("Device", [](Scenario& scenario) {
        scenario.device = Device{"Tape", 1, 1e6};
    });
    window.makeSmall();
    window.run();
    SweepView& chart = window.chart("io-attributes");
    QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.toPixels(chart.marks().at(0).place));
    // Elsewhere, "Time" is what a query takes on the device.
    QStringList shown;
    for (const ScreenText& text : screenText(window))
        shown << text.text;
    CHECK(shown.contains("Overhead"));
    CHECK_FALSE(shown.contains("Time"));
    CHECK(shown.filter("Tape").isEmpty());
    CHECK(
        find<QTableView>(window, "runList").model()->index(0, 1).data().toString().endsWith(" B"));
}

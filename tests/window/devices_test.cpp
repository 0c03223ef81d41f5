#include "core/io/files.h"
#include "core/model/devices.h"
#include "tests/gui_support/details_window.h"
#include "tests/gui_support/exporting.h"
#include "tests/gui_support/screen_text.h"
#include "tests/support/catch.h"
#include "tests/support/qt_printers.h"
#include "widgets/editors/query_matrix.h"
#include "widgets/figures/comparison_figures.h"
#include "widgets/figures/figure_file.h"
#include "widgets/measuring/measure_dialog.h"
#include "widgets/pages/timeline/timeline_figure.h"
#include "widgets/state/examples.h"

#include <QApplication>
#include <QComboBox>
#include <QDir>
#include <QLineEdit>
#include <QProgressBar>
#include <QTemporaryDir>

using namespace railway;
using namespace railway::test;

namespace {

/// With a sub-block for each attribute as the user's own layout: its mean query reads 880 / 6 bytes
/// in 8 / 6 sub-blocks, against 310 bytes in one.
Scenario threeCars() {
    Scenario scenario = twoCars();
    scenario.alpha = 0.1;
    scenario.ownLayout = Layout{{0}, {1}, {2}};
    return scenario;
}

/// A request takes 1 ms, and a byte 1 µs.
Scenario onSlowDisk() {
    Scenario scenario = threeCars();
    scenario.device = Device{.latency = 1e-3, .bandwidth = 1e6};
    return scenario;
}

class Timed : public DetailsWindow {
public:
    using DetailsWindow::DetailsWindow;

    void chooseDevice(const QString& text) {
        auto& box = test::find<QComboBox>(*this, "device");
        REQUIRE(box.findText(text) >= 0);
        QTest::keyClick(&box, Qt::Key_Space);
        QTest::keyClick(box.view(), Qt::Key_Home);
        while (box.view()->currentIndex().row() < box.findText(text))
            QTest::keyClick(box.view(), Qt::Key_Down);
        QTest::keyClick(box.view(), Qt::Key_Return);
        settle();
    }
    void type(const QString& field, const QString& text) {
        typeInto(test::find(*this, field), text);
        settle();
    }
    Caption caption(const std::string& algorithm) {
        for (const TrainDiagram::Row& row : test::find<TrainsView>(*this).diagram()->rows())
            if (row.answer->algorithm->name == algorithm)
                return row.caption;
        throw std::runtime_error("there is no train of " + algorithm);
    }
    Figure figure(const FigureKind& kind) { return kind.make(requestFor(workspace(), kind)); }
    QString drawn(const FigureKind& kind) { return figureBytes(figure(kind), {}, "svg"); }
};

/// The dialog, set for a short measurement in a folder that holds one file of the user's.
struct Measuring {
    Measuring() {
        writeFile(folder.filePath("mine").toStdString(), "kept");
        window.chooseDevice("Measure this disk…");
        dialog = &find<MeasureDialog>(window);
        fill("measureFolder", folder.path());
        fill("measureSeconds", "0.05");
        fill("measureSize", "2");
    }

    /// Enter would start the measurement.
    void fill(const QString& name, const QString& text) const {
        auto& field = find<QLineEdit>(*dialog, name);
        dialog->activateWindow();
        field.setFocus();
        waitUntil([&] { return field.hasFocus(); });
        QTest::keySequence(&field, QKeySequence::SelectAll);
        QTest::keyClicks(&field, text);
        QTest::keyClick(&field, Qt::Key_Tab);
    }
    void awaitStatus(const QString& part) {
        waitUntil([&] { return window.label("measureStatus").contains(part); }, qPrintable(part));
    }
    bool untouched() const {
        return QDir(folder.path()).entryList(QDir::Files | QDir::Hidden) == QStringList{"mine"} &&
               readFile(folder.filePath("mine").toStdString(), 100) == "kept";
    }

    QTemporaryDir folder;
    Timed window{threeCars()};
    MeasureDialog* dialog = nullptr;
};

} // namespace

TEST_CASE("the chooser gives a preset, a custom device, and bytes only again", "[device]") {
    Timed window(threeCars());
    CHECK(find(window, "bytesOnly").isVisible());
    CHECK_FALSE(find(window, "run").isVisible());
    CHECK(window.caption("own-layout").changes == "−53% I/O, +6% storage");

    window.chooseDevice(QString::fromStdString(deviceNamed("hdd").value().name));
    CHECK(window.scenario().device == deviceNamed("hdd"));
    CHECK_FALSE(find(window, "bytesOnly").isVisible());
    CHECK(window.caption("single-partition").cost == "10 ms");

    window.type("latency", "1");
    window.type("bandwidth", "1");
    CHECK(window.scenario() == onSlowDisk());
    CHECK(find<QComboBox>(window, "device").currentText() == "Custom");
    for (const auto& [field, value] :
         {std::pair("latency", "-1"), {"bandwidth", "0"}, {"run", "0.5"}}) {
        window.type(field, value);
        CHECK_FALSE(window.refusal().isEmpty());
        CHECK(window.scenario() == onSlowDisk());
    }

    window.type("run", "10");
    window.chooseDevice("Bytes only");
    CHECK(window.scenario() == threeCars());
    CHECK(window.caption("single-partition").cost == "310 B");
    window.choose({"Edit", "Undo Change Device"});
    CHECK(find<QLineEdit>(window, "run").text() == "10");
    CHECK(find<QLineEdit>(window, "latency").text() == "1");
}

TEST_CASE("a layout that loses time says so, until the run is long enough", "[device]") {
    Timed window(onSlowDisk());
    CHECK(window.caption("own-layout").spoken() ==
          "Your layout: slower than the single block; 1.48 ms; 13% slower, +6% storage");
    CHECK(window.caption("optimal-overlapping").cost == "1.31 ms");

    window.openTab("By query kind");
    CHECK(window.cells("queryCosts", 3) == "all|17%|1.31|1.31|1.31|1.31|1.31|1.31|▲ 3.33");

    // It wins once 2,000 / 6 / run is less than the 980 / 6 bytes that it spares.
    window.ask("askRun");
    waitUntil([&] { return window.cells("shortestRuns", -1).startsWith("Your layout|3|"); });
    CHECK(window.cells("shortestRuns", 0).contains("|never|"));
    window.type("run", "2");
    CHECK(window.caption("own-layout").slower);
    window.type("run", "3");
    CHECK_FALSE(window.caption("own-layout").slower);
    CHECK(window.caption("own-layout").changes == "−8% time, +6% storage");

    window.click("askBudget");
    window.type("storeEdges", "1e4");
    CHECK(window.cells("whatIf", 0).endsWith("|643 ms"));
}

TEST_CASE("a query kind gets a run of its own in its list", "[device]") {
    Timed window(onSlowDisk());
    auto& list = find<QTableView>(window, "queries");
    const int column = find<QueryMatrix>(window).runColumn();
    typeIntoCell(list, 2, column, "1000");
    window.settle();
    CHECK(window.scenario().queries[2].run == 1000);
    // Five look-ups of 1,110 and a scan of 333.
    CHECK(window.caption("optimal-overlapping").cost.left(2) == "98");
    CHECK(window.caption("own-layout").standing == "as good as the optimum");

    typeIntoCell(list, 2, column, "0");
    CHECK(window.refusal().contains("run"));
    CHECK(window.scenario().queries[2].run == 1000);
    typeIntoCell(list, 2, column, " ");
    CHECK(window.scenario() == onSlowDisk());
    window.chooseDevice("Bytes only");
    CHECK(list.isColumnHidden(column));
}

TEST_CASE("the runs take no letter from the names of the query kinds", "[device]") {
    Timed window(loadExample("telecom"));
    window.chooseDevice("SATA SSD");
    window.type("run", "1000");
    auto& matrix = find<QueryMatrix>(window);
    CHECK_FALSE(matrix.byName());
    std::vector<ScreenText> texts = screenText(window);
    std::erase_if(texts, [&](const ScreenText& text) { return !matrix.isAncestorOf(text.widget); });
    CHECK(std::ranges::count(texts, QString("Fraud check"), &ScreenText::text) == 1);
    CHECK(illegible(texts).join('\n') == "");
}

TEST_CASE("a pinned result is compared in time, and never bytes with time", "[device]") {
    Timed window(onSlowDisk());
    window.press(Qt::CTRL | Qt::Key_P);
    window.type("bandwidth", "0.5");
    CHECK(window.caption("single-partition").before == "was 1.31 ms, now +24%");
    window.openTab("By query kind");
    CHECK(window.cells("queryCosts", 0).contains("|1.62\n+24%|"));
    window.chooseDevice("Bytes only");
    CHECK(window.caption("single-partition").before == "was 1.31 ms");
    CHECK_FALSE(window.cells("queryCosts", 0).contains('\n'));
}

TEST_CASE("figures name the device, and show time and requests", "[device]") {
    Scenario scenario = onSlowDisk();
    scenario.periods = {{"always", 0, 1}};
    Timed window(scenario);
    const QString trains = window.drawn(layoutsFigure());
    CHECK(trains.contains("1 ms a request, 1 MB/s, run 1"));
    CHECK(trains.contains(">slower than the single block<"));
    CHECK(window.drawn(ioFigure()).contains(">requests<"));
    CHECK_THAT(window.figure(ioFigure()).csv,
               CONTAINS("requests_seconds,total_seconds") && CONTAINS(",0.001,0.00131"));
    CHECK_THAT(window.figure(storageFigure()).csv, CONTAINS("copies,total\n"));
    CHECK(window.drawn(tradeoffFigure()).contains("per query (ms)"));
    CHECK(window.drawn(timelineFigure()).contains(">7.86 ms<"));
}

TEST_CASE_METHOD(Measuring, "a measurement is shown, exported, and made the device", "[measure]") {
    CHECK(window.scenario() == threeCars());
    CHECK_FALSE(find(*dialog, "useDevice").isEnabled());
    fill("measureRun", "8");
    window.click("startMeasuring");
    waitUntil([&] { return find(*dialog, "useDevice").isEnabled(); });
    CHECK(window.label("measureStatus").startsWith("Found "));
    const Measurement found = *dialog->measurement();
    REQUIRE(found.timings.size() == 6);
    CHECK(found.bytesWritten == Approx(2e6).margin(Disk::page));
    CHECK(found.timings.back().traffic.bytes == Approx(880.0 / 6));
    CHECK(found.timings.back().traffic.requests == Approx(1.0 / 6));
    CHECK(window.cells("measuredTimes", -1).startsWith("Your"));
    CHECK(untouched());

    window.click("exportMeasurement");
    CHECK_THAT(exportedSvg(window).toStdString(), CONTAINS(">predicted<") && CONTAINS("run 8"));

    window.click("useDevice");
    Device expected = found.device;
    expected.run = 8;
    CHECK(window.scenario().device == expected);
    CHECK(find<QComboBox>(window, "device").currentText().startsWith("Measured"));
    window.choose({"Edit", "Undo Use the Measured Device"});
    CHECK(window.scenario() == threeCars());
}

TEST_CASE_METHOD(Measuring, "a measurement stops, and leaves nothing", "[measure]") {
    fill("measureSeconds", "3600");
    window.click("startMeasuring");
    awaitStatus("Replaying");
    CHECK(find<QProgressBar>(*dialog).isVisible());
    SECTION("by its button") {
        window.click("startMeasuring");
    }
    SECTION("by Escape") {
        QTest::keyClick(dialog, Qt::Key_Escape);
    }
    awaitStatus("Stopped");
    CHECK(dialog->isVisible());
    CHECK_FALSE(dialog->measurement());
    CHECK(untouched());
}

TEST_CASE_METHOD(Measuring, "what cannot be measured is refused with its cause", "[measure]") {
    fill("measureRun", "1e6");
    window.click("startMeasuring");
    awaitStatus("the run is too large");
    waitUntil([&] { return find(*dialog, "measureFolder").isEnabled(); });
    fill("measureFolder", folder.filePath("missing"));
    window.click("startMeasuring");
    awaitStatus("missing: no file can be made in this folder");
    CHECK_FALSE(find(*dialog, "useDevice").isEnabled());
    CHECK(untouched());
}

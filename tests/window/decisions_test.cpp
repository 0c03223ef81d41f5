#include "core/io/files.h"
#include "core/study/simulator.h"
#include "tests/gui_support/details_window.h"
#include "tests/gui_support/exporting.h"
#include "tests/support/catch.h"
#include "tests/support/qt_printers.h"
#include "widgets/charts/drift_chart.h"
#include "widgets/figures/drift_figure.h"
#include "widgets/figures/figure_file.h"
#include "widgets/figures/script_dialog.h"
#include "widgets/pages/timeline/timeline_figure.h"
#include "widgets/pages/timeline/timeline_view.h"
#include "widgets/state/examples.h"

#include <QAbstractButton>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollBar>
#include <QTableView>
#include <QTemporaryDir>

using namespace railway;
using namespace railway::test;

namespace {

class Deciding : public DetailsWindow {
public:
    using DetailsWindow::DetailsWindow;

    QString drift() { return test::find(*this, "drift").accessibleDescription(); }
    void awaitDrift(const QString& start) {
        waitUntil([&] { return drift().startsWith(start); }, qPrintable(start));
    }
    void awaitMove(const QString& part) {
        waitUntil([&] { return label("moveVerdict").contains(part); }, qPrintable(part));
    }
    QStringList moves() {
        const QAbstractItemModel& model = *test::find<QTableView>(*this, "move").model();
        QStringList rows;
        for (int row = 0; row < model.rowCount(); ++row)
            rows << model.index(row, 0).data().toString() + ' ' +
                        model.index(row, 2).data().toString();
        return rows;
    }
};

} // namespace

TEST_CASE("the drift follows the factor, the weights and the selected train", "[deciding]") {
    Deciding window;
    const QSize room = find(window, "details").size();
    window.ask("askDrift");
    // With right at 8, [a][b, c] reads 2,330 and [a, b][c] 1,830.
    window.awaitDrift("At most 28% behind the best if any one weight is off by 4 times; <b>right "
                      "matters most.");
    CHECK(window.drift().contains("320 B, 3% more than"));
    CHECK(find(window, "details").size() == room);

    // At 4, they read 1,490 and 1,390.
    typeInto(find(window, "driftFactor"), "2");
    window.awaitDrift("At most 8% behind");
    typeInto(find(window, "driftFactor"), "0.5");
    CHECK(window.refusal().contains("between 1 and 1,000"));
    CHECK(requestFor(window.workspace(), driftFigure()).driftFactor == 2);

    typeIntoCell(find<QTableView>(window, "queries"), 0, 1, "30");
    window.awaitDrift("Still the best");

    window.clickTrain(0);
    window.awaitDrift("A baseline");
    CHECK(find(window, "drift").isVisible());

    window.workspace().changeView([](View& view) { view.concealed = true; });
    CHECK(window.drift().trimmed() == "The results are hidden.");
}

TEST_CASE("the tornado has the worst first, lights it, and exports", "[deciding]") {
    Deciding window;
    window.ask("askDrift");
    window.awaitDrift("At most 28%");
    auto& chart = find<Canvas>(window, "drift");
    std::vector<int> pointed;
    for (int y = 0; y < chart.height(); y += 3) {
        moveMouse(chart, {20, y});
        const std::optional<int> query = window.workspace().view().pointedQuery;
        if (query && (pointed.empty() || pointed.back() != *query))
            pointed.push_back(*query);
    }
    CHECK(pointed == std::vector{1, 0, 2});

    window.click("exportDrift");
    const QString svg = exportedSvg(window);
    CHECK(svg.contains(">&lt;b&gt;right<"));
    CHECK(svg.contains(">27.3%<"));
    CHECK(svg.contains(">17.9%<"));
}

TEST_CASE("an unproven drift shows ranges, scrolls, and does not hold the window", "[deciding]") {
    auto window = std::make_unique<Deciding>();
    window->workspace().scheduler().setTimeLimit(1e5);
    window->workspace().document().reset(simulate({.attributes = 128, .queryKinds = 100}, 1));
    window->catchUp();
    window->ask("askDrift");
    window->clickTrain(3);
    waitUntil([&] { return window->drift().contains("so far"); });
    CHECK(find<QAbstractButton>(*window, "driftGoOn").text() == "Solving…");
    const auto& rows = find<QScrollBar>(*window, "driftRows");
    CHECK(rows.isVisible());
    CHECK(rows.maximum() + rows.pageStep() == 100);
    CHECK(window->close());
}

TEST_CASE("Go on narrows the ranges of a drift to its proven figures", "[deciding]") {
    Deciding window(loadExample("telecom"));
    Scheduler& scheduler = window.workspace().scheduler();
    scheduler.setTimeLimit(0);
    window.ask("askDrift");
    const auto& goOn = find<QAbstractButton>(window, "driftGoOn");
    waitUntil([&] { return goOn.isVisible() && goOn.isEnabled(); }, "Go on");
    const QString unproven = window.drift();

    scheduler.setTimeLimit(1e5);
    window.click("driftGoOn");
    CHECK(goOn.text() == "Solving…");
    waitUntil([&] { return !goOn.isVisible(); }, "the proof");
    const Drift proven =
        solveAndDrift(window.workspace().comparedScenario(), "optimal-overlapping", {}).second;
    CHECK(window.drift().startsWith(driftSentence(proven)));
    CHECK(window.drift() != unproven);
}

TEST_CASE("a move starts from the single block, or from the user's own layout", "[deciding]") {
    Deciding window;
    window.ask("askMove");
    // 630 bytes move, and the mean query falls from 310 to 1,070 / 6.
    window.awaitMove("from the single block has paid after 4.78 reads");
    CHECK(window.label("moveBytes") == "A block: 310 B read, 320 B written.");
    CHECK(window.moves() == QStringList{"a new", "b, c new", "a, b, c goes"});

    window.workspace().document().apply("", [](Scenario& scenario) {
        scenario.ownLayout = Layout{{0}, {1}, {2}};
        scenario.storeEdges = 1e9;
    });
    window.awaitMove("from your layout never pays");
    CHECK(window.label("moveBytes").endsWith("The whole store: 22 GB read, 21 GB written."));
    CHECK(window.moves() == QStringList{"b, c new", "b goes", "c goes", "a stays"});
}

TEST_CASE("the script's dialog asks for what is missing, warns, and saves", "[deciding]") {
    Deciding window;
    window.openTab("Sub-blocks");
    window.click("exportScript");
    auto& dialog = find<ScriptDialog>(window);
    auto& save = find<QAbstractButton>(dialog, "export");
    const auto awaitText = [&](const QString& part) {
        waitUntil([&] { return find<QPlainTextEdit>(dialog).toPlainText().contains(part); },
                  qPrintable(part));
    };
    awaitText("Enter the table");
    CHECK_FALSE(save.isEnabled());
    CHECK(window.label("joinsNote").contains("all"));
    CHECK(window.label("copyNote").contains("copy"));
    REQUIRE(dialog.focusWidget() == &find(dialog, "table"));
    QTest::keyClicks(dialog.focusWidget(), "calls");
    awaitText("Under Structure");
    QTest::keyClicks(&find(dialog, "structure"), "src, dst");
    awaitText("\"calls_part2\"");
    awaitText("\"dst\"");

    // A second copy of rows as large as these is over the budget.
    CHECK(window.label("rowsNote").contains("about 60"));
    window.click("useRows");
    CHECK(window.scenario().block.edgeBytes == 60);
    CHECK_FALSE(save.isEnabled());
    awaitText("\"calls_part1\"");
    CHECK_FALSE(find(dialog, "useRows").isVisible());

    const QTemporaryDir folder;
    Dialogs dialogs({Dialogs::choosePath(folder.filePath("calls.sql"))});
    QTest::mouseClick(&save, Qt::LeftButton);
    dialogs.finish();
    const QString script =
        QString::fromStdString(readFile(folder.filePath("calls.sql").toStdString(), 1 << 20));
    CHECK(script.contains("\"calls_whole\""));
    CHECK_FALSE(script.contains("calls_part2"));
    REQUIRE(window.scenario().database);
    CHECK(window.scenario().database->structure == std::vector<std::string>{"src", "dst"});
}

TEST_CASE("recorded names need no typing, and the dialog says where joins end", "[deciding]") {
    Scenario scenario = twoCars();
    scenario.database = Database{"calls", {"src", "dst"}};
    // [a], [c] and the whole block take 530 bytes. Smaller layouts with no join are beaten.
    const auto [train, advice] =
        GENERATE(table<int, std::string>({{1, "An overlapping layout"}, {3, "α = 0.71"}}));
    Deciding window(scenario);
    window.clickTrain(train);
    window.click("exportScript");
    waitUntil([&] { return find(window, "copy").isEnabled(); });
    CHECK_THAT(window.label("joinsNote").toStdString(), CONTAINS(advice));
    window.click("copy");
    CHECK(QGuiApplication::clipboard()->text().contains("\"calls_query3\""));
    CHECK(window.scenario() == scenario);
}

TEST_CASE("a database's rows are a preset for the structure", "[deciding]") {
    Deciding window;
    Dialogs dialogs({[](QWidget& dialog) {
        auto& presets = find<QComboBox>(dialog, "structurePreset");
        CHECK(presets.currentIndex() == -1);
        QTest::keyClick(&presets, Qt::Key_End);
        CHECK(presets.currentText() == "Rows of SQLite");
        QTest::mouseClick(find<QDialogButtonBox>(dialog).button(QDialogButtonBox::Ok),
                          Qt::LeftButton);
    }});
    window.choose({"Edit", "Scenario Details…"});
    dialogs.finish();
    CHECK(window.scenario().block == Block{10, 1, 44, 0});
}

TEST_CASE("the timeline marks a period that does not repay its move", "[deciding]") {
    // A move takes 630 bytes, and a read of a then saves 200.
    Scenario scenario = twoCars();
    scenario.queries = {{"few", {0}, 3, 0, 0}, {"many", {0}, 4, 1, 1}};
    scenario.periods = {{"quiet", 0, 1}, {"busy", 1, 2}};
    Deciding window(scenario);
    window.choose({"View", "Timeline"});
    auto& state = find<TimelineState>(window);
    waitUntil([&] { return state.current() && !state.working(); });
    CHECK(describeResult(*state.scene().timeline, Policy::PerBlock, 0)
              .endsWith("630 B, which its own reads do not repay."));
    CHECK(describeResult(*state.scene().timeline, Policy::PerBlock, 1).endsWith("reads repay."));

    const auto drawn = [&] {
        const FigureKind kind = timelineFigure();
        return figureBytes(kind.make(requestFor(window.workspace(), kind)), {}, "svg");
    };
    CHECK(drawn().count("not repaid") == 1);
    window.workspace().document().apply("", [](Scenario& s) { s.queries[0].weight = 3.2; });
    CHECK(drawn().contains("every move is repaid"));
}

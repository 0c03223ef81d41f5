#include "core/study/simulator.h"
#include "tests/gui_support/gui.h"
#include "tests/gui_support/screen_text.h"
#include "tests/support/qt_printers.h"
#include "widgets/charts/chart_view.h"
#include "widgets/diagrams/trains_view.h"
#include "widgets/editors/budget_bar.h"
#include "widgets/state/examples.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QLineEdit>
#include <QTabBar>
#include <QTableView>

#include <set>

using namespace railway;
using namespace railway::test;

namespace {

const TrainDiagram& diagram(Window& window) {
    return *find<TrainsView>(window).diagram();
}

QStringList shown(Window& window, QString Caption::*part) {
    QStringList texts;
    for (const TrainDiagram::Row& row : diagram(window).rows())
        texts << row.caption.*part;
    return texts;
}

QTableView& openDetails(Window& window, int tab, const char* table) {
    auto& tabs = find<QTabBar>(window, "details");
    QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(tab).center());
    return find<QTableView>(window, table);
}

QString cell(const QTableView& table, int row, int column) {
    return table.model()->index(row, column).data().toString();
}

QPoint handleAt(const AlphaSlider& slider, double alpha) {
    return {qRound(slider.placeOf(alpha)), 11};
}

} // namespace

TEST_CASE("the window opens on telecom with every train scored") {
    Window window;
    CHECK(shown(window, &Caption::cost) ==
          QStringList{"3,168 B", "1,709 B", "1,915 B", "1,536 B", "1,958 B"});
    CHECK(shown(window, &Caption::standing) ==
          QStringList{"baseline", "proven optimal", "12% above the optimum", "proven optimal",
                      "28% above the optimum"});
    CHECK(shown(window, &Caption::changes)[3] == "−52% I/O, +48% storage");
    CHECK(find<QLabel>(window, "budgetBytes").text() == "up to 4,752 B a block");
    CHECK(window.size() == QSize(1366, 768));
}

TEST_CASE("a train's length is its storage") {
    Window window;
    for (const TrainDiagram::Row& row : diagram(window).rows())
        CHECK(row.train.right() - row.track.left() ==
              Approx(row.answer->result.costs.storage * diagram(window).scale()));
}

TEST_CASE(
    "a drag of the slider holds the scale still, gives the room back, and is one step to undo") {
    Window window;
    auto& slider = find<AlphaSlider>(window);
    QTest::mousePress(&slider, Qt::LeftButton, {}, handleAt(slider, 0.5));
    const double scale = diagram(window).scale();
    for (const double alpha : {0.1, 0.8, 2.0, 1.0}) {
        moveMouse(slider, handleAt(slider, alpha), Qt::LeftButton);
        window.catchUp();
        CHECK(diagram(window).scale() == scale);
        for (const TrainDiagram::Row& row : diagram(window).rows())
            CHECK(row.train.right() <= row.track.right() + 1e-6);
    }
    QTest::mouseRelease(&slider, Qt::LeftButton, {}, handleAt(slider, 1));
    window.settle();
    CHECK(find<QLineEdit>(window, "alpha").text() == "1.00");
    const TrainDiagram::Row& longest = diagram(window).rows()[3];
    CHECK(longest.train.right() > longest.track.right() - 0.1 * longest.track.width());
    CHECK(shown(window, &Caption::cost) ==
          QStringList{"3,168 B", "1,680 B", "1,838 B", "1,200 B", "1,224 B"});

    window.press(QKeySequence::Undo);
    window.settle();
    CHECK(window.scenario().alpha == 0.5);
    CHECK_FALSE(window.isWindowModified());
    CHECK(shown(window, &Caption::cost)[3] == "1,536 B");
}

TEST_CASE("the number box goes past the slider's end, and refuses what is not allowed") {
    Window window;
    auto& box = find<QLineEdit>(window, "alpha");
    typeInto(box, "7.5");
    window.settle();
    CHECK(shown(window, &Caption::cost)[3] == "1,123 B");
    for (const auto& [typed, reason] :
         {std::pair("-1", "0 or more"), {"1001", "at most 1000"}, {"lots", "not a number"}}) {
        typeInto(box, typed);
        CHECK_THAT(window.refusal().toStdString(), CONTAINS(reason));
        CHECK(box.text() == "7.50");
    }
    CHECK(window.scenario().alpha == 7.5);
}

TEST_CASE("each jump of the slider lands on a change of layout, and none is passed over") {
    Window window;
    auto& slider = find<AlphaSlider>(window);
    slider.setFocus();
    window.press(Qt::Key_Home);
    window.settle();
    std::set<double> optima;
    for (std::size_t i = 0; i <= slider.ticks().size(); ++i) {
        optima.insert(window.workspace()
                          .display()
                          .comparison->answer("optimal-overlapping")
                          ->result.costs.storage);
        window.press(Qt::Key_PageUp);
        window.settle();
    }
    CHECK(optima.size() == 23);
    window.press(Qt::Key_PageDown);
    CHECK(window.scenario().alpha == slider.ticks()[slider.ticks().size() - 2]);
}

TEST_CASE("α jumps by a step while no change of layout is shown, and not where it is hidden") {
    Window window;
    window.press(Qt::CTRL | Qt::Key_H);
    window.press(Qt::ALT | Qt::Key_Left);
    CHECK(window.scenario().alpha == 0.45);
    window.press(Qt::ALT | Qt::Key_Right);
    CHECK(window.scenario().alpha == 0.5);
    window.press(Qt::CTRL | Qt::Key_H);
    window.choose({"View", "Experiments"});
    window.press(Qt::ALT | Qt::Key_Right);
    CHECK(window.scenario().alpha == 0.5);
}

TEST_CASE("the trains keep their room in a lower window, and their heading under greedy reads") {
    Window window;
    window.resize(1366, 900);
    Scenario wide = loadExample("clickbench");
    wide.ownLayout = Layout{{0}};
    window.workspace().scheduler().setTimeLimit(0);
    window.workspace().document().reset(wide);
    window.settle();
    const QWidget& trains = find(window, "trains");
    for (const int height : {900, 768}) {
        window.resize(1366, height);
        for (int round = 0; round < 8; ++round)
            QApplication::processEvents();
        CHECK(trains.visibleRegion() == trains.rect());
    }
    window.press(Qt::CTRL | Qt::Key_G);
    CHECK(std::ranges::count(screenText(window), QString("I/O per query, greedy plan"),
                             &ScreenText::text) == 1);
}

TEST_CASE("a click on the trade-off chart moves the slider") {
    Window window;
    auto& chart = static_cast<ChartView&>(find(window, "tradeoff"));
    chart.repaint();
    QTest::mouseClick(&chart, Qt::LeftButton, {},
                      chart.toPixels(chart.chart().plot().place(1.5, 2000)));
    CHECK(window.scenario().alpha == Approx(1.5).margin(0.011));
}

TEST_CASE("pointing at a query kind lights what it reads, and a click holds that") {
    Window window;
    auto& queries = find<QTableView>(window, "queries");
    auto& trains = find<TrainsView>(window);
    const auto colorAt = [&](int segment) {
        const QRectF box = diagram(window).rows()[0].train.cars()[0].segments[segment].box;
        return trains.grab().toImage().pixelColor(trains.toPixels(box.topLeft() + QPointF(5, 4)));
    };
    constexpr int imei = 3;
    constexpr int route = 9;
    const QColor imeiColor = colorAt(imei);
    const QColor routeColor = colorAt(route);

    moveMouse(*queries.viewport(), queries.visualRect(queries.model()->index(2, 0)).center());
    CHECK(shown(window, &Caption::cost) ==
          QStringList{"3,168 B", "1,440 B", "1,248 B", "1,248 B", "2,592 B"});
    CHECK(colorAt(imei) == imeiColor);
    CHECK(colorAt(route) != routeColor);

    const auto leave = [&] {
        QEvent event(QEvent::Leave);
        QCoreApplication::sendEvent(queries.viewport(), &event);
    };
    leave();
    CHECK(colorAt(route) == routeColor);
    clickCell(queries, 2, 0);
    leave();
    CHECK(shown(window, &Caption::cost)[1] == "1,440 B");
    window.press(Qt::Key_Escape);
    CHECK(shown(window, &Caption::cost)[1] == "1,709 B");
}

TEST_CASE("the greedy plan can read more than the cheapest") {
    Window window({.alpha = 0.75,
                   .attributes = {{"a", 32}, {"b", 8}, {"c", 64}, {"d", 8}},
                   .queries = {{"q1", {0, 1, 2, 3}, 3}, {"q2", {1, 2, 3}, 2}, {"q3", {2, 3}, 1}}});
    const auto read = [&] {
        return diagram(window).display().cost(*diagram(window).rows()[3].answer);
    };
    const double cheapest = read();
    QTest::keyClick(&find<QComboBox>(window, "plan"), Qt::Key_Down);
    CHECK(read() > cheapest);
}

TEST_CASE("partition per attribute can be shown, and says that it is over budget") {
    Window window;
    window.choose({"View", "Sub-block per Attribute"});
    CHECK(shown(window, &Caption::standing).value(5) == "2,736 B over budget");
}

TEST_CASE("with no query kinds every algorithm keeps the single block") {
    Window window({.attributes = {{"a", 4}, {"b", 8}}});
    for (const TrainDiagram::Row& row : diagram(window).rows()) {
        CHECK(row.train.cars().size() == 1);
        CHECK(row.caption.cost == "0 B");
    }
}

TEST_CASE("a pinned state shows beside later edits") {
    Window window;
    window.press(Qt::CTRL | Qt::Key_P);
    typeIntoCell(find<QTableView>(window, "attributes"), 9, 1, "64");
    window.settle();
    CHECK(shown(window, &Caption::before)[0] == "was 3,168 B, now +24%");
    CHECK(cell(openDetails(window, 1, "queryCosts"), 0, 3) == "3,936\n+24%");
}

TEST_CASE("the table by query kind shows who pays") {
    Window window;
    const QTableView& table = openDetails(window, 1, "queryCosts");
    CHECK(cell(table, 3, 0) == "Devices");
    CHECK(cell(table, 3, 2) == "864");
    CHECK(cell(table, 3, 7) == "2,592");
}

TEST_CASE("what if: the least budget for a saving, and the whole store") {
    Window window;
    QTableView& table = openDetails(window, 2, "whatIf");
    typeInto(find(window, "saving"), "50");
    CHECK(cell(table, 1, 1) == "no budget does");
    CHECK(cell(table, 3, 1) == "α = 0.455");
    CHECK(cell(table, 3, 2) == "α = 1.152 (−65%)");

    typeInto(find(window, "storeEdges"), "24e9");
    window.settle();
    CHECK(window.scenario().storeEdges == 24e9);
    CHECK(cell(table, 0, 3) == "3.17 TB");
    CHECK(cell(table, 3, 4) == "1.54 TB");

    clickCell(table, 3, 1);
    window.settle();
    CHECK(shown(window, &Caption::changes)[3] == "−50% I/O, +45% storage");
}

TEST_CASE("a hard search can be stopped and resumed, and the window closes in its midst") {
    auto window = std::make_unique<Window>();
    Scheduler& scheduler = window->workspace().scheduler();
    scheduler.setTimeLimit(1e5);
    window->workspace().document().reset(simulate({.attributes = 128, .queryKinds = 100}, 1));
    auto& button = find<QAbstractButton>(*window, "stopOrGoOn");
    waitUntil([&] { return button.isVisible() && scheduler.current(); });
    CHECK(find<QLabel>(*window, "searchState").text() == "Searching…");

    QTest::mouseClick(&button, Qt::LeftButton);
    window->settle();
    CHECK(button.text() == "Go on");
    CHECK(shown(*window, &Caption::standing)[3].startsWith("not proven"));

    QTest::mouseClick(&button, Qt::LeftButton);
    CHECK(scheduler.busy());
    CHECK(window->close());
    window.reset();
}

TEST_CASE("presenting leaves the window no wider than it found it") {
    Window window;
    window.press(Qt::Key_F5);
    QTest::qWait(20);
    CHECK_FALSE(find<QTableView>(window, "attributes").isVisible());
    window.press(Qt::Key_Escape);
    QTest::qWait(20);
    CHECK(find<QTableView>(window, "attributes").isVisible());
    CHECK(window.width() <= 1366);
}

TEST_CASE("thin attributes group, and zooming parts them") {
    Window window;
    window.choose({"Examples", "ClickBench: hits"});
    window.catchUp();
    const auto segments = [&] {
        return diagram(window).rows()[0].train.cars().at(0).segments.size();
    };
    waitUntil([&] { return !diagram(window).rows()[0].train.cars().empty(); });
    window.choose({"View", "Fold Cold Attributes"});
    CHECK(segments() < 60);
    for (int i = 0; i < 5; ++i)
        window.press(Qt::CTRL | Qt::Key_Plus);
    CHECK(segments() == 105);
    CHECK(window.size() == QSize(1366, 768));
}

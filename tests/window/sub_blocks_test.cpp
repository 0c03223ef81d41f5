#include "core/model/cost_model.h"
#include "tests/gui_support/gui.h"
#include "tests/support/catch.h"
#include "tests/support/qt_printers.h"
#include "widgets/diagrams/trains_view.h"
#include "widgets/editors/budget_bar.h"
#include "widgets/pages/compare/sub_blocks_table.h"
#include "widgets/state/examples.h"

#include <QAbstractButton>
#include <QClipboard>
#include <QGuiApplication>
#include <QRegularExpression>
#include <QScrollArea>
#include <QScrollBar>
#include <QTabBar>

using namespace railway;
using namespace railway::test;

namespace {

/// Three attributes that are read, among forty that only a full scan reads.
Scenario wideScenario() {
    Scenario scenario{
        .alpha = 0.05,
        .attributes = {{"SearchPhrase", 32}, {"SearchEngine", 16}, {"URL", 32}},
        .queries = {{"phrases", {0, 1}, 5}, {"pages", {2}, 4}, {"scan", {0, 1, 2}, 1}}};
    for (int i = 0; i < 40; ++i) {
        scenario.queries.back().attributes.push_back(3 + i);
        scenario.attributes.push_back({"cold" + std::to_string(i), 20});
    }
    return scenario;
}

struct Compare {
    explicit Compare(const Scenario& scenario = loadExample("telecom")) : window(scenario) {}

    const TrainDiagram::Row& row(int index) { return trains.diagram()->rows().at(index); }
    QPoint car(int train, int index) {
        return trains.toPixels(row(train).train.cars().at(index).graph.center());
    }
    void clickCar(int train, int index) {
        QTest::mouseClick(&trains, Qt::LeftButton, {}, car(train, index));
        QCoreApplication::processEvents();
    }
    void openTab(const QString& title) {
        for (int tab = 0; tab < tabs.count(); ++tab)
            if (tabs.tabText(tab) == title)
                QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(tab).center());
    }
    QStringList chips(int index) const {
        QStringList texts;
        for (const Chip& chip : table.rows().at(index).chips)
            texts << QStringList{"", "+", "-"}[static_cast<int>(chip.change)] + chip.text;
        return texts;
    }
    QString why() { return find<QLabel>(window, "why").text().replace(QChar::Nbsp, ' '); }
    QString copy(QWidget& widget) {
        widget.setFocus();
        window.press(QKeySequence::Copy);
        return QGuiApplication::clipboard()->text();
    }

    Window window;
    TrainsView& trains = find<TrainsView>(window);
    SubBlocksTable& table = find<SubBlocksTable>(window);
    QTabBar& tabs = find<QTabBar>(window, "details");
};

} // namespace

TEST_CASE("folded trains lose the same length, and the fold can be switched off", "[wide]") {
    Compare page(wideScenario());
    page.window.choose({"View", "Sub-block per Attribute"});
    const auto checkLengths = [&] {
        const TrainDiagram& diagram = *page.trains.diagram();
        for (const TrainDiagram::Row& row : diagram.rows())
            CHECK(row.train.right() - row.track.left() ==
                  Approx((row.answer->result.costs.storage - diagram.fold().lostBytes()) *
                         diagram.scale()));
        return diagram.scale();
    };
    CHECK(page.trains.diagram()->fold().attributes.size() == 40);
    const double folded = checkLengths();
    page.window.choose({"View", "Fold Cold Attributes"});
    CHECK(page.trains.diagram()->fold().empty());
    CHECK(checkLengths() < folded / 1.5);
}

TEST_CASE("a fold comes on only where it helps, and shortens the first copy alone", "[wide]") {
    CHECK(foldOf(loadExample("clickbench")).bytes == 26352);
    CHECK(coldText(loadExample("clickbench"), 80) == "80 attributes that only Q24 reads");
    for (const char* name : {"telecom", "tpch-lineitem", "four-calls"})
        CHECK(foldOf(loadExample(name)).empty());
    Scenario idle = wideScenario();
    idle.queries.clear();
    CHECK(foldOf(idle).empty());

    const Scenario scenario = wideScenario();
    const Train train(scenario, {{0, 3, 4}, {1, 3}}, {}, 40, 1, {{3, 4}, 960, 0.1});
    CHECK(train.cars()[0].segments.back().box.width() == Approx(96));
    CHECK(train.cars()[1].segments.back().box.width() == Approx(480));
}

TEST_CASE("a shortened name fits its own attribute and no other", "[wide]") {
    Scenario scenario = loadExample("clickbench");
    for (const char* name : {"sensor_reading_17_in_celsius", "sensor_reading_18_in_celsius"})
        scenario.attributes.push_back({name});
    const ShortNames names(scenario);
    const TextStyle style = Theme::paper().type(10);
    for (int attribute = 0; attribute < std::ssize(scenario.attributes); ++attribute)
        for (const double room : {28, 40, 55, 80}) {
            const QString name = names.within(attribute, room, style);
            CAPTURE(names.whole(attribute), name);
            REQUIRE(textWidth(name, style) <= room);
            REQUIRE((room < 55 || !name.isEmpty()));
            const QRegularExpression pattern('^' + QString(name).replace("…", ".+") + '$');
            for (int other = 0; other < std::ssize(scenario.attributes) && !name.isEmpty(); ++other)
                REQUIRE(names.whole(other).contains(pattern) == (other == attribute));
        }
}

TEST_CASE("the table opens where trains cannot name their attributes, on the best", "[wide]") {
    Compare page;
    CHECK_FALSE(page.table.isVisible());
    page.window.workspace().document().reset(wideScenario());
    page.window.settle();
    REQUIRE(page.table.isVisible());
    CHECK(page.trains.selected()->algorithm->name == "optimal-non-overlapping");
    CHECK(page.chips(0) == QStringList{"SearchPhrase", "SearchEngine"});
    CHECK(page.chips(2) == QStringList{"40 attributes that only scan reads ▸"});
    // Of 10 queries, 6 read 1,632 B, 5 read 1,248 B, and 1 reads 19,680 B.
    CHECK(page.table.rows()[0].use.share == Approx(6 * 1632 / (6 * 1632 + 5 * 1248 + 19680.0)));
    CHECK(page.why().startsWith("Joint best"));

    QTest::mouseClick(page.table.viewport(), Qt::LeftButton, {},
                      page.table.chipRect(2, 0).center());
    CHECK(page.chips(2).size() == 41);
    page.window.workspace().document().reset(loadExample("telecom"));
    CHECK_FALSE(page.table.isVisible());
}

TEST_CASE("the table and the trains light each other", "[wide]") {
    Compare page;
    page.clickCar(2, 1);
    REQUIRE(page.table.isVisible());
    CHECK(page.trains.selected()->algorithm->name == "heuristic-non-overlapping");
    CHECK(page.table.currentIndex().row() == 1);
    CHECK(page.chips(1) == QStringList{"imei", "location"});

    moveMouse(*page.table.viewport(), page.table.chipRect(3, 1).center());
    CHECK(page.trains.litCar() == 3);
    CHECK(page.window.workspace().view().pointedAttribute == 9);

    const QImage before = page.table.grab().toImage();
    moveMouse(page.trains, page.car(2, 0));
    CHECK(page.trains.litCar() == 0);
    CHECK(page.table.grab().toImage() != before);

    page.trains.setFocus();
    page.window.press(Qt::Key_Down);
    CHECK(page.trains.selected()->algorithm->name == "optimal-overlapping");

    clickCell(find<QTableView>(page.window, "queries"), 2, 0);
    CHECK(page.table.rows()[0].faded);
    CHECK(page.table.rows()[2].use.share == 1);
    page.window.press(Qt::CTRL | Qt::Key_H);
    CHECK(page.table.rows().empty());
}

TEST_CASE("the table says by how much a layout wins or loses, and why", "[wide]") {
    // q and r each read 2,880 B from the single block, and 1,680 B from a sub-block of their own.
    Compare page({.alpha = 0.2,
                  .attributes = {{"a", 50}, {"b", 50}},
                  .queries = {{"q", {0}, 1}, {"r", {1}, 1}, {"both", {0, 1}, 2}}});
    page.clickCar(1, 0);
    CHECK(page.why() == "Joint best: 13% less I/O than the next, “Single block”. A query reads 600 "
                        "B less waste, though 240 B more graph (1.5 sub-blocks, not 1).");
    page.clickCar(0, 0);
    CHECK(page.why() == "Beaten: 14% more I/O than “Optimal, non-overlapping”. A query reads 600 B "
                        "more waste, though 240 B less graph (1 sub-block, not 1.5).");
    clickCell(find<QTableView>(page.window, "queries"), 0, 0);
    CHECK(page.why() ==
          "Beaten: 71% more I/O than “Optimal, non-overlapping”. q reads 1,200 B more waste.");
}

TEST_CASE("a narrow win is explained against a layout that is clearly behind", "[wide]") {
    // The best reads 1,680 B. With c beside a, half of the queries read 24 B more.
    Scenario scenario{.alpha = 0.4,
                      .attributes = {{"a", 50}, {"b", 50}, {"c", 1}},
                      .queries = {{"q", {0}, 1}, {"r", {1}, 1}}};
    scenario.ownLayout = Layout{{0, 2}, {1}};
    Compare page(scenario);
    page.clickCar(1, 0);
    CHECK(
        page.why() ==
        "Joint best, by 0.7%; 42% less I/O than “Single block”. A query reads 1,224 B less waste.");
}

TEST_CASE("on a device, the reason is told in time", "[wide]") {
    // A byte takes a microsecond, so a second request and graph take 1 ms + 0.48 ms.
    Scenario scenario{
        .alpha = 0.2, .attributes = {{"a", 50}, {"b", 50}}, .queries = {{"both", {0, 1}, 1}}};
    scenario.device = Device{.latency = 1e-3, .bandwidth = 1e6};
    scenario.ownLayout = Layout{{0}, {1}};
    Compare page(scenario);
    page.openTab("Sub-blocks");
    page.clickCar(5, 0);
    CHECK(page.why() ==
          "Beaten: 38% more time than “Single block”. A query takes 1.48 ms more for requests and "
          "graph (2 sub-blocks, not 1).");
}

TEST_CASE("a name on a train is never cut down to a riddle", "[wide]") {
    const Scenario scenario = loadExample("clickbench");
    const ShortNames names(scenario);
    const QRegularExpression legible("^([^…]*|[^…]{4,}…|.{7,})$");
    int shortened = 0;
    for (int attribute = 0; attribute < std::ssize(scenario.attributes); ++attribute)
        for (const double height : {22, 30, 42}) {
            const QString text =
                nameLabel(names, attribute, {0, 0, 13, height}, Theme::paper()).text;
            CAPTURE(text);
            REQUIRE(
                (text.contains(legible) || 2 * (text.size() - 1) > names.whole(attribute).size()));
            shortened += text.contains(u'…') ? 1 : 0;
        }
    CHECK(shortened > 0);
}

TEST_CASE("the table marks what differs from the pinned state", "[wide]") {
    Compare page(wideScenario());
    page.clickCar(1, 0);
    page.window.press(Qt::CTRL | Qt::Key_P);
    CHECK_FALSE(page.table.rows()[0].changed);
    page.window.workspace().document().apply("Edit", [](Scenario& scenario) {
        scenario.queries[0].attributes = {0};
        scenario.queries[1].attributes = {1, 2};
    });
    page.window.settle();
    CHECK(page.chips(0) == QStringList{"SearchPhrase", "-SearchEngine"});
    CHECK(page.chips(1) == QStringList{"URL", "+SearchEngine"});
    CHECK(page.table.rows()[1].changed);
    CHECK_FALSE(page.table.rows()[2].changed);
}

TEST_CASE("a copied table pastes back as the user's layout, whatever the names", "[wide]") {
    Compare page({.alpha = 2,
                  .attributes = {{"=1+1", 90}, {"a, \"b\"", 90}, {"tab\tbed", 90}, {" 7", 90}},
                  .queries = {{"q", {0, 1}, 2}, {"r", {1, 2}, 1}, {"graph", {}, 1}}});
    page.clickCar(3, 0);
    const Layout layout = page.trains.selected()->result.layout;
    const QString text = page.copy(page.table);
    CHECK(text.startsWith("Sub-block\tAttributes\tBytes\tRead by\tShare of I/O\n"
                          "1\t(the graph alone)\t480\tgraph\t3.23%\n2\t\"'=1+1, "));
    page.window.press(QKeySequence::Paste);
    CHECK(page.window.scenario().ownLayout == layout);

    // The slider has the keys until something else is clicked.
    page.window.press(QKeySequence::Undo);
    REQUIRE(page.window.scenario().ownLayout != layout);
    find(page.window, "alphaSlider").setFocus();
    page.window.press(QKeySequence::Paste);
    CHECK(page.window.scenario().ownLayout == layout);

    QGuiApplication::clipboard()->setText("1\tnothing\n");
    page.window.press(QKeySequence::Paste);
    CHECK(page.window.refusal() == "Pasted row 1: there is no attribute named \"nothing\".");
    CHECK(page.window.scenario().ownLayout == layout);
}

TEST_CASE("a table of numbers is copied as plain numbers", "[wide]") {
    Compare page;
    page.openTab("By query kind");
    const QStringList lines = page.copy(find(page.window, "queryCosts")).split('\n');
    CHECK(lines[0].startsWith("Bytes read a block\tShare\tFloor\tSingle\tOpt. non-ov.\t"));
    CHECK(lines[4] == "Devices\t15%\t864\t3168\t1440\t1248\t1248\t2592");
}

TEST_CASE("a folded piece of the user's layout moves as one", "[wide]") {
    Compare page(wideScenario());
    page.clickCar(0, 0);
    QTest::mouseClick(&find<QAbstractButton>(page.window, "useAsMine"), Qt::LeftButton);
    page.window.settle();
    const TrainDiagram::Row& own = page.row(5);
    drag(page.trains, page.trains.toPixels(own.train.cars()[0].segments.back().box.center()),
         page.trains.toPixels({own.train.right() + 18, own.track.center().y()}));
    REQUIRE(page.window.scenario().ownLayout->size() == 2);
    CHECK(page.window.scenario().ownLayout->front() == SubBlock{0, 1, 2});
}

TEST_CASE("the user's layout takes no room from the chart, and nothing scrolls", "[wide]") {
    Compare page;
    const int chart = find(page.window, "tradeoff").height();
    page.window.choose({"View", "Your Layout", "Start from Optimal, non-overlapping"});
    page.window.settle();
    QTest::qWait(20);
    CHECK(find(page.window, "tradeoff").height() >= chart - 2);
    CHECK(page.trains.height() <= page.trains.parentWidget()->height());
    for (const Car& car : page.row(5).train.cars())
        CHECK(page.row(5).train.namesAll(car, page.trains.theme()));
    for (const auto& [tab, name] :
         {std::pair("By query kind", "queryCosts"), std::pair("What if", "whatIf")}) {
        page.openTab(tab);
        QTest::qWait(20);
        CAPTURE(name);
        CHECK(find<QTableView>(page.window, name).verticalScrollBar()->maximum() == 0);
        CHECK(find<QTableView>(page.window, name).horizontalScrollBar()->maximum() == 0);
    }
}

TEST_CASE("every table in the window answers Ctrl+C", "[wide]") {
    Window window(loadExample("year-of-calls"));
    for (const QTableView* table : window.findChildren<QTableView*>()) {
        CAPTURE(table->objectName());
        // The editors' lists have their actions on the panel around them.
        QList<QAction*> actions;
        for (const QWidget* part = table; part != &window; part = part->parentWidget())
            actions << part->actions();
        CHECK(std::ranges::count(actions, QKeySequence(QKeySequence::Copy), &QAction::shortcut) ==
              1);
    }
}

TEST_CASE("the presenter's button says what a press will do", "[wide]") {
    Window window;
    window.press(Qt::Key_F5);
    const auto offers = [&](const QString& text) {
        return std::ranges::count(window.findChildren<QAbstractButton*>(), text,
                                  &QAbstractButton::text) == 1;
    };
    CHECK(offers("Hide the results (B)"));
    window.press(Qt::Key_B);
    CHECK(offers("Show the results (B)"));
}

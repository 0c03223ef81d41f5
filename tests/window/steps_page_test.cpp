#include "core/model/edits.h"
#include "core/study/simulator.h"
#include "tests/gui_support/gui.h"
#include "tests/support/qt_printers.h"
#include "widgets/figures/figure_file.h"
#include "widgets/pages/anatomy/bytes_view.h"
#include "widgets/pages/anatomy/graph_view.h"
#include "widgets/pages/steps/optimum_tables.h"
#include "widgets/pages/steps/step_player.h"
#include "widgets/pages/steps/steps_figure.h"
#include "widgets/state/examples.h"

#include <QApplication>
#include <QComboBox>
#include <QTabBar>

using namespace railway;
using namespace railway::test;

namespace {

enum Topic { Read, Place, Merge, Optimum };

void openPage(Window& window, const QString& title) {
    window.choose({"View", title});
}

StepPlayer& awaitSteps(Window& window, Procedure procedure) {
    auto& player = find<StepPlayer>(window);
    waitUntil(
        [&] {
            const Walkthrough* walk = player.walkthrough();
            return walk && walk->procedure == procedure && *walk->scenario == window.scenario();
        },
        "the steps");
    return player;
}

void openTopic(Window& window, Topic topic) {
    openPage(window, "Steps");
    auto& tabs = find<QTabBar>(window, "topics");
    QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(topic).center());
}

const Layout& answerOf(Window& window, const char* algorithm) {
    return window.workspace().scheduler().comparison()->answer(algorithm)->result.layout;
}

QStringList rowOf(Window& window, const QString& table, int row) {
    const QAbstractItemModel& model = *find<QTableView>(window, table).model();
    QStringList cells;
    for (int column = 0; column < model.columnCount(); ++column)
        cells << model.index(row, column).data().toString();
    return cells;
}

Layout mergesReplayed(const Walkthrough& walk) {
    Layout layout = walk.step(0).layout;
    for (int index = 1; index < walk.size(); ++index) {
        const Candidate& pair = walk.step(index).candidates.at(walk.step(index).chosen);
        for (const int attribute : layout[pair.partner])
            setHeld(layout[pair.subBlock], attribute, true);
        layout.erase(layout.begin() + pair.partner);
        for (auto kept = layout.begin(); kept != layout.end(); ++kept)
            layout.erase(std::remove(kept + 1, layout.end(), *kept), layout.end());
    }
    return layout;
}

int fieldsUsed(const ByteMap::Section& section, ByteMap::Use use) {
    std::ptrdiff_t count = 0;
    for (const ByteMap::Panel& panel : section.panels)
        count += std::ranges::count(panel.fields, use, &ByteMap::Field::use);
    return static_cast<int>(count);
}

} // namespace

TEST_CASE("buttons, keys and the slider go through the merges", "[steps]") {
    Window window;
    openTopic(window, Merge);
    StepPlayer& player = awaitSteps(window, Procedure::Merging);
    CHECK(player.scene().lower.layout.size() == 6);
    QTest::mouseClick(&find(window, "nextStep"), Qt::LeftButton);
    CHECK(find<QLabel>(window, "stepPosition").text() == "Step 1 of 4");
    CHECK(player.scene().table.total == 15);
    CHECK(std::ranges::count(player.scene().table.rows, true, &StepScene::Row::chosen) == 1);
    window.press(Qt::Key_End);
    CHECK(player.scene().lower.layout == answerOf(window, "heuristic-overlapping"));
    CHECK(player.scene().sentence.contains("4,032 B the layout fits the budget of 4,752 B"));
    window.press(Qt::Key_Left);
    CHECK(player.position() == 3);
    QTest::keyClick(&find(window, "scrubber"), Qt::Key_Left);
    CHECK(player.position() == 2);
    window.press(Qt::Key_Space);
    waitUntil([&] { return player.position() == 4; }, "the steps to play");
    CHECK(window.size() == QSize(1366, 768));
}

TEST_CASE("the steps follow α, and the last stays the last", "[steps]") {
    Window window;
    openTopic(window, Place);
    StepPlayer& player = awaitSteps(window, Procedure::Placing);
    QTest::mouseClick(&find(window, "lastStep"), Qt::LeftButton);
    CHECK(player.scene().lower.layout.size() == 4);
    typeInto(find(window, "alpha"), "0.2");
    awaitSteps(window, Procedure::Placing);
    window.settle();
    CHECK(player.scene().lower.layout.size() == 2);
    CHECK(player.scene().lower.layout == answerOf(window, "heuristic-non-overlapping"));
}

TEST_CASE("hidden results pose the choice", "[steps]") {
    Window window;
    openTopic(window, Merge);
    StepPlayer& player = awaitSteps(window, Procedure::Merging);
    window.press(Qt::CTRL | Qt::Key_H);
    QTest::mouseClick(&find(window, "nextStep"), Qt::LeftButton);
    CHECK(player.scene().title == "Which pair is merged?");
    CHECK(player.scene().lower.layout.empty());
    CHECK(std::ranges::none_of(player.scene().table.rows, &StepScene::Row::chosen));
    window.press(Qt::CTRL | Qt::Key_H);
    CHECK(player.scene().lower.layout.size() == 5);
}

TEST_CASE("Algorithm 1 says so when there is no query kind", "[steps]") {
    Window window({.attributes = {{"a", 4}, {"b", 8}}});
    openTopic(window, Read);
    CHECK(find(window, "stepStage").accessibleDescription().contains("this scenario has none"));
    openTopic(window, Merge);
    CHECK(awaitSteps(window, Procedure::Merging).scene().sentence.contains("No query kind"));
}

TEST_CASE("the optimum is shown as the ILP's tables and a sum", "[steps]") {
    Window window;
    openTopic(window, Optimum);
    CHECK(rowOf(window, "xTable", 1).join(' ') == "duration 1 1 0 0 0 0 0 0 0 0");
    CHECK(rowOf(window, "yTable", 3).join(' ') == "Fraud check 1 0 1 0 0 0 0 0 0 0");
    CHECK(rowOf(window, "uTable", 0).join(' ') == "in use 1 1 1 1 0 0 0 0 0 0");
    CHECK(rowOf(window, "objectiveTable", 4) ==
          QStringList{"Call quality", "10 × (864 + 1,248)", "21,120", "25,920", "+4,800"});
    CHECK(rowOf(window, "objectiveTable", 6)[2] == "1,536");
    CHECK(find<QLabel>(window, "optimumSummary")
              .text()
              .endsWith("28% more, and loses on Devices, Tower load, Call quality and Billing."));
    CHECK(window.size() == QSize(1366, 768));
}

TEST_CASE("the tables widen for more sub-blocks than the ILP allows", "[steps]") {
    const Scenario scenario{.attributes = {{"a", 8}, {"b", 8}}};
    const Result result{.layout = {{0}, {1}, {0, 1}}};
    CHECK(xTable(scenario, result).titles.size() == 1 + 3);
    CHECK(partitionsNote(scenario, result).contains("allows 2 sub-blocks"));
}

TEST_CASE("every page of a handout is drawn, and the last shows the answer", "[steps]") {
    const int seed = GENERATE(range(1, 7));
    Scenario scenario = simulate({.attributes = 1 + seed, .alpha = 0.2 * seed}, seed);
    if (seed % 2 == 0)
        scenario.queries.push_back({"traversal"});
    const auto shared = std::make_shared<const Scenario>(scenario);
    const FigureStyle style{.width = figureWidths()[seed % 3]};
    for (const bool overlapping : {false, true}) {
        const std::string name =
            overlapping ? "heuristic-overlapping" : "heuristic-non-overlapping";
        const auto walk = walkThroughHeuristic(shared, algorithmNamed(name), {});
        Layout last = sceneOf(*walk, walk->size() - 1).lower.layout;
        if (overlapping) {
            // A merge leaves every other sub-block in its place, where Compare sorts them.
            CHECK(last == mergesReplayed(*walk));
            std::ranges::sort(last);
        }
        CHECK(last == solve(scenario, name).layout);
        const std::vector<Sheet> sheets = stepsFigure().make({shared, {name}}).sheets(style);
        CHECK(std::ssize(sheets) == walk->size());
        for (const Sheet& sheet : sheets)
            CHECK(sheetImage(sheet, style, 60).width() == 60);
    }
}

TEST_CASE("steps that are too many to keep still end on the answer", "[steps]") {
    Scenario scenario = simulate({.attributes = limits::attributes, .sizes = {4}}, 1);
    scenario.queries = {{"all", attributesOutside(scenario, {})}};
    const auto shared = std::make_shared<const Scenario>(scenario);
    const auto reading =
        walkThroughReading(shared, solve(scenario, "partition-per-attribute").layout, 0);
    REQUIRE(reading->recording.omitted > 0);
    // Each has 480 B of graph and 96 B of its attribute.
    CHECK(sceneOf(*reading, reading->size() - 1)
              .sentence.contains("covers the query with 589,824 B, and no plan reads less"));

    Walkthrough merging =
        *walkThroughHeuristic(shared, algorithmNamed("heuristic-overlapping"), {});
    merging.recording.steps.push_back(merging.step(0));
    merging.recording.steps.back().kind = StepKind::Answer;
    merging.recording.omitted = 1;
    CHECK(sceneOf(merging, 1).title == "The answer");
    merging.recording.stopped = true;
    CHECK(sceneOf(merging, 1).title == "The time ran out");
}

TEST_CASE("a handout has a page for the start and for each merge or read", "[steps]") {
    FigureRequest request{std::make_shared<const Scenario>(loadExample("telecom"))};
    CHECK(stepsFigure().make(request).sheets({}).size() == 1 + 4);
    request.algorithms = {"partition-per-attribute"};
    request.query = 1;
    CHECK(stepsFigure().make(request).sheets({}).size() == 1 + 2);
}

TEST_CASE("pointing at a call lights it in the graph and in the bytes", "[block]") {
    Window window(loadExample("four-calls"));
    openPage(window, "Inside a block");
    auto& graph = static_cast<GraphView&>(find(window, "graph"));
    auto& bytes = static_cast<BytesView&>(find(window, "bytes"));
    moveMouse(graph, graph.toPixels(graph.arrowOf(2).center()));
    CHECK(bytes.litEdge() == 2);
    CHECK(bytes.accessibleDescription() == "Carl → Dave at 13:45");
    QTest::keyClick(&bytes, Qt::Key_Right);
    CHECK(graph.litEdge() == 3);
    const QRectF field = bytes.map().sections[1].panels[1].fields.back().box;
    moveMouse(bytes, bytes.toPixels(field.topLeft() + QPointF(8, 4)));
    CHECK(graph.litEdge() == 0);
}

TEST_CASE("calls between the same two people can each be pointed at", "[block]") {
    Scenario calls = loadExample("four-calls");
    calls.block.lists = 2;
    calls.exampleEdges = {
        {"A", "B", "1:00"}, {"A", "B", "2:00"}, {"A", "C", "3:00"}, {"B", "A", "4:00"}};
    Window window(calls);
    openPage(window, "Inside a block");
    auto& graph = static_cast<GraphView&>(find(window, "graph"));
    for (int edge = 0; edge < 4; ++edge) {
        moveMouse(graph, graph.toPixels(graph.arrowOf(edge).center()));
        CHECK(graph.litEdge() == edge);
    }
}

TEST_CASE("a query kind that needs the whole block is told of no hatching", "[block]") {
    Window window({.attributes = {{"a", 4}}, .queries = {{"all", {0}}}});
    openPage(window, "Inside a block");
    QTest::keyClick(&find<QComboBox>(find(window, "blockPage"), "heldQuery"), Qt::Key_End);
    CHECK(find<QLabel>(window, "readsSummary").text().endsWith("It needs all of them."));
}

TEST_CASE("example edges are shown while they fit the block", "[block]") {
    Scenario calls = loadExample("four-calls");
    std::swap(calls.exampleEdges[2], calls.exampleEdges[3]);
    const Specimen whole = specimenOf(calls);
    REQUIRE(whole.wholeBlock);
    CHECK(whole.listStartingAt(1) == 2);
    CHECK(whole.edges[3].values.at(1) == "300");
    CHECK((whole.vertices[whole.edges[0].from].place - QPointF(1, 0)).manhattanLength() < 1e-9);

    SECTION("more edges") {
        calls.block.edges = 5;
    }
    SECTION("fewer lists") {
        calls.block.lists = 2;
    }
    SECTION("a loop") {
        calls.exampleEdges[0].target = "Alice";
    }
    SECTION("the same shape and names alone") {
        calls.exampleEdges.clear();
    }
    const Specimen madeUp = specimenOf(calls);
    CHECK_FALSE(madeUp.wholeBlock);
    CHECK(madeUp.describe(0) == "v → n1 at t1");
}

TEST_CASE("choosing a query kind lights the fields that it reads", "[block]") {
    Window window(loadExample("four-calls"));
    openPage(window, "Inside a block");
    auto& queries = find<QComboBox>(find(window, "blockPage"), "heldQuery");
    QTest::keyClick(&queries, Qt::Key_End);
    const ByteMap& map = static_cast<BytesView&>(find(window, "bytes")).map();
    CHECK(fieldsUsed(map.sections[0], ByteMap::Use::Wasted) == 3);
    CHECK(fieldsUsed(map.sections[1], ByteMap::Use::Wasted) == 0);
    CHECK(fieldsUsed(map.sections[1], ByteMap::Use::Needed) == 4 + 1);
    CHECK(find<QLabel>(window, "readsSummary").text().contains("132\u00A0B: 32\u00A0B needed"));
    window.press(Qt::CTRL | Qt::Key_H);
    CHECK(map.sections[1].panels.empty());
}

TEST_CASE("a long edge wraps within the page", "[block]") {
    const Scenario scenario = loadExample("clickbench");
    const Layout single = solve(scenario, "single-partition").layout;
    const ByteMap map =
        mapBytes(scenario, {{.layout = single}}, nullptr, 3, {700, 0}, Theme::paper());
    const ByteMap::Panel& panel = map.sections.front().panels.front();
    CHECK(panel.fields.size() == 4 + scenario.attributes.size());
    CHECK(panel.box.right() <= 700.01);
}

TEST_CASE("a field's width is its bytes", "[block]") {
    const Scenario scenario = loadExample(GENERATE("telecom", "four-calls", "tpch-lineitem"));
    const Layout layout = solve(scenario, "partition-per-attribute").layout;
    const ByteMap map = mapBytes(scenario, {{.layout = layout}}, nullptr, 3,
                                 {GENERATE(560.0, 800.0), 0}, Theme::paper());
    const ByteMap::Field& head = map.sections[0].panels[0].fields[0];
    const double scale = head.box.width() / head.bytes;
    for (const ByteMap::Panel& panel : map.sections[0].panels)
        for (const ByteMap::Field& field : panel.fields)
            CHECK(field.box.width() == Approx(std::max(11.0, field.bytes * scale)));
}

TEST_CASE("Steps and Inside a block fill a large window, and let it shrink again", "[block]") {
    Window window;
    const auto resize = [&](const QSize& size) {
        waitUntil([&] { return window.resize(size), window.size() == size; }, "the size");
        QApplication::processEvents();
    };
    const auto filled = [](QWidget& widget) {
        const QImage image = widget.grab().toImage();
        for (int y = image.height() - 1; y > 0; --y)
            for (int x = 0; x < image.width(); ++x)
                if (image.pixelColor(x, y) != widget.palette().base().color())
                    return static_cast<double>(y) / image.height();
        return 0.0;
    };
    resize({2560, 1440});
    openPage(window, "Steps");
    awaitSteps(window, Procedure::Merging).goTo(1);
    QApplication::processEvents();
    CHECK(filled(find(window, "stepStage")) > 0.75);
    openPage(window, "Inside a block");
    QApplication::processEvents();
    CHECK(filled(find(window, "bytes")) > 0.75);
    resize({1366, 768});
}

TEST_CASE("on Steps the arrow keys step, however the page was reached", "[steps]") {
    Window window;
    auto& tabs = find<QTabBar>(window, "pages");
    SECTION("by its shortcut") {
        window.press(Qt::CTRL | Qt::Key_2);
    }
    SECTION("by its tab") {
        QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(1).center());
    }
    const StepPlayer& player = awaitSteps(window, Procedure::Merging);
    window.press(Qt::Key_Right);
    CHECK(player.position() == 1);
    CHECK(window.scenario().alpha == 0.5);
}

TEST_CASE("on a device, the steps and the optimum speak of time", "[steps][device]") {
    // A request takes 1 ms, and a byte 1 µs. The graph has 10 bytes and each attribute 100.
    Scenario scenario{.attributes = {{"a", 10}, {"b", 10}}, .queries = {{"q", {0}, 1}}};
    scenario.block = {.edges = 10, .lists = 1, .edgeBytes = 1, .listBytes = 0};
    scenario.device = Device{.latency = 1e-3, .bandwidth = 1e6};
    Window window(scenario);
    openTopic(window, Merge);
    CHECK(sceneOf(*awaitSteps(window, Procedure::Merging).walkthrough(), 0)
              .sentence.contains("1.11 ms on average"));
    openTopic(window, Optimum);
    typeInto(find(window, "run"), "10");
    waitUntil([&] {
        return find<QLabel>(window, "optimumSummary").text().contains("takes less: 210 µs");
    });
}

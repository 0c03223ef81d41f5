#include "core/study/period_edits.h"
#include "core/study/what_if.h"
#include "tests/gui_support/gui.h"
#include "tests/gui_support/screen_text.h"
#include "tests/support/qt_printers.h"
#include "widgets/common/text.h"
#include "widgets/editors/budget_bar.h"
#include "widgets/figures/figure_file.h"
#include "widgets/pages/timeline/timeline_figure.h"
#include "widgets/pages/timeline/timeline_view.h"
#include "widgets/state/examples.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListView>

using namespace railway;
using namespace railway::test;

namespace {

class TimelineWindow : public Window {
public:
    explicit TimelineWindow(const Scenario& scenario = loadExample("shifting-workload"))
        : Window(scenario) {
        workspace().changeView([](View& view) { view.page = "timeline"; });
        if (!scenario.periods.empty())
            finish();
        view().setFocus();
    }

    TimelineState& state() { return test::find<TimelineState>(*this); }
    TimelineView& view() { return test::find<TimelineView>(*this); }
    QString label(const QString& name) { return test::find<QLabel>(*this, name).text(); }
    void type(const QString& field, const QString& text) {
        typeInto(test::find<QLineEdit>(*this, field), text);
    }
    void finish() {
        waitUntil([&] { return state().current() && !state().working(); }, "the timeline");
        QCoreApplication::processEvents();
    }

    /// The point of a bar's row at a time, or `inward` pixels to its right.
    QPoint at(const Bar& bar, double time, int inward = 0) {
        const TimelineDiagram& diagram = view().diagram();
        return view().toPixels({diagram.scale().place(time), diagram.boxOf(bar).center().y()}) +
               QPoint(inward, 0);
    }
};

Bar period(int index) {
    return {Bar::Kind::Period, index};
}

Bar query(int index) {
    return {Bar::Kind::Query, index};
}

} // namespace

TEST_CASE("the timeline's trains give up room for a drag of α, and take it back") {
    TimelineWindow window(loadExample("year-of-calls"));
    const auto budgetLine = [&] {
        window.finish();
        for (const ScreenText& text : screenText(window))
            if (text.widget == &window.view() && text.text == "budget")
                return text.ink.y();
        return 0.0;
    };
    const double resting = budgetLine();
    auto& slider = find<AlphaSlider>(window);
    const QPoint handle(qRound(slider.placeOf(window.scenario().alpha)), 11);
    QTest::mousePress(&slider, Qt::LeftButton, {}, handle);
    CHECK(budgetLine() < resting - 40);
    QTest::mouseRelease(&slider, Qt::LeftButton, {}, handle);
    CHECK(budgetLine() == Approx(resting).margin(2));
}

TEST_CASE("the timeline shows the index, and follows α and the algorithm") {
    TimelineWindow window;
    const QAbstractItemModel& index = *find<QListView>(window, "partitionIndex").model();
    CHECK(window.label("timelineStatus") == "6 periods, 3 distinct workloads");
    REQUIRE(index.rowCount() == 3);
    CHECK(index.index(2, 0).data().toString() == "V – W, 40 to 60, 2 periods\n[a, b, c, d]");
    CHECK(window.size() == QSize(1366, 768));

    window.workspace().setAlpha(0);
    CHECK_FALSE(window.state().current());
    window.finish();
    CHECK(index.rowCount() == 1);

    find<QComboBox>(window, "timelineAlgorithm").setCurrentText("Sub-block per attribute");
    window.finish();
    CHECK(find(window, "policies").accessibleDescription().contains("over budget"));
}

TEST_CASE("under the pooled budget a period says that it lends or borrows") {
    TimelineWindow window;
    window.workspace().setAlpha(0.3);
    QTest::keyClick(&find<QComboBox>(window, "timelinePolicy"), Qt::Key_Down);
    window.finish();
    window.state().select(period(2));
    CHECK(window.label("barSummary").contains("borrows"));
    window.press(Qt::Key_End);
    CHECK(window.label("barSummary").contains("lends"));
}

TEST_CASE("a hidden timeline does no work, and is marked stale when it comes back") {
    TimelineWindow window;
    window.workspace().changeView([](View& view) { view.page = "compare"; });
    window.workspace().setAlpha(0.1);
    CHECK_FALSE(window.state().working());
    window.workspace().changeView([](View& view) { view.page = "timeline"; });
    CHECK(window.state().scene().stale);
    CHECK(window.label("barSummary").isEmpty());
    window.finish();
    CHECK_FALSE(window.state().scene().stale);
}

TEST_CASE("periods are split, removed and added by keyboard, with undo") {
    TimelineWindow window;
    const Scenario before = window.scenario();
    window.press(Qt::Key_Right);
    window.press(Qt::Key_S);
    CHECK(window.scenario().periods[1].to == 15);
    window.press(Qt::Key_Delete);
    CHECK(window.scenario().periods[1].from == 15);
    window.press(Qt::Key_Home);
    window.press(Qt::Key_Insert);
    CHECK(window.scenario().periods[1].from == 10);
    for (int step = 0; step < 3; ++step)
        window.press(QKeySequence::Undo);
    CHECK(window.scenario() == before);
}

TEST_CASE("a drag moves the end that two periods share, and is one step to undo") {
    TimelineWindow window;
    const Scenario before = window.scenario();
    drag(window.view(), window.at(period(0), 10, -2), window.at(period(0), 14, -2));
    CHECK(window.scenario().periods[0].to == 14);
    CHECK(window.scenario().periods[1].from == 14);
    window.press(QKeySequence::Undo);
    CHECK(window.scenario() == before);

    drag(window.view(), window.at(period(0), 10, -2), window.at(period(0), 6, -2),
         Qt::ShiftModifier);
    drag(window.view(), window.at(period(0), 3), window.at(period(0), 30));
    CHECK(window.scenario().periods[0].from == 4);
    CHECK(window.scenario().periods[1] == before.periods[1]);
}

TEST_CASE("a range dragged to a period's end stays out of the next, and past the edge opens") {
    TimelineWindow window;
    drag(window.view(), window.at(query(0), 19), window.at(query(0), 30));
    CHECK(window.scenario().queries[0].meets(window.scenario().periods[2]));
    CHECK_FALSE(window.scenario().queries[0].meets(window.scenario().periods[3]));
    drag(window.view(), window.at(query(0), 0), window.at(query(0), -3));
    CHECK_FALSE(window.scenario().queries[0].from.has_value());
}

TEST_CASE("typed times are refused by name, and a query kind outside every period is named") {
    TimelineWindow window;
    window.type("barTo", "12");
    CHECK(window.refusal().contains("overlaps period \"X\""));
    window.type("barTo", "2026-01-01");
    CHECK(window.refusal().contains("all numbers or all dates"));
    CHECK(window.scenario().periods[0].to == 10);

    window.state().select(query(4));
    window.type("barFrom", "60");
    CHECK(window.label("timelineWarning") == "Meets no period: q5");
    window.type("barFrom", " ");
    CHECK(window.label("timelineWarning").isEmpty());
}

TEST_CASE("a click on a train, or Enter, opens its period on the Compare page") {
    TimelineWindow window;
    QTest::mouseClick(&window.view(), Qt::LeftButton, {}, window.at(period(2), 25) + QPoint(0, 60));
    CHECK(window.workspace().view().page == "compare");
    CHECK(find<QComboBox>(window, "period").currentText() == "Z");

    window.workspace().changeView([](View& view) { view.page = "timeline"; });
    window.view().setFocus();
    window.press(Qt::Key_Right);
    window.press(Qt::Key_Return);
    CHECK(find<QComboBox>(window, "period").currentText() == "U");
}

TEST_CASE("a scenario with no periods offers to make some, in dates too") {
    TimelineWindow window(loadExample("four-calls"));
    find<QLineEdit>(window, "newFrom").setText("2026-01-01");
    window.type("newTo", "2027-01-01");
    window.finish();
    REQUIRE(window.scenario().periods.size() == 4);
    CHECK(window.scenario().periods[1].from == startOfMonth(2026 * 12 + 3));
    CHECK(window.view().isVisible());
    window.press(QKeySequence::Undo);
    CHECK(find<QAbstractButton>(window, "makePeriods").isVisible());
}

TEST_CASE("a thousand periods zoom, and the view follows the selection") {
    Scenario scenario = loadExample("shifting-workload");
    makePeriods(scenario, 0, 60, limits::periods);
    TimelineWindow window(scenario);
    for (int step = 0; step < 6; ++step)
        window.press(Qt::CTRL | Qt::Key_Plus);
    CHECK(window.view().diagram().boxOf(period(999)).isNull());
    window.press(Qt::Key_End);
    CHECK(window.view().diagram().boxOf(period(999)).width() > 20);
    window.press(Qt::Key_0);
    CHECK(window.view().fitted());
    CHECK(window.size() == QSize(1366, 768));
}

TEST_CASE("the timeline's figure names every attribute at every width, and has every policy") {
    const auto scenario = std::make_shared<const Scenario>(loadExample("year-of-calls"));
    const Figure figure = timelineFigure().make({.scenario = scenario});
    for (const FigureWidth& width : figureWidths()) {
        const QByteArray svg = figureBytes(figure, {.width = width, .gray = true}, "svg");
        for (const Attribute& attribute : scenario->attributes)
            CHECK(svg.contains(attribute.name.c_str()));
    }
    CHECK(std::ranges::count(figure.csv, '\n') == 1 + 4 * 12);
}

TEST_CASE("on Timeline, the slider's ticks and bytes are the store's", "[budget]") {
    TimelineWindow window;
    const auto& slider = find<AlphaSlider>(window);
    const auto outcome = [&] { return window.state().scene().timeline->under(Policy::PerBlock); };
    const double single = window.state().scene().timeline->under(Policy::SingleBlock).storage;
    CHECK(window.label("budgetBytes") ==
          "up to " + bytesText(single * (1 + window.scenario().alpha)) + " in all");

    const std::vector<double> ticks = slider.ticks();
    std::vector<double> found;
    for (double storage = single; const double tick : ticks) {
        for (const double alpha : {tick - 0.001, tick}) {
            window.workspace().setAlpha(alpha);
            window.finish();
            if (std::exchange(storage, outcome().storage) != outcome().storage)
                found.push_back(alpha);
        }
    }
    CHECK(found == ticks);
    const double last = outcome().io;
    window.workspace().setAlpha(100);
    window.finish();
    CHECK(outcome().io == last);

    window.press(Qt::CTRL | Qt::Key_1);
    window.settle();
    CHECK(window.label("budgetBytes").endsWith("a block"));
    CHECK(slider.ticks() == layoutChanges(window.workspace().display().curves()));
    CHECK(slider.ticks() != ticks);
}

TEST_CASE("Timeline counts the edges that were imported, and tells its dates apart", "[budget]") {
    Scenario scenario = loadExample("year-of-calls");
    for (std::size_t month = 0; month < scenario.periods.size(); ++month)
        scenario.periods[month].name = "2025-" + std::to_string(101 + month).substr(1) + "-01";
    scenario.storeEdges = edgesInPeriods(scenario) + 1;
    TimelineWindow window(scenario);
    QStringList shown;
    for (const ScreenText& text : screenText(window))
        shown << text.text;
    CHECK(shown.filter("269,761 edges").size() == 1);
    CHECK(shown.contains("02-01"));
    CHECK(shown.contains("03-01"));
}

TEST_CASE("What if and Timeline speak of one store", "[budget]") {
    // As an import leaves it: the blocks are rounded, and so do not quite come to the edges.
    Scenario scenario = loadExample("telecom");
    scenario.periods = {{"early", 0, 1, 33.33}, {"late", 1, 2, 66.66, 12, 3}};
    scenario.storeEdges = 1600;
    TimelineWindow window(scenario);
    const Timeline& timeline = *window.state().scene().timeline;
    for (const Policy policy : {Policy::SingleBlock, Policy::Fixed}) {
        const PolicyOutcome& outcome = timeline.under(policy);
        const Layout& layout = outcome.periods.front().layout;
        const StoreCosts store = storeCosts(scenario, layout, evaluate(scenario, layout).cheapest)
                                     .value_or(StoreCosts());
        CHECK(store.storage == Approx(outcome.storage).epsilon(1e-12));
        CHECK(store.ioPerQuery * totalWeight(scenario) == Approx(outcome.io).epsilon(1e-12));
    }
    scenario.storeEdges = 1e9;
    CHECK(edgesInStore(scenario) == 1e9);
}

TEST_CASE("the shortest periods are drawn, and told apart in the index", "[timeline]") {
    Scenario scenario{.attributes = {{"a", 4}}, .queries = {{"q", {0}}}};
    const auto drawn = [&] {
        const Figure figure = timelineFigure().make({std::make_shared<const Scenario>(scenario)});
        return QString(figureBytes(figure, {}, "svg"));
    };
    scenario.periods = {{"p", 0, std::numeric_limits<double>::denorm_min()}};
    CHECK(drawn().contains("the weights sum to 1 query<"));
    scenario.timeKind = TimeKind::Dates;
    scenario.periods = {{"p", 60, 90}};
    CHECK(drawn().contains("1970-01-01 00:01 to 1970-01-01 00:01:30<"));
}

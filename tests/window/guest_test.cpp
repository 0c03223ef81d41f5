// An algorithm that is not one of the report's six, in the window.
#include "tests/gui_support/gui.h"
#include "tests/support/catch.h"
#include "tests/support/qt_printers.h"
#include "widgets/diagrams/trains_view.h"
#include "widgets/figures/comparison_figures.h"
#include "widgets/figures/export_dialog.h"
#include "widgets/pages/timeline/timeline_state.h"
#include "widgets/state/examples.h"

#include <QComboBox>

using namespace railway;
using namespace railway::test;

namespace {

constexpr auto guest = "hill-climb";

void toggleGuest(Window& window) {
    window.choose({"View", "HillClimb (Not in the Report)"});
    window.settle();
}

const Answer* guestAnswer(Window& window) {
    return window.workspace().scheduler().comparison()->answer(guest);
}

} // namespace

TEST_CASE("a guest is solved and drawn only while it is switched on", "[guest]") {
    Window window;
    const auto rows = [&] { return find<TrainsView>(window).diagram()->rows(); };
    CHECK(guestAnswer(window) == nullptr);
    CHECK(rows().size() == 5);

    toggleGuest(window);
    REQUIRE(rows().size() == 6);
    CHECK(rows().back().caption.title == "HillClimb");
    CHECK(window.workspace().display().curves().back()->complete);
    for (const double alpha : {0.5, 0.2}) {
        window.workspace().setAlpha(alpha);
        window.settle();
        CHECK(rows().back().answer->result.layout == solve(window.scenario(), guest).layout);
    }

    toggleGuest(window);
    window.workspace().document().reset(loadExample("four-calls"));
    window.settle();
    CHECK(guestAnswer(window) == nullptr);
    CHECK(rows().size() == 5);
    CHECK_FALSE(window.workspace().scheduler().unfinished());
}

TEST_CASE("the pages offer a guest while it is on, and let go of it afterwards", "[guest]") {
    Window window(loadExample("shifting-workload"));
    const QString name = GENERATE("stepsLayout", "blockLayout", "timelineAlgorithm");
    auto& chooser = find<QComboBox>(window, name);
    CHECK(chooser.findText("HillClimb") < 0);
    toggleGuest(window);
    QTest::keyClick(&chooser, Qt::Key_End);
    CHECK(chooser.currentText() == "HillClimb");
    const auto& timeline = find<TimelineState>(window);
    CHECK((timeline.algorithm().name == guest) == (name == "timelineAlgorithm"));

    toggleGuest(window);
    CHECK(chooser.count() == 6);
    CHECK(chooser.currentText() == "Optimal, overlapping");
    CHECK(timeline.algorithm().name == "optimal-overlapping");
}

TEST_CASE("an export solves a guest that the window does not run", "[guest]") {
    Window window;
    FigureRequest request = requestFor(window.workspace(), layoutsFigure());
    REQUIRE(request.known);
    CHECK_THAT(layoutsFigure().make(request).csv, !CONTAINS(guest));
    request.algorithms.emplace_back(guest);
    for (const FigureKind& kind : {layoutsFigure(), tradeoffFigure()})
        CHECK_THAT(kind.make(request).csv, CONTAINS(guest) && CONTAINS("optimal-overlapping"));
}

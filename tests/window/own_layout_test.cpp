#include "tests/gui_support/gui.h"
#include "tests/support/qt_printers.h"
#include "widgets/diagrams/trains_view.h"

#include <QTableView>

using namespace railway;
using namespace railway::test;

namespace {

struct OwnTrain {
    OwnTrain() { window.choose({"View", "Your Layout", "Start from Single block"}); }

    const TrainDiagram::Row& row() {
        window.settle();
        return trains.diagram()->rows().back();
    }

    QPoint segment(int car, int index) {
        return trains.toPixels(row().train.cars().at(car).segments.at(index).box.center());
    }
    QPoint pastTheEnd() {
        return trains.toPixels({row().train.right() + 18, row().track.center().y()});
    }
    Layout layout() { return window.scenario().ownLayout.value_or(Layout()); }

    Window window{{.alpha = 1,
                   .attributes = {{"a", 20}, {"b", 20}, {"c", 20}},
                   .queries = {{"q", {0}, 1}, {"r", {0, 1}, 1}}}};
    TrainsView& trains = find<TrainsView>(window);
};

} // namespace

TEST_CASE_METHOD(OwnTrain, "attributes are dragged and copied between cars, and scored at once") {
    CHECK(row().caption.cost == "1,920 B");
    drag(trains, segment(0, 2), pastTheEnd());
    CHECK(layout() == Layout{{0, 1}, {2}});
    CHECK(row().caption.standing == "20% above the optimum");

    drag(trains, segment(0, 0), pastTheEnd(), Qt::ControlModifier);
    CHECK(layout() == Layout{{0, 1}, {2}, {0}});
    CHECK(row().caption.standing == "as good as the optimum");

    drag(trains, segment(0, 1), pastTheEnd(), Qt::ControlModifier);
    CHECK(row().caption.standing == "480 B over budget");
    window.press(QKeySequence::Undo);

    drag(trains, segment(1, 0), segment(2, 0));
    CHECK(layout() == Layout{{0, 1}, {0, 2}});
}

TEST_CASE_METHOD(OwnTrain,
                 "the keyboard builds the same, and an attribute in no sub-block is named") {
    window.settle();
    window.press(Qt::Key_Right);
    window.press(Qt::Key_Right);
    window.press(Qt::CTRL | Qt::Key_Right);
    CHECK(layout() == Layout{{0, 1, 2}, {0}});
    window.press(Qt::Key_Left);
    window.press(Qt::Key_Left);
    window.press(Qt::Key_Delete);
    CHECK(row().caption.standing == "\"c\" is in no sub-block");
    CHECK(row().caption.cost.isEmpty());
    window.press(Qt::SHIFT | Qt::Key_Right);
    CHECK(layout() == Layout{{0, 1}, {0}, {2}});
    window.press(Qt::Key_Insert);
    CHECK(layout().size() == 4);
}

TEST_CASE_METHOD(OwnTrain, "it follows removals and additions of attributes") {
    drag(trains, segment(0, 0), pastTheEnd());
    clickCell(find<QTableView>(window, "attributes"), 0, 0);
    window.press(Qt::Key_Delete);
    CHECK(layout() == Layout{{0, 1}});
    window.press(Qt::Key_Insert);
    CHECK(row().caption.standing == "\"attribute\" is in no sub-block");
}

TEST_CASE_METHOD(OwnTrain, "a selection ends with its scenario") {
    const QString unselected = trains.ownLayoutEditor().hint();
    QTest::mouseClick(&trains, Qt::LeftButton, {}, segment(0, 0));
    REQUIRE(trains.ownLayoutEditor().hint() != unselected);
    window.workspace().document().reset(Scenario(window.scenario()));
    CHECK(trains.ownLayoutEditor().hint() == unselected);
}

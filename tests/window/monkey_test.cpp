#include "tests/gui_support/gui.h"
#include "tests/support/qt_printers.h"
#include "widgets/diagrams/trains_view.h"
#include "widgets/shell/page_stack.h"

#include <QApplication>
#include <QTableView>

#include <random>

using namespace railway;
using namespace railway::test;

namespace {

/// Uses the window at random, through input events, and never waits for the solvers.
class Monkey {
public:
    Monkey(Window& window, unsigned seed) : window_(window), random_(seed) {}

    void act() {
        const std::vector<std::function<void()>> actions{
            [&] { typeIntoList(attributes_); },
            [&] { typeIntoList(queries_); },
            [&] { tick(); },
            [&] { rearrange(attributes_, 8); },
            [&] { rearrange(queries_, 5); },
            [&] { dragOn(find(window_, "alphaSlider")); },
            [&] { dragOn(find(window_, "trains")); },
            [&] { dragOn(find(window_, "tradeoff")); },
            [&] { typeInto(find(window_, below(2) == 0 ? "edges" : "alpha"), value()); },
            [&] { window_.press(below(3) == 0 ? Qt::CTRL | Qt::Key_Y : Qt::CTRL | Qt::Key_Z); },
            [&] { window_.press(QKeySequence(QString("Ctrl+") + QString("PBG=-0")[below(6)])); },
            [&] { changePage(); },
            [&] { changeDevice(); },
        };
        // The editors are not beside every page.
        if (!attributes_.isVisible())
            changePage();
        else
            actions[below(static_cast<int>(actions.size()))]();
        QApplication::processEvents();
    }

private:
    int below(int count) { return static_cast<int>(random_() % count); }

    QString value() {
        static const QStringList values{"0", "0.3", "1", "2", "12", "40", "1000", "-1", "x", "a"};
        return values[below(static_cast<int>(values.size()))];
    }

    void typeIntoList(QTableView& list) {
        if (const int rows = list.model()->rowCount(); rows > 0)
            typeIntoCell(list, below(rows), below(4) == 0 ? 0 : 1, value());
    }

    void tick() {
        if (const int rows = queries_.model()->rowCount(); rows > 0)
            clickCell(find<QTableView>(window_, "ticks"), below(rows),
                      2 + below(attributes_.model()->rowCount()));
        if (QWidget* picker = QApplication::activePopupWidget())
            for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Return, Qt::Key_Escape})
                QTest::keyClick(picker->focusWidget(), key);
    }

    void rearrange(QTableView& list, int most) {
        const int rows = list.model()->rowCount();
        if (rows == 0)
            return;
        clickCell(list, below(rows), 0);
        const std::array keys{
            QKeySequence(Qt::ALT | Qt::Key_Up), QKeySequence(Qt::ALT | Qt::Key_Down),
            rows >= most ? QKeySequence(Qt::Key_Delete) : QKeySequence(Qt::CTRL | Qt::Key_D)};
        window_.press(keys[below(3)]);
    }

    void dragOn(QWidget& widget) {
        if (!widget.isVisible())
            return;
        const int y = widget.height() * (70 + below(25)) / 100;
        const QPoint from(1 + below(widget.width() - 1), y);
        const QPoint to(1 + below(widget.width() - 1), y);
        QTest::mousePress(&widget, Qt::LeftButton, {}, from);
        moveMouse(widget, to, Qt::LeftButton);
        QTest::mouseRelease(&widget, Qt::LeftButton,
                            below(2) == 0 ? Qt::ControlModifier : Qt::NoModifier, to);
    }

    void changeDevice() {
        QWidget& device = find(window_, "device");
        QTest::keyClick(&device, Qt::Key_Home);
        if (below(2) == 0)
            return;
        QTest::keyClick(&device, Qt::Key_Down);
        typeInto(find(window_, below(2) == 0 ? "run" : "latency"), value());
    }

    void changePage() {
        const int page =
            below(2) == 0 ? 0 : below(static_cast<int>(window_.pages().pages().size()));
        window_.press(QKeySequence(QString("Ctrl+%1").arg(page + 1)));
    }

    Window& window_;
    std::mt19937 random_;
    QTableView& attributes_ = find<QTableView>(window_, "attributes");
    QTableView& queries_ = find<QTableView>(window_, "queries");
};

} // namespace

TEST_CASE("after thousands of random actions the window shows a fresh solve, and all can be undone",
          "[monkey]") {
    const Scenario first{
        .alpha = 0.5,
        .attributes = {{"a", 16}, {"b", 8}, {"c", 8}, {"d", 32}, {"e", 4}},
        .queries = {{"q1", {0, 1}, 5, 0, 9}, {"q2", {1, 2, 3}, 2}, {"q3", {4}, 1, 10}},
        .periods = {{"early", 0, 10, 2}, {"late", 10, 20, 3}},
        .ownLayout = Layout{{0, 1}, {2, 3, 4}}};
    Window window(first);
    Monkey monkey(window, 1);
    for (int i = 0; i < 2000; ++i)
        monkey.act();

    window.press(Qt::CTRL | Qt::Key_1);
    window.settle();
    REQUIRE(window.workspace().document().history().activeStack()->count() > 300);
    const TrainDiagram& diagram = *find<TrainsView>(window).diagram();
    CHECK(diagram.display().scenario() == window.scenario());
    for (const TrainDiagram::Row& row : diagram.rows()) {
        const Result& shown = row.answer->result;
        CAPTURE(shown.algorithm);
        if (shown.status != Status::Given)
            CHECK(shown.costs.cheapest.io ==
                  Approx(solve(window.scenario(), shown.algorithm).costs.cheapest.io));
    }

    find(window, "alphaSlider").setFocus();
    for (int steps = window.workspace().document().history().activeStack()->index(); steps > 0;
         --steps)
        window.press(QKeySequence::Undo);
    CHECK(window.scenario() == first);
    CHECK_FALSE(window.isWindowModified());
}

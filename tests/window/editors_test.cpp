#include "tests/gui_support/gui.h"
#include "tests/support/qt_printers.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/trains_view.h"

#include <railway/scenario_file.h>

#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QGuiApplication>
#include <QLineEdit>
#include <QScopeGuard>
#include <QTableView>

#include <map>

using namespace railway;
using namespace railway::test;

namespace {

struct Editors {
    Window window;
    const Scenario original = window.scenario();
    QTableView& attributes = find<QTableView>(window, "attributes");
    QTableView& queries = find<QTableView>(window, "queries");
    QTableView& ticks = find<QTableView>(window, "ticks");
    QAbstractItemModelTester attributeTester{attributes.model(),
                                             QAbstractItemModelTester::FailureReportingMode::Fatal};
    QAbstractItemModelTester queryTester{queries.model(),
                                         QAbstractItemModelTester::FailureReportingMode::Fatal};

    QString cost(int row) {
        window.settle();
        return find<TrainsView>(window).diagram()->rows()[row].caption.cost;
    }

    std::vector<std::string> readBy(int query) {
        std::vector<std::string> names;
        for (const int attribute : window.scenario().queries[query].attributes)
            names.push_back(window.scenario().attributes[attribute].name);
        return names;
    }

    void undo(int steps) {
        for (int step = 0; step < steps; ++step)
            window.press(QKeySequence::Undo);
    }
};

} // namespace

TEST_CASE_METHOD(Editors, "typed sizes, weights and block shapes reach the trains, and undo") {
    typeIntoCell(attributes, 9, 1, "16.5");
    CHECK(cost(0) == "2,796 B");
    typeInto(find(window, "edges"), "48");
    CHECK(cost(0) == "5,496 B");
    typeIntoCell(queries, 0, 1, "0");
    CHECK(queries.model()->index(0, 1).data() == "off");
    undo(3);
    CHECK(window.scenario() == original);
    CHECK(cost(3) == "1,536 B");
    window.press(Qt::CTRL | Qt::SHIFT | Qt::Key_Z);
    CHECK(cost(0) == "2,796 B");
}

TEST_CASE_METHOD(Editors,
                 "a value that is not allowed is refused in place, and the old one stays") {
    typeIntoCell(attributes, 1, 1, "-4");
    CHECK(window.refusal() == "Attribute \"duration\": size must be above 0, not -4.");
    typeIntoCell(attributes, 1, 0, "time");
    CHECK(window.refusal().contains("another attribute has this name"));
    typeIntoCell(queries, 0, 1, "many");
    CHECK(window.refusal().contains("not a number"));
    typeInto(find(window, "lists"), "25");
    CHECK(window.refusal().contains("25 lists"));
    CHECK(find<QLineEdit>(window, "lists").text() == "8");
    CHECK(window.scenario() == original);
}

TEST_CASE_METHOD(Editors, "a tick is set by mouse or keyboard") {
    clickCell(ticks, 2, 2);
    CHECK(readBy(2) == std::vector<std::string>{"time", "imei"});
    window.press(Qt::Key_Right);
    window.press(Qt::Key_Space);
    CHECK(readBy(2) == std::vector<std::string>{"time", "duration", "imei"});
    CHECK(cost(3) != "1,536 B");
    undo(2);
    CHECK(window.scenario() == original);
}

TEST_CASE_METHOD(Editors,
                 "query kinds follow an attribute that is renamed, moved, duplicated or removed") {
    typeIntoCell(attributes, 1, 0, "<b>length</b>");
    window.press(Qt::ALT | Qt::Key_Down);
    CHECK(readBy(1) == std::vector<std::string>{"tower", "<b>length</b>"});
    CHECK(cost(3) == "1,536 B");
    window.press(Qt::CTRL | Qt::Key_D);
    CHECK(readBy(1) == std::vector<std::string>{"tower", "<b>length</b>", "<b>length</b> 2"});
    clickCell(attributes, 1, 0);
    window.press(Qt::Key_Delete);
    CHECK(readBy(1) == std::vector<std::string>{"<b>length</b>", "<b>length</b> 2"});
    CHECK(attributes.model()->index(1, 0).data(Qt::ToolTipRole).toString().contains("&lt;b&gt;"));
    undo(4);
    CHECK(window.scenario() == original);
}

TEST_CASE_METHOD(Editors, "a new row opens for its name, and the last attribute cannot go") {
    clickCell(queries, 0, 1);
    window.press(Qt::Key_Insert);
    QTest::keyClicks(window.focusWidget(), "My audit");
    window.press(Qt::Key_Return);
    QCoreApplication::processEvents();
    CHECK(window.scenario().queries.back() == QueryKind{"My audit"});

    clickCell(attributes, 0, 0);
    window.press(QKeySequence::SelectAll);
    window.press(Qt::Key_Delete);
    CHECK(window.refusal().contains("at least one attribute"));
    CHECK(window.scenario().attributes == original.attributes);
}

TEST_CASE_METHOD(Editors, "pasted rows are one step, and a bad row refuses them all") {
    clickCell(attributes, 0, 0);
    QGuiApplication::clipboard()->setText("fee\t8\nzone\tsmall\n");
    window.press(QKeySequence::Paste);
    CHECK(window.refusal().contains("row 2"));
    CHECK(window.scenario() == original);

    QGuiApplication::clipboard()->setText("fee\t8\nzone\t2\n");
    window.press(QKeySequence::Paste);
    CHECK(cost(0) == "3,408 B");
    undo(1);
    CHECK(window.scenario() == original);
}

TEST_CASE_METHOD(Editors, "dragging a size's bar is one step") {
    const QPoint bar = attributes.visualRect(attributes.model()->index(0, 2)).center();
    drag(*attributes.viewport(), bar, bar + QPoint(attributes.columnWidth(2) / 2, 0));
    CHECK(window.scenario().attributes[0].size == 24);
    undo(1);
    CHECK(window.scenario() == original);
}

TEST_CASE_METHOD(Editors, "a drag ends when a dialog takes the mouse away") {
    const auto interrupt = [&](QWidget& widget, const QPoint& place) {
        QTest::mousePress(&widget, Qt::LeftButton, {}, place);
        Dialogs dialogs({[](QWidget& dialog) {
            waitUntil([&] { return dialog.isActiveWindow(); });
            // The button goes up over the dialog, so the widget never hears of it.
            QTest::mouseRelease(&dialog, Qt::LeftButton);
            dialog.close();
        }});
        window.press(QKeySequence::Open);
        dialogs.finish();
    };
    const QPoint bar = attributes.visualRect(attributes.model()->index(0, 2)).center();
    interrupt(*attributes.viewport(), bar);
    moveMouse(*attributes.viewport(), bar + QPoint(30, 0));
    CHECK(window.scenario() == original);

    interrupt(find(window, "alphaSlider"), {100, 10});
    const Scenario dragged = window.scenario();
    typeInto(find(window, "edges"), "48");
    undo(1);
    CHECK(window.scenario() == dragged);
}

TEST_CASE("numbers are typed and shown as the locale has them") {
    const auto restore = qScopeGuard([usual = QLocale()] { QLocale::setDefault(usual); });
    QLocale::setDefault(QLocale(QLocale::German, QLocale::Germany));
    CHECK(parseNumber("1.024,5") == 1024.5);
    CHECK(parseNumber("0.125") == 0.125);
    CHECK(parseNumber("2.5") == 2.5);
    CHECK_FALSE(parseNumber("nan"));

    Editors editors;
    typeInto(find(editors.window, "alpha"), "0,25");
    CHECK(editors.window.scenario().alpha == 0.25);
    CHECK(editors.cost(0) == "3.168 B");
}

TEST_CASE_METHOD(Editors, "a decimal comma is read wherever it cannot be mistaken", "[editors]") {
    CHECK(parseNumber("0,125") == 0.125);
    CHECK(parseNumber("12,50") == 12.5);
    CHECK(parseNumber("3,1416") == 3.1416);
    CHECK(parseNumber("-2,5e3") == -2500);
    CHECK(parseNumber("1,024") == 1024);
    CHECK_FALSE(parseNumber("1,2,3"));
    CHECK_FALSE(parseNumber("1,5.2"));

    typeInto(find(window, "alpha"), "0,7");
    CHECK(window.scenario().alpha == 0.7);
    clickCell(attributes, 0, 0);
    QGuiApplication::clipboard()->setText(GENERATE("fee\t1.5\nzone\t2,5\n", "fee;1.5\nzone;2,5"));
    window.press(QKeySequence::Paste);
    CHECK(window.scenario().attributes.back() == Attribute{"zone", 2.5});
}

TEST_CASE_METHOD(Editors, "attributes keep their colors when others go, move or come",
                 "[editors]") {
    // As the list and the single block's train draw them.
    const auto colors = [&] {
        window.settle();
        auto& trains = find<TrainsView>(window);
        const QImage list = attributes.viewport()->grab().toImage();
        const QImage diagram = trains.grab().toImage();
        std::map<std::string, QRgb> found;
        for (const Segment& segment : trains.diagram()->rows()[0].train.cars()[0].segments) {
            const int row = segment.attributes.front();
            const QRect cell = attributes.visualRect(attributes.model()->index(row, 0));
            const QRgb color = list.pixel(cell.left() + 9, cell.center().y());
            const QPointF corner = segment.box.bottomLeft() + QPointF(1.5, -5);
            CHECK(diagram.pixel(trains.toPixels(corner)) == color);
            found[window.scenario().attributes[row].name] = color;
        }
        return found;
    };
    auto expected = colors();
    clickCell(attributes, 1, 0);
    window.press(Qt::Key_Delete);
    window.press(Qt::ALT | Qt::Key_Up);
    const QRgb freed = expected.extract("duration").mapped();
    CHECK(colors() == expected);

    window.press(Qt::Key_Insert);
    window.press(Qt::Key_Escape);
    expected["attribute"] = freed;
    CHECK(colors() == expected);
    CHECK(parseScenario(scenarioText(window.scenario()), "saved").scenario == window.scenario());
}

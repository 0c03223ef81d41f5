#include "tests/gui_support/gui.h"
#include "tests/support/qt_printers.h"
#include "widgets/editors/query_matrix.h"
#include "widgets/state/examples.h"

#include <QApplication>
#include <QLabel>
#include <QListWidget>
#include <QScrollBar>

using namespace railway;
using namespace railway::test;

namespace {

/// The window on ClickBench. Nothing here waits for its search.
struct WideEditors {
    WideEditors() {
        window.workspace().scheduler().setTimeLimit(0.05);
        window.workspace().document().reset(original);
        QApplication::processEvents();
    }

    QStringList listed(int query) { return matrix.tagsOf(query, Theme::paper()).texts(); }

    void type(const QString& text) {
        for (const QChar character : text)
            QTest::keyClick(QApplication::focusWidget(), character.toLatin1());
    }

    static void key(Qt::Key key) { QTest::keyClick(QApplication::focusWidget(), key); }

    static QStringList shown(const QTableView& list) {
        QStringList names;
        for (int row = 0; row < list.model()->rowCount(); ++row)
            if (!list.isRowHidden(row))
                names << list.model()->index(row, 0).data().toString();
        return names;
    }

    Window window;
    const Scenario original = loadExample("clickbench");
    QueryMatrix& matrix = find<QueryMatrix>(window);
    QTableView& attributes = find<QTableView>(window, "attributes");
    QTableView& queries = find<QTableView>(window, "queries");
    QTableView& reads = find<QTableView>(window, "ticks");
    const int readsColumn = 2 + 105;
};

} // namespace

TEST_CASE_METHOD(WideEditors, "where the ticks do not fit, query kinds name what they read",
                 "[editors]") {
    REQUIRE(matrix.byName());
    CHECK(listed(0) == QStringList{"only the graph"});
    CHECK(listed(2) == QStringList{"ResolutionWidth", "AdvEngineID"});
    CHECK(listed(23) == QStringList{"all 105 attributes"});
    CHECK(reads.horizontalScrollBar()->maximum() == 0);
    for (int query = 1; query < 43; ++query) {
        const QStringList tags = listed(query);
        const int more =
            tags.last().startsWith('+') ? tags.last().section(' ', 0, 0).toInt() - 1 : 0;
        CAPTURE(query);
        CHECK(queries.rowHeight(query) == reads.rowHeight(query));
        if (query != 23)
            CHECK(tags.size() + more == std::ssize(original.queries[query].attributes));
    }

    window.choose({"Examples", "Telecom call records"});
    CHECK_FALSE(matrix.byName());
    CHECK_FALSE(find(window, "filter").isVisible());
}

TEST_CASE_METHOD(WideEditors, "what a query kind reads is edited by completion, as one step",
                 "[editors]") {
    clickCell(reads, 2, readsColumn);
    auto& list = find<QListWidget>(find(window, "readPicker"));
    CHECK(list.item(0)->text() == "ResolutionWidth");
    type("url");
    CHECK(list.item(0)->text() == "URL");
    CHECK(list.item(1)->text() == "URLCategoryID");
    key(Qt::Key_Return);
    type("adven");
    key(Qt::Key_Return);
    CHECK(listed(2) == QStringList{"URL", "ResolutionWidth"});

    type("title, nothing");
    key(Qt::Key_Return);
    CHECK(window.refusal() == "There is no attribute named \"nothing\".");
    for (int i = 0; i < 7; ++i)
        key(Qt::Key_Backspace);
    type("os");
    key(Qt::Key_Return);
    CHECK(listed(2) == QStringList{"Title", "OS", "URL", "ResolutionWidth"});
    key(Qt::Key_Return);
    CHECK(QApplication::activePopupWidget() == nullptr);
    window.press(QKeySequence::Undo);
    CHECK(window.scenario() == original);
}

TEST_CASE_METHOD(WideEditors, "typing on what a query kind reads starts the completion",
                 "[editors]") {
    clickCell(queries, 0, 1);
    window.press(Qt::Key_Right);
    type("watch");
    key(Qt::Key_Return);
    key(Qt::Key_Escape);
    CHECK(listed(0) == QStringList{"WatchID"});
}

TEST_CASE_METHOD(WideEditors, "one filter finds attributes and query kinds", "[editors]") {
    window.press(QKeySequence::Find);
    type("q41");
    CHECK(shown(queries) == QStringList{"Q41"});
    CHECK(shown(attributes) == QStringList{"EventDate", "CounterID", "IsRefresh", "TraficSourceID",
                                           "RefererHash", "URLHash"});
    window.press(QKeySequence::Find);
    type("windowclient");
    CHECK(shown(attributes) == QStringList{"WindowClientWidth", "WindowClientHeight"});
    CHECK(shown(queries) == QStringList{"Q24", "Q42"});
    CHECK(shown(reads) == shown(queries));
    CHECK(listed(41).first() == "WindowClientWidth");
    CHECK(find<QLabel>(window, "editorsHint").text() ==
          "Showing 2 of 105 attributes and 2 of 43 query kinds.");

    SECTION("what it hides is not removed with the rest") {
        window.press(Qt::Key_Down);
        window.press(QKeySequence::SelectAll);
        window.press(Qt::Key_Delete);
        CHECK(window.scenario().attributes.size() == 103);
        CHECK(shown(attributes).isEmpty());
        window.press(QKeySequence::Undo);
        CHECK(shown(attributes).size() == 2);
    }
    SECTION("a new row is never hidden") {
        window.press(Qt::Key_Down);
        window.press(Qt::Key_Insert);
        CHECK(shown(attributes).size() == 106);
    }
    SECTION("Escape clears it") {
        window.press(Qt::Key_Escape);
        CHECK(shown(attributes).size() == 105);
        CHECK(shown(queries).size() == 43);
    }
}

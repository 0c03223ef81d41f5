#include "core/io/files.h"
#include "tests/gui_support/gui.h"
#include "tests/support/paths.h"
#include "tests/support/qt_printers.h"
#include "widgets/importing/column_table.h"
#include "widgets/importing/import_dialog.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QTemporaryDir>
#include <QTreeWidget>

using namespace railway;
using namespace railway::test;

namespace {

QString sample(const std::string& name) {
    return QString::fromStdString(sourcePath("resources/samples/" + name));
}

QString written(const QTemporaryDir& folder, const QString& name, const std::string& text) {
    writeFile(folder.filePath(name).toStdString(), text);
    return folder.filePath(name);
}

/// The dialog, once it has caught up with what the user did.
ImportDialog& dialogOf(Window& window) {
    waitUntil([&] { return window.findChild<ImportDialog*>() != nullptr; }, "the import dialog");
    auto& dialog = find<ImportDialog>(window);
    waitUntil([&] { return !dialog.busy(); }, "the preview");
    return dialog;
}

QString remarks(Window& window) {
    return find<QPlainTextEdit>(dialogOf(window), "remarks").toPlainText();
}

QPushButton& importButton(Window& window) {
    return find<QPushButton>(dialogOf(window), "import");
}

void finishImport(Window& window) {
    QTest::mouseClick(&importButton(window), Qt::LeftButton);
    waitUntil([&] { return window.findChild<ImportDialog*>() == nullptr; }, "the dialog to close");
}

void tick(Window& window, int line, ColumnTable::Section role) {
    clickCell(find<ColumnTable>(dialogOf(window)), line, role);
}

void choose(Window& window, const QString& field, const QString& entry) {
    auto& box = find<QComboBox>(dialogOf(window), field);
    for (int step = 0; step < box.count() && box.currentText() != entry; ++step)
        QTest::keyClick(&box, Qt::Key_Down);
    REQUIRE(box.currentText() == entry);
}

QStringList attributeNames(const Scenario& scenario) {
    QStringList names;
    for (const Attribute& attribute : scenario.attributes)
        names << QString::fromStdString(attribute.name);
    return names;
}

} // namespace

TEST_CASE("a dropped edge list and its queries become a new scenario", "[import]") {
    Window window;
    dropFile(window, sample("rides.csv"));
    CHECK(find<QComboBox>(dialogOf(window), "Separator").currentText() == "comma (auto)");
    CHECK(remarks(window).startsWith("rides.csv: skipped 2 of 242 rows"));

    dropFile(dialogOf(window), sample("rides-queries.sql"));
    const auto& kinds = find<QTreeWidget>(dialogOf(window));
    REQUIRE(kinds.topLevelItemCount() == 5);
    CHECK(kinds.topLevelItem(0)->text(0) == "Takings");
    CHECK(kinds.topLevelItem(0)->childCount() == 2);
    CHECK(kinds.topLevelItem(0)->child(0)->text(0).startsWith("Line 4: SELECT"));

    finishImport(window);
    CHECK(window.scenario().name == "rides");
    CHECK(window.scenario().attributes.size() == 8);
    CHECK(window.scenario().queries.size() == 5);
    CHECK(window.workspace().document().modified());
}

TEST_CASE("the empty dialog offers the samples", "[import]") {
    Window window;
    window.choose({"File", "Import…"});
    CHECK_FALSE(importButton(window).isEnabled());
    QTest::mouseClick(&find(dialogOf(window), "samples"), Qt::LeftButton);
    CHECK(find<QTreeWidget>(dialogOf(window)).topLevelItemCount() == 5);
}

TEST_CASE("what is unclear is asked, and every guess can be changed", "[import]") {
    const QTemporaryDir folder;
    Window window;
    dropFile(window, written(folder, "<b>trips.csv",
                             "left;back;from_zone;from_city;to_zone;to_city;fare\n"
                             "02/03/2026 09:00;02/03/2026 09:30;a;x;b;y;7,5\n"));
    CHECK(remarks(window).contains("<b>trips.csv: which column is the source?"));
    CHECK_FALSE(remarks(window).contains("--"));
    CHECK_FALSE(importButton(window).isEnabled());

    tick(window, 2, ColumnTable::Source);
    tick(window, 1, ColumnTable::Time);
    tick(window, 0, ColumnTable::Time);
    CHECK(remarks(window).contains("day first or the month first"));
    choose(window, "Times are", "dates, month first");
    auto& columns = find<ColumnTable>(dialogOf(window));
    typeIntoCell(columns, 6, ColumnTable::Bytes, "4");
    dialogOf(window);
    typeIntoCell(columns, 3, ColumnTable::Bytes, "0");
    typeInto(find<QLineEdit>(dialogOf(window), "Periods"), "3");

    finishImport(window);
    const Scenario& scenario = window.scenario();
    CHECK(scenario.origin == Origin{1, 0, "from_zone", "to_zone", {"left"}});
    CHECK(attributeNames(scenario) == QStringList{"back", "to_city", "fare"});
    CHECK(scenario.attributes.back().size == 4);
    REQUIRE(scenario.periods.size() == 3);
    CHECK(scenario.periods[0].name == "2026-02-03T09:00:00Z");
}

TEST_CASE("a question marks its candidates, and one tick may answer it", "[import]") {
    const QTemporaryDir folder;
    Window window;
    dropFile(window, written(folder, "sales.jsonl",
                             R"({"user_id": 1, "item_id": 20, "shop_id": 300, "ts": 5, "n": 1})"));
    const auto markedAt = [&](int line, ColumnTable::Section role) {
        return find<ColumnTable>(dialogOf(window)).model()->index(line, role).data() == "?";
    };
    CHECK(remarks(window).contains("which column is the target?"));
    CHECK_FALSE(find<QComboBox>(dialogOf(window), "Separator").isVisible());
    CHECK(markedAt(2, ColumnTable::Target));
    CHECK_FALSE(markedAt(4, ColumnTable::Target));

    tick(window, 1, ColumnTable::Target);
    dialogOf(window);
    tick(window, 0, ColumnTable::Source);
    CHECK_FALSE(markedAt(2, ColumnTable::Target));
    finishImport(window);
    CHECK(attributeNames(window.scenario()) == QStringList{"shop_id", "n"});
}

TEST_CASE("a file of bare edges gets its attributes in the dialog", "[import]") {
    const QTemporaryDir folder;
    Window window;
    dropFile(window, written(folder, "bare.txt", "11 12 1772355600\n12 13 1772356500\n"));
    CHECK(remarks(window).contains("Add Attribute"));
    CHECK_FALSE(importButton(window).isEnabled());

    auto& columns = find<ColumnTable>(dialogOf(window));
    for (const char* name : {"spare", "text", "TEXT"}) {
        QTest::mouseClick(&find(dialogOf(window), "addAttribute"), Qt::LeftButton);
        dialogOf(window); // The preview must leave the editor open.
        QWidget* editor = columns.indexWidget(columns.currentIndex());
        REQUIRE(editor != nullptr);
        QTest::keyClicks(editor, name);
        QTest::keyClick(editor, Qt::Key_Return);
        QApplication::processEvents();
    }
    dialogOf(window);
    typeIntoCell(columns, 4, ColumnTable::Bytes, "120");
    dialogOf(window);
    typeIntoCell(columns, 3, ColumnTable::Bytes, "0");

    finishImport(window);
    CHECK(attributeNames(window.scenario()) == QStringList{"text", "attribute"});
    CHECK(window.scenario().attributes[0].size == 120);
}

TEST_CASE("a schema asks for its table, and a log gives the weights", "[import]") {
    Window window;
    window.import({.paths = {sample("rides-statements.csv"), sample("rides-schema.sql"),
                             sample("rides.csv")}});
    CHECK(remarks(window).contains("which table"));
    CHECK(remarks(window).contains("rides.csv: not used"));
    choose(window, "Table", "rides");
    CHECK(find<QComboBox>(dialogOf(window), "Counts").currentText() == "calls (auto)");
    typeInto(find<QLineEdit>(dialogOf(window), "Keep the heaviest"), "1");

    finishImport(window);
    CHECK(window.scenario().attributes.size() == 11);
    REQUIRE(window.scenario().queries.size() == 1);
    CHECK(window.scenario().queries[0].weight == 52000);
}

TEST_CASE("pasted SQL joins the open scenario as one undo step", "[import]") {
    Window window;
    const Scenario before = window.scenario();
    QApplication::clipboard()->setText("SELECT route FROM calls;\nSELECT FROM FROM;\n");
    QTest::keyClick(&window, Qt::Key_V, Qt::ControlModifier);
    CHECK(remarks(window).contains("line 2"));

    auto& editor = find<QPlainTextEdit>(dialogOf(window), "sql");
    QTest::keyClick(&editor, Qt::Key_End, Qt::ControlModifier);
    QTest::keyClicks(&editor, "SELECT route, codec FROM calls");
    CHECK_FALSE(find<QPushButton>(window, "import").isEnabled());
    finishImport(window);
    CHECK(window.scenario().queries.size() == before.queries.size() + 2);

    window.choose({"Edit", "Undo Import Queries"});
    CHECK(window.scenario() == before);
}

TEST_CASE("a described table and a server's log each find their side", "[import]") {
    const auto input = [](const std::string& name) {
        return QString::fromStdString(sourcePath("tests/inputs/workloads/" + name));
    };
    Window window;
    dropFile(window, input("columns/describe-psql.txt"));
    dropFile(dialogOf(window), input("statements/postgres-english.csv"));
    CHECK(find<QLabel>(dialogOf(window), "queryFormat").text() ==
          "Read as a PostgreSQL log in CSV.");
    CHECK(remarks(window).contains("12.5% of the weight"));
    finishImport(window);
    CHECK(window.scenario().attributes.size() == 8);
    CHECK(window.scenario().queries.size() == 4);
}

TEST_CASE("pasted Cypher joins the open scenario", "[import]") {
    Window window;
    const std::size_t before = window.scenario().queries.size();
    QApplication::clipboard()->setText("MATCH ()-[c:CALLS]->() RETURN c.route");
    QTest::keyClick(&window, Qt::Key_V, Qt::ControlModifier);
    finishImport(window);
    CHECK(window.scenario().queries.size() == before + 1);
}

TEST_CASE("SQL can be pasted anywhere in the dialog", "[import]") {
    Window window;
    dropFile(window, sample("rides.csv"));
    QApplication::clipboard()->setText("SELECT fare FROM trips");
    QTest::keyClick(&find<ColumnTable>(dialogOf(window)), Qt::Key_V, Qt::ControlModifier);
    CHECK(find<QPlainTextEdit>(dialogOf(window), "sql").toPlainText() == "SELECT fare FROM trips");
    CHECK(find<QComboBox>(dialogOf(window), "Table in the SQL").currentText() == "trips (auto)");
}

TEST_CASE("a long import can be stopped, and shows late warnings before it ends", "[import]") {
    const QTemporaryDir folder;
    std::string text = "from,to,time,note\n";
    for (int row = 0; row < 5000; ++row)
        text += "a,b,1," + std::string(1000, 'x') + '\n';
    Window window;
    const Scenario before = window.scenario();
    dropFile(window, written(folder, "long.csv", text + "a,,1,x\n"));
    ImportDialog& dialog = dialogOf(window);
    CHECK(find<QLabel>(dialog, "status").text().startsWith("From the start of the file"));

    // No events are processed in between, so the import cannot have been heard from.
    dialog.accept();
    CHECK(find<QProgressBar>(dialog).isVisible());
    QTest::keyClick(&dialog, Qt::Key_Escape);
    CHECK(dialogOf(window).isVisible());
    CHECK(window.scenario() == before);

    QTest::mouseClick(&importButton(window), Qt::LeftButton);
    CHECK(remarks(window).contains("line 5002"));
    CHECK(window.scenario() == before);
    finishImport(window);
    CHECK(window.scenario().storeEdges == 5000);
}

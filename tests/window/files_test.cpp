#include "app/window/manual_window.h"
#include "core/io/files.h"
#include "tests/gui_support/gui.h"
#include "tests/support/catch.h"
#include "tests/support/qt_printers.h"
#include "widgets/common/paths.h"
#include "widgets/shell/page_stack.h"
#include "widgets/state/examples.h"

#include <railway/scenario_file.h>

#include <QClipboard>
#include <QComboBox>
#include <QDir>
#include <QGuiApplication>
#include <QLabel>
#include <QMimeData>
#include <QPushButton>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTableView>
#include <QTemporaryDir>
#include <QTextBrowser>

#include <cstdio>

using namespace railway;
using namespace railway::test;

namespace {

struct Files {
    QTemporaryDir folder;
    QString path = folder.filePath("größe & co.railway.json");
    Window window;

    void answering(std::vector<Dialogs::Handler> handlers, const std::function<void()>& action) {
        Dialogs dialogs(std::move(handlers));
        action();
        dialogs.finish();
    }

    void saveAs() {
        answering({Dialogs::choosePath(path)}, [&] { window.press(QKeySequence::Save); });
    }

    void setAlpha(const QString& text) { typeInto(find(window, "alpha"), text); }
    double alphaOnDisk() const { return loadScenario(path.toStdString()).scenario.alpha; }
};

QDir recoveryFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

QStringList recoveryCopies() {
    return recoveryFolder().entryList({"*.json"});
}

} // namespace

TEST_CASE_METHOD(Files, "what is saved opens again, also from the recent files") {
    setAlpha("0.8");
    CHECK(window.isWindowModified());
    saveAs();
    CHECK_FALSE(window.isWindowModified());
    const Scenario saved = window.scenario();

    window.press(QKeySequence::New);
    CHECK(window.scenario().attributes.size() == 1);
    window.choose({"File", "Open Recent", QString(path).remove('&')});
    CHECK(window.scenario() == saved);
    CHECK(window.windowTitle().startsWith("größe & co.railway.json"));
}

TEST_CASE_METHOD(Files, "a file with an odd name is saved back to, and is among the recent ones") {
    const std::string name = GENERATE("caf\xE9 🚂.json", ":calls.json");
    const std::string whole = folder.path().toStdString() + '/' + name;
    saveScenario({.name = "Odd", .attributes = {{"a", 1}}}, whole);
    const QString before = QDir::currentPath();
    QDir::setCurrent(folder.path());
    window.openPaths({pathFromBytes(name)});
    QDir::setCurrent(before);
    CHECK(window.windowTitle().startsWith(QString::fromStdString(sourceName(name))));
    setAlpha("0.8");
    window.press(QKeySequence::Save);
    CHECK(loadScenario(whole).scenario.alpha == 0.8);

    window.press(QKeySequence::New);
    window.choose({"File", "Open Recent", QString::fromStdString(sourceName(whole))});
    CHECK(window.scenario().name == "Odd");
    QMimeData dragged;
    dragged.setData("text/uri-list",
                    "file://" + QByteArray::fromStdString(whole).toPercentEncoding("/"));
    CHECK(pathBytes(droppedPaths(dragged).value(0)) == whole);
    CHECK(std::remove(whole.c_str()) == 0);
}

TEST_CASE_METHOD(Files, "a bad file gets its message, and the open scenario stays") {
    writeFile(path.toStdString(), R"({"attributes": [{"name": "<b>a", "size": -1}]})");
    setAlpha("0.8");
    QString message;
    answering({Dialogs::press("OK", &message)}, [&] { dropFile(window, path); });
    CHECK(message == path + ": attribute \"<b>a\": size must be above 0, not -1");
    CHECK(window.scenario().alpha == 0.8);
}

TEST_CASE_METHOD(Files, "unsaved work is not lost without a question") {
    saveAs();
    setAlpha("0.8");
    answering({Dialogs::press("Cancel")}, [&] { CHECK_FALSE(window.close()); });
    answering({Dialogs::press("Cancel")}, [&] { window.press(QKeySequence::New); });
    CHECK(window.scenario().alpha == 0.8);
    answering({Dialogs::press("Save")}, [&] { dropFile(window, path); });
    CHECK(alphaOnDisk() == 0.8);
    CHECK(window.scenario().alpha == 0.8);
    setAlpha("0.9");
    answering({Dialogs::press("Discard")}, [&] { CHECK(window.close()); });
    CHECK(alphaOnDisk() == 0.8);
}

TEST_CASE_METHOD(Files, "an edit that is still being typed counts as unsaved work") {
    const QKeySequence keys = GENERATE(QKeySequence("Ctrl+N"), QKeySequence("Ctrl+R"));
    auto& name = find(window, "scenarioName");
    QTest::mouseClick(&name, Qt::LeftButton);
    window.press(QKeySequence::SelectAll);
    QTest::keyClicks(&name, "Mine");
    window.press(Qt::ALT | Qt::Key_Right);
    Dialogs dialogs({Dialogs::press("Cancel")});
    window.press(keys);
    REQUIRE(window.scenario().name == "Mine");
    dialogs.finish();
}

TEST_CASE_METHOD(Files, "a file named .json is imported unless it holds a scenario") {
    const QString edges = folder.filePath("edges.json");
    writeFile(edges.toStdString(), R"([{"source": 1, "target": 2, "time": 3, "fare": 4}])");
    QString opened;
    answering({[&](QWidget& dialog) {
                  opened = dialog.metaObject()->className();
                  dialog.close();
              }},
              [&] { dropFile(window, edges); });
    CHECK(opened == "railway::ImportDialog");

    writeFile(edges.toStdString(), R"({"attributes" : [{"name": "only", "size": 1}]})");
    dropFile(window, edges);
    CHECK(window.scenario().attributes.at(0).name == "only");
}

TEST_CASE_METHOD(Files, "a file that changed on disk is not overwritten without asking") {
    saveAs();
    saveScenario({.alpha = 7, .attributes = {{"a", 1}}}, path.toStdString());
    setAlpha("0.8");
    answering({Dialogs::press("Cancel")}, [&] { window.press(QKeySequence::Save); });
    CHECK(alphaOnDisk() == 7);
    answering({Dialogs::press("Overwrite")}, [&] { window.press(QKeySequence::Save); });
    CHECK(alphaOnDisk() == 0.8);
}

TEST_CASE_METHOD(Files, "a save that fails says why, and the work stays unsaved") {
    saveAs();
    setAlpha("0.8");
    folder.remove();
    QString message;
    answering({Dialogs::press("OK", &message)}, [&] { window.press(QKeySequence::Save); });
    CHECK(message.contains("cannot be written"));
    CHECK(window.isWindowModified());
}

TEST_CASE_METHOD(Files,
                 "work left by a killed program comes back, and a live one's is left alone") {
    setAlpha("0.8");
    waitUntil([] { return !recoveryCopies().isEmpty(); });
    CHECK(LostWork::findAll().empty());

    // What a kill leaves is the copy, with no live lock on it.
    QFile::copy(recoveryFolder().filePath(recoveryCopies().front()),
                recoveryFolder().filePath("killed.railway.json"));
    {
        Window second;
        answering({Dialogs::press("Restore")}, [&] {
            second.choose({"File", "Restore Unsaved Work…"});
        });
        CHECK(second.scenario() == window.scenario());
        CHECK(second.isWindowModified());
        waitUntil([] { return !recoveryCopies().contains("killed.railway.json"); });
        CHECK(recoveryCopies().size() == 2);
    }
    saveAs();
    waitUntil([] { return recoveryCopies().isEmpty(); });
}

TEST_CASE_METHOD(Files, "saving restored work asks only if its file has changed") {
    saveAs();
    setAlpha("0.8");
    waitUntil([] { return !recoveryCopies().isEmpty(); });
    const QString stem = QFileInfo(recoveryCopies().front()).baseName();
    for (const QFileInfo& part : recoveryFolder().entryInfoList({stem + ".*"}))
        if (part.suffix() != "lock")
            QFile::copy(part.filePath(),
                        recoveryFolder().filePath("killed." + part.completeSuffix()));
    const bool changed = GENERATE(false, true);
    if (changed)
        saveScenario({.attributes = {{"theirs", 1}}}, path.toStdString());

    Window second;
    answering({Dialogs::press("Restore")}, [&] {
        second.choose({"File", "Restore Unsaved Work…"});
    });
    QString question;
    const Dialogs overwrite({Dialogs::press("Overwrite", &question)});
    second.press(QKeySequence::Save);
    CHECK(question.isEmpty() != changed);
    CHECK(question.contains("has changed on disk") == changed);
    CHECK(alphaOnDisk() == 0.8);
}

TEST_CASE_METHOD(Files, "the export dialog writes what it previews") {
    clickCell(find<QTableView>(window, "queries"), 0, 0);
    window.press(Qt::CTRL | Qt::Key_E);
    auto& dialog = find<QDialog>(window);
    auto& button = find<QPushButton>(dialog, "export");
    QTest::keyClicks(&find<QComboBox>(dialog, "format"), "SVG");
    QTest::keyClick(&find(dialog, "single-partition"), Qt::Key_Space);
    waitUntil([&] { return button.isEnabled(); });
    CHECK_FALSE(find<QLabel>(dialog, "preview").pixmap().isNull());

    dialog.setProperty("answered", true);
    answering({Dialogs::choosePath(folder.filePath("figure"))},
              [&] { QTest::mouseClick(&button, Qt::LeftButton); });
    const std::string svg = readFile(folder.filePath("figure.svg").toStdString(), 1 << 24);
    CHECK_THAT(svg,
               CONTAINS("Billing reads") && CONTAINS(">1,344 B<") && !CONTAINS("Single block"));
}

TEST_CASE_METHOD(Files, "the trains are copied as an image on white") {
    QGuiApplication::clipboard()->clear();
    window.choose({"Edit", "Copy as Image"});
    waitUntil([] { return !QGuiApplication::clipboard()->image().isNull(); });
    CHECK(QGuiApplication::clipboard()->image().pixelColor(0, 0) == QColor(Qt::white));
}

TEST_CASE("every example opens with no warning, and has notes") {
    for (const QString& name : exampleNames()) {
        const auto loaded = loadScenario(":/examples/" + name.toStdString() + ".railway.json");
        CHECK(loaded.warnings.empty());
        CHECK_FALSE(loaded.scenario.notes.empty());
    }
}

TEST_CASE("F1 opens the page of the manual that fits, and every link in it leads somewhere") {
    Window window;
    for (int page = 0; page < std::ssize(window.pages().pages()); ++page) {
        window.press(QKeySequence(QString("Ctrl+%1").arg(page + 1)));
        window.press(Qt::Key_F1);
        const auto& browser = find<QTextBrowser>(find<ManualWindow>(window));
        CHECK(browser.source().fileName() == window.pages().pages()[page]->manualPage());
        CHECK(browser.toPlainText().size() > 500);
    }
    const QDir docs(":/docs");
    const QString index = QString::fromStdString(readFile(":/docs/index.md", 1 << 20));
    const QRegularExpression link(R"(\]\((?!https:)([^)#]+))");
    for (const QString& file : docs.entryList({"*.md"})) {
        CAPTURE(file);
        CHECK((file == "index.md" || index.contains('(' + file + ')')));
        for (const auto& match : link.globalMatch(
                 QString::fromStdString(readFile(docs.filePath(file).toStdString(), 1 << 20))))
            CHECK(docs.exists(match.captured(1)));
    }
}

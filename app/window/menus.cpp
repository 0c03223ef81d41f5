#include "app/window/menus.h"

#include "app/window/main_window.h"
#include "core/study/simulator.h"
#include "widgets/common/appearance.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/paths.h"
#include "widgets/common/text.h"
#include "widgets/editors/details_dialog.h"
#include "widgets/editors/scenario_panel.h"
#include "widgets/shell/page_stack.h"
#include "widgets/state/examples.h"
#include "widgets/teaching/teaching.h"

#include <QActionGroup>
#include <QMenuBar>
#include <QMessageBox>
#include <QRandomGenerator>
#include <QSettings>

namespace railway {
namespace {

constexpr auto appearanceKey = "window/appearance";

Appearance chosenAppearance() {
    return static_cast<Appearance>(std::clamp(QSettings().value(appearanceKey).toInt(), 0, 2));
}

void addRecentFiles(QMenu& file, MainWindow& window) {
    QMenu* recent = file.addMenu(MainWindow::tr("Open &Recent"));
    recent->setObjectName("recentMenu");
    QObject::connect(&file, &QMenu::aboutToShow, recent, [recent, &window] {
        recent->clear();
        for (const QString& path : ScenarioFiles::recentPaths())
            recent->addAction(plainMenuText(pathText(path)),
                              [path, &window] { window.files().open(path); });
        recent->setEnabled(!recent->isEmpty());
    });
    QAction* lost = file.addAction(MainWindow::tr("Restore &Unsaved Work…"),
                                   [&window] { window.offerLostWork(); });
    QObject::connect(&file, &QMenu::aboutToShow, lost,
                     [lost] { lost->setVisible(!LostWork::findAll().empty()); });
}

void fillFileMenu(QMenu& menu, MainWindow& window) {
    ScenarioFiles& files = window.files();
    menu.addAction(MainWindow::tr("&New"), QKeySequence::New, [&window] {
        window.workspace().open({.attributes = {{"attribute", 8}}});
    });
    menu.addAction(MainWindow::tr("&Open…"), QKeySequence::Open, [&window] {
        const QString path = askOpenPath(&window, MainWindow::tr("Open"),
                                         MainWindow::tr("Scenarios (*.json);;All files (*)"));
        if (!path.isEmpty())
            window.files().open(path);
    });
    addRecentFiles(menu, window);
    menu.addAction(MainWindow::tr("&Import…"), Qt::CTRL | Qt::Key_I,
                   [&window] { window.import({}); });
    menu.addSeparator();
    menu.addAction(MainWindow::tr("&Save"), QKeySequence::Save, [&files] { files.save(); });
    menu.addAction(MainWindow::tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
                   [&files] { files.saveAs(); });
    menu.addSeparator();
    menu.addAction(MainWindow::tr("&Export a Figure…"), Qt::CTRL | Qt::Key_E,
                   [&window] { window.exportFigure(); });
    QMenu* ilp = menu.addMenu(MainWindow::tr("Export the Report's I&LP"));
    ilp->addAction(MainWindow::tr("&Non-overlapping…"), [&window] { window.exportIlp(false); });
    ilp->addAction(MainWindow::tr("&Overlapping…"), [&window] { window.exportIlp(true); });
    menu.addSeparator();
    menu.addAction(MainWindow::tr("&Quit"), Qt::CTRL | Qt::Key_Q, [&window] { window.close(); });
}

void fillEditMenu(QMenu& menu, MainWindow& window) {
    Document& document = window.workspace().document();
    QAction* undo = document.history().createUndoAction(&menu, MainWindow::tr("&Undo"));
    undo->setShortcut(QKeySequence::Undo);
    QAction* redo = document.history().createRedoAction(&menu, MainWindow::tr("&Redo"));
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu.addActions({undo, redo});
    menu.addSeparator();
    menu.addAction(MainWindow::tr("&Copy as Image"), Qt::CTRL | Qt::SHIFT | Qt::Key_C,
                   [&window] { window.copyFigure(); });
    menu.addAction(MainWindow::tr("&Filter Attributes and Query Kinds"), QKeySequence::Find,
                   [&window] {
                       if (!window.pages().current().usesScenario())
                           window.workspace().showComparison();
                       window.editors().openFilter();
                   });
    menu.addSeparator();
    menu.addAction(MainWindow::tr("α to the &Next Change of Layout"), Qt::ALT | Qt::Key_Right,
                   [&window] { window.pages().jumpAlpha(true); });
    menu.addAction(MainWindow::tr("α to the &Previous Change of Layout"), Qt::ALT | Qt::Key_Left,
                   [&window] { window.pages().jumpAlpha(false); });
    menu.addSeparator();
    menu.addAction(MainWindow::tr("Scenario &Details…"),
                   [&] { DetailsDialog(document, &window).exec(); });
}

void fillViewMenu(QMenu& menu, MainWindow& window) {
    int number = 0;
    for (const Page* page : window.pages().pages())
        menu.addAction(
            page->title(), QKeySequence(QString("Ctrl+%1").arg(++number)), [page, &window] {
                window.workspace().changeView([&](View& view) { view.page = page->name(); });
            });
    menu.addSeparator();
    for (Page* page : window.pages().pages())
        page->addViewActions(menu);

    QMenu* colors = menu.addMenu(MainWindow::tr("&Colors"));
    auto* group = new QActionGroup(colors);
    for (const auto& [appearance, title] :
         {std::pair(Appearance::System, MainWindow::tr("The &System's")),
          std::pair(Appearance::Light, MainWindow::tr("&Light")),
          std::pair(Appearance::Dark, MainWindow::tr("&Dark"))}) {
        QAction* action = colors->addAction(title, [chosen = appearance] {
            QSettings().setValue(appearanceKey, static_cast<int>(chosen));
            applyAppearance(chosen);
        });
        action->setCheckable(true);
        action->setChecked(appearance == chosenAppearance());
        group->addAction(action);
    }
}

void fillExamplesMenu(QMenu& menu, MainWindow& window) {
    menu.setToolTipsVisible(true);
    for (const QString& name : exampleNames()) {
        const Scenario example = loadExample(name);
        QAction* action = menu.addAction(plainMenuText(userText(example.name)),
                                         [example, &window] { window.workspace().open(example); });
        action->setObjectName(name);
        action->setToolTip(plainTooltip(userText(example.notes)));
    }
    menu.addSeparator();
    menu.addAction(MainWindow::tr("A &Random Workload"), Qt::CTRL | Qt::Key_R, [&window] {
        window.workspace().open(simulate({}, QRandomGenerator::global()->bounded(1, 100000)));
    });
}

void fillHelpMenu(QMenu& menu, MainWindow& window) {
    menu.addAction(MainWindow::tr("Help on This &Page"), Qt::Key_F1,
                   [&window] { window.showManual(window.pages().current().manualPage()); });
    menu.addAction(MainWindow::tr("&Manual"), [&window] { window.showManual("index.md"); });
    menu.addAction(MainWindow::tr("&About Railway Explorer"), [&window] {
        QMessageBox::about(
            &window, MainWindow::tr("About Railway Explorer"),
            MainWindow::tr(
                "Railway Explorer %1\n\nThe railway layout is by Robert Soulé and Buğra Gedik: "
                "“Optimized Disk Layouts for Adaptive Storage of Interaction Graphs”, USI "
                "technical report 2014-04.\n\nThis program links to GLPK and Qt Charts, and so a "
                "distributed binary is under the GNU GPL, version 3.")
                .arg(RAILWAY_VERSION));
    });
}

} // namespace

void buildMenus(MainWindow& window) {
    QMenuBar& bar = *window.menuBar();
    fillFileMenu(*bar.addMenu(MainWindow::tr("&File")), window);
    fillEditMenu(*bar.addMenu(MainWindow::tr("&Edit")), window);
    fillViewMenu(*bar.addMenu(MainWindow::tr("&View")), window);
    fillExamplesMenu(*bar.addMenu(MainWindow::tr("E&xamples")), window);
    bar.addMenu(window.teaching().menu());
    fillHelpMenu(*bar.addMenu(MainWindow::tr("&Help")), window);
}

void restoreAppearance() {
    if (chosenAppearance() != Appearance::System)
        applyAppearance(chosenAppearance());
}

} // namespace railway

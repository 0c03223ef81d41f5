#pragma once

#include "app/window/recovery.h"
#include "app/window/scenario_files.h"
#include "widgets/importing/import_dialog.h"
#include "widgets/state/workspace.h"

#include <QMainWindow>

namespace railway {

class Label;
class ManualWindow;
class PageStack;
class ScenarioPanel;
class Teaching;

/// Puts the editors, the pages and the menus around one workspace.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Workspace& workspace() { return workspace_; }
    ScenarioFiles& files() { return files_; }
    PageStack& pages() const { return *pages_; }
    Teaching& teaching() const { return *teaching_; }
    ScenarioPanel& editors() const { return *editors_; }

    /// Opens a scenario, and imports any other kind of file.
    void openPaths(const QStringList& paths);
    void import(const ImportInput& input);
    void exportFigure();
    void copyFigure();
    void exportIlp(bool overlapping);
    void showManual(const QString& page);
    /// Asks about each piece of work that a killed program left, until one is restored.
    void offerLostWork();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void placeOnScreen();
    void buildStatusBar();
    void followDocument();
    void followView();
    void setPresenting(bool presenting);
    void tell(const QString& message);

    Workspace workspace_;
    ScenarioFiles files_;
    Recovery recovery_;
    PageStack* pages_;
    ScenarioPanel* editors_;
    Teaching* teaching_;
    QWidget* side_;
    Label* counts_ = nullptr;
    QWidget* search_ = nullptr;
    ManualWindow* manual_ = nullptr;
    bool presenting_ = false;
    BackgroundJob exportJob_;
};

} // namespace railway

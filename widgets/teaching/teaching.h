#pragma once

#include "widgets/state/workspace.h"

class QAction;
class QMenu;
class QToolBar;

namespace railway {

class LessonPlayer;
class Stage;

/// Lessons and the presenter's controls.
class Teaching : public QObject {
    Q_OBJECT

public:
    Teaching(Workspace& workspace, QWidget& window, Stage& stage);

    /// Stands above the scenario's editors, and is hidden unless a lesson runs.
    QWidget* panel() const { return panel_; }
    QMenu* menu() const { return menu_; }
    LessonPlayer& player() const { return *player_; }

    /// Plays the first of these files and offers the others after it, or says what is wrong.
    void openLessons(const QStringList& paths);

protected:
    /// Sees the keys that no control of the window has used.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addLessons();
    void addPresenterActions();
    void addPresenterBar();
    void advance(bool forward);
    bool handlePresenterKey(int key);
    void follow();

    Workspace& workspace_;
    QWidget& window_;
    Stage& stage_;
    LessonPlayer* player_;
    QWidget* panel_;
    QMenu* menu_;
    QAction* end_ = nullptr;
    QAction* present_ = nullptr;
    QAction* conceal_ = nullptr;
    QAction* next_ = nullptr;
    QAction* back_ = nullptr;
    QToolBar* bar_ = nullptr;
    std::string page_;
};

} // namespace railway

#include "widgets/teaching/teaching.h"

#include "widgets/common/file_dialogs.h"
#include "widgets/common/text.h"
#include "widgets/page/choosers.h"
#include "widgets/page/page.h"
#include "widgets/teaching/closing_slide.h"
#include "widgets/teaching/lesson_library.h"
#include "widgets/teaching/lesson_panel.h"
#include "widgets/teaching/scenario_key.h"

#include <QKeyEvent>
#include <QMainWindow>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>

namespace railway {
namespace {

QWidget* makePanel(LessonPlayer& player, Workspace& workspace, QWidget& window) {
    auto* panel = new LessonPanel(player, &window);
    auto* key = new ScenarioKey(workspace);
    panel->addFoot(*key);
    key->hide();
    QObject::connect(&workspace, &Workspace::viewChanged, key,
                     [key, &workspace] { key->setVisible(workspace.view().presenting); });
    return panel;
}

} // namespace

Teaching::Teaching(Workspace& workspace, QWidget& window, Stage& stage)
    : QObject(&window), workspace_(workspace), window_(window), stage_(stage),
      player_(new LessonPlayer(workspace, stage, this)),
      panel_(makePanel(*player_, workspace, window)), menu_(new QMenu(tr("&Teach"), &window)) {
    addLessons();
    menu_->addSeparator();
    addPresenterActions();
    addPresenterBar();
    if (auto* main = qobject_cast<QMainWindow*>(&window))
        new ClosingSlide(*player_, *main);
    window.installEventFilter(this);
    connect(&workspace, &Workspace::viewChanged, this, &Teaching::follow);
    connect(player_, &LessonPlayer::changed, this, &Teaching::follow);
    follow();
}

void Teaching::addLessons() {
    menu_->setToolTipsVisible(true);
    const QStringList paths = builtInLessonPaths();
    for (int i = 0; i < paths.size(); ++i) {
        const Lesson lesson = loadLesson(paths[i], stage_);
        menu_
            ->addAction(QString("&%1. %2").arg(i + 1).arg(plainMenuText(userText(lesson.title))),
                        this, [this, rest = paths.mid(i)] { openLessons(rest); })
            ->setToolTip(plainTooltip(userText(lesson.summary)));
    }
    menu_->addSeparator();
    menu_->addAction(tr("&Open a Lesson…"), this, [this] {
        const QString path =
            askOpenPath(&window_, tr("Open a Lesson"), tr("Lessons (*.json);;All files (*)"));
        if (!path.isEmpty())
            openLessons({path});
    });
    end_ = menu_->addAction(tr("&End the Lesson"), player_, &LessonPlayer::end);
}

void Teaching::openLessons(const QStringList& paths) {
    std::vector<Lesson> course;
    const QString problem = refusalOf([&] {
        for (const QString& path : paths)
            course.push_back(loadLesson(path, stage_));
    });
    if (!problem.isEmpty()) {
        showProblem(&window_, tr("The lesson was not opened"), problem);
        return;
    }
    // An edit that is still being typed belongs to the user's scenario, not to the lesson's.
    window_.setFocus();
    player_->play(std::move(course));
    showFileWarnings(&window_, player_->lesson().warnings);
}

void Teaching::addPresenterActions() {
    const auto addSwitch = [this](const QString& text, const QList<QKeySequence>& keys,
                                  bool View::*setting) {
        QAction* action = menu_->addAction(text);
        action->setShortcuts(keys);
        action->setCheckable(true);
        connect(action, &QAction::triggered, this, [this, setting](bool on) {
            workspace_.changeView([&](View& view) { view.*setting = on; });
        });
        return action;
    };
    present_ = addSwitch(tr("&Present"), {Qt::Key_F5, Qt::SHIFT | Qt::Key_F5}, &View::presenting);
    conceal_ = addSwitch(tr("&Hide the Results"), {Qt::CTRL | Qt::Key_H}, &View::concealed);
    next_ = menu_->addAction(tr("&Next"), Qt::Key_PageDown, this, [this] { advance(true); });
    back_ = menu_->addAction(tr("&Back"), Qt::Key_PageUp, this, [this] { advance(false); });
}

/// Stands in for the menus and the editors while they are out of the way.
void Teaching::addPresenterBar() {
    bar_ = new QToolBar(tr("Presenter"), &window_);
    bar_->setObjectName("presenterBar");
    bar_->setMovable(false);
    bar_->toggleViewAction()->setVisible(false);
    auto* keys = new Label(tr("Page Down and Page Up go on and back"), Label::Tone::Muted);
    keys->setContentsMargins(10, 0, 0, 0);
    keys->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar_->addWidget(new QueryChooser(workspace_, tr("All queries")));
    bar_->addWidget(keys);
    auto* leave = new QAction(tr("Leave (Esc)"), this);
    connect(leave, &QAction::triggered, present_, &QAction::trigger);
    for (QAction* action : {conceal_, leave})
        bar_->addWidget(toolButton(action));
    if (auto* main = qobject_cast<QMainWindow*>(&window_))
        main->addToolBar(Qt::BottomToolBarArea, bar_);
}

void Teaching::advance(bool forward) {
    if (player_->running())
        player_->advance(forward);
    else
        stage_.advance(forward);
}

bool Teaching::eventFilter(QObject*, QEvent* event) {
    if (event->type() != QEvent::KeyPress || !present_->isChecked())
        return false;
    const auto* press = static_cast<QKeyEvent*>(event);
    return !(press->modifiers() & ~Qt::KeypadModifier) && handlePresenterKey(press->key());
}

bool Teaching::handlePresenterKey(int key) {
    if (key == Qt::Key_Escape)
        present_->trigger();
    else if (key == Qt::Key_B || key == Qt::Key_Period)
        conceal_->trigger();
    else if (key == Qt::Key_Right || key == Qt::Key_Down || key == Qt::Key_Space)
        advance(true);
    else if (key == Qt::Key_Left || key == Qt::Key_Up)
        advance(false);
    else
        return false;
    return true;
}

void Teaching::follow() {
    const View& view = workspace_.view();
    // A control with the focus would take the clicker's arrow keys for itself.
    const bool newPage = std::exchange(page_, view.page) != view.page;
    if (view.presenting && (newPage || bar_->isHidden()))
        window_.setFocus();
    bar_->setVisible(view.presenting);
    present_->setChecked(view.presenting);
    conceal_->setChecked(view.concealed);
    conceal_->setIconText(view.concealed ? tr("Show the results (B)") : tr("Hide the results (B)"));
    end_->setEnabled(player_->running());
    // At other times these keys page through tables.
    next_->setEnabled(view.presenting || player_->running());
    back_->setEnabled(next_->isEnabled());
}

} // namespace railway

#include "widgets/pages/compare/sub_blocks_panel.h"

#include "widgets/common/controls.h"
#include "widgets/common/table_text.h"
#include "widgets/diagrams/standings.h"
#include "widgets/diagrams/trains_view.h"
#include "widgets/figures/script_dialog.h"
#include "widgets/pages/compare/compare_actions.h"
#include "widgets/pages/compare/sub_blocks_table.h"

#include <QBoxLayout>
#include <QEvent>
#include <QToolButton>

namespace railway {

SubBlocksPanel::SubBlocksPanel(Workspace& workspace, TrainsView& trains, CompareActions& actions)
    : workspace_(workspace), trains_(trains), table_(new SubBlocksTable),
      why_(new Label({}, Label::Tone::Finding)), foot_(row(nullptr, 0, 0)) {
    why_->setObjectName("why");
    why_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    why_->installEventFilter(this);
    QAction* copy = offerCopying(*table_);
    copy->setIconText(tr("Copy"));
    copy->setToolTip(tr("Copy the table for a spreadsheet (Ctrl+C). Ctrl+V pastes it back as your "
                        "layout"));
    foot_->addWidget(why_, 1);
    foot_->addWidget(toolButton(copy));
    addButton("useAsMine", tr("Use as mine"), tr("Start your own layout from this one"),
              [&actions](const Answer& answer) { actions.startOwnLayout(answer.result.layout); });
    addButton("exportScript", tr("Export…"),
              tr("The SQL script that lays out your table like this, in PostgreSQL or SQLite"),
              [this](const Answer& answer) {
                  auto* dialog = new ScriptDialog(workspace_, *answer.algorithm, window());
                  dialog->setAttribute(Qt::WA_DeleteOnClose);
                  dialog->open();
              });

    auto* layout = column(this, 0, 1);
    layout->addWidget(table_, 1);
    layout->addLayout(foot_);

    connect(&trains, &TrainsView::frameChanged, this, &SubBlocksPanel::follow);
    connect(&trains, &TrainsView::litCarChanged, this, [this] { table_->light(trains_.litCar()); });
    // Queued, as the same click may open this tab first.
    connect(&trains, &TrainsView::picked, this, [this](std::optional<int> car) {
        QMetaObject::invokeMethod(
            this, [this, car] { table_->goTo(car.value_or(-1)); }, Qt::QueuedConnection);
    });
    connect(table_, &SubBlocksTable::pointed, this,
            [this](std::optional<int> subBlock, std::optional<int> attribute) {
                trains_.lightCar(subBlock);
                if (workspace_.scheduler().current())
                    workspace_.changeView([&](View& view) { view.pointedAttribute = attribute; });
            });
}

const Answer* SubBlocksPanel::usableAnswer() const {
    const Answer* answer = trains_.selected();
    return answer && trains_.diagram()->display().reveals(*answer) &&
                   workspace_.scheduler().current()
               ? answer
               : nullptr;
}

void SubBlocksPanel::addButton(const QString& name, const QString& text, const QString& tip,
                               const std::function<void(const Answer&)>& use) {
    auto* action = new QAction(text, this);
    action->setIconText(text);
    action->setToolTip(tip);
    connect(action, &QAction::triggered, this, [this, use] {
        if (const Answer* answer = usableAnswer())
            use(Answer(*answer));
    });
    QToolButton* button = toolButton(action);
    button->setObjectName(name);
    foot_->addWidget(button);
    uses_ << action;
}

/// The reason has the lines that the longest needs, or the table would jump during a drag.
void SubBlocksPanel::fitReason() {
    const int mostLetters = workspace_.document().scenario().device ? 170 : 140;
    const QFontMetrics metrics = why_->fontMetrics();
    const int longest = metrics.horizontalAdvance("more graph") * mostLetters / 11;
    const int lines = std::min(3, 1 + longest / std::max(1, why_->width()));
    why_->setFixedHeight(lines * metrics.lineSpacing() + 1);
}

bool SubBlocksPanel::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange)
        fitReason();
    return false;
}

void SubBlocksPanel::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    trains_.setListed(true);
    follow();
}

void SubBlocksPanel::hideEvent(QHideEvent* event) {
    QWidget::hideEvent(event);
    trains_.setListed(false);
}

void SubBlocksPanel::follow() {
    if (!isVisible() || !trains_.diagram())
        return;
    const Display& display = trains_.diagram()->display();
    const Answer* answer = trains_.selected();
    table_->setAnswer(display, answer);
    table_->setEnabled(!workspace_.stale());
    why_->setText(answer ? whyText(display, *answer) : QString());
    fitReason();
    // A class needs the room more than the buttons.
    for (QToolButton* button : findChildren<QToolButton*>(Qt::FindDirectChildrenOnly))
        button->setHidden(workspace_.view().presenting);
    for (QAction* use : uses_)
        use->setEnabled(answer && display.reveals(*answer) && !workspace_.stale());
}

} // namespace railway

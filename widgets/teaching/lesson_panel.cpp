#include "widgets/teaching/lesson_panel.h"

#include "widgets/common/text.h"
#include "widgets/common/theme.h"

#include <QAccessible>
#include <QBoxLayout>
#include <QPainter>
#include <QPushButton>
#include <QRadioButton>
#include <QScrollArea>

namespace railway {
namespace {

constexpr int margin = 10;

Label* paragraph(const QString& name, Label::Tone tone = Label::Tone::Body) {
    auto* label = new Label({}, tone);
    label->setObjectName(name);
    label->setWordWrap(true);
    // One long word must not widen the panel.
    label->setMinimumWidth(1);
    return label;
}

void setOrHide(Label& label, const QString& text) {
    label.setText(text);
    label.setHidden(text.isEmpty());
}

QPushButton* button(const QString& name, const QString& text, const QString& tip = {}) {
    auto* made = new QPushButton(text);
    made->setObjectName(name);
    made->setToolTip(tip);
    made->setMinimumWidth(48);
    // A click leaves the focus, and so the keys, where the student was working.
    made->setFocusPolicy(Qt::TabFocus);
    return made;
}

/// A radio button whose text wraps. Arrow keys move among them, and only Space answers.
class Choice : public QRadioButton {
public:
    Choice() {
        QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        policy.setHeightForWidth(true);
        setSizePolicy(policy);
        setAutoExclusive(false);
        setAttribute(Qt::WA_Hover);
        setFocusPolicy(Qt::TabFocus);
    }

    int heightForWidth(int width) const override {
        return fontMetrics().boundingRect(0, 0, width - indent, 0, flags, text()).height() + 4;
    }

protected:
    bool hitButton(const QPoint& position) const override { return rect().contains(position); }

    void paintEvent(QPaintEvent*) override {
        const Theme theme = Theme::of(palette());
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        if (hasFocus() || underMouse())
            painter.fillRect(rect(), mix(theme.surface, theme.accent, 0.15));
        const QPointF center(9, 2 + fontMetrics().height() / 2.0);
        painter.setPen(QPen(theme.muted, 1.2));
        painter.drawEllipse(center, 6, 6);
        painter.setPen(Qt::NoPen);
        painter.setBrush(isChecked() ? theme.accent : Qt::transparent);
        painter.drawEllipse(center, 3.6, 3.6);
        painter.setPen(theme.text);
        painter.drawText(rect().adjusted(indent, 2, 0, 0), flags, text());
    }

private:
    static constexpr int indent = 22;
    static constexpr int flags = Qt::TextWordWrap | Qt::TextHideMnemonic;
};

} // namespace

LessonPanel::LessonPanel(LessonPlayer& player, QWidget* parent)
    : Card(parent), player_(player), place_(new Label({}, Label::Tone::Muted)),
      title_(paragraph("lessonTitle", Label::Tone::Heading)), text_(paragraph("lessonText")),
      prompt_(paragraph("lessonPrompt", Label::Tone::Heading)), remark_(paragraph("lessonRemark")),
      scroller_(new QScrollArea) {
    setObjectName("lessonPanel");
    setAccessibleName(tr("Lesson"));
    place_->setWordWrap(true);
    place_->setMinimumWidth(1);
    scroller_->setAccessibleName(tr("The lesson's text"));
    scroller_->setWidget(makeBody());
    scroller_->setWidgetResizable(true);
    scroller_->setFrameShape(QFrame::NoFrame);
    scroller_->setFocusPolicy(Qt::TabFocus);
    scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* layout = column(this, margin, 5);
    layout->addWidget(place_);
    // Above the text, where the buttons stay under the pointer from step to step.
    layout->addLayout(makeNavigation());
    layout->addWidget(scroller_, 1);
    QWidget* previous = next_;
    for (QWidget* following : std::initializer_list<QWidget*>{scroller_, check_, solve_})
        setTabOrder(std::exchange(previous, following), following);
    connect(&player, &LessonPlayer::changed, this, &LessonPanel::follow);
    hide();
}

void LessonPanel::addFoot(QWidget& foot) {
    static_cast<QBoxLayout*>(scroller_->widget()->layout())->addWidget(&foot, 1);
}

QWidget* LessonPanel::makeBody() {
    auto* body = new QWidget;
    body->setBackgroundRole(QPalette::Base);
    choices_ = new QWidget;
    column(choices_, 0, 0);
    remark_->setAutoFillBackground(true);
    remark_->setMargin(5);
    auto* layout = column(body, 0, 6);
    for (QWidget* part : std::initializer_list<QWidget*>{title_, text_, prompt_, choices_})
        layout->addWidget(part);
    layout->addLayout(makeTaskButtons());
    layout->addWidget(remark_);
    layout->addStretch();
    return body;
}

QLayout* LessonPanel::makeTaskButtons() {
    check_ = button("checkTask", tr("Check"), tr("Score your attempt (Ctrl+Enter)"));
    check_->setShortcut(Qt::CTRL | Qt::Key_Return);
    solve_ = button("showSolution", tr("Show me"), tr("Solve the task; undo brings yours back"));
    connect(check_, &QPushButton::clicked, this, [this] {
        // A number that is still being typed is part of the attempt.
        if (QWidget* typing = window()->focusWidget(); typing && typing->inherits("QLineEdit"))
            typing->clearFocus();
        player_.check();
    });
    connect(solve_, &QPushButton::clicked, &player_, &LessonPlayer::showSolution);
    auto* bar = row();
    bar->addWidget(check_);
    bar->addWidget(solve_);
    bar->addStretch();
    return bar;
}

QLayout* LessonPanel::makeNavigation() {
    QPushButton* end = button("endLesson", tr("End"), tr("Return to your own scenario"));
    QPushButton* reset = button("resetStep", tr("Reset"), tr("Set this step up anew"));
    back_ = button("lessonBack", tr("‹ Back"));
    next_ = button("lessonNext", {});
    connect(end, &QPushButton::clicked, &player_, &LessonPlayer::end);
    connect(reset, &QPushButton::clicked, &player_, &LessonPlayer::resetStep);
    connect(back_, &QPushButton::clicked, this, [this] { player_.move(false); });
    connect(next_, &QPushButton::clicked, this, [this] { player_.move(true); });
    auto* bar = row(nullptr, 0, 4);
    for (QPushButton* quiet : {end, reset}) {
        quiet->setFlat(true);
        quiet->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        bar->addWidget(quiet, 2);
    }
    back_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    next_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    bar->addWidget(back_, 3);
    bar->addWidget(next_, 4);
    return bar;
}

int LessonPanel::wantedHeight() const {
    const int frame = layout()->minimumSize().height() - scroller_->minimumSizeHint().height() -
                      place_->minimumSizeHint().height();
    const int inner = width() - 2 * margin;
    return frame + place_->heightForWidth(inner) + scroller_->widget()->heightForWidth(inner);
}

/// Left to itself, a scroll bar narrows the text, which then grows long enough to need it.
void LessonPanel::fitScrollBar() {
    scroller_->setVerticalScrollBarPolicy(wantedHeight() > height() ? Qt::ScrollBarAsNeeded
                                                                    : Qt::ScrollBarAlwaysOff);
}

QSize LessonPanel::sizeHint() const {
    return {Card::sizeHint().width(), std::min(wantedHeight(), window()->height() * 55 / 100)};
}

QSize LessonPanel::minimumSizeHint() const {
    return {Card::minimumSizeHint().width(), sizeHint().height()};
}

bool LessonPanel::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange) {
        updateGeometry();
        fitScrollBar();
    }
    if (event->type() == QEvent::PaletteChange && player_.running())
        showRemark();
    return Card::event(event);
}

void LessonPanel::follow() {
    setVisible(player_.running());
    if (!player_.running())
        return;
    const LessonStep& step = player_.step();
    const StepWording& wording = player_.wording();
    const int count = static_cast<int>(player_.lesson().steps.size());
    place_->setText(tr("%1 of %2 · %3")
                        .arg(player_.index() + 1)
                        .arg(count)
                        .arg(userText(player_.lesson().title)));
    title_->setText(userText(step.title));
    const bool waiting = wording.text.isEmpty() && player_.remark().text.isEmpty();
    setOrHide(*text_, waiting ? tr("Working out the numbers…") : wording.text);
    setOrHide(*prompt_, wording.prompt);
    listChoices();
    markChoices();
    const bool task = step.task && !wording.prompt.isEmpty();
    check_->setVisible(task);
    solve_->setVisible(task && step.task && step.task->solution);
    showRemark();

    const Lesson* following = player_.nextLesson();
    const bool last = player_.index() + 1 == count;
    back_->setEnabled(player_.index() > 0);
    next_->setText(!last ? tr("Next ›") : following ? tr("Next lesson") : tr("Finish"));
    next_->setToolTip(last && following ? plainTooltip(userText(following->title)) : QString());
    scroller_->widget()->layout()->invalidate();
    updateGeometry();
    fitScrollBar();
}

void LessonPanel::listChoices() {
    choices_->setHidden(player_.wording().choices.isEmpty());
    if (std::exchange(listed_, player_.wording().choices) == player_.wording().choices)
        return;
    qDeleteAll(std::exchange(buttons_, {}));
    QWidget* previous = scroller_;
    for (int i = 0; i < listed_.size(); ++i) {
        QRadioButton* choice = buttons_.emplace_back(new Choice);
        choice->setObjectName(QString("choice%1").arg(i + 1));
        choices_->layout()->addWidget(choice);
        choice->show();
        setTabOrder(previous, choice);
        previous = choice;
        connect(choice, &QRadioButton::clicked, this, [this, i] { player_.answer(i); });
    }
}

void LessonPanel::markChoices() {
    for (int i = 0; i < std::ssize(buttons_); ++i) {
        const bool chosen = player_.chosen() == i;
        const bool right = player_.settled() && player_.wording().right[i];
        buttons_[i]->setChecked(chosen);
        buttons_[i]->setText(plainMenuText(listed_[i]) + (right ? "  ✓" : chosen ? "  ✗" : ""));
    }
}

void LessonPanel::showRemark() {
    using Tone = LessonPlayer::Remark::Tone;
    const LessonPlayer::Remark& remark = player_.remark();
    const Theme theme = Theme::of(palette());
    const QColor tint = remark.tone == Tone::Right   ? theme.useful
                        : remark.tone == Tone::Wrong ? theme.alert
                                                     : theme.accent;
    QPalette colors;
    colors.setColor(QPalette::Base, mix(theme.surface, tint, theme.dark ? 0.25 : 0.14));
    remark_->setPalette(colors);
    const bool fresh = remark.text != remark_->text() && !remark.text.isEmpty();
    setOrHide(*remark_, remark.text);
    if (!fresh)
        return;
    QAccessibleEvent alert(remark_, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
    QTimer::singleShot(0, this, [this] { scroller_->ensureWidgetVisible(remark_, 0, 0); });
}

} // namespace railway

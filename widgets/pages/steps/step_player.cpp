#include "widgets/pages/steps/step_player.h"

#include "widgets/common/canvas.h"
#include "widgets/common/drawing.h"
#include "widgets/pages/steps/step_picture.h"

#include <QAction>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QSlider>
#include <QToolButton>
#include <QVariantAnimation>

namespace railway {
namespace {

constexpr int moveMilliseconds = 550;

/// Short runs leave time to read each sentence; long ones must still come to an end.
int playMilliseconds(int steps) {
    return std::clamp(60000 / std::max(1, steps), 150, 2500);
}

} // namespace

class StepPlayer::Stage : public Canvas {
public:
    explicit Stage(const StepPlayer& player)
        : Canvas(StepPlayer::tr("The current step")), player_(player) {
        setObjectName("stepStage");
        setFocusPolicy(Qt::StrongFocus);
        setMinimumHeight(300);
        motion_.setStartValue(0.0);
        motion_.setEndValue(1.0);
        motion_.setDuration(moveMilliseconds);
        motion_.setEasingCurve(QEasingCurve::InOutCubic);
        connect(&motion_, &QVariantAnimation::valueChanged, this, [this] { update(); });
    }

    void showScene() {
        motion_.stop();
        setAccessibleDescription(player_.walk_
                                     ? player_.scene_.title + ". " + player_.scene_.sentence
                                     : player_.notice_);
        update();
    }

    void animate() {
        if (!player_.scene_.moves.empty())
            motion_.start();
    }

protected:
    void paint(QPainter& painter) override {
        if (!player_.walk_) {
            drawText(painter, area(), player_.notice_, theme().body().colored(theme().muted),
                     Qt::AlignHCenter);
            return;
        }
        const bool moving = motion_.state() == QAbstractAnimation::Running;
        picture().paint(painter, moving ? motion_.currentValue().toDouble() : 1);
    }

    QString tooltipAt(const QPointF& point) const override {
        return player_.walk_ ? picture().tooltipAt(point) : QString();
    }

private:
    StepPicture picture() const { return {*player_.walk_, player_.scene_, theme(), area().size()}; }

    const StepPlayer& player_;
    QVariantAnimation motion_{this};
};

StepPlayer::StepPlayer()
    : stage_(new Stage(*this)), scrubber_(new QSlider(Qt::Horizontal)),
      place_(new Label({}, Label::Tone::Muted)) {
    auto* layout = column(this, 0, 2);
    layout->addWidget(stage_, 1);
    auto* bar = row(nullptr, 0, 4);
    layout->addLayout(bar);
    addControl(*bar, "firstStep", tr("Start"), tr("To the start (Home)"), [this] { goTo(0); });
    addControl(*bar, "previousStep", tr("‹ Back"), tr("One step back (←)"),
               [this] { move(false); });
    play_ = addControl(*bar, "playSteps", tr("Play"), tr("Play or pause (Space)"),
                       [this] { setPlaying(!clock_.isActive()); });
    addControl(*bar, "nextStep", tr("Next ›"), tr("One step on (→)"), [this] { move(true); });
    addControl(*bar, "lastStep", tr("End"), tr("To the answer (End)"),
               [this] { goTo(lastIndex()); });
    bar->addWidget(scrubber_, 1);
    bar->addWidget(place_);
    setFocusProxy(stage_);

    scrubber_->setObjectName("scrubber");
    scrubber_->setAccessibleName(tr("Step"));
    place_->setObjectName("stepPosition");
    place_->setAlignment(Qt::AlignCenter);
    connect(scrubber_, &QSlider::valueChanged, this, &StepPlayer::goTo);
    connect(&clock_, &QTimer::timeout, this, [this] {
        position_ = std::min(position_ + 1, lastIndex());
        refresh();
        if (clock_.interval() > moveMilliseconds)
            stage_->animate();
        if (position_ == lastIndex())
            setPlaying(false);
    });
}

QAction* StepPlayer::addControl(QBoxLayout& bar, const QString& name, const QString& text,
                                const QString& tip, const std::function<void()>& act) {
    auto* action = new QAction(text, this);
    action->setToolTip(tip);
    connect(action, &QAction::triggered, this, [this, act] {
        act();
        // After a click, the keys go on from here and do not move α.
        if (!isAncestorOf(window()->focusWidget()))
            setFocus();
    });
    QToolButton* button = toolButton(action);
    button->setObjectName(name);
    button->setAutoRaise(false);
    button->setMinimumWidth(62);
    bar.addWidget(button);
    return action;
}

void StepPlayer::setWalkthrough(std::shared_ptr<const Walkthrough> walk) {
    const bool atEnd = position_ > 0 && position_ == lastIndex();
    walk_ = std::move(walk);
    position_ = atEnd ? lastIndex() : std::min(position_, lastIndex());
    refresh();
}

void StepPlayer::setNotice(const QString& notice) {
    notice_ = notice;
    setPlaying(false);
    setWalkthrough(nullptr);
}

void StepPlayer::setStale(bool stale) {
    stage_->setStale(stale && walk_);
}

void StepPlayer::setConcealed(bool concealed) {
    if (std::exchange(concealed_, concealed) == concealed)
        return;
    refresh();
    stage_->animate();
}

void StepPlayer::goTo(int index) {
    setPlaying(false);
    const int from = std::exchange(position_, std::clamp(index, 0, lastIndex()));
    refresh();
    if (position_ == from + 1 && !scrubber_->isSliderDown())
        stage_->animate();
}

bool StepPlayer::move(bool forward) {
    if (position_ == (forward ? lastIndex() : 0))
        return false;
    goTo(position_ + (forward ? 1 : -1));
    return true;
}

void StepPlayer::setPlaying(bool playing) {
    playing = playing && lastIndex() > 0;
    if (playing) {
        goTo(position_ == lastIndex() ? 0 : position_ + 1);
        playing = position_ < lastIndex();
    }
    if (playing)
        clock_.start(playMilliseconds(lastIndex()));
    else
        clock_.stop();
    play_->setText(playing ? tr("Pause") : tr("Play"));
    findChild<QWidget*>("playSteps")->setAccessibleName(play_->text());
}

void StepPlayer::refresh() {
    scene_ = walk_ ? sceneOf(*walk_, position_, concealed_) : StepScene();
    const QSignalBlocker quiet(scrubber_);
    scrubber_->setRange(0, lastIndex());
    scrubber_->setPageStep(std::max(1, lastIndex() / 10));
    scrubber_->setValue(position_);
    place_->setText(walk_ ? positionText(*walk_, position_) : QString());
    // The widest text, so that the slider keeps its length under the pointer.
    if (walk_)
        place_->setMinimumWidth(
            place_->fontMetrics().horizontalAdvance(positionText(*walk_, lastIndex())) + 16);
    stage_->showScene();
}

void StepPlayer::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        move(event->key() == Qt::Key_Right);
        break;
    case Qt::Key_Home:
        goTo(0);
        break;
    case Qt::Key_End:
        goTo(lastIndex());
        break;
    case Qt::Key_Space:
        setPlaying(!clock_.isActive());
        break;
    default:
        QWidget::keyPressEvent(event);
    }
}

void StepPlayer::hideEvent(QHideEvent* event) {
    setPlaying(false);
    QWidget::hideEvent(event);
}

} // namespace railway

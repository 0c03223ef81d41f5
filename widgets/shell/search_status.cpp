#include "widgets/shell/search_status.h"

#include "widgets/common/number_field.h"

#include <QAction>
#include <QBoxLayout>
#include <QSettings>
#include <QToolButton>

namespace railway {
namespace {

constexpr auto timeLimitKey = "search/timeLimit";
constexpr double leastSeconds = 0.1;
constexpr double mostSeconds = 86400;

} // namespace

SearchStatus::SearchStatus(Scheduler& scheduler)
    : scheduler_(scheduler), state_(new Label({}, Label::Tone::Muted)), action_(new QAction(this)) {
    scheduler.setTimeLimit(
        std::clamp(QSettings().value(timeLimitKey, scheduler.timeLimit()).toDouble(), leastSeconds,
                   mostSeconds));
    auto* limit = new NumberField(
        tr("Time limit for each algorithm, in seconds"),
        [this](double seconds) {
            if (seconds < leastSeconds || seconds > mostSeconds)
                return tr("the time limit lies between a tenth of a second and a day");
            scheduler_.setTimeLimit(seconds);
            QSettings().setValue(timeLimitKey, seconds);
            return QString();
        },
        4);
    limit->setObjectName("timeLimit");
    limit->setToolTip(limit->accessibleName());
    limit->setValue(scheduler.timeLimit());
    limit->setFixedHeight(fontMetrics().height() + 4);

    action_->setShortcut(Qt::CTRL | Qt::Key_Period);
    connect(action_, &QAction::triggered, this, [this] {
        if (scheduler_.busy())
            scheduler_.stop();
        else
            scheduler_.goOn();
    });
    button_ = toolButton(action_);
    button_->setObjectName("stopOrGoOn");
    button_->setAutoRaise(false);
    button_->setFixedHeight(limit->height());
    button_->hide();
    state_->setObjectName("searchState");

    auto* layout = row(this);
    layout->setContentsMargins(0, 0, 6, 0);
    layout->addWidget(state_);
    layout->addWidget(button_);
    layout->addSpacing(12);
    layout->addWidget(new Label(tr("Time limit"), Label::Tone::Muted));
    layout->addWidget(limit);
    layout->addWidget(new Label(tr("s"), Label::Tone::Muted));

    // Most work is over in a moment, and should not make the line blink.
    delay_.setSingleShot(true);
    delay_.setInterval(150);
    connect(&delay_, &QTimer::timeout, this, &SearchStatus::follow);
    connect(&scheduler, &Scheduler::published, this, [this] {
        if (!scheduler_.busy())
            follow();
        else if (!delay_.isActive())
            delay_.start();
    });
}

void SearchStatus::follow() {
    const bool busy = scheduler_.busy();
    const bool unfinished = scheduler_.unfinished();
    const QString failure = scheduler_.curveFailure();
    state_->setText(!unfinished                 ? tr("Solved for every α")
                    : busy                      ? tr("Searching…")
                    : !failure.isEmpty()        ? failure
                    : scheduler_.answersKnown() ? tr("Solved for this α, but not for every other")
                                                : tr("Not proven yet at this α"));
    action_->setText(busy ? tr("Stop") : tr("Go on"));
    button_->setAccessibleName(action_->text());
    button_->setVisible(unfinished);
}

} // namespace railway

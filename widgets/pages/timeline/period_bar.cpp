#include "widgets/pages/timeline/period_bar.h"

#include "core/study/period_edits.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"

#include <QAction>
#include <QBoxLayout>
#include <QProgressBar>
#include <QToolButton>

namespace railway {
namespace {

QString lostQueriesText(const Scenario& scenario) {
    QStringList names;
    for (const int query : queriesOutsidePeriods(scenario))
        names << userText(scenario.queries[query].name);
    if (names.isEmpty())
        return {};
    return QObject::tr(names.size() == 1 ? "Meets no period: %1" : "Meet no period: %1")
        .arg(names.join(", "));
}

class PeriodBar : public QWidget {
public:
    PeriodBar(TimelineState& state, TimelineView& view) : state_(state), view_(view) {
        auto* layout = row(this, 0, 2);
        addEdit("addPeriod", tr("Add Period"), Qt::Key_Insert, &PeriodBar::add);
        split_ = addEdit("splitPeriod", tr("Split"), Qt::Key_S, &PeriodBar::split);
        remove_ = addEdit("removePeriod", tr("Remove"), Qt::Key_Delete, &PeriodBar::remove);

        warning_->setObjectName("timelineWarning");
        warning_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        status_->setObjectName("timelineStatus");
        status_->setMinimumWidth(1);
        progress_->setObjectName("timelineProgress");
        progress_->setAccessibleName(tr("Periods solved"));
        progress_->setTextVisible(false);
        progress_->setFixedSize(90, 8);
        search_ = toolButton(new QAction(this));
        search_->setObjectName("timelineStopOrGoOn");
        connect(search_, &QToolButton::triggered, this, [this] {
            if (state_.working())
                state_.stop();
            else
                state_.goOn();
        });
        layout->addSpacing(10);
        layout->addWidget(warning_, 1);
        layout->addWidget(status_);
        layout->addSpacing(4);
        layout->addWidget(progress_);
        layout->addWidget(search_);
        connect(&state, &TimelineState::changed, this, &PeriodBar::follow);
    }

private:
    /// Returns what to select afterwards.
    using Edit = Bar (*)(Scenario&, const Bar&);

    static Bar add(Scenario& scenario, const Bar& bar) {
        const int like = bar.isPeriod() ? bar.index : periodsInTimeOrder(scenario).back();
        return {Bar::Kind::Period, addPeriod(scenario, like)};
    }

    static Bar split(Scenario& scenario, const Bar& bar) {
        splitPeriod(scenario, bar.index);
        return bar;
    }

    static Bar remove(Scenario& scenario, const Bar& bar) {
        if (bar.isPeriod())
            scenario.periods.erase(scenario.periods.begin() + bar.index);
        else
            scenario.queries[bar.index].from = scenario.queries[bar.index].to = std::nullopt;
        return bar;
    }

    QAction* addEdit(const QString& name, const QString& text, const QKeySequence& key, Edit edit) {
        auto* action = new QAction(text, this);
        action->setObjectName(name);
        action->setShortcut(key);
        action->setShortcutContext(Qt::WidgetShortcut);
        action->setToolTip(tr("In the diagram: %1").arg(key.toString(QKeySequence::NativeText)));
        view_.addAction(action);
        QToolButton* button = toolButton(action);
        layout()->addWidget(button);
        connect(action, &QAction::triggered, this, [=, this] {
            Bar bar = state_.selected().value_or(Bar());
            const QString reason = state_.document().apply(
                action->text(), [&](Scenario& scenario) { bar = edit(scenario, bar); });
            showRefusal(*button, button->rect(), reason);
            if (reason.isEmpty())
                state_.select(bar);
        });
        return action;
    }

    QString statusText(const TimelineScene& scene) const {
        if (!state_.failure().isEmpty())
            return asSentence(state_.failure());
        if (state_.workspace().view().concealed)
            return tr("Results are hidden");
        if (state_.searching())
            return tr("Solving…");
        if (!scene.timeline || scene.stale)
            return state_.working() ? QString() : tr("Stopped");
        if (!scene.timeline->proven())
            return scene.outcome()->proven ? tr("Another policy is not proven yet")
                                           : tr("* Not proven yet");
        return countText(std::ssize(scene.timeline->scenario->periods), "period") + ", " +
               countText(scene.timeline->workloads, "distinct workload");
    }

    void follow() {
        const TimelineScene scene = state_.scene();
        if (!scene.selected)
            return;
        split_->setEnabled(scene.selected->isPeriod());
        remove_->setText(scene.selected->isPeriod() ? tr("Remove") : tr("Remove Range"));
        warning_->setText(lostQueriesText(*scene.scenario));
        warning_->setToolTip(plainTooltip(warning_->text()));

        status_->setText(statusText(scene));
        const bool searching = state_.searching();
        progress_->setVisible(searching);
        progress_->setValue(
            state_.current() && scene.timeline ? qRound(100 * scene.timeline->progress) : 0);
        const bool unfinished = !state_.current() || (scene.timeline && !scene.timeline->proven());
        search_->setVisible(searching || (!state_.working() && unfinished));
        search_->defaultAction()->setText(searching ? tr("Stop") : tr("Go on"));
        search_->setAccessibleName(search_->text());
    }

    TimelineState& state_;
    TimelineView& view_;
    QAction* split_;
    QAction* remove_;
    Label* warning_ = new Label({}, Label::Tone::Alert);
    Label* status_ = new Label({}, Label::Tone::Muted);
    QProgressBar* progress_ = new QProgressBar;
    QToolButton* search_;
};

} // namespace

QWidget* periodBar(TimelineState& state, TimelineView& view) {
    return new PeriodBar(state, view);
}

} // namespace railway

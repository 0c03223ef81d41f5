#include "widgets/pages/timeline/timeline_state.h"

#include <algorithm>

namespace railway {
namespace {

/// The time limit is meant for one block, and a long timeline gets at least this for each period.
constexpr double secondsAPeriod = 0.2;

} // namespace

TimelineState::TimelineState(Workspace& workspace, QObject* parent)
    : QObject(parent), workspace_(workspace) {
    connect(&document(), &Document::replaced, this, [this] {
        cancel();
        timeline_.reset();
        selected_.reset();
        policy_ = Policy::PerBlock;
    });
    connect(&document(), &Document::changed, this, &TimelineState::request);
    connect(&workspace, &Workspace::viewChanged, this,
            [this, last = std::optional<int>()]() mutable {
                const std::optional<int> compared = workspace_.view().period;
                if (std::exchange(last, compared) != compared && compared)
                    selected_ = Bar{Bar::Kind::Period, *compared};
                if (active_)
                    emit changed();
            });
    connect(&job_, &BackgroundJob::failed, this, [this](const QString& message) {
        failure_ = message;
        awaitingFirst_ = false;
    });
    connect(&job_, &BackgroundJob::finished, this, &TimelineState::changed);
}

void TimelineState::setActive(bool active) {
    active_ = active;
    if (!active) {
        cancel();
        return;
    }
    staleTimer_.set(!current());
    if (!current() || draft_)
        request();
    else
        emit changed();
}

void TimelineState::setAlgorithm(const Algorithm& algorithm) {
    if (std::exchange(algorithm_, &algorithm) != &algorithm)
        request();
}

void TimelineState::setPolicy(Policy policy) {
    policy_ = policy;
    emit changed();
}

std::optional<Bar> TimelineState::selected() const {
    const Scenario& scenario = document().scenario();
    if (scenario.periods.empty())
        return std::nullopt;
    if (selected_ && !selected_->isPeriod() && selected_->index < std::ssize(scenario.queries))
        return selected_;
    const int last = static_cast<int>(scenario.periods.size()) - 1;
    return Bar{Bar::Kind::Period,
               selected_ && selected_->isPeriod() ? std::min(selected_->index, last) : 0};
}

void TimelineState::select(const Bar& bar) {
    selected_ = bar;
    emit changed();
    emit selectionChanged();
}

TimelineScene TimelineState::scene() const {
    const View& view = workspace_.view();
    return {.scenario = document().snapshot(),
            .timeline = view.concealed ? nullptr : timeline_,
            .policy = policy_,
            .selected = selected(),
            .query = view.pointedQuery ? view.pointedQuery : view.heldQuery,
            .attribute = view.pointedAttribute,
            .stale = staleTimer_.stale(),
            .draggingAlpha = view.draggingAlpha};
}

bool TimelineState::current() const {
    return timeline_ && timeline_->scenario == document().snapshot() &&
           timeline_->algorithm == algorithm_;
}

void TimelineState::stop() {
    cancel();
    staleTimer_.set(!current());
    emit changed();
}

void TimelineState::goOn() {
    start(rounds_.next(timeLimit()));
    draft_ = true;
    emit changed();
}

void TimelineState::open(int period) {
    selected_ = Bar{Bar::Kind::Period, period};
    workspace_.changeView([&](View& view) { view.period = period; });
    workspace_.showComparison();
}

void TimelineState::request() {
    if (!active_)
        return;
    rounds_.reset();
    if (document().scenario().periods.empty()) {
        cancel();
        timeline_.reset();
    } else {
        staleTimer_.await();
        // A drag that outruns the solver would otherwise cancel every result before it is seen.
        if (!awaitingFirst_)
            start(timeLimit());
    }
    emit changed();
}

void TimelineState::start(double seconds) {
    failure_.clear();
    awaitingFirst_ = true;
    job_.start([this, seconds, scenario = document().snapshot(),
                algorithm = algorithm_](const BackgroundJob::Link& link) {
        const auto report = [&](Timeline timeline, bool draft) {
            link.report(
                [this, draft, result = std::make_shared<const Timeline>(std::move(timeline))] {
                    take(result, draft);
                });
        };
        report(
            solver_.solve(scenario, *algorithm,
                          {.effort = {.timeLimit = seconds, .stop = link.stop()},
                           .onProgress = [&](Timeline draft) { report(std::move(draft), true); }}),
            false);
    });
}

void TimelineState::take(std::shared_ptr<const Timeline> timeline, bool draft) {
    timeline_ = std::move(timeline);
    draft_ = draft;
    awaitingFirst_ = false;
    staleTimer_.cancel();
    if (!current()) {
        request();
        return;
    }
    staleTimer_.set(false);
    emit changed();
}

void TimelineState::cancel() {
    job_.cancel();
    awaitingFirst_ = false;
    staleTimer_.cancel();
}

double TimelineState::timeLimit() const {
    return std::max(workspace_.scheduler().timeLimit(),
                    secondsAPeriod * static_cast<double>(document().scenario().periods.size()));
}

} // namespace railway

#include "widgets/pages/experiments/experiment_state.h"

#include "widgets/state/document.h"

namespace railway {

ExperimentState::ExperimentState() : summaries_(summarize(experiment_)) {
    // Hundreds of runs may finish in a second, and drawing after each would slow them.
    publishTimer_.setSingleShot(true);
    publishTimer_.setInterval(200);
    connect(&publishTimer_, &QTimer::timeout, this, &ExperimentState::publish);
    connect(&job_, &BackgroundJob::finished, this, &ExperimentState::publish);
    connect(&job_, &BackgroundJob::failed, this, &ExperimentState::failed);
}

QString ExperimentState::changeSettings(const std::function<void(ExperimentSettings&)>& change) {
    ExperimentSettings changed = settings_;
    change(changed);
    QString refusal = refusalOf([&] { settings_ = Experiment(changed).settings(); });
    if (sample_ && stale())
        job_.cancel();
    if (experiment_.done() == 0 && !running())
        clearResults();
    emit settingsChanged();
    publish();
    return refusal;
}

void ExperimentState::startSample() {
    if (running() || experiment_.done() > 0 || settings_ != reportEvaluation())
        return;
    start();
    sample_ = true;
    publish();
}

void ExperimentState::start() {
    if (!canGoOn())
        clearResults();
    sample_ = false;
    job_.start([this, begun = experiment_](const BackgroundJob::Link& link) {
        runExperiment(begun, usualThreads(), link.stop(), [&](Run run) {
            link.deliver([this, run = std::move(run)] {
                experiment_.add(run);
                if (!publishTimer_.isActive())
                    publishTimer_.start();
            });
        });
    });
    publish();
}

void ExperimentState::stop() {
    job_.cancel();
    publish();
}

void ExperimentState::choose(const ChosenPoint& point) {
    if (std::exchange(chosen_, point) != point)
        emit chosenChanged();
}

void ExperimentState::clearResults() {
    experiment_ = Experiment(settings_);
    chosen_.reset();
    sample_ = false;
}

void ExperimentState::publish() {
    publishTimer_.stop();
    summaries_ = summarize(experiment_);
    emit resultsChanged();
}

} // namespace railway

#pragma once

#include "core/study/experiment_summary.h"
#include "widgets/state/background_job.h"

#include <QTimer>

namespace railway {

/// One series at one point of one sweep, by their indices.
struct ChosenPoint {
    int sweep = 0;
    int point = 0;
    int series = 0;

    bool operator==(const ChosenPoint&) const = default;
};

/// What the parts of the Experiments page share: the settings, and the latest experiment, which
/// runs in the background.
class ExperimentState : public QObject {
    Q_OBJECT

public:
    ExperimentState();

    const ExperimentSettings& settings() const { return settings_; }
    /// Returns why the change is refused, or nothing.
    QString changeSettings(const std::function<void(ExperimentSettings&)>& change);

    /// Until it has a run, it follows the settings.
    const Experiment& experiment() const { return experiment_; }
    const std::vector<SweepSummary>& summaries() const { return summaries_; }
    /// Whether the results are those of earlier settings.
    bool stale() const { return experiment_.settings() != settings_; }

    bool running() const { return job_.running(); }
    /// Whether `start` would keep the runs that are done.
    bool canGoOn() const { return !stale() && experiment_.done() > 0 && !experiment_.complete(); }
    void start();
    /// Runs the report's settings unasked, once. A change of settings ends that run.
    void startSample();
    /// Whether the run is the unasked one.
    bool sample() const { return sample_; }
    /// Returns at once, and keeps the runs that are done.
    void stop();

    /// Always a point that has runs.
    const std::optional<ChosenPoint>& chosen() const { return chosen_; }
    void choose(const ChosenPoint& point);

signals:
    void settingsChanged();
    void resultsChanged();
    void chosenChanged();
    /// The experiment has ended early, with the runs that were done.
    void failed(const QString& message);

private:
    void clearResults();
    void publish();

    ExperimentSettings settings_ = reportEvaluation();
    Experiment experiment_{settings_};
    std::vector<SweepSummary> summaries_;
    std::optional<ChosenPoint> chosen_;
    bool sample_ = false;
    QTimer publishTimer_;
    BackgroundJob job_;
};

} // namespace railway

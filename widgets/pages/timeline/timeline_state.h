#pragma once

#include "core/study/timeline_solver.h"
#include "widgets/pages/timeline/timeline_scene.h"
#include "widgets/state/search_rounds.h"
#include "widgets/state/stale_timer.h"
#include "widgets/state/workspace.h"

namespace railway {

/// What the parts of the Timeline page share: the choices made on it, and the timeline of the
/// document's scenario, solved in the background. While it is not active it does nothing.
class TimelineState : public QObject {
    Q_OBJECT

public:
    TimelineState(Workspace& workspace, QObject* parent);

    Workspace& workspace() const { return workspace_; }
    Document& document() const { return workspace_.document(); }
    void setActive(bool active);

    const Algorithm& algorithm() const { return *algorithm_; }
    void setAlgorithm(const Algorithm& algorithm);
    Policy policy() const { return policy_; }
    void setPolicy(Policy policy);
    /// Nothing only if there are no periods.
    std::optional<Bar> selected() const;
    void select(const Bar& bar);

    TimelineScene scene() const;
    /// Whether the scene's timeline is for the latest scenario and algorithm.
    bool current() const;
    bool working() const { return job_.running(); }
    /// Whether a search is taking long enough to be worth showing.
    bool searching() const { return working() && (draft_ || staleTimer_.stale()); }
    const QString& failure() const { return failure_; }
    void stop();
    void goOn();

    /// Shows the period on the Compare page.
    void open(int period);

signals:
    void changed();
    void selectionChanged();

private:
    void request();
    void start(double seconds);
    void take(std::shared_ptr<const Timeline> timeline, bool draft);
    void cancel();
    double timeLimit() const;

    Workspace& workspace_;
    bool active_ = false;
    const Algorithm* algorithm_ = &algorithmNamed(usualTimelineAlgorithm);
    Policy policy_ = Policy::PerBlock;
    std::optional<Bar> selected_;
    std::shared_ptr<const Timeline> timeline_;
    QString failure_;
    bool draft_ = false;
    bool awaitingFirst_ = false;
    SearchRounds rounds_;
    StaleTimer staleTimer_{[this] { emit changed(); }};
    TimelineSolver solver_; ///< Used on the job's thread alone.
    BackgroundJob job_;
};

} // namespace railway

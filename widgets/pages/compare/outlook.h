#pragma once

#include "core/study/drift.h"
#include "core/study/move_plan.h"
#include "widgets/state/workspace.h"

namespace railway {

class TrainsView;

/// Works out, in the background, whether the selected train lasts and whether moving to it pays.
class Outlook : public QObject {
    Q_OBJECT

public:
    enum class Wanted { Nothing, Move, Drift };

    struct Findings {
        std::shared_ptr<const Scenario> scenario{};
        const Algorithm* algorithm = nullptr;
        MovePlan move{};
        ReadPlan everything{};
        ReadPlan everythingFromSingle{};
        std::shared_ptr<const Drift> drift{}; ///< Null until it is wanted and has begun.
    };

    Outlook(Workspace& workspace, TrainsView& trains, QObject* parent);

    void want(Wanted wanted);
    /// Null if there is nothing to show, and then obstacle() may say why.
    const Findings* findings() const { return findings_ ? &*findings_ : nullptr; }
    QString obstacle() const { return obstacle_; }
    /// The findings have been behind the selected train for long enough to be seen.
    bool stale() const { return workspace_.stale() || staleTimer_.stale(); }
    bool working() const { return job_.running() || (asked_ && asked_->working); }
    /// Searches on for an unsettled drift, with twice the time.
    void goOn();

signals:
    void changed();

private:
    struct Question {
        std::shared_ptr<const Scenario> scenario;
        const Algorithm* algorithm;
        Layout layout;
        Status status;
        bool working;
        std::optional<double> factor; ///< With none, no drift is wanted.

        bool operator==(const Question&) const = default;
    };

    void follow();
    void obstruct(const QString& obstacle);
    void start(double seconds, std::shared_ptr<const Drift> resume);

    Workspace& workspace_;
    TrainsView& trains_;
    Wanted wanted_ = Wanted::Nothing;
    std::optional<Question> asked_;
    Result held_;
    std::optional<Findings> findings_;
    QString obstacle_;
    SearchRounds rounds_;
    StaleTimer staleTimer_{[this] { emit changed(); }};
    BackgroundJob job_;
};

} // namespace railway

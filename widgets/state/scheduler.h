#pragma once

#include "core/study/known_answers.h"
#include "widgets/state/background_job.h"
#include "widgets/state/search_rounds.h"

#include <QTimer>

#include <deque>

namespace railway {

/// Turns the latest scenario into comparisons, in the background. Every algorithm solves the
/// current α, and at a lower priority its whole frontier; once that is known, a new α is a look-up.
class Scheduler : public QObject {
    Q_OBJECT

public:
    Scheduler();

    /// The scenario must be valid.
    void request(std::shared_ptr<const Scenario> scenario);
    /// A guest runs, and is in the comparison, only while it is named here.
    void setGuests(std::vector<std::string> guests);

    /// Null until the first is ready. It carries the scenario that it was made for.
    const std::shared_ptr<const Comparison>& comparison() const { return published_; }
    /// Whether comparison() is for the latest request.
    bool current() const { return published_ && published_->scenario == scenario_; }
    /// As far as it is known for the latest request, or null.
    std::shared_ptr<const Frontier> frontierOf(const Algorithm& algorithm) const {
        return known_.frontierOf(algorithm);
    }
    bool busy() const;
    /// Whether more time could improve an answer or a curve.
    bool unfinished() const;
    /// Whether it could improve the curves alone.
    bool answersKnown() const;
    /// Why a curve is missing, if a solver failed on it.
    QString curveFailure() const;

    double timeLimit() const { return timeLimit_; }
    void setTimeLimit(double seconds) { timeLimit_ = seconds; }
    void stop();
    void goOn();

signals:
    void published();

private:
    struct Lane {
        explicit Lane(const Algorithm& algorithm) : algorithm(algorithm) {}

        const Algorithm& algorithm;
        bool on = !algorithm.guest;
        std::string answerFailure;
        QString curveFailure;
        BackgroundJob answerJob{BackgroundJob::Priority::Low};
        BackgroundJob curveJob{BackgroundJob::Priority::Lowest};
    };

    bool answerKnown(const Lane& lane) const;
    bool curveKnown(const Lane& lane) const;
    void startAnswer(Lane& lane, double seconds, std::vector<Layout> hints);
    void startCurve(Lane& lane, double seconds);
    void assemble();
    void takeDraft(Comparison comparison);
    void publish();

    std::shared_ptr<const Scenario> scenario_;
    std::vector<std::string> guests_;
    KnownAnswers known_;
    std::shared_ptr<const Comparison> draft_;
    std::shared_ptr<const Comparison> published_;
    bool assembleAgain_ = false;
    double timeLimit_ = Effort().timeLimit;
    SearchRounds rounds_;
    QTimer publishTimer_;
    std::deque<Lane> lanes_;
    BackgroundJob assembly_{BackgroundJob::Priority::Normal};
};

} // namespace railway

#include "widgets/pages/compare/outlook.h"

#include "core/solvers/base/solver.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/trains_view.h"

namespace railway {

Outlook::Outlook(Workspace& workspace, TrainsView& trains, QObject* parent)
    : QObject(parent), workspace_(workspace), trains_(trains) {
    connect(&trains, &TrainsView::frameChanged, this, &Outlook::follow);
    connect(&workspace, &Workspace::displayChanged, this, &Outlook::follow);
    connect(&job_, &BackgroundJob::finished, this, &Outlook::changed);
    connect(&job_, &BackgroundJob::failed, this, [this](const QString& message) {
        staleTimer_.set(false);
        findings_.reset();
        obstacle_ = asSentence(message);
    });
}

void Outlook::want(Wanted wanted) {
    wanted_ = wanted;
    if (wanted == Wanted::Nothing && job_.running()) {
        job_.cancel();
        asked_.reset();
    }
    follow();
}

void Outlook::goOn() {
    if (asked_ && findings_ && findings_->drift && !working())
        start(rounds_.next(workspace_.scheduler().timeLimit()), findings_->drift);
    emit changed();
}

void Outlook::obstruct(const QString& obstacle) {
    job_.cancel();
    staleTimer_.set(false);
    asked_.reset();
    findings_.reset();
    obstacle_ = obstacle;
}

void Outlook::follow() {
    if (wanted_ == Wanted::Nothing)
        return;
    const Answer* answer = trains_.selected();
    if (!answer || workspace_.view().concealed) {
        obstruct(answer ? tr("The results are hidden.") : QString());
    } else if (!answer->scored && !answer->failure.empty()) {
        obstruct(userText(answer->algorithm->title) + ": " + asSentence(userText(answer->failure)));
    } else if (!answer->scored) {
        job_.cancel();
        asked_.reset();
        staleTimer_.await();
    } else {
        Question question{trains_.diagram()->display().comparison->scenario,
                          answer->algorithm,
                          answer->result.layout,
                          answer->result.status,
                          answer->working,
                          workspace_.view().driftFactor};
        // A drift that is known, or on its way, answers for the move too.
        if (wanted_ == Wanted::Move && asked_ != question)
            question.factor.reset();
        if (std::exchange(asked_, question) != question) {
            held_ = answer->result;
            rounds_.reset();
            staleTimer_.await();
            // A layout that may yet change gets only the ranges that need no search.
            start(answer->working ? 0 : workspace_.scheduler().timeLimit(), nullptr);
        }
    }
    emit changed();
}

void Outlook::start(double seconds, std::shared_ptr<const Drift> resume) {
    job_.start([this, seconds, resume = std::move(resume), asked = *asked_,
                held = held_](const BackgroundJob::Link& link) {
        const Scenario& scenario = *asked.scenario;
        const Findings quick{asked.scenario, asked.algorithm, movePlanTo(scenario, held),
                             readingEverything(scenario, held.layout),
                             readingEverything(scenario, singleBlock(scenario))};
        const auto report = [&](std::shared_ptr<const Drift> drift) {
            Findings findings = quick;
            findings.drift = std::move(drift);
            link.report([this, findings = std::move(findings)] {
                findings_ = findings;
                obstacle_.clear();
                staleTimer_.set(false);
                emit changed();
            });
        };
        if (!asked.factor)
            return report(nullptr);
        const auto show = [&](const Drift& drift) { report(std::make_shared<const Drift>(drift)); };
        // Most drifts are whole within a blink, and their first ranges would only flicker.
        const Deadline clock({});
        const auto showDraft = [&](const Drift& drift) {
            if (clock.seconds() > 0.06 || held.layout.size() * drift.kinds.size() > 100)
                show(drift);
        };
        show(driftOf(asked.scenario, held,
                     {*asked.factor, {seconds, link.stop()}, showDraft, resume}));
    });
}

} // namespace railway

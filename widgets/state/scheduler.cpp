#include "widgets/state/scheduler.h"

#include "core/solvers/solving.h"

#include <algorithm>

namespace railway {
namespace {

// A quick optimum is worth a wait: without it the trains would flicker through the drafts. In a
// drag there are good layouts to show already, and the wait must fit into a frame.
constexpr int editGraceMilliseconds = 25;
constexpr int dragGraceMilliseconds = 2;
constexpr int progressMilliseconds = 100;

bool settled(const Answer& answer) {
    return answer.result.status != Status::Feasible && answer.result.status != Status::Stopped &&
           (answer.scored || !answer.failure.empty());
}

} // namespace

Scheduler::Scheduler() {
    for (const Algorithm* algorithm : algorithmsWithGuests()) {
        Lane& lane = lanes_.emplace_back(*algorithm);
        connect(&lane.answerJob, &BackgroundJob::failed, this,
                [&lane](const QString& message) { lane.answerFailure = message.toStdString(); });
        connect(&lane.curveJob, &BackgroundJob::failed, this,
                [&lane](const QString& message) { lane.curveFailure = message; });
        connect(&lane.answerJob, &BackgroundJob::finished, this, &Scheduler::assemble);
        connect(&lane.curveJob, &BackgroundJob::finished, this, &Scheduler::assemble);
    }
    connect(&assembly_, &BackgroundJob::finished, this, [this] {
        if (std::exchange(assembleAgain_, false))
            assemble();
        else if (!busy())
            publish();
    });
    publishTimer_.setSingleShot(true);
    publishTimer_.setTimerType(Qt::PreciseTimer);
    connect(&publishTimer_, &QTimer::timeout, this, &Scheduler::publish);
}

void Scheduler::request(std::shared_ptr<const Scenario> scenario) {
    const bool newWorkload = !scenario_ || !sameWorkload(*scenario_, *scenario);
    const bool newBudget = newWorkload || scenario_->alpha != scenario->alpha;
    const auto before = draft_;
    scenario_ = std::move(scenario);
    if (newWorkload) {
        known_ = {};
        draft_.reset();
        assembly_.cancel();
    }
    if (newBudget)
        rounds_.reset();
    for (Lane& lane : lanes_) {
        // After a small edit, the layout from before is usually still a good one.
        const Answer* old = before && newWorkload ? before->answer(lane.algorithm.name) : nullptr;
        if (newBudget)
            startAnswer(lane, timeLimit_,
                        old ? std::vector<Layout>(1, old->result.layout) : std::vector<Layout>());
        if (newWorkload)
            startCurve(lane, timeLimit_);
    }
    assemble();
}

void Scheduler::setGuests(std::vector<std::string> guests) {
    guests_ = std::move(guests);
    for (Lane& lane : lanes_) {
        const bool on =
            !lane.algorithm.guest || std::ranges::count(guests_, lane.algorithm.name) > 0;
        if (std::exchange(lane.on, on) == on || !scenario_)
            continue;
        lane.curveJob.cancel();
        startAnswer(lane, timeLimit_, {});
        startCurve(lane, timeLimit_);
    }
    if (scenario_)
        assemble();
}

bool Scheduler::busy() const {
    return assembly_.running() || std::ranges::any_of(lanes_, [](const Lane& lane) {
               return lane.answerJob.running() || lane.curveJob.running();
           });
}

bool Scheduler::unfinished() const {
    return scenario_ && !std::ranges::all_of(lanes_, [this](const Lane& lane) {
               return !lane.on || (answerKnown(lane) && curveKnown(lane));
           });
}

bool Scheduler::answersKnown() const {
    return scenario_ && std::ranges::all_of(lanes_, [this](const Lane& lane) {
               return !lane.on || answerKnown(lane);
           });
}

QString Scheduler::curveFailure() const {
    for (const Lane& lane : lanes_)
        if (!lane.curveFailure.isEmpty())
            return QString::fromStdString(lane.algorithm.title) + ": " + lane.curveFailure;
    return {};
}

void Scheduler::stop() {
    for (Lane& lane : lanes_) {
        lane.answerJob.cancel();
        lane.curveJob.cancel();
    }
    assemble();
}

void Scheduler::goOn() {
    const double seconds = rounds_.next(timeLimit_);
    for (Lane& lane : lanes_) {
        startAnswer(lane, seconds, {});
        startCurve(lane, seconds);
    }
    assemble();
}

bool Scheduler::answerKnown(const Lane& lane) const {
    return known_.best(lane.algorithm, scenario_->alpha).settled;
}

bool Scheduler::curveKnown(const Lane& lane) const {
    const auto frontier = known_.frontierOf(lane.algorithm);
    return lane.algorithm.kind == AlgorithmKind::Baseline || (frontier && frontier->complete);
}

void Scheduler::startAnswer(Lane& lane, double seconds, std::vector<Layout> hints) {
    lane.answerJob.cancel();
    lane.answerFailure.clear();
    const KnownAnswers::Best best = known_.best(lane.algorithm, scenario_->alpha);
    if (!lane.on || best.settled)
        return;
    if (best.point)
        hints.push_back(best.point->layout);
    lane.answerJob.start([this, scenario = scenario_, name = lane.algorithm.name, seconds,
                          hints = std::move(hints)](const BackgroundJob::Link& link) {
        const auto report = [&](const Result& result) {
            link.report([this, result, alpha = scenario->alpha] {
                known_.add(alpha, result);
                assemble();
            });
        };
        report(solveValid(*scenario, name,
                          {.effort = {.timeLimit = seconds, .stop = link.stop(), .hints = hints},
                           .onProgress = report}));
    });
}

void Scheduler::startCurve(Lane& lane, double seconds) {
    lane.curveFailure.clear();
    if (!lane.on || curveKnown(lane))
        return;
    lane.curveJob.start(
        [this, scenario = scenario_, name = lane.algorithm.name, seconds,
         earlier = known_.frontierOf(lane.algorithm)](const BackgroundJob::Link& link) {
            const auto report = [&](const Frontier& found) {
                link.report([this, found = Frontier(found)]() mutable {
                    known_.add(std::move(found));
                    assemble();
                });
            };
            report(frontierOfValid(*scenario, name,
                                   {.effort = {.timeLimit = seconds, .stop = link.stop()},
                                    .resume = earlier ? std::optional(*earlier) : std::nullopt,
                                    .onProgress = report}));
        });
}

void Scheduler::assemble() {
    // A running assembly is left to finish, or a fast drag would never show anything.
    assembleAgain_ = assembly_.running();
    if (assembleAgain_)
        return;
    assembly_.start([this, known = known_, scenario = scenario_, guests = guests_,
                     previous = draft_](const BackgroundJob::Link& link) {
        link.deliver(
            [this, comparison = known.compare(scenario, previous.get(), guests)]() mutable {
                takeDraft(std::move(comparison));
            });
    });
}

void Scheduler::takeDraft(Comparison comparison) {
    for (Lane& lane : lanes_) {
        const auto answer =
            std::ranges::find(comparison.answers, &lane.algorithm, &Answer::algorithm);
        if (answerKnown(lane))
            lane.answerJob.cancel();
        if (answer != comparison.answers.end() && !settled(*answer)) {
            answer->working = lane.answerJob.running() || assembleAgain_;
            answer->failure = lane.answerFailure;
        }
    }
    draft_ = std::make_shared<const Comparison>(std::move(comparison));

    const bool news = !published_ || published_->scenario != draft_->scenario;
    const bool edited = !published_ || !sameWorkload(*published_->scenario, *draft_->scenario);
    const int wait = edited ? editGraceMilliseconds
                     : news ? dragGraceMilliseconds
                            : progressMilliseconds;
    if (news && std::ranges::all_of(draft_->answers, settled))
        publish();
    else if (!publishTimer_.isActive() || publishTimer_.remainingTime() > wait)
        publishTimer_.start(wait);
}

void Scheduler::publish() {
    publishTimer_.stop();
    if (!draft_)
        return;
    published_ = draft_;
    emit published();
}

} // namespace railway

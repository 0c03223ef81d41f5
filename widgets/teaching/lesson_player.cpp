#include "widgets/teaching/lesson_player.h"

#include "core/lessons/lesson_numbers.h"
#include "widgets/common/text.h"
#include "widgets/page/page.h"

#include <algorithm>

namespace railway {
namespace {

using Tone = LessonPlayer::Remark::Tone;

template <typename Item>
std::optional<int> indexNamed(const std::vector<Item>& items, const std::string& name) {
    const auto found = std::ranges::find(items, name, &Item::name);
    return found == items.end() ? std::nullopt : std::optional<int>(found - items.begin());
}

} // namespace

LessonPlayer::LessonPlayer(Workspace& workspace, Stage& stage, QObject* parent)
    : QObject(parent), workspace_(workspace), stage_(stage) {
    Document& document = workspace.document();
    connect(&document, &Document::changed, this, [this, &document] {
        if (!running())
            return;
        if (!document.borrowed())
            return finish();
        // A verdict is on the attempt as it was.
        if (setUp_ && step().task) {
            job_.cancel();
            say({}, Tone::Plain);
        }
    });
    connect(&workspace, &Workspace::viewChanged, this, [this] {
        if (closing_ && !workspace_.view().presenting)
            setClosing(false);
    });
    connect(&job_, &BackgroundJob::failed, this,
            [this](const QString& message) { say(asSentence(message), Tone::Wrong); });
}

void LessonPlayer::play(std::vector<Lesson> course) {
    if (!running()) {
        ownScenario_ = workspace_.document().snapshot();
        ownView_ = workspace_.view();
    }
    played_.clear();
    begin(std::move(course));
}

void LessonPlayer::begin(std::vector<Lesson> course) {
    course_ = std::move(course);
    closing_ = false;
    played_ << userText(lesson().title).left(80);
    visits_.assign(lesson().steps.size(), {});
    enter(0);
}

void LessonPlayer::end() {
    workspace_.document().giveBack();
}

void LessonPlayer::finish() {
    job_.cancel();
    course_.clear();
    closing_ = false;
    emit changed();
    workspace_.changeView([this](View& view) {
        view.page = ownView_.page;
        view.plan = ownView_.plan;
        view.showPerAttribute = ownView_.showPerAttribute;
        view.guests = ownView_.guests;
        view.concealed = ownView_.concealed;
        // The rest belongs to the user's scenario, which a file may just have replaced.
        if (workspace_.document().snapshot() != ownScenario_)
            return;
        view.heldQuery = ownView_.heldQuery;
        view.period = ownView_.period;
        view.pinned = ownView_.pinned;
        view.alphaZoom = ownView_.alphaZoom;
    });
}

void LessonPlayer::move(bool forward) {
    if (closing_)
        return setClosing(forward);
    if (!forward && index_ == 0)
        return;
    if (setUp_)
        visits_[index_].leftAs = workspace_.document().snapshot();
    if (!forward || index_ + 1 < std::ssize(visits_))
        enter(index_ + (forward ? 1 : -1));
    else if (nextLesson())
        begin({course_.begin() + 1, course_.end()});
    else if (workspace_.view().presenting)
        setClosing(true);
    else
        end();
}

void LessonPlayer::setClosing(bool closing) {
    closing_ = closing;
    emit changed();
}

void LessonPlayer::advance(bool forward) {
    if (closing_)
        return move(forward);
    if (forward && busy())
        return;
    const bool open = forward && setUp_ && !settled();
    const std::optional<LessonTask>& task = step().task;
    if (open && step().question)
        answer(std::nullopt);
    else if (open && task && task->solution)
        showSolution();
    else if (!step().walk || !stage_.current().walk(forward))
        move(forward);
}

void LessonPlayer::resetStep() {
    visits_[index_] = {};
    enter(index_);
}

void LessonPlayer::enter(int index) {
    index_ = index;
    setUp_.reset();
    wording_ = {};
    remark_ = {};
    emit changed();

    // What needs no solving is shown at once.
    const Scenario plain =
        withSettings(step().scenario ? *step().scenario : *ownScenario_, step().change);
    const Visit& visit = visits_[index];
    workspace_.document().borrow(visit.leftAs ? *visit.leftAs : plain);
    setView();
    prepare(plain);
}

void LessonPlayer::setView() {
    const Scenario& scenario = workspace_.document().scenario();
    workspace_.changeView([&](View& view) {
        view.page = step().page;
        view.heldQuery = indexNamed(scenario.queries, step().query);
        view.period = indexNamed(scenario.periods, step().period);
        view.plan = step().greedy ? PlanChoice::Greedy : PlanChoice::Cheapest;
        view.showPerAttribute = step().perAttribute;
        view.guests.clear();
        if (const Algorithm* cued = findAlgorithm(step().cue.algorithm); cued && cued->guest)
            view.guests.push_back(cued->name);
        view.concealed = step().hide && !settled();
    });
    stage_.current().cue(step().cue);
}

void LessonPlayer::prepare(const Scenario& plain) {
    job_.start([this, plain, step = step(),
                seconds = workspace_.scheduler().timeLimit()](const BackgroundJob::Link& link) {
        const Effort effort{.timeLimit = seconds, .stop = link.stop()};
        if (!step.query.empty())
            lessonQuery(plain, step.query);
        const auto setUp =
            std::make_shared<const Scenario>(LessonNumbers(plain, effort).changed(step.change));
        if (setUp->ownLayout != plain.ownLayout)
            link.deliver([this, setUp] {
                if (visits_[index_].leftAs)
                    return;
                workspace_.document().borrow(*setUp);
                setView();
            });
        link.deliver([this, setUp, wording = wordStep(step, *setUp, effort)] {
            setUp_ = setUp;
            takeWording(wording);
        });
    });
}

void LessonPlayer::takeWording(const StepWording& wording) {
    wording_ = wording;
    if (step().question && settled())
        answer(chosen());
    else
        emit changed();
}

void LessonPlayer::answer(std::optional<int> choice) {
    visits_[index_].chosen = choice;
    settle();
    if (!choice)
        say(wording_.explanation, Tone::Plain);
    else if (wording_.right[*choice])
        say(tr("Right. %1").arg(wording_.explanation), Tone::Right);
    else
        say(tr("Not so. %1").arg(wording_.explanation), Tone::Wrong);
}

void LessonPlayer::check() {
    if (setUp_)
        judge(workspace_.document().scenario());
}

void LessonPlayer::judge(const Scenario& attempt) {
    say(tr("Checking…"), Tone::Plain);
    job_.start([this, attempt, step = step(), setUp = setUp_,
                seconds = workspace_.scheduler().timeLimit()](const BackgroundJob::Link& link) {
        const Effort effort{.timeLimit = seconds, .stop = link.stop()};
        link.deliver([this, verdict = judgeAttempt(step, *setUp, attempt, effort)] {
            if (verdict.solved)
                settle();
            say((verdict.solved ? tr("Done. %1") : tr("Not yet. %1")).arg(verdict.text),
                verdict.solved ? Tone::Right : Tone::Wrong);
        });
    });
}

void LessonPlayer::showSolution() {
    const std::optional<LessonTask>& task = step().task;
    if (!setUp_ || !task || !task->solution)
        return;
    job_.start([this, change = *task->solution, setUp = setUp_,
                seconds = workspace_.scheduler().timeLimit()](const BackgroundJob::Link& link) {
        LessonNumbers numbers(*setUp, {.timeLimit = seconds, .stop = link.stop()});
        link.deliver([this, solved = numbers.changed(change)] {
            workspace_.document().apply(tr("Show the Solution"),
                                        [&](Scenario& scenario) { scenario = solved; });
            settle();
            judge(solved);
        });
    });
}

void LessonPlayer::settle() {
    visits_[index_].settled = true;
    workspace_.changeView([](View& view) { view.concealed = false; });
}

void LessonPlayer::say(const QString& text, Tone tone) {
    remark_ = {text, tone};
    emit changed();
}

} // namespace railway

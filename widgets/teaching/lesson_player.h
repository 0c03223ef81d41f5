#pragma once

#include "widgets/state/workspace.h"
#include "widgets/teaching/lesson_wording.h"

namespace railway {

class Stage;

/// Takes the window through a lesson, on scratch scenarios, and keeps the student's answers.
class LessonPlayer : public QObject {
    Q_OBJECT

public:
    struct Remark {
        enum class Tone { Plain, Right, Wrong };

        QString text{};
        Tone tone = Tone::Plain;
    };

    LessonPlayer(Workspace& workspace, Stage& stage, QObject* parent);

    /// Plays the first of the lessons, and offers the others after it.
    void play(std::vector<Lesson> course);
    /// Brings back the user's own scenario and view.
    void end();

    bool running() const { return !course_.empty(); }
    /// Whether numbers are being worked out.
    bool busy() const { return job_.running(); }
    /// Whether the course is over, and its closing slide shows.
    bool closing() const { return closing_; }
    /// The titles of the course's lessons so far.
    const QStringList& played() const { return played_; }
    // These need a running lesson.
    const Lesson& lesson() const { return course_.front(); }
    const Lesson* nextLesson() const { return course_.size() > 1 ? &course_[1] : nullptr; }
    int index() const { return index_; }
    const LessonStep& step() const { return lesson().steps[index_]; }
    const StepWording& wording() const { return wording_; }
    const Remark& remark() const { return remark_; }
    std::optional<int> chosen() const { return visits_[index_].chosen; }
    /// Whether the question has been answered or revealed, or the task solved.
    bool settled() const { return visits_[index_].settled; }

    /// Past the last step comes the next lesson, or the end. A presenter gets a closing slide
    /// first.
    void move(bool forward);
    /// A clicker's next or back, which first finishes what the step has to show.
    void advance(bool forward);
    void resetStep();
    /// With no choice, it only reveals the answer.
    void answer(std::optional<int> choice);
    void check();
    void showSolution();

signals:
    void changed();

private:
    /// What is kept of a step while others are shown.
    struct Visit {
        std::shared_ptr<const Scenario> leftAs{};
        std::optional<int> chosen{};
        bool settled = false;
    };

    void begin(std::vector<Lesson> course);
    void setClosing(bool closing);
    void enter(int index);
    void setView();
    void prepare(const Scenario& plain);
    void takeWording(const StepWording& wording);
    void judge(const Scenario& attempt);
    void settle();
    void say(const QString& text, Remark::Tone tone);
    void finish();

    Workspace& workspace_;
    Stage& stage_;
    std::vector<Lesson> course_;
    std::vector<Visit> visits_;
    int index_ = 0;
    bool closing_ = false;
    QStringList played_;
    std::shared_ptr<const Scenario> ownScenario_;
    View ownView_;
    std::shared_ptr<const Scenario> setUp_; ///< Null until the step is prepared.
    StepWording wording_;
    Remark remark_;
    BackgroundJob job_{BackgroundJob::Priority::Normal};
};

} // namespace railway

// What the scenes of the three algorithms share.
#pragma once

#include "widgets/common/text.h"
#include "widgets/pages/steps/step_scene.h"

#include <QCoreApplication>

#include <functional>

namespace railway {

class Narrator {
    Q_DECLARE_TR_FUNCTIONS(Narrator)

public:
    /// More rows than any page has room for.
    static constexpr int mostRows = 40;

    Narrator(const Walkthrough& walk, int index, bool concealed)
        : walk(walk), scenario(*walk.scenario), index(index), step(walk.step(index)),
          before(walk.step(std::max(0, index - 1))), last(index + 1 == walk.size()),
          concealed(concealed && index > 0) {}

    static QString numberOf(int subBlock) { return QString::number(subBlock + 1); }
    /// With a true minus sign.
    static QString signedText(double value);

    static QString shortName(const std::string& name, int longest = 40);
    QString nameOf(int attribute) const { return shortName(scenario.attributes[attribute].name); }
    /// "time, duration and 3 more"
    QString namesOf(const std::vector<int>& attributes, int most) const;
    /// Steps count L; the window shows I/O per query.
    double perQuery(double io) const;
    QString ioText(double io) const { return costText(scenario, perQuery(io)); }
    /// The same for a column, whose heading names the unit.
    QString ioAmount(double io) const { return signedText(perQuery(io) / unit().size); }
    QString withUnit(const QString& heading) const { return heading + ", " + unit().name; }
    QString budgetText() const;

    StepScene::Track trackOf(const QString& title, const Step& shown) const;
    StepScene::Track singleBlockTrack() const;
    StepScene::Table subBlockTable(const Layout& layout) const;
    /// A row for each candidate. The last of a row's values is the one that decides.
    StepScene::Table
    candidateTable(const QString& title, const QStringList& headings,
                   const std::function<StepScene::Row(const Candidate&)>& rowOf) const;
    const Candidate& chosen() const { return step.candidates[step.chosen]; }
    /// The best of those not chosen, or null.
    const Candidate* runnerUp() const;
    /// Hides the lower track and the reasons, behind a question.
    static void pose(StepScene& scene, const QString& title, const QString& question);

    const Walkthrough& walk;
    const Scenario& scenario;
    const int index;
    const Step& step;
    const Step& before;
    const bool last;
    const bool concealed;

private:
    CostUnit unit() const;
    double rankOf(const Candidate& candidate) const;
};

StepScene readingScene(const Narrator& at);
StepScene placingScene(const Narrator& at);
StepScene mergingScene(const Narrator& at);

} // namespace railway

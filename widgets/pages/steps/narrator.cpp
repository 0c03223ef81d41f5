#include "widgets/pages/steps/narrator.h"

#include "core/model/cost_model.h"
#include "core/model/edits.h"

#include <cmath>

namespace railway {

StepScene sceneOf(const Walkthrough& walk, int index, bool concealed) {
    const Narrator at(walk, index, concealed);
    StepScene scene = walk.procedure == Procedure::Reading   ? readingScene(at)
                      : walk.procedure == Procedure::Placing ? placingScene(at)
                                                             : mergingScene(at);
    if (walk.recording.omitted > 0 && (index == 0 || at.last))
        scene.sentence += Narrator::tr(" Left out to save memory: %1.")
                              .arg(countText(walk.recording.omitted, "later step"));
    return scene;
}

QString positionText(const Walkthrough& walk, int index) {
    return index == 0 ? Narrator::tr("Start")
                      : Narrator::tr("Step %L1 of %L2").arg(index).arg(walk.size() - 1);
}

QString Narrator::signedText(double value) {
    if (!std::isfinite(value))
        return "∞";
    return (value < 0 ? "−" : "") + amountText(std::abs(value));
}

QString Narrator::shortName(const std::string& name, int longest) {
    const QString text = userText(name);
    return text.size() > longest ? text.left(longest - 1) + "…" : text;
}

QString Narrator::namesOf(const std::vector<int>& attributes, int most) const {
    if (attributes.empty())
        return tr("no attributes");
    const int count = static_cast<int>(attributes.size());
    const int listed = count > most + 1 ? most : count;
    QStringList names;
    for (int i = 0; i < listed; ++i)
        names << nameOf(attributes[i]);
    return names.join(", ") + (listed < count ? tr(" and %1 more").arg(count - listed) : "");
}

double Narrator::perQuery(double io) const {
    return railway::perQuery(scenario, io);
}

CostUnit Narrator::unit() const {
    return costUnit(scenario, singleBlockCost(scenario));
}

QString Narrator::budgetText() const {
    return bytesText(budgetBytes(scenario));
}

StepScene::Track Narrator::trackOf(const QString& title, const Step& shown) const {
    return {.title = title,
            .values = {tr("%1 a query").arg(ioText(shown.io)),
                       tr("%1 storage").arg(changeText(shown.overhead))},
            .layout = shown.layout};
}

StepScene::Track Narrator::singleBlockTrack() const {
    return trackOf(tr("Single block"),
                   {.layout = {attributesOutside(scenario, {})}, .io = singleBlockIo(scenario)});
}

StepScene::Table Narrator::subBlockTable(const Layout& layout) const {
    StepScene::Table table{.title = tr("The sub-blocks"),
                           .headings = {tr("size, B")},
                           .total = static_cast<int>(layout.size())};
    for (int i = 0; i < std::min(table.total, mostRows); ++i) {
        const double bytes = subBlockBytes(scenario, layout[i]);
        table.rows.push_back(
            {numberOf(i), namesOf(layout[i], mostRows), {amountText(bytes)}, double(i), bytes});
    }
    return table;
}

double Narrator::rankOf(const Candidate& candidate) const {
    if (std::isnan(candidate.score))
        return INFINITY;
    return step.kind == StepKind::Read ? -candidate.score : candidate.score;
}

StepScene::Table
Narrator::candidateTable(const QString& title, const QStringList& headings,
                         const std::function<StepScene::Row(const Candidate&)>& rowOf) const {
    StepScene::Table table{.title = title, .headings = headings, .total = step.candidateCount};
    for (const Candidate& candidate : step.candidates) {
        StepScene::Row& row = table.rows.emplace_back(rowOf(candidate));
        const bool taken = &candidate == &chosen();
        row.rank = taken ? -INFINITY : rankOf(candidate);
        if (concealed) {
            row.values.back() = "?";
            continue;
        }
        row.bar = std::isfinite(candidate.score) ? candidate.score : 0;
        row.chosen = taken;
    }
    return table;
}

const Candidate* Narrator::runnerUp() const {
    const Candidate* best = nullptr;
    for (const Candidate& candidate : step.candidates)
        if (&candidate != &chosen() && (!best || rankOf(candidate) < rankOf(*best)))
            best = &candidate;
    return best;
}

void Narrator::pose(StepScene& scene, const QString& title, const QString& question) {
    scene.title = title;
    scene.sentence = question;
    scene.upper.marked.clear();
    scene.lower = {.title = scene.lower.title, .hidden = true};
    scene.moves.clear();
}

} // namespace railway

// Algorithm 3 in words: merging sub-blocks until the layout is within budget.
#include "widgets/common/device_text.h"
#include "widgets/pages/steps/narrator.h"

#include <algorithm>

namespace railway {
namespace {

using N = Narrator;

SubBlock unionOf(const Narrator& at, const Candidate& pair) {
    SubBlock both;
    std::ranges::set_union(at.before.layout[pair.subBlock], at.before.layout[pair.partner],
                           std::back_inserter(both));
    return both;
}

QString pairName(const Candidate& pair) {
    return N::numberOf(pair.subBlock) + "\u00A0+\u00A0" + N::numberOf(pair.partner);
}

/// Of a pair's score, which is a cost for each byte saved.
CostUnit scoreUnit(const Narrator& at) {
    return costUnit(at.scenario, 1);
}

QString scoreAmount(const Narrator& at, const Candidate& pair) {
    return N::signedText(at.perQuery(pair.score) / scoreUnit(at).size);
}

QString scoreText(const Narrator& at, const Candidate& pair) {
    return scoreAmount(at, pair) + (at.scenario.device ? "\u00A0" + scoreUnit(at).name : "");
}

QString standing(const Narrator& at) {
    const bool fits = withinBudget(at.step.overhead, at.scenario.alpha);
    return (fits ? N::tr(" At %1 the layout fits the budget of %2, so it is the answer.")
                 : N::tr(" At %1 the layout is over the budget of %2."))
        .arg(bytesText(at.step.storage), at.budgetText());
}

/// Whose sub-block this is at the start.
QString ownersOf(const Narrator& at, const SubBlock& subBlock) {
    QStringList names;
    for (const QueryKind& query : at.scenario.queries)
        if (query.weight > 0 && query.attributes == subBlock)
            names << userText(query.name);
    return names.isEmpty() ? N::tr("never read") : names.join(", ");
}

void narrateStart(const Narrator& at, StepScene& scene) {
    scene.title = N::tr("A sub-block for each query kind");
    scene.sentence =
        totalWeight(at.scenario) > 0
            ? N::tr("Each query kind reads only what it needs, %1 on average, and no layout %2 "
                    "less.")
                      .arg(at.ioText(floorIo(at.scenario)), costVerb(at.scenario)) +
                  standing(at)
            : N::tr("No query kind is switched on, so the single block is the answer.");
    scene.upper = at.singleBlockTrack();
    scene.lower = at.trackOf(N::tr("Start"), at.step);
    scene.table = at.subBlockTable(at.step.layout);
    for (int i = 0; i < std::ssize(scene.table.rows); ++i)
        scene.table.rows[i].detail.prepend(ownersOf(at, at.step.layout[i]) + ": ");
    scene.currentLines = {0, 1};
}

QString reason(const Narrator& at) {
    const Candidate& pair = at.chosen();
    const double rise = at.perQuery(pair.rise);
    const QString effect =
        rise > 0   ? N::tr("adds %1 to the mean query").arg(at.ioText(pair.rise))
        : rise < 0 ? N::tr("even takes %1 off the mean query").arg(at.ioText(-pair.rise))
                   : N::tr("costs no %1").arg(costNoun(at.scenario));
    const Candidate* next = at.runnerUp();
    const QString rank = !next ? N::tr("it is the only pair left")
                         : nearlyEqual(next->score, pair.score)
                             ? N::tr("it comes first of the pairs that cost %1 for each byte saved")
                                   .arg(scoreText(at, pair))
                             : N::tr("that is %1 for each byte saved, against %2 for %3")
                                   .arg(scoreText(at, pair), scoreText(at, *next), pairName(*next));
    return N::tr("Merging %1 saves %2 of storage and %3: %4.")
        .arg(pairName(pair), bytesText(pair.gain), effect, rank);
}

void narrateMerge(const Narrator& at, StepScene& scene) {
    const Candidate& pair = at.chosen();
    scene.title = N::tr("Merge sub-blocks %1 and %2")
                      .arg(N::numberOf(pair.subBlock), N::numberOf(pair.partner));
    scene.sentence = reason(at) + standing(at);
    scene.upper = at.trackOf(N::tr("Before"), at.before);
    scene.upper.marked = {pair.subBlock, pair.partner};
    scene.lower = at.trackOf(N::tr("After"), at.step);
    const Layout& after = at.step.layout;
    const int merged =
        static_cast<int>(std::ranges::find(after, unionOf(at, pair)) - after.begin());
    scene.lower.marked = {merged};
    for (const int from : scene.upper.marked) {
        scene.moves.push_back({from, merged});
        for (const int attribute : at.before.layout[from])
            scene.moves.push_back({from, merged, attribute});
    }
    const bool timed = at.scenario.device.has_value();
    scene.table = at.candidateTable(
        N::tr("Candidates: the least cost wins"),
        {timed ? at.withUnit(N::tr("adds")) : N::tr("I/O added"), N::tr("bytes saved"),
         timed ? N::tr("cost, %1").arg(scoreUnit(at).name) : N::tr("cost")},
        [&](const Candidate& candidate) {
            return StepScene::Row{pairName(candidate),
                                  at.namesOf(unionOf(at, candidate), N::mostRows),
                                  {at.ioAmount(candidate.rise), amountText(candidate.gain),
                                   scoreAmount(at, candidate)}};
        });
    scene.currentLines = {at.concealed ? 4 : 5};
    if (at.concealed)
        N::pose(scene, N::tr("Which pair is merged?"),
                N::tr("At %1 the layout is over the budget of %2.")
                    .arg(bytesText(at.before.storage), at.budgetText()));
}

void narrateAnswer(const Narrator& at, StepScene& scene) {
    const bool stopped = at.walk.recording.stopped;
    scene.title = stopped ? N::tr("The time ran out") : N::tr("The answer");
    scene.sentence = (stopped ? N::tr("The first sub-blocks are kept as far as they fit, and one "
                                      "more takes all other attributes.")
                              : N::tr("The merging goes on in the same way.")) +
                     standing(at);
    scene.upper = at.trackOf(N::tr("Before"), at.before);
    scene.lower = at.trackOf(N::tr("Answer"), at.step);
    scene.table = at.subBlockTable(at.step.layout);
}

} // namespace

StepScene mergingScene(const Narrator& at) {
    StepScene scene{
        .codeTitle = N::tr("Algorithm 3"),
        .code = {N::tr("give each query kind a sub-block of its own"),
                 N::tr("add one for the attributes that none reads"),
                 N::tr("while the layout is over budget:"),
                 N::tr(" try merging each pair of sub-blocks"),
                 N::tr(" cost ← %1 added ÷ bytes of storage saved").arg(costNoun(at.scenario)),
                 N::tr(" merge the pair that costs least"), N::tr("answer with the layout")}};
    if (at.step.kind == StepKind::Start)
        narrateStart(at, scene);
    else if (at.step.kind == StepKind::Merge)
        narrateMerge(at, scene);
    else
        narrateAnswer(at, scene);
    if (at.last && !at.concealed)
        scene.currentLines.push_back(6);
    return scene;
}

} // namespace railway

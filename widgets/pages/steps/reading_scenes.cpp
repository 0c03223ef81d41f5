// Algorithm 1 in words: which sub-blocks a query reads.
#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "widgets/common/device_text.h"
#include "widgets/pages/steps/narrator.h"

namespace railway {
namespace {

using N = Narrator;

const QueryKind& queryOf(const Narrator& at) {
    return at.scenario.queries[at.walk.query];
}

/// Under a device: the bytes that take as long as this query kind's share of a request.
QString requestText(const Narrator& at) {
    return bytesText(readCost(at.scenario, queryOf(at)).request);
}

StepScene::Track readTrack(const Narrator& at, const Step& shown) {
    StepScene::Track track{.title = N::tr("The layout"),
                           .values = {(at.scenario.device ? N::tr("%1 so far") : N::tr("%1 read"))
                                          .arg(costText(at.scenario, shown.io))},
                           .layout = at.step.layout};
    if (!shown.read.empty())
        track.read = ReadPlan{.subBlocks = shown.read};
    return track;
}

void narrateStart(const Narrator& at, StepScene& scene) {
    const QString name = N::shortName(queryOf(at).name);
    scene.title = N::tr("What does %1 read?").arg(name);
    scene.sentence =
        queryOf(at).attributes.empty()
            ? N::tr("%1 needs no attribute, only the graph, which every sub-block holds.").arg(name)
            : N::tr("%1 needs %2, which is %3 of attributes, and can only read whole sub-blocks.")
                  .arg(name, at.namesOf(at.step.stillNeeded, 6),
                       bytesText(payloadBytes(at.scenario, at.step.stillNeeded)));
    if (at.scenario.device)
        scene.sentence +=
            N::tr(" The request for each takes as long as %1 more.").arg(requestText(at));
    scene.table = at.subBlockTable(at.step.layout);
    scene.currentLines = {0};
}

QString reason(const Narrator& at) {
    const Candidate& taken = at.chosen();
    if (queryOf(at).attributes.empty())
        return N::tr("Any sub-block holds the graph, and sub-block %1 is the smallest, at %2.")
            .arg(N::numberOf(taken.subBlock), bytesText(taken.bytes));
    const QString share =
        N::tr("%1 of the %2 in sub-block %3 are still needed")
            .arg(bytesText(taken.gain), bytesText(taken.bytes), N::numberOf(taken.subBlock)) +
        (at.scenario.device ? N::tr(", with %1 more for the request").arg(requestText(at))
                            : QString());
    const Candidate* next = at.runnerUp();
    if (!next)
        return share + N::tr(", and no other sub-block holds any that are.");
    if (nearlyEqual(next->score, taken.score))
        return share + N::tr(": %1, and it comes first of those with that share.")
                           .arg(percentText(taken.score));
    return share + N::tr(": %1, against %2 in sub-block %3.")
                       .arg(percentText(taken.score), percentText(next->score),
                            N::numberOf(next->subBlock));
}

QString conclusion(const Narrator& at) {
    const double cheapest = at.walk.cheapestCost;
    const QString total = (at.scenario.device ? N::tr(" That covers the query in %1")
                                              : N::tr(" That covers the query with %1"))
                              .arg(costText(at.scenario, at.step.io));
    if (!nearlyEqual(cheapest, at.step.io))
        return total + N::tr(", though %1 would have done.").arg(costText(at.scenario, cheapest));
    return total + (at.walk.cheapestProven
                        ? N::tr(", and no plan %1 less.").arg(costVerb(at.scenario))
                        : ".");
}

void narrateRead(const Narrator& at, StepScene& scene) {
    scene.table = at.candidateTable(
        N::tr("Candidates: the largest share wins"),
        {N::tr("needed, B"), N::tr("size, B"), N::tr("share")}, [&](const Candidate& candidate) {
            return StepScene::Row{N::numberOf(candidate.subBlock),
                                  at.namesOf(at.step.layout[candidate.subBlock], N::mostRows),
                                  {amountText(candidate.gain), amountText(candidate.bytes),
                                   percentText(candidate.score)}};
        });
    if (at.concealed) {
        N::pose(scene, N::tr("Which sub-block is read next?"),
                N::tr("The query still needs %1.").arg(at.namesOf(at.before.stillNeeded, 6)));
        scene.lower = readTrack(at, at.before);
        scene.currentLines = {2};
        return;
    }
    const int taken = at.chosen().subBlock;
    scene.title = N::tr("Read sub-block %1").arg(N::numberOf(taken));
    scene.sentence = reason(at) + (at.last ? conclusion(at) : "");
    scene.lower.marked = {taken};
    for (const int attribute : at.before.stillNeeded)
        if (holds(at.step.layout[taken], attribute))
            scene.moves.push_back({0, taken, attribute});
    scene.currentLines = at.last ? std::vector{3, 5} : std::vector{3};
}

void narrateAnswer(const Narrator& at, StepScene& scene) {
    scene.title = N::tr("The answer");
    scene.sentence =
        N::tr("In all, %1 are read.").arg(countText(std::ssize(at.step.read), "sub-block")) +
        conclusion(at);
    scene.table = at.subBlockTable(at.step.layout);
    scene.currentLines = {5};
}

} // namespace

StepScene readingScene(const Narrator& at) {
    StepScene scene{
        .upper = {.title = N::tr("Needed"), .layout = {at.before.stillNeeded}, .loose = true},
        .lower = readTrack(at, at.step),
        .codeTitle = N::tr("Algorithm 1"),
        .code = {N::tr("needed ← the attributes of the query"),
                 N::tr("while something is still needed:"),
                 at.scenario.device ? N::tr(" share ← needed bytes ÷ (size + request)")
                                    : N::tr(" share ← a sub-block's needed bytes ÷ its size"),
                 N::tr(" read the sub-block with the largest share"),
                 N::tr(" strike its attributes off the needed ones"),
                 N::tr("answer with the sub-blocks that were read")}};
    if (at.step.kind == StepKind::Read)
        narrateRead(at, scene);
    else if (at.step.kind == StepKind::Answer)
        narrateAnswer(at, scene);
    else
        narrateStart(at, scene);
    return scene;
}

} // namespace railway

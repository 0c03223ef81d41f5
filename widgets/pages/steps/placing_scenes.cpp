// Algorithm 2 in words: rounds of placing each attribute where it costs least.
#include "widgets/common/device_text.h"
#include "widgets/pages/steps/narrator.h"

#include <cmath>
#include <span>

namespace railway {
namespace {

using N = Narrator;

/// The Place steps of round 1, which give the order of every round.
std::span<const Step> firstRound(const Narrator& at) {
    const auto places = [](const Step& step) { return step.kind == StepKind::Place; };
    const std::vector<Step>& steps = at.walk.recording.steps;
    const auto first = std::ranges::find_if(steps, places);
    return {first, std::find_if_not(first, steps.end(), places)};
}

/// The attributes in their order, from this step's on if it places one.
StepScene::Track waitingTrack(const Narrator& at) {
    SubBlock waiting;
    bool reached = at.step.kind != StepKind::Place;
    for (const Step& place : firstRound(at)) {
        reached = reached || place.attribute == at.step.attribute;
        if (reached && place.attribute >= 0)
            waiting.push_back(place.attribute);
    }
    return {.title = N::tr("Waiting"),
            .values = {N::tr("most read first")},
            .layout = {waiting},
            .loose = true};
}

StepScene::Track roundTrack(const Narrator& at, const Step& shown) {
    return {.title = N::tr("Round %1").arg(at.step.round),
            .values = {N::tr("%1 so far").arg(at.ioText(shown.io))},
            .layout = shown.layout};
}

QString itemName(const Narrator& at, const Step& place) {
    return place.attribute >= 0 ? at.nameOf(place.attribute) : N::tr("“graph only”");
}

StepScene::Table orderTable(const Narrator& at) {
    StepScene::Table table{.title = N::tr("The order of placing"),
                           .headings = {N::tr("read by")},
                           .total = static_cast<int>(firstRound(at).size())};
    for (const Step& place : firstRound(at).first(std::min(table.total, N::mostRows))) {
        const int row = static_cast<int>(table.rows.size());
        const double share = at.perQuery(place.frequency);
        table.rows.push_back(
            {N::numberOf(row), itemName(at, place), {percentText(share)}, double(row), share});
    }
    return table;
}

QString verdictName(StepKind kind) {
    switch (kind) {
    case StepKind::Better:
        return N::tr("cheaper than all before");
    case StepKind::NoBetter:
        return N::tr("no cheaper");
    case StepKind::OverBudget:
        return N::tr("over budget");
    case StepKind::Settled:
        return N::tr("a sub-block stayed empty");
    default:
        return {};
    }
}

/// The rounds that are judged before the step at `end`, with the one that is kept as chosen.
StepScene::Table roundsTable(const Narrator& at, int end) {
    StepScene::Table table{.title = N::tr("The rounds so far"),
                           .headings = {N::tr("storage"), at.withUnit(costNoun(at.scenario))}};
    std::optional<std::size_t> kept;
    for (int i = 0; i < end; ++i) {
        const Step& step = at.walk.step(i);
        if (verdictName(step.kind).isEmpty())
            continue;
        if (step.kind == StepKind::Better)
            kept = table.rows.size();
        table.rows.push_back({N::tr("k = %1").arg(step.round),
                              verdictName(step.kind),
                              {changeText(step.overhead), at.ioAmount(step.io)},
                              -double(step.round),
                              step.io});
    }
    if (kept) {
        table.rows[*kept].chosen = true;
        table.rows[*kept].rank = -INFINITY;
    }
    table.total = static_cast<int>(table.rows.size());
    return table;
}

StepScene::Track bestTrack(const Narrator& at) {
    for (int i = at.index - 1; i > 0; --i)
        if (at.walk.step(i).kind == StepKind::Better)
            return at.trackOf(N::tr("Best before"), at.walk.step(i));
    return at.singleBlockTrack();
}

void narrateStart(const Narrator& at, StepScene& scene) {
    scene.title = N::tr("Order the attributes");
    scene.sentence = N::tr("Attributes are placed one by one, the most read first, into ever more "
                           "sub-blocks. Each sub-block after the first adds %1 of graph, and the "
                           "budget is %2.")
                         .arg(bytesText(at.scenario.block.structureBytes()), at.budgetText());
    scene.upper = waitingTrack(at);
    scene.lower = at.singleBlockTrack();
    scene.table = orderTable(at);
    scene.currentLines = {0};
}

void narrateOpening(const Narrator& at, StepScene& scene) {
    scene.title = N::tr("Open round %1").arg(at.step.round);
    scene.sentence = N::tr("The round starts from %1, with nothing but the %2 of graph that each "
                           "sub-block must hold.")
                         .arg(countText(at.step.round, "empty sub-block"),
                              bytesText(at.scenario.block.structureBytes()));
    scene.upper = waitingTrack(at);
    scene.lower = roundTrack(at, at.step);
    scene.table = at.step.round == 1 ? orderTable(at) : roundsTable(at, at.index);
    scene.currentLines = {2};
}

QString placingReason(const Narrator& at) {
    const Candidate& taken = at.chosen();
    const QString effect =
        N::tr("In sub-block %1, %2 adds %3 to the mean query")
            .arg(N::numberOf(taken.subBlock), itemName(at, at.step), at.ioText(taken.rise));
    const Candidate* next = at.runnerUp();
    if (!next)
        return effect + N::tr(", and there is no other place for it.");
    if (nearlyEqual(next->score, taken.score))
        return effect + N::tr("; sub-block %1 would do as well, and the first of equals wins.")
                            .arg(N::numberOf(next->subBlock));
    return effect + N::tr("; in the next best, sub-block %1, it would add %2.")
                        .arg(N::numberOf(next->subBlock), at.ioText(next->rise));
}

void narratePlacing(const Narrator& at, StepScene& scene) {
    scene.upper = waitingTrack(at);
    scene.table = at.candidateTable(
        N::tr("Candidates: the least %1 wins").arg(costNoun(at.scenario)),
        {N::tr("size, B"), at.withUnit(N::tr("adds")), at.withUnit(costNoun(at.scenario))},
        [&](const Candidate& candidate) {
            const SubBlock& held = at.before.layout[candidate.subBlock];
            return StepScene::Row{N::numberOf(candidate.subBlock),
                                  held.empty() ? N::tr("empty") : at.namesOf(held, N::mostRows),
                                  {amountText(candidate.bytes),
                                   at.concealed ? "?" : at.ioAmount(candidate.rise),
                                   at.ioAmount(candidate.score)}};
        });
    const QString name = itemName(at, at.step);
    if (at.concealed) {
        N::pose(scene, N::tr("Where does %1 go?").arg(name),
                N::tr("It is read by %1 of the queries.")
                    .arg(percentText(at.perQuery(at.step.frequency))));
        scene.lower = roundTrack(at, at.before);
        scene.currentLines = {4};
        return;
    }
    scene.title = N::tr("Place %1").arg(name);
    scene.sentence = placingReason(at);
    scene.lower = roundTrack(at, at.step);
    scene.lower.marked = {at.chosen().subBlock};
    if (at.step.attribute >= 0)
        scene.moves = {{0, at.chosen().subBlock, at.step.attribute}};
    else
        scene.sentence += N::tr(" It has no bytes, and stands for what a traversal reads.");
    scene.currentLines = {5};
}

QString verdictReason(const Narrator& at) {
    const Step& step = at.step;
    if (step.kind == StepKind::OverBudget)
        return N::tr("This layout stores %1 and the budget is %2, so the search ends.")
            .arg(bytesText(step.storage), at.budgetText());
    if (step.kind == StepKind::Settled)
        return N::tr("Only %1 of the %2 sub-blocks were used, so more would stay empty too, and "
                     "the search ends.")
            .arg(step.layout.size())
            .arg(step.round);
    if (!std::isfinite(step.bestIo))
        return N::tr("One sub-block is the single block: at %1 a query, it is the layout to beat.")
            .arg(at.ioText(step.io));
    return (step.kind == StepKind::Better
                ? N::tr("This layout fits the budget and %1 %2 a query, less than %3, so it is "
                        "kept.")
                : N::tr("This layout %1 %2 a query, no less than %3, so it is dropped."))
        .arg(costVerb(at.scenario), at.ioText(step.io), at.ioText(step.bestIo));
}

void narrateVerdict(const Narrator& at, StepScene& scene) {
    const bool ends = at.step.kind == StepKind::OverBudget || at.step.kind == StepKind::Settled;
    scene.title = N::tr("Round %1: %2").arg(at.step.round).arg(verdictName(at.step.kind));
    scene.sentence = verdictReason(at);
    scene.upper = bestTrack(at);
    scene.lower = at.trackOf(N::tr("Round %1").arg(at.step.round), at.step);
    scene.table = roundsTable(at, at.concealed ? at.index : at.index + 1);
    scene.currentLines = {ends ? 6 : 7};
    if (at.concealed) {
        scene.title = N::tr("Is round %1 kept?").arg(at.step.round);
        scene.sentence = N::tr("Every attribute is placed. The budget is %1.").arg(at.budgetText());
        scene.currentLines = {6, 7};
    }
}

void narrateAnswer(const Narrator& at, StepScene& scene) {
    scene.title = N::tr("The answer");
    scene.sentence =
        (at.walk.recording.stopped ? N::tr("The time ran out. ") : "") +
        N::tr("Round %1 was the cheapest within budget, at %2 a query for %3 more storage.")
            .arg(QString::number(at.step.round), at.ioText(at.step.io),
                 percentText(at.step.overhead));
    scene.upper = at.singleBlockTrack();
    scene.lower = at.trackOf(N::tr("Answer"), at.step);
    scene.table = roundsTable(at, at.index);
    scene.currentLines = {8};
    if (at.concealed) {
        N::pose(scene, N::tr("Which round is the answer?"), N::tr("The search has ended."));
        for (StepScene::Row& row : scene.table.rows)
            row.chosen = false;
    }
}

} // namespace

StepScene placingScene(const Narrator& at) {
    StepScene scene{
        .codeTitle = N::tr("Algorithm 2"),
        .code = {N::tr("order the attributes, the most read first"), N::tr("for k = 1, 2, …:"),
                 N::tr(" open k empty sub-blocks"), N::tr(" for each attribute, in that order:"),
                 N::tr("  try it in each sub-block"),
                 N::tr("  leave it where the %1 so far is least").arg(costNoun(at.scenario)),
                 N::tr(" stop if over budget, or if one stayed empty"),
                 N::tr(" keep the layout if it is the cheapest yet"),
                 N::tr("answer with the layout that was kept")}};
    switch (at.step.kind) {
    case StepKind::Start:
        narrateStart(at, scene);
        break;
    case StepKind::OpenRound:
        narrateOpening(at, scene);
        break;
    case StepKind::Place:
        narratePlacing(at, scene);
        break;
    case StepKind::Answer:
        narrateAnswer(at, scene);
        break;
    default:
        narrateVerdict(at, scene);
    }
    return scene;
}

} // namespace railway

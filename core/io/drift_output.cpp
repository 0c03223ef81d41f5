#include "core/io/drift_output.h"

#include "core/io/layout_json.h"
#include "core/io/text_table.h"
#include "core/model/cost_model.h"
#include "core/model/moving.h"
#include "core/model/wording.h"
#include "core/solvers/base/solver.h"
#include "core/study/move_plan.h"

#include <cmath>

namespace railway {
namespace {

std::string shiftText(const Shift& shift) {
    const std::string known = percentage(shift.behind());
    const std::string most = percentage(gapOf(shift.io, shift.lowerBound));
    return shift.settled ? known : known + " to " + most;
}

Json shiftJson(const Shift& shift) {
    return {{"io", jsonNumber(shift.io)},
            {"best_io", jsonNumber(shift.bestIo)},
            {"lower_bound", jsonNumber(shift.lowerBound)},
            {"proven", shift.settled}};
}

Json moveJson(const Scenario& scenario, const Result& held) {
    const MovePlan plan = movePlanTo(scenario, held);
    Json move{{"read", jsonNumber(plan.move.read)},
              {"written", jsonNumber(plan.move.written)},
              {"pays_after", plan.paysAfter ? jsonNumber(*plan.paysAfter) : Json()},
              {"from", plan.fromOwnLayout ? "own-layout" : "single-block"},
              {"staying", layoutJson(scenario, plan.move.staying)},
              {"going", layoutJson(scenario, plan.move.going)},
              {"new", layoutJson(scenario, plan.move.added)}};
    if (plan.ofStore)
        move["store"] = {{"read", jsonNumber(plan.ofStore->read)},
                         {"written", jsonNumber(plan.ofStore->written)}};
    return move;
}

std::string kindsTable(const Drift& drift) {
    const std::string factor = numberText(drift.factor);
    std::vector<TextRow> rows{{"Query kind", "Weight", "÷ " + factor, "× " + factor}};
    for (const KindDrift& kind : drift.worstFirst()) {
        const QueryKind& query = drift.scenario->queries[kind.query];
        rows.push_back(
            {query.name, groupedNumber(query.weight), shiftText(kind.down), shiftText(kind.up)});
    }
    return drift.kinds.empty() ? "" : '\n' + textTable(rows, "lrrr");
}

std::string everythingText(const Scenario& scenario, const Layout& layout) {
    const ReadPlan plan = readingEverything(scenario, layout);
    const ReadPlan single = readingEverything(scenario, singleBlock(scenario));
    const auto against = [](double cost, double before) {
        return " (+" + percentage(changeOf(cost, before)) + ')';
    };
    return "Against the single block, a query for everything reads " + groupedNumber(plan.bytes) +
           " bytes" + against(plan.bytes, single.bytes) +
           (scenario.device
                ? " in " + ioText(scenario, plan.cost()) + against(plan.cost(), single.cost())
                : "") +
           ".\n";
}

std::string subBlocksTable(const Scenario& scenario, const Move& move) {
    std::vector<TextRow> rows;
    for (const auto& [fate, subBlocks] :
         {std::pair{"stays", &move.staying}, {"new", &move.added}, {"goes", &move.going}})
        for (const SubBlock& subBlock : *subBlocks)
            rows.push_back({"", fate, groupedNumber(subBlockBytes(scenario, subBlock)) + " B",
                            subBlockText(scenario, subBlock)});
    return textTable(rows, "llrl");
}

std::string moveText(const Scenario& scenario, const Result& held) {
    const MovePlan plan = movePlanTo(scenario, held);
    const std::string start = plan.fromOwnLayout ? "your layout" : "the single block";
    const auto traffic = [](double read, double written) {
        return "reads " + groupedNumber(read) + " bytes and writes " + groupedNumber(written);
    };
    std::string text;
    if (plan.move.changesNothing()) {
        text = "There is nothing to move: this is " + start + ".\n";
    } else {
        text = "Moving a block from " + start + ' ' + traffic(plan.move.read, plan.move.written) +
               (plan.paysAfter ? ". It has paid after " +
                                     groupedNumber(std::ceil(*plan.paysAfter * 10 - 1e-6) / 10) +
                                     " reads of it.\n"
                               : ". It never pays, as queries would cost no less.\n");
        if (plan.ofStore)
            text += "Moving the whole store " + traffic(plan.ofStore->read, plan.ofStore->written) +
                    ".\n";
    }
    return text + subBlocksTable(scenario, plan.move);
}

} // namespace

std::string driftVerdict(const Drift& drift, const std::string& factor) {
    if (drift.kinds.empty())
        return "No query kind is on, so no weight can be off.";
    if (drift.algorithm->kind == AlgorithmKind::Baseline)
        return "A baseline is the same whatever the weights.";
    const bool optimal = drift.algorithm->kind == AlgorithmKind::Optimal;
    const std::string condition = " if any one weight is off by " + factor + " times";
    if (drift.behindAtMost() == 0)
        return (optimal ? "Still the best" : "No worse than the heuristic's new answer") +
               condition + '.';

    const std::string most = percentage(gapOf(1 + drift.behindAtMost(), 1, 0.01), 0);
    const std::string behind = "At most " + most + " behind " +
                               (optimal ? "the best" : "the heuristic's new answer") + condition;
    if (drift.behind() == 0)
        return behind + "; no better layout is known so far.";
    const bool certain = drift.behindAtMost() == drift.behind();
    return behind + (certain ? "; " : "; so far ") +
           drift.scenario->queries[drift.worstFirst().front().query].name + " matters most.";
}

std::string driftTable(const Result& held, const Drift& drift) {
    const Scenario& scenario = *drift.scenario;
    const std::string heading = (scenario.name.empty() ? "" : scenario.name + ": ") +
                                held.algorithm + ", α = " + numberText(scenario.alpha);
    return textTable({{heading}}, "l") + deviceLine(scenario) +
           textTable({{driftVerdict(drift, numberText(drift.factor))}}, "l") + kindsTable(drift) +
           (drift.settled() ? "" : "A range is not proven: --time-limit gives more time.\n") +
           '\n' + everythingText(scenario, held.layout) + '\n' + moveText(scenario, held);
}

std::string driftJsonText(const Result& held, const Drift& drift) {
    const Scenario& scenario = *drift.scenario;
    Json kinds = Json::array();
    for (const KindDrift& kind : drift.kinds)
        kinds.push_back({{"query", scenario.queries[kind.query].name},
                         {"down", shiftJson(kind.down)},
                         {"up", shiftJson(kind.up)}});
    return jsonText(
        {{"algorithm", held.algorithm},
         {"status", statusName(held.status)},
         {"alpha", jsonNumber(scenario.alpha)},
         {"factor", jsonNumber(drift.factor)},
         {"block_bytes", jsonNumber(blockBytes(scenario))},
         {"sub_blocks", layoutJson(scenario, held.layout)},
         {"io", jsonNumber(held.costs.cheapest.io)},
         {"kinds", std::move(kinds)},
         {"read_everything", jsonNumber(readingEverything(scenario, held.layout).bytes)},
         {"move", moveJson(scenario, held)}},
        2);
}

std::string driftCsv(const Drift& drift) {
    std::string csv =
        csvLine({"query", "weight_times", "io", "best_io", "lower_bound", "behind", "proven"});
    for (const KindDrift& kind : drift.worstFirst())
        for (const auto& [times, shift] :
             {std::pair{1 / drift.factor, kind.down}, {drift.factor, kind.up}})
            csv += csvLine({drift.scenario->queries[kind.query].name, numberText(times),
                            numberText(shift.io), numberText(shift.bestIo),
                            numberText(shift.lowerBound), numberText(shift.behind()),
                            shift.settled ? "true" : "false"});
    return csv;
}

} // namespace railway

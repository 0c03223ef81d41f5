#include "widgets/state/view.h"

#include "core/model/cost_model.h"

#include <algorithm>

namespace railway {

bool Display::shows(const Algorithm& algorithm) const {
    return std::ranges::find(algorithms, algorithm.name) != algorithms.end();
}

std::vector<const Answer*> Display::answers() const {
    std::vector<const Answer*> shown;
    for (const Answer& answer : comparison->answers)
        if (shows(*answer.algorithm))
            shown.push_back(&answer);
    return shown;
}

std::vector<const Curve*> Display::curves() const {
    std::vector<const Curve*> shown;
    for (const Curve& curve : comparison->curves)
        if (shows(*curve.algorithm) && !concealed)
            shown.push_back(&curve);
    return shown;
}

bool Display::reveals(const Answer& answer) const {
    const bool givesNothingAway =
        answer.algorithm == &standardAlgorithm() || answer.algorithm == &ownLayoutAlgorithm();
    return answer.scored && (!concealed || givesNothingAway);
}

const Reads& Display::reads(const Answer& answer) const {
    return plan == PlanChoice::Greedy ? answer.result.costs.greedy : answer.result.costs.cheapest;
}

double Display::cost(const Answer& answer) const {
    return query ? reads(answer).plans[*query].cost() : reads(answer).ioPerQuery;
}

std::optional<Display> Display::before() const {
    if (!pinned || concealed)
        return std::nullopt;
    Display earlier{.comparison = pinned, .algorithms = algorithms, .plan = plan};
    if (query) {
        const auto& queries = pinned->scenario->queries;
        const auto same =
            std::ranges::find(queries, scenario().queries[*query].name, &QueryKind::name);
        if (same == queries.end())
            return std::nullopt;
        earlier.query = static_cast<int>(same - queries.begin());
    }
    return earlier;
}

std::optional<PinnedAnswer> Display::pinnedFor(const Answer& answer) const {
    std::optional<Display> earlier = before();
    const Answer* old = earlier ? pinned->answer(answer.algorithm->name) : nullptr;
    if (!earlier || !old)
        return std::nullopt;
    return PinnedAnswer{std::move(*earlier), *old};
}

const Algorithm& standardAlgorithm() {
    return algorithmNamed("single-partition");
}

const Algorithm& reportAlgorithm(AlgorithmKind kind, bool overlapping) {
    return *std::ranges::find_if(algorithms(), [&](const Algorithm& algorithm) {
        return algorithm.kind == kind && algorithm.overlapping == overlapping;
    });
}

const Algorithm* findAlgorithm(std::string_view name) {
    const auto found = std::ranges::find(algorithmsWithGuests(), name, &Algorithm::name);
    return found == algorithmsWithGuests().end() ? nullptr : *found;
}

std::vector<const Algorithm*> offeredAlgorithms(const View& view) {
    std::vector<const Algorithm*> offered = algorithmsWithGuests();
    std::erase_if(offered, [&](const Algorithm* algorithm) {
        return algorithm->guest && std::ranges::count(view.guests, algorithm->name) == 0;
    });
    return offered;
}

std::vector<std::string> shownAlgorithms(const View& view) {
    std::vector<std::string> names;
    for (const Algorithm* algorithm : offeredAlgorithms(view))
        if (view.showPerAttribute || algorithm->name != "partition-per-attribute")
            names.push_back(algorithm->name);
    names.push_back(ownLayoutAlgorithm().name);
    return names;
}

double reachBytes(const Display& display) {
    double overhead = 0;
    for (const Curve& curve : display.comparison->curves) {
        // An unfinished heuristic leaves open how far the trains can grow.
        const bool unknown = curve.points.empty() ||
                             (!curve.complete && curve.algorithm->kind == AlgorithmKind::Heuristic);
        overhead = std::max(overhead, unknown ? sliderEnd : curve.points.back().overhead);
    }
    return budgetBytes(blockBytes(display.scenario()), std::min(overhead, sliderEnd));
}

} // namespace railway

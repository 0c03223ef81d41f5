#include "widgets/state/view.h"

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
    const bool givesNothingAway = answer.algorithm == &railway::algorithms().front() ||
                                  answer.algorithm == &ownLayoutAlgorithm();
    return answer.scored && (!concealed || givesNothingAway);
}

const Reads& Display::reads(const Answer& answer) const {
    return plan == PlanChoice::Greedy ? answer.result.costs.greedy : answer.result.costs.cheapest;
}

double Display::bytesRead(const Answer& answer) const {
    return query ? reads(answer).plans[*query].bytes : reads(answer).ioPerQuery;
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

std::vector<std::string> usualAlgorithms(bool withPerAttribute) {
    std::vector<std::string> names;
    for (const Algorithm& algorithm : algorithms())
        if (withPerAttribute || algorithm.name != "partition-per-attribute")
            names.push_back(algorithm.name);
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
    return blockBytes(display.scenario()) * (1 + std::min(overhead, sliderEnd));
}

} // namespace railway

#include "widgets/state/view.h"

#include "core/model/cost_model.h"
#include "core/study/what_if.h"
#include "widgets/common/drawing.h"

#include <algorithm>
#include <cmath>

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

AlphaRange usualRange(const Comparison& comparison) {
    constexpr double mostOfTheSaving = 0.95;
    double busy = 0;
    for (const Curve& curve : comparison.curves) {
        const CurvePoint* best = saturation(curve);
        if (!best || best == &curve.points.front())
            continue;
        const double single = curve.points.front().io;
        const double share = mostOfTheSaving * savingOf(best->io, single);
        if (const CurvePoint* point = firstSaving(curve, single, share))
            busy = std::max(busy, point->overhead);
    }
    for (const double end : {0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5})
        if (busy > 0 && 1.15 * busy <= end)
            return {0, end};
    const double alpha = comparison.scenario->alpha;
    return {0, alpha <= sliderEnd ? sliderEnd : std::ceil(alpha * 1.05)};
}

double alphaStepIn(const AlphaRange& range) {
    return range.length() > 0.501 ? 0.01 : range.length() > 0.0501 ? 0.001 : 0.0001;
}

double roundedTo(double alpha, double step) {
    // Dividing gives the very number that typing its digits would.
    const double steps = std::round(1 / step);
    return std::round(alpha * steps) / steps;
}

std::vector<double> marksIn(const AlphaRange& range, int count) {
    const double step = roundTicks(range.length(), count).at(1);
    std::vector<double> marks;
    for (auto i = std::lround(std::ceil(range.from / step - 1e-6));
         static_cast<double>(i) <= range.to / step + 1e-6; ++i)
        marks.push_back(roundedTo(static_cast<double>(i) * step, 1e-6));
    return marks;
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

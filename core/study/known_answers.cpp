#include "core/study/known_answers.h"

#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "core/model/wording.h"
#include "core/solvers/solving.h"

#include <algorithm>

namespace railway {
namespace {

constexpr std::size_t mostFound = 256;

/// An optimal algorithm may answer with what any other found under the same or stricter rules.
bool mayAnswerWith(const Algorithm& algorithm, const Algorithm& finder) {
    return &algorithm == &finder || (algorithm.kind == AlgorithmKind::Optimal &&
                                     (algorithm.overlapping || !finder.overlapping));
}

bool beats(const FrontierPoint& a, const FrontierPoint& b) {
    return nearlyEqual(a.io, b.io) ? a.storage < b.storage : a.io < b.io;
}

Status statusOf(const Algorithm& algorithm, bool settled) {
    if (algorithm.kind == AlgorithmKind::Optimal)
        return settled ? Status::Optimal : Status::Feasible;
    if (algorithm.kind == AlgorithmKind::Heuristic)
        return settled ? Status::Heuristic : Status::Stopped;
    return Status::Baseline;
}

void score(Answer& answer, const Scenario& scenario, const Comparison* previous) {
    const Answer* before = previous ? previous->answer(answer.algorithm->name) : nullptr;
    const bool unchanged =
        before && before->scored && before->result.layout == answer.result.layout;
    answer.result.costs =
        unchanged ? before->result.costs : costsOf(scenario, answer.result.layout);
    answer.scored = true;
}

Answer ownAnswer(const Scenario& scenario, const Layout& layout, const Comparison* previous) {
    Answer answer{&ownLayoutAlgorithm(),
                  {.algorithm = ownLayoutAlgorithm().name, .layout = layout}};
    const std::vector<int> missing = attributesOutside(scenario, layout);
    if (missing.empty())
        score(answer, scenario, previous);
    else if (missing.size() == 1)
        answer.failure = quotedName(scenario.attributes[missing[0]].name) + " is in no sub-block";
    else
        answer.failure = std::to_string(missing.size()) + " attributes are in no sub-block";
    return answer;
}

} // namespace

void KnownAnswers::add(double alpha, const Result& result) {
    const Algorithm* algorithm = &algorithmNamed(result.algorithm);
    const bool settled = result.status != Status::Feasible && result.status != Status::Stopped;
    Found found{algorithm,
                alpha,
                {result.layout, result.costs.cheapest.io, result.costs.storage,
                 result.costs.overhead, settled, result.lowerBound}};

    const auto earlier = std::ranges::find_if(found_, [&](const auto& other) {
        return other->algorithm == algorithm && other->alpha == alpha;
    });
    if (earlier != found_.end()) {
        const FrontierPoint& old = (*earlier)->point;
        if (!settled && (old.proven || beats(old, found.point)))
            found.point = old;
        found.point.lowerBound = std::max(old.lowerBound, result.lowerBound);
        found_.erase(earlier);
    } else if (found_.size() == mostFound) {
        found_.erase(std::ranges::find_if(found_, [](const auto& other) {
            return other->algorithm->kind != AlgorithmKind::Baseline;
        }));
    }
    found_.push_back(std::make_shared<const Found>(std::move(found)));
}

void KnownAnswers::add(Frontier frontier) {
    std::erase_if(frontiers_,
                  [&](const auto& old) { return old->algorithm == frontier.algorithm; });
    frontiers_.push_back(std::make_shared<const Frontier>(std::move(frontier)));
}

std::shared_ptr<const Frontier> KnownAnswers::frontierOf(const Algorithm& algorithm) const {
    for (const auto& frontier : frontiers_)
        if (frontier->algorithm == algorithm.name)
            return frontier;
    return nullptr;
}

std::vector<const FrontierPoint*> KnownAnswers::candidates(const Algorithm& algorithm) const {
    std::vector<const FrontierPoint*> points;
    for (const bool own : {true, false})
        for (const auto& frontier : frontiers_)
            if ((frontier->algorithm == algorithm.name) == own &&
                mayAnswerWith(algorithm, algorithmNamed(frontier->algorithm)))
                for (const FrontierPoint& point : frontier->points)
                    points.push_back(&point);
    for (const auto& found : found_)
        if (mayAnswerWith(algorithm, *found->algorithm))
            points.push_back(&found->point);
    return points;
}

KnownAnswers::Best KnownAnswers::best(const Algorithm& algorithm, double alpha) const {
    Best best;
    const auto frontier = frontierOf(algorithm);
    if (const FrontierPoint* step = frontier ? frontier->at(alpha) : nullptr) {
        if (step->proven)
            return {step, true, step->lowerBound};
        best.lowerBound = step->lowerBound;
    }
    for (const auto& found : found_) {
        if (found->algorithm != &algorithm)
            continue;
        const FrontierPoint& point = found->point;
        const bool covers = alpha <= found->alpha && withinBudget(point.overhead, alpha);
        if (algorithm.kind == AlgorithmKind::Baseline || (covers && point.proven))
            return {&point, true, point.lowerBound};
        if (covers)
            best.point = &point;
        if (alpha <= found->alpha)
            best.lowerBound = std::max(best.lowerBound, point.lowerBound);
    }
    if (algorithm.kind == AlgorithmKind::Optimal)
        for (const FrontierPoint* point : candidates(algorithm))
            if (withinBudget(point->overhead, alpha) && (!best.point || beats(*point, *best.point)))
                best.point = point;
    return best;
}

Curve KnownAnswers::curve(const Algorithm& algorithm) const {
    const auto frontier = frontierOf(algorithm);
    Curve curve{&algorithm, frontier && frontier->complete};
    if (curve.complete || algorithm.kind != AlgorithmKind::Optimal) {
        for (int i = 0; frontier && i < std::ssize(frontier->points); ++i) {
            const FrontierPoint& point = frontier->points[i];
            curve.points.push_back({point.overhead, point.io, point.proven});
        }
        return curve;
    }
    std::vector<const FrontierPoint*> points = candidates(algorithm);
    std::ranges::stable_sort(points, {}, [](const FrontierPoint* point) {
        return std::pair(point->storage, point->io);
    });
    for (const FrontierPoint* point : points) {
        const FrontierPoint* step = frontier ? frontier->at(point->overhead) : nullptr;
        const bool proven = step && step->proven;
        if (curve.points.empty() ||
            (point->io < curve.points.back().io && !nearlyEqual(point->io, curve.points.back().io)))
            curve.points.push_back({point->overhead, point->io, proven});
        else
            curve.points.back().proven = curve.points.back().proven && proven;
    }
    return curve;
}

Comparison KnownAnswers::compare(std::shared_ptr<const Scenario> scenario,
                                 const Comparison* previous,
                                 const std::vector<std::string>& guests) const {
    Comparison comparison;
    const double floor = floorIo(*scenario);
    for (const Algorithm* listed : algorithmsWithGuests()) {
        const Algorithm& algorithm = *listed;
        if (algorithm.guest && std::ranges::count(guests, algorithm.name) == 0)
            continue;
        const Best known = best(algorithm, scenario->alpha);
        Answer answer{&algorithm,
                      {.algorithm = algorithm.name,
                       .status = statusOf(algorithm, known.settled),
                       .lowerBound = std::max(floor, known.lowerBound)}};
        if (known.point) {
            answer.result.layout = known.point->layout;
            score(answer, *scenario, previous);
        }
        comparison.answers.push_back(std::move(answer));
        if (algorithm.kind != AlgorithmKind::Baseline)
            comparison.curves.push_back(curve(algorithm));
    }
    if (scenario->ownLayout)
        comparison.answers.push_back(ownAnswer(*scenario, *scenario->ownLayout, previous));
    comparison.scenario = std::move(scenario);
    return comparison;
}

Comparison solveAndCompare(const std::shared_ptr<const Scenario>& scenario,
                           const std::vector<std::string>& algorithmNames, bool withCurves,
                           const Effort& effort) {
    KnownAnswers known;
    for (const Algorithm* listed : algorithmsWithGuests()) {
        const Algorithm& algorithm = *listed;
        if (std::ranges::find(algorithmNames, algorithm.name) == algorithmNames.end())
            continue;
        if (withCurves && algorithm.kind != AlgorithmKind::Baseline)
            known.add(frontierOfValid(*scenario, algorithm.name, {.effort = effort}));
        if (!known.best(algorithm, scenario->alpha).settled)
            known.add(scenario->alpha, solveValid(*scenario, algorithm.name, {.effort = effort}));
    }
    return known.compare(scenario, nullptr, algorithmNames);
}

} // namespace railway

#include "core/solvers/optimal/staircase.h"

#include "core/model/equality.h"

#include <algorithm>

namespace railway {

Staircase::Staircase(const Problem& problem, double leastBudget, double mostBudget, Solution first)
    : problem_(problem), leastBudget_(leastBudget),
      equalWithin_(leastBudget < mostBudget ? tolerance : 1e-13) {
    const Corner corner{mostBudget, first.io(), problem.floor};
    steps_.push_back({std::move(first), corner});
}

bool Staircase::add(Solution solution) {
    const auto storesNoMore = [](const Solution& a, const Solution& b) {
        return withinBudget(a.costs.overhead, b.costs.overhead);
    };
    const auto readsNoMore = [&](double a, double b) { return a * (1 - equalWithin_) <= b; };
    const auto makesNeedless = [&](const Step& step) {
        return storesNoMore(step.solution, solution) && readsNoMore(step.corner.io, solution.io());
    };
    if (solution.storage() > steps_.back().corner.budget ||
        std::ranges::any_of(steps_, makesNeedless))
        return false;

    // The new step takes the place of some, and the rest of the one before them.
    const auto first = std::ranges::partition_point(
        steps_, [&](const Step& step) { return !storesNoMore(solution, step.solution); });
    const auto last = std::find_if(first, steps_.end(), [&](const Step& step) {
        return !readsNoMore(solution.io(), step.corner.io);
    });
    if (last == steps_.begin())
        return false;
    Corner corner = std::prev(last)->corner;
    corner.io = std::min(corner.io, solution.io());
    if (first != steps_.begin()) {
        Step& before = *std::prev(first);
        const double below = std::max(before.solution.storage() * (1 + 1e-13),
                                      problem_.budgetBelow(solution.storage()));
        before.corner.budget = std::min(before.corner.budget, below);
    }
    steps_.insert(steps_.erase(first, last), {std::move(solution), corner});
    std::erase_if(steps_, [&](const Step& step) { return step.corner.budget < leastBudget_; });
    return true;
}

void Staircase::addBounds(const std::vector<Corner>& corners) {
    double bound = 0;
    auto next = corners.rbegin();
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
        // The same budget may come out a few bits apart when summed in another order.
        for (; next != corners.rend() && next->budget >= step->corner.budget * (1 - 1e-14); ++next)
            bound = std::max(bound, next->bound);
        step->corner.bound = std::max(step->corner.bound, bound);
    }
}

std::vector<Corner> Staircase::openCorners() const {
    std::vector<Corner> open;
    for (const Step& step : steps_)
        if (!problem_.isClosed(step.corner))
            open.push_back(step.corner);
    return open;
}

const Solution& Staircase::bestWithin(double budget) const {
    const auto beyond =
        std::partition_point(steps_.begin() + 1, steps_.end(),
                             [&](const auto& step) { return step.solution.storage() <= budget; });
    return std::prev(beyond)->solution;
}

std::vector<FrontierPoint> Staircase::points() const {
    std::vector<FrontierPoint> points;
    points.reserve(steps_.size());
    for (const auto& [solution, corner] : steps_) {
        const bool proven = problem_.isClosed(corner);
        points.push_back({solution.layout, solution.io(), solution.storage(),
                          solution.costs.overhead, proven, proven ? solution.io() : corner.bound});
    }
    return points;
}

} // namespace railway

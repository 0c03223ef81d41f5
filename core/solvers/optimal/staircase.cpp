#include "core/solvers/optimal/staircase.h"

#include "core/model/equality.h"

#include <algorithm>

namespace railway {

void Staircase::add(Solution solution) {
    const auto covers = [&](const Solution& a, const Solution& b) {
        return withinBudget(a.costs.overhead, b.costs.overhead) && !clearlyLess(b.io(), a.io());
    };
    if (std::ranges::any_of(steps_, [&](const Solution& step) { return covers(step, solution); }))
        return;
    std::erase_if(steps_, [&](const Solution& step) { return covers(solution, step); });
    const auto place = std::ranges::upper_bound(steps_, solution.storage(), {}, &Solution::storage);
    steps_.insert(place, std::move(solution));
}

void Staircase::addBound(double budget, double io) {
    if (io <= boundAt(budget))
        return;
    std::erase_if(bounds_,
                  [&](const auto& old) { return old.first <= budget && old.second <= io; });
    bounds_[budget] = io;
}

double Staircase::boundAt(double budget) const {
    // The same budget may come out a few bits apart when summed in another order.
    const auto next = bounds_.lower_bound(budget * (1 - 1e-14));
    return next == bounds_.end() ? problem_.floor : next->second;
}

int Staircase::stepAt(double budget) const {
    const auto beyond = std::ranges::upper_bound(steps_, budget, {}, &Solution::storage);
    return std::max(0, static_cast<int>(beyond - steps_.begin()) - 1);
}

double Staircase::topOf(int step) const {
    if (step + 1 == size())
        return problem_.budgetAt(limits::alpha);
    return std::max(steps_[step].storage() * (1 + 1e-13),
                    problem_.budgetBelow(steps_[step + 1].storage()));
}

bool Staircase::isProven(int step) const {
    // The step may have taken the place of the proven layout, being equal to it and smaller.
    return boundAt(topOf(step)) >= problem_.cutoff(steps_[step].io()) * (1 - tolerance);
}

std::vector<FrontierPoint> Staircase::points() const {
    std::vector<FrontierPoint> points;
    for (int i = 0; i < size(); ++i) {
        const Solution& step = steps_[i];
        points.push_back({step.layout, step.io(), step.storage(), step.costs.overhead, isProven(i),
                          isProven(i) ? step.io() : boundAt(topOf(i))});
    }
    return points;
}

} // namespace railway

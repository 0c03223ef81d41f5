#include "core/study/knapsack_bounds.h"

#include <algorithm>
#include <cmath>

namespace railway::knapsack {

double Group::bestAt(double price) const {
    double best = INFINITY;
    for (const Option& option : options)
        best = std::min(best, option.cost + price * option.weight);
    return best;
}

void Problem::take(const Option& option) {
    room -= option.weight;
    cost += option.cost;
    picks.push_back(option.pick);
}

bool Problem::normalize() {
    for (Group& group : groups) {
        const double lightest = group.options.front().weight;
        room -= lightest;
        for (Option& option : group.options)
            option.weight -= lightest;
    }
    if (room < 0)
        return false;
    for (Group& group : groups) {
        std::erase_if(group.options, [&](const Option& option) { return option.weight > room; });
        dropDominated(group.options);
        if (group.options.size() == 1)
            take(group.options.front());
    }
    std::erase_if(groups, [](const Group& group) { return group.options.size() == 1; });
    return true;
}

Relaxation::Relaxation(const std::vector<Group>& groups) : groups_(groups.size()) {
    for (int group = 0; group < std::ssize(groups); ++group) {
        addHull(group, groups[group].options);
        leastCost_ += groups[group].options.back().cost;
    }
    std::ranges::stable_sort(steps_, std::greater(), &Step::price);
    // Both sums only add, so that a small item is not lost in a difference of large ones.
    double weight = 0;
    for (Step& step : steps_) {
        step.weightBefore = weight;
        weight += step.weight;
    }
    double cost = leastCost_;
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
        step->costAfter = cost;
        cost += step->saving;
    }
}

void Relaxation::addHull(int group, const std::vector<Option>& options) {
    const auto between = [&](int from, int to) {
        return Step{group, from, to, options[to].weight - options[from].weight,
                    options[from].cost - options[to].cost};
    };
    const std::size_t first = steps_.size();
    for (int to = 1; to < std::ssize(options); ++to) {
        Step step = between(to - 1, to);
        while (steps_.size() > first && steps_.back().price() < step.price()) {
            step = between(steps_.back().from, to);
            steps_.pop_back();
        }
        steps_.push_back(step);
    }
}

const Relaxation::Step* Relaxation::breakingStep(double room) const {
    const auto found = std::ranges::partition_point(
        steps_, [&](const Step& step) { return step.weightBefore + step.weight <= room; });
    return found == steps_.end() ? nullptr : &*found;
}

double Relaxation::cost(double room) const {
    const Step* step = breakingStep(room);
    return step ? step->costAfter + step->price() * (step->weightBefore + step->weight - room)
                : leastCost_;
}

double Relaxation::price(double room) const {
    const Step* step = breakingStep(room);
    return step ? step->price() : 0;
}

std::vector<int> Relaxation::rounded(double room) const {
    std::vector<int> chosen(groups_);
    for (const Step& step : steps_)
        if (chosen[step.group] == step.from && step.weight <= room) {
            chosen[step.group] = step.to;
            room -= step.weight;
        }
    return chosen;
}

} // namespace railway::knapsack

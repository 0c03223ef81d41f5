#include "core/study/knapsack.h"

#include "tests/support/catch.h"

#include <cmath>
#include <random>

using namespace railway;

namespace {

using Items = std::vector<KnapsackItem>;

Deadline ampleTime() {
    return Deadline({.timeLimit = 1e6});
}

KnapsackItem::Option sumOf(const Items& items, const std::vector<int>& chosen) {
    KnapsackItem::Option sum;
    for (std::size_t item = 0; item < items.size(); ++item) {
        sum.weight += items[item].options[chosen[item]].weight;
        sum.cost += items[item].options[chosen[item]].cost;
    }
    return sum;
}

double exhaustive(const Items& items, double room, std::size_t first = 0) {
    if (room < 0 || first == items.size())
        return room < 0 ? HUGE_VAL : 0;
    double least = HUGE_VAL;
    for (const auto& [weight, cost] : items[first].options)
        least = std::min(least, cost + exhaustive(items, room - weight, first + 1));
    return least;
}

/// Whole weights, so that their sums are exact. Items differ in scale by up to 10^orders.
Items randomItems(std::mt19937& random, int count, int kinds, unsigned orders) {
    Items menus(kinds);
    for (int kind = 0; kind < kinds; ++kind) {
        menus[kind] = {{{0, 1000}}, 0, kind};
        for (int option = 0; option < 3; ++option) {
            const double weight = 1 + static_cast<double>(random() % 100);
            menus[kind].options.push_back(
                {weight, 1000 - 8 * weight - static_cast<double>(random() % 60)});
        }
    }
    Items items;
    for (int i = 0; i < count; ++i) {
        KnapsackItem& item = items.emplace_back(menus[random() % kinds]);
        const double scale =
            std::pow(10, random() % (orders + 1)) + static_cast<double>(random() % 7);
        for (auto& [weight, cost] : item.options) {
            weight *= scale;
            cost *= scale;
        }
    }
    return items;
}

} // namespace

TEST_CASE("the knapsack equals exhaustive search, at scales many orders apart") {
    const unsigned orders = GENERATE(0, 3, 6, 12);
    const int kinds = GENERATE(1, 3, 20);
    std::mt19937 random(100 * orders + kinds);
    for (int round = 0; round < 40; ++round) {
        const Items items = randomItems(random, 6, kinds, orders);
        // A packing that fits exactly, or misses by one, is what tolerances get wrong.
        std::vector<int> some(items.size());
        std::ranges::generate(some, [&] { return random() % 4; });
        const double capacity = std::max(0.0, sumOf(items, some).weight + round % 3 - 1);

        CAPTURE(orders, kinds, round);
        const Packing packing = solveKnapsack(items, capacity, ampleTime());
        REQUIRE(packing.proven);
        REQUIRE(sumOf(items, packing.chosen).weight <= capacity);
        REQUIRE(sumOf(items, packing.chosen).cost ==
                Approx(exhaustive(items, capacity)).epsilon(2e-9));
    }
}

TEST_CASE("a thousand like items are proven") {
    Items items;
    for (int i = 0; i < 1000; ++i) {
        const double scale = 2 + i % 3;
        items.push_back({{{0, 10 * scale}, {4 * scale, 7 * scale}}});
    }
    const double start = sumOf(items, std::vector<int>(items.size())).cost;
    const Packing packing = solveKnapsack(items, 4 * 1234 + 3, ampleTime());
    CHECK(packing.proven);
    CHECK(sumOf(items, packing.chosen).cost == start - 3 * 1234);
}

TEST_CASE("a knapsack with no time is not proven, but fits and has a true bound") {
    const Items items{
        {{{0, 10}, {6, 3}}, 0, 0}, {{{0, 10}, {5, 5}}, 0, 1}, {{{0, 10}, {5, 5.1}}, 0, 2}};
    const Packing packing = solveKnapsack(items, 10, Deadline({.timeLimit = 0}));
    CHECK_FALSE(packing.proven);
    CHECK(sumOf(items, packing.chosen).weight <= 10);
    CHECK(packing.lowerBound <= exhaustive(items, 10));
    CHECK(solveKnapsack(items, 10, ampleTime()).chosen == std::vector{0, 1, 1});
}

// What can be said about a multiple-choice knapsack without a search.
#pragma once

#include <vector>

namespace railway::knapsack {

constexpr int noPick = -1;

struct Option {
    double weight = 0;
    double cost = 0;
    int pick = noPick; ///< Which options of the original items it stands for.
};

/// One item, or several merged. Its options rise in weight and fall in cost.
struct Group {
    int kind = 0;
    std::vector<Option> options{};

    /// The least of cost + price × weight.
    double bestAt(double price) const;
};

/// The choices that are still open, and the sum of those that are made.
struct Problem {
    std::vector<Group> groups{};
    double room = 0;
    double cost = 0;
    std::vector<int> picks{};

    void take(const Option& option);
    /// Makes each group's first option weigh nothing, drops the options that do not fit, and takes
    /// those that are left alone in their group. Returns false if nothing fits.
    bool normalize();
};

/// Whether a cost is lower by more than the rounding in a long sum.
inline bool cheaper(double cost, double than) {
    return cost < than * (1 - 1e-13);
}

/// Of options that rise in weight, keeps those that no other beats, and the first of equals.
template <typename Choice>
void dropDominated(std::vector<Choice>& options) {
    std::size_t kept = 0;
    for (const Choice& option : options) {
        if (kept > 0 && !cheaper(option.cost, options[kept - 1].cost))
            continue;
        if (kept > 0 && option.weight == options[kept - 1].weight)
            --kept;
        options[kept++] = option;
    }
    options.resize(kept);
}

/// The linear relaxation of normalized groups, for any room: it climbs their convex hulls, the
/// step that saves most for its weight first.
class Relaxation {
public:
    explicit Relaxation(const std::vector<Group>& groups);

    double cost(double room) const;
    /// What one more unit of room would save.
    double price(double room) const;
    /// An option of each group: the steps that fit whole.
    std::vector<int> rounded(double room) const;

private:
    struct Step {
        int group;
        int from;
        int to;
        double weight;
        double saving;
        double weightBefore = 0;
        double costAfter = 0;

        double price() const { return saving / weight; }
    };

    void addHull(int group, const std::vector<Option>& options);
    /// The first that does not fit, or null.
    const Step* breakingStep(double room) const;

    std::size_t groups_;
    std::vector<Step> steps_;
    double leastCost_ = 0;
};

} // namespace railway::knapsack

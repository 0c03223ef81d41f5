// The two layouts that take no notice of the workload or the budget.
#include "core/solvers/heuristics/heuristics.h"

namespace railway {
namespace {

class Baseline : public Solver {
public:
    using Rule = Layout (*)(const Scenario&);

    Baseline(Algorithm algorithm, Rule rule) : Solver(std::move(algorithm)), rule_(rule) {}

    Result solve(const Scenario& scenario, const SolveOptions&, Deadline) const override {
        return resultOf(scenario, rule_(scenario), Status::Baseline);
    }

    std::vector<FrontierPoint> frontier(const Scenario& scenario, const FrontierOptions&,
                                        Deadline) const override {
        return {pointOf(scenario, rule_(scenario), true)};
    }

private:
    Rule rule_;
};

Layout subBlockPerAttribute(const Scenario& scenario) {
    Layout layout;
    for (int attribute = 0; attribute < std::ssize(scenario.attributes); ++attribute)
        layout.push_back({attribute});
    return layout.empty() ? singleBlock(scenario) : layout;
}

} // namespace

std::unique_ptr<Solver> singlePartition() {
    return std::make_unique<Baseline>(Algorithm{"single-partition",
                                                "Single block",
                                                "Single",
                                                AlgorithmKind::Baseline,
                                                false,
                                                {0x8A9099, 0x90, Look::Marker::Square}},
                                      singleBlock);
}

std::unique_ptr<Solver> partitionPerAttribute() {
    return std::make_unique<Baseline>(Algorithm{"partition-per-attribute",
                                                "Sub-block per attribute",
                                                "Per attribute",
                                                AlgorithmKind::Baseline,
                                                false,
                                                {0xCC79A7, 0x40, Look::Marker::Diamond}},
                                      subBlockPerAttribute);
}

} // namespace railway

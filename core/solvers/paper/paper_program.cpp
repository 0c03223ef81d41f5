#include "core/solvers/paper/paper_program.h"

#include "core/model/demand.h"
#include "core/model/equality.h"

#include <algorithm>
#include <cmath>

namespace railway {

PaperProgram::PaperProgram(const Scenario& scenario, bool overlapping)
    : scenario_(scenario), overlapping_(overlapping), bytes_(attributeBytes(scenario)) {
    for (const QueryKind& query : scenario.queries)
        if (query.weight > 0)
            queries_.push_back(&query);
    if (std::ranges::any_of(queries_, [](const auto* query) { return query->attributes.empty(); }))
        bytes_.push_back(0);
    n_ = static_cast<int>(bytes_.size());
    m_ = static_cast<int>(queries_.size());
    addObjective();
    addPlacement();
    if (overlapping)
        addCoverage();
    addReading();
    addBudget();
}

bool PaperProgram::needs(int q, int a) const {
    const std::vector<int>& attributes = queries_[q]->attributes;
    return attributes.empty() ? a == n_ - 1 : std::ranges::binary_search(attributes, a);
}

void PaperProgram::addObjective() {
    costs_.resize(variableCount());
    for (int q = 0; q < m_; ++q) {
        for (int p = 0; p < n_; ++p) {
            costs_[y(p, q)] =
                demandOf(scenario_, *queries_[q]).costOf(scenario_.block.structureBytes());
            for (int a = 0; a < n_; ++a)
                costs_[z(a, p, q)] = queries_[q]->weight * bytes_[a];
        }
    }
}

double PaperProgram::capRequests(double most) {
    double leftOut = 0;
    for (int q = 0; q < m_; ++q) {
        const Demand demand = demandOf(scenario_, *queries_[q]);
        const Demand capped{demand.weight, std::min(demand.requests, most)};
        leftOut += demand.requests - capped.requests;
        for (int p = 0; p < n_; ++p)
            costs_[y(p, q)] = capped.costOf(scenario_.block.structureBytes());
    }
    return leftOut;
}

/// Each attribute is in a sub-block, and u tells which sub-blocks are in use.
void PaperProgram::addPlacement() {
    for (int a = 0; a < n_; ++a) {
        std::vector<Term> places(n_);
        for (int p = 0; p < n_; ++p)
            places[p] = {x(a, p), 1};
        constraints_.push_back(
            {"placed", places, overlapping_ ? Relation::AtLeast : Relation::Equal, 1});
    }
    for (int p = 0; p < n_; ++p) {
        std::vector<int> contents(n_);
        for (int a = 0; a < n_; ++a)
            contents[a] = x(a, p);
        addIndicator("used", u(p), contents);
    }
}

/// A query kind reads each of its attributes from some sub-block that holds it.
void PaperProgram::addCoverage() {
    for (int a = 0; a < n_; ++a) {
        for (int q = 0; q < m_; ++q) {
            std::vector<Term> sources;
            for (int p = 0; p < n_; ++p) {
                sources.push_back({z(a, p, q), 1});
                constraints_.push_back(
                    {"held", {{x(a, p), 1}, {z(a, p, q), -1}}, Relation::AtLeast, 0});
            }
            constraints_.push_back(
                {"covered", sources, Relation::AtLeast, needs(q, a) ? 1.0 : 0.0});
        }
    }
}

/// y tells which sub-blocks a query kind reads, and it pays for all that they hold.
void PaperProgram::addReading() {
    for (int p = 0; p < n_; ++p) {
        for (int q = 0; q < m_; ++q) {
            std::vector<int> reasons;
            for (int a = 0; a < n_; ++a) {
                if (overlapping_ || needs(q, a))
                    reasons.push_back(overlapping_ ? z(a, p, q) : x(a, p));
                constraints_.push_back({"paid",
                                        {{z(a, p, q), 1}, {x(a, p), -1}, {y(p, q), -1}},
                                        Relation::AtLeast,
                                        -1});
            }
            addIndicator("read", y(p, q), reasons);
        }
    }
}

void PaperProgram::addBudget() {
    const double structure = scenario_.block.structureBytes();
    const double most = budgetBytes(blockBytes(scenario_), scenario_.alpha + tolerance);
    const double spare = most - blockBytes(scenario_);
    Constraint budget{"budget", {}, Relation::AtMost, most};
    for (int p = 0; p < n_; ++p) {
        budget.terms.push_back({u(p), overlapping_ ? structure : 1});
        for (int a = 0; a < n_ && overlapping_; ++a)
            budget.terms.push_back({x(a, p), bytes_[a]});
    }
    if (!overlapping_)
        budget.constant =
            structure > 0 ? std::min<double>(n_, 1 + std::floor(spare / structure)) : n_;
    constraints_.push_back(std::move(budget));
}

/// The report's pair of constraints that make the indicator 1 just if any of the variables is.
void PaperProgram::addIndicator(const char* family, int indicator,
                                const std::vector<int>& variables) {
    std::vector<Term> onlyIf{{indicator, -1}};
    std::vector<Term> whenever{{indicator, n_ + 1.0}};
    for (const int variable : variables) {
        onlyIf.push_back({variable, 1});
        whenever.push_back({variable, -1});
    }
    constraints_.push_back({family, std::move(onlyIf), Relation::AtLeast, 0});
    constraints_.push_back({family, std::move(whenever), Relation::AtLeast, 0});
}

std::string PaperProgram::nameOf(int variable) const {
    const auto index = [](int value) { return "_" + std::to_string(value + 1); };
    if (variable < u(0))
        return "x" + index(variable / n_) + index(variable % n_);
    if (variable < u(n_))
        return "u" + index(variable - u(0));
    const int rest = variable - (variable < y(n_, 0) ? y(0, 0) : y(n_, 0));
    if (variable < y(n_, 0))
        return "y" + index(rest / m_) + index(rest % m_);
    return "z" + index(rest / m_ / n_) + index(rest / m_ % n_) + index(rest % m_);
}

Layout PaperProgram::layoutOf(const std::vector<bool>& values) const {
    Layout layout;
    for (int p = 0; p < n_; ++p) {
        SubBlock subBlock;
        for (int a = 0; a < std::ssize(scenario_.attributes); ++a)
            if (values[x(a, p)])
                subBlock.push_back(a);
        if (values[u(p)])
            layout.push_back(std::move(subBlock));
    }
    return layout;
}

} // namespace railway

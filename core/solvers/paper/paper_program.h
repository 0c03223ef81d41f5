#pragma once

#include <railway/scenario.h>

namespace railway {

/// One of the report's ILPs, as plain data. All variables are 0 or 1.
///
/// Query kinds that are switched off are left out. If one that is on has no attributes, the program
/// has one more attribute, of size 0, which such kinds read.
class PaperProgram {
public:
    struct Term {
        int variable;
        double factor;
    };
    enum class Relation { AtLeast, Equal, AtMost };
    struct Constraint {
        const char* family;
        std::vector<Term> terms;
        Relation relation;
        double constant;
    };

    PaperProgram(const Scenario& scenario, bool overlapping);

    /// Lowers what a query kind pays for a request to `most`, and returns what that takes off L at
    /// least. If `most` is all the bytes that are read of the single block, the optima stay the
    /// same, as a second request still costs more than any layout saves. Without this, the bytes
    /// can vanish in a solver's tolerances.
    double capRequests(double most);

    int variableCount() const { return n_ * (n_ + 1) * (m_ + 1); }
    /// Such as "z_3_1_2", with attributes, sub-blocks and query kinds counted from 1.
    std::string nameOf(int variable) const;
    Layout layoutOf(const std::vector<bool>& values) const;

    const std::vector<double>& costs() const { return costs_; }
    const std::vector<Constraint>& constraints() const { return constraints_; }
    /// The query kinds that the program numbers, in order.
    const std::vector<const QueryKind*>& queries() const { return queries_; }

private:
    int x(int a, int p) const { return a * n_ + p; }                         ///< a is in p.
    int u(int p) const { return n_ * n_ + p; }                               ///< p is not empty.
    int y(int p, int q) const { return u(n_) + p * m_ + q; }                 ///< q reads p.
    int z(int a, int p, int q) const { return y(n_, 0) + x(a, p) * m_ + q; } ///< Both x and y.

    bool needs(int q, int a) const;
    void addObjective();
    void addPlacement();
    void addCoverage();
    void addReading();
    void addBudget();
    void addIndicator(const char* family, int indicator, const std::vector<int>& variables);

    const Scenario& scenario_;
    bool overlapping_;
    std::vector<const QueryKind*> queries_;
    std::vector<double> bytes_;
    int n_ = 0; ///< Attributes, and sub-blocks.
    int m_ = 0; ///< Query kinds.
    std::vector<double> costs_;
    std::vector<Constraint> constraints_;
};

} // namespace railway

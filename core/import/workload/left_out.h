#pragma once

#include "core/import/formats/format.h"

#include <array>
#include <set>

namespace railway::importer {

/// "12.5% of the weight"
std::string shareText(double weight, double total);

/// The statements that count for no query kind, and what share of the weight they are.
class LeftOut {
public:
    enum Cause { Unreadable, OnlyWriting, Elsewhere, Routine };

    explicit LeftOut(std::string source) : source_(std::move(source)) {}

    void addToTotal(const LoggedStatement& logged);
    void add(Cause cause, const LoggedStatement& logged);
    /// The first few faults are listed, and others like them only counted.
    void addFault(const LoggedStatement& logged, const std::string& fault, bool isNew);
    void addLoss(const LoggedStatement& logged);

    bool hasFaults() const { return tallies_[Unreadable].lines.count() > 0; }
    void report(const std::string& table, Remarks& warnings) const;

private:
    struct Tally {
        LineTally lines{};
        double weight = 0;
    };

    std::string source_;
    std::array<Tally, 4> tallies_{};
    double total_ = 0;
    Remarks faults_;
    std::set<std::string> losses_;
};

} // namespace railway::importer

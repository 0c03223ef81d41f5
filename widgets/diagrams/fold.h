#pragma once

#include <railway/scenario.h>

#include <QString>

namespace railway {

/// Cold attributes, drawn as one short piece. Only the first copy of each is shortened, and every
/// layout has one, so all trains lose the same length and the budget line stays true.
struct Fold {
    std::vector<int> attributes{};
    double bytes = 0;
    double shrink = 1; ///< Their drawn length over their true one.

    bool empty() const { return attributes.empty(); }
    /// What every train loses.
    double lostBytes() const { return bytes * (1 - shrink); }
};

/// Empty unless the cold attributes would crowd out the rest.
Fold foldOf(const Scenario& scenario);
/// The attributes of the same names in another scenario, shrunk as much.
Fold foldIn(const Scenario& other, const Fold& fold, const Scenario& scenario);

/// "80 attributes that only Q24 reads"
QString coldText(const Scenario& scenario, qsizetype count);

} // namespace railway

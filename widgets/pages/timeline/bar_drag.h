#pragma once

#include "widgets/pages/timeline/timeline_diagram.h"

namespace railway {

/// One drag of a period or of a query kind's range. Every position of the mouse gives a valid
/// scenario: times are round, and a period stops at its neighbors.
class BarDrag {
public:
    BarDrag(std::shared_ptr<const Scenario> before, const TimeScale& scale, const Grip& grip,
            double startX);

    QString undoText() const;
    /// The end that two periods share moves for both, unless they are to be pulled `apart`.
    void apply(Scenario& scenario, double x, bool apart) const;

private:
    double shifted(double time, double x) const;
    void movePeriod(Scenario& scenario, double x, bool apart) const;
    void moveRange(QueryKind& query, double x) const;

    std::shared_ptr<const Scenario> before_;
    TimeScale scale_;
    Grip grip_;
    double startX_;
};

} // namespace railway

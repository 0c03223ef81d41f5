#pragma once

#include "widgets/common/controls.h"
#include "widgets/pages/experiments/sweep_view.h"

namespace railway {

/// A row of charts for each measure and a column for each sweep, under their legend. One chart can
/// take the place of all.
class ChartGrid : public Card {
public:
    /// `showRuns` is told whether the list should take the focus.
    ChartGrid(ExperimentState& state, const std::function<void(bool)>& showRuns);

    /// Null while all are shown.
    const SweepView* enlarged() const { return enlarged_; }

private:
    void enlarge(SweepView* view);
    void follow();

    ExperimentState& state_;
    std::vector<SweepView*> views_;
    SweepView* enlarged_ = nullptr;
    Label* hint_;
    QToolButton* showAll_;
};

} // namespace railway

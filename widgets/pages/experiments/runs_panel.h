#pragma once

#include "widgets/common/controls.h"
#include "widgets/common/number_table.h"
#include "widgets/pages/experiments/experiment_state.h"

class QComboBox;

namespace railway {

/// The runs of the chosen point. Any of their workloads can be opened.
class RunsPanel : public QWidget {
public:
    RunsPanel(ExperimentState& state, std::function<void(const Scenario&)> open);

private:
    void follow();
    void showSeries(const ChosenPoint& chosen);
    void showRuns(const ChosenPoint& chosen);
    void openCurrent();

    ExperimentState& state_;
    std::function<void(const Scenario&)> open_;
    std::vector<RunId> listed_;
    Label* hint_;
    QWidget* content_;
    Label* point_;
    QComboBox* series_;
    Label* summary_;
    NumberTable* table_;
};

} // namespace railway

#pragma once

#include "core/study/measurement.h"
#include "widgets/common/controls.h"

namespace railway {

class NumberTable;

/// A measurement as a chart beside a table. Before there is one, it says what measuring does.
class MeasurementView : public Card {
public:
    MeasurementView();

    void setMeasurement(const std::shared_ptr<const Measurement>& measurement);

private:
    class ChartCanvas;

    Label* introduction_;
    ChartCanvas* chart_;
    NumberTable* table_;
};

} // namespace railway

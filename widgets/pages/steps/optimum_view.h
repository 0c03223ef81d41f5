#pragma once

#include "widgets/common/controls.h"
#include "widgets/common/number_table.h"
#include "widgets/state/view.h"

namespace railway {

/// The optimum explained: its train, the ILP's variables, and the objective as a sum.
class OptimumView : public QWidget {
public:
    OptimumView();

    void showOptimum(const Display& display, bool overlapping, bool stale);

private:
    class Strip;

    Label* summary_;
    Strip* strip_;
    QWidget* tables_;
    NumberTable* x_;
    NumberTable* y_;
    NumberTable* u_;
    NumberTable* objective_;
    Label* note_;
};

} // namespace railway

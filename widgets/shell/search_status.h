#pragma once

#include "widgets/common/controls.h"
#include "widgets/state/scheduler.h"

namespace railway {

/// Says whether the solvers are at work, and lets the user limit, stop or prolong that.
class SearchStatus : public QWidget {
    Q_OBJECT

public:
    explicit SearchStatus(Scheduler& scheduler);

private:
    void follow();

    Scheduler& scheduler_;
    Label* state_;
    QToolButton* button_;
    QAction* action_;
    QTimer delay_;
};

} // namespace railway

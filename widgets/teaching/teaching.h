#pragma once

#include "widgets/state/workspace.h"

class QMenu;

namespace railway {

/// Lessons and the presenter's controls.
class Teaching : public QObject {
    Q_OBJECT

public:
    /// `advancePage` is a clicker's next or back on the current page.
    Teaching(Workspace& workspace, QWidget& window, std::function<void(bool forward)> advancePage);

    /// Stands above the scenario's editors, and is hidden unless a lesson runs.
    QWidget* panel() const { return panel_; }
    QMenu* menu() const { return menu_; }

private:
    QWidget* panel_;
    QMenu* menu_;
};

} // namespace railway

#pragma once

#include "widgets/editors/list_view.h"
#include "widgets/state/workspace.h"

namespace railway {

/// Query kinds against attributes. It is two tables, so that the names stay while the ticks scroll.
class QueryMatrix : public QWidget {
    Q_OBJECT

public:
    QueryMatrix(Workspace& workspace, QueryModel& model);

    ListView& names() const { return *names_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void shape();
    void toggleHeld(int row);

    Workspace& workspace_;
    ListView* names_;
    ListView* ticks_;
    bool shaping_ = false;
};

} // namespace railway

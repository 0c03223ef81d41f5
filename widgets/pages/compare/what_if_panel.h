#pragma once

#include "widgets/common/number_field.h"
#include "widgets/common/number_table.h"
#include "widgets/state/workspace.h"

#include <map>

namespace railway {

class Label;

/// The inverse questions: what budget a saving takes, where saving ends, and the whole store.
class WhatIfPanel : public QWidget {
    Q_OBJECT

public:
    explicit WhatIfPanel(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void follow();
    void goTo(const QModelIndex& index);

    Workspace& workspace_;
    double share_ = 0.4;
    Label* savingOf_;
    NumberField* edges_;
    NumberTable* table_;
    /// The budget that each cell names, by row and column.
    std::map<std::pair<int, int>, double> budgets_;
};

} // namespace railway

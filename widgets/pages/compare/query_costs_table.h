#pragma once

#include "widgets/common/number_table.h"
#include "widgets/state/workspace.h"

namespace railway {

/// What each query kind costs under each layout: who pays for it.
class QueryCostsTable : public NumberTable {
    Q_OBJECT

public:
    explicit QueryCostsTable(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void follow();
    std::optional<int> queryAt(const QModelIndex& index) const;

    Workspace& workspace_;
};

} // namespace railway

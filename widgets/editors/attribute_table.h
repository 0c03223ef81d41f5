#pragma once

#include "widgets/editors/list_view.h"
#include "widgets/state/workspace.h"

namespace railway {

/// The attributes with their colors and sizes. Dragging a size's bar changes it.
class AttributeTable : public ListView {
public:
    AttributeTable(Workspace& workspace, AttributeModel& model);

    bool lit(int row) const override { return workspace_.view().pointedAttribute == row; }
    void paintCell(QPainter& painter, const QRectF& cell, const QModelIndex& index,
                   const Theme& theme) const override;
    void paintTitle(QPainter& painter, const QRectF& cell, int column,
                    const Theme& theme) const override;

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    struct Drag {
        int row;
        double startX;
        double startSize;
        double fullBar; ///< The size that fills the column, held for the drag.
    };

    double fullBar() const;
    void endDrag();

    Workspace& workspace_;
    std::optional<Drag> drag_;
};

} // namespace railway

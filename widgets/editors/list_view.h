#pragma once

#include "widgets/common/drawing.h"
#include "widgets/editors/list_models.h"

#include <QTableView>

namespace railway {

/// A quiet table over a ListModel, whose cells are painted in the theme's drawing units.
class ListView : public QTableView {
    Q_OBJECT

public:
    ListView(ListModel& model, const QString& accessibleName);

    ListModel& list() const { return model_; }
    /// Drawing units as pixels.
    int pixels(double units) const;

    /// The height of a row with one line of text, in drawing units.
    static constexpr double rowPitch = 23;
    /// Hides the other rows, which then are selected no more.
    void showOnly(const std::vector<bool>& rows);

    /// Whether the row is lit, as opposed to selected.
    virtual bool lit(int /*row*/) const { return false; }
    virtual void paintCell(QPainter& painter, const QRectF& cell, const QModelIndex& index,
                           const Theme& theme) const;
    virtual void paintTitle(QPainter& painter, const QRectF& cell, int column,
                            const Theme& theme) const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

signals:
    /// An invalid index when the mouse leaves the cells.
    void pointed(const QModelIndex& index);
    /// Its width, its font or its content changed, so its columns should be measured again.
    void reshaped();

protected:
    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    ListModel& model_;
};

} // namespace railway

#pragma once

#include "widgets/common/canvas.h"
#include "widgets/diagrams/own_layout_editor.h"

namespace railway {

/// The train diagram on the screen: it follows the workspace, zooms, and lights what is pointed at.
class TrainsView : public Canvas {
    Q_OBJECT

public:
    explicit TrainsView(Workspace& workspace);

    /// What is shown now. Null until the first results.
    const TrainDiagram* diagram() const { return diagram_ ? &*diagram_ : nullptr; }
    const OwnLayoutEditor& ownLayoutEditor() const { return editor_; }

    /// 1 shows whole trains.
    double zoom() const { return zoom_; }
    /// `pivot` is the place on the track, from 0 to 1, that stays where it is.
    void zoomBy(double factor, double pivot = 0);
    /// Shows whole trains, as large as they can be.
    void fit();
    bool fitted() const;
    /// The share of the trains' length that is scrolled off to the left.
    double scrolled() const { return scrolled_; }
    void scrollTo(double share);

signals:
    void frameChanged();

protected:
    void paint(QPainter& painter) override;
    QString tooltipAt(const QPointF& point) const override;
    bool event(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void follow();
    void layOut();
    void pointAt(const QPointF& point);

    Workspace& workspace_;
    std::optional<TrainDiagram> diagram_;
    OwnLayoutEditor editor_;
    double span_ = 0;
    /// Once the slider is taken, the scale has room for all its positions, and so holds still.
    bool roomForDrag_ = false;
    double zoom_ = 1;
    double scrolled_ = 0;
};

} // namespace railway

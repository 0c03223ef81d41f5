#pragma once

#include "widgets/common/canvas.h"
#include "widgets/pages/timeline/bar_drag.h"
#include "widgets/pages/timeline/timeline_state.h"

class QScrollBar;

namespace railway {

/// The timeline's diagram on the screen: it zooms and scrolls, and its bars can be dragged.
class TimelineView : public Canvas {
    Q_OBJECT

public:
    explicit TimelineView(TimelineState& state);

    const TimelineDiagram& diagram() const;
    bool fitted() const { return !zoomed_; }
    void zoomBy(double factor);
    void fit();
    /// The caller places them. Each shows only when there is something to scroll.
    QScrollBar* timeScrollBar() const { return timeBar_; }
    QScrollBar* laneScrollBar() const { return laneBar_; }

    QSize minimumSizeHint() const override { return {300, 170}; }

signals:
    void spanChanged();

protected:
    void paint(QPainter& painter) override;
    QString tooltipAt(const QPointF& point) const override;
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// The left button, from going down to coming up.
    struct Press {
        QPointF place;
        TimeSpan span;
        std::optional<BarDrag> drag{}; ///< Without one, a move scrolls.
        bool moved = false;
    };

    TimeSpan span() const;
    int lanesInView() const;
    void setSpan(TimeSpan span);
    void zoomAround(double time, double factor);
    void follow();
    void revealSelection();
    void hover(const QPointF& point);
    void endPress();
    bool moveSelection(int key, const Bar& from);

    TimelineState& state_;
    std::optional<TimeSpan> zoomed_;
    std::optional<Press> press_;
    int lastPeriod_ = 0; ///< Where Down returns to from the query kinds.
    QScrollBar* timeBar_;
    QScrollBar* laneBar_;
    mutable std::unique_ptr<TimelineDiagram> diagram_;
};

} // namespace railway

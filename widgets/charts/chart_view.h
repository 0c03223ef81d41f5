#pragma once

#include "widgets/charts/tradeoff_chart.h"
#include "widgets/common/canvas.h"
#include "widgets/state/workspace.h"

namespace railway {

/// A chart on the screen, following the workspace.
class ChartView : public Canvas {
public:
    ChartView(Workspace& workspace, std::unique_ptr<Chart> chart, const QString& accessibleName);

    Chart& chart() const { return *chart_; }
    QSize minimumSizeHint() const override { return {180, 130}; }

protected:
    void paint(QPainter& painter) override;
    QString tooltipAt(const QPointF& point) const override;

    Workspace& workspace_;

private:
    std::unique_ptr<Chart> chart_;
};

/// A click or a drag on it sets α.
class TradeoffView : public ChartView {
public:
    explicit TradeoffView(Workspace& workspace);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    TradeoffChart& tradeoff() const { return static_cast<TradeoffChart&>(chart()); }
};

} // namespace railway

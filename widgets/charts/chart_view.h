#pragma once

#include "widgets/charts/tradeoff_chart.h"
#include "widgets/common/canvas.h"
#include "widgets/state/workspace.h"

class QAction;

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

/// A click or a drag on it sets α, and the wheel zooms.
class TradeoffView : public ChartView {
public:
    explicit TradeoffView(Workspace& workspace);

protected:
    void paint(QPainter& painter) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    TradeoffChart& tradeoff() const { return static_cast<TradeoffChart&>(chart()); }
    QAction* addButton(const QString& name, const QString& sign, const QString& text,
                       const std::function<void()>& act);
    void followButtons();
    /// The end of the widest range that shows anything new.
    double farthest() const;
    /// `pivot` stays in its place. With none, it is α if that is in sight.
    void zoom(double factor, std::optional<double> pivot = {});
    void pan(double share);
    void showRange(double from, double length);
    void fit();

    QWidget* buttons_;
    QAction* fit_ = nullptr;
};

} // namespace railway

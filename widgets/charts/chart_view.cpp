#include "widgets/charts/chart_view.h"

#include <QMouseEvent>

namespace railway {

ChartView::ChartView(Workspace& workspace, std::unique_ptr<Chart> chart,
                     const QString& accessibleName)
    : Canvas(accessibleName), workspace_(workspace), chart_(std::move(chart)) {
    connect(&workspace, &Workspace::displayChanged, this, [this] {
        setStale(workspace_.stale());
        update();
    });
}

void ChartView::paint(QPainter& painter) {
    if (const Display display = workspace_.display(); display.comparison)
        chart_->paint(painter, area(), display, theme());
}

QString ChartView::tooltipAt(const QPointF& point) const {
    const Display display = workspace_.display();
    return display.comparison ? chart_->tooltipAt(point, display) : QString();
}

TradeoffView::TradeoffView(Workspace& workspace)
    : ChartView(workspace, std::make_unique<TradeoffChart>(), tr("Chart of I/O against α")) {
    setObjectName("tradeoff");
    setCursor(Qt::PointingHandCursor);
}

void TradeoffView::mousePressEvent(QMouseEvent* event) {
    const QRectF target = chart().plot().area().adjusted(-6, -6, 6, 16);
    if (event->button() != Qt::LeftButton || !target.contains(toUnits(event->position())))
        return;
    tradeoff().holdAxis(true);
    workspace_.setDraggingAlpha(true);
    mouseMoveEvent(event);
}

void TradeoffView::mouseMoveEvent(QMouseEvent* event) {
    if (workspace_.view().draggingAlpha)
        workspace_.setAlpha(tradeoff().alphaAt(toUnits(event->position())));
}

void TradeoffView::mouseReleaseEvent(QMouseEvent*) {
    tradeoff().holdAxis(false);
    workspace_.setDraggingAlpha(false);
}

} // namespace railway

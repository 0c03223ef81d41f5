#include "widgets/common/canvas.h"

#include "widgets/common/text.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace railway {

double magnification(const QWidget& widget) {
    return std::max(1.0, widget.fontInfo().pixelSize() / double(Theme::bodySize));
}

Canvas::Canvas(const QString& accessibleName, QWidget* parent) : QWidget(parent) {
    setAccessibleName(accessibleName);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
}

QRectF Canvas::area() const {
    return {QPointF(0, 0), QSizeF(size()) / unit()};
}

void Canvas::setStale(bool stale) {
    if (std::exchange(stale_, stale) != stale)
        update();
}

bool Canvas::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), plainTooltip(tooltipAt(toUnits(help->pos()))), this);
    return true;
}

void Canvas::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    QColor surface = palette().color(QPalette::Active, QPalette::Base);
    painter.fillRect(rect(), surface);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(unit(), unit());
    paint(painter);
    painter.restore();
    if (stale_) {
        surface.setAlphaF(0.7F);
        painter.fillRect(rect(), surface);
    }
}

} // namespace railway

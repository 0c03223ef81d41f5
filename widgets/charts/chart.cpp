#include "widgets/charts/chart.h"

namespace railway {

QRectF Chart::paintTitle(QPainter& painter, const QRectF& area, const Display& display,
                         const Theme& theme, const QString& aside) const {
    const QRectF line(area.topLeft(), QSizeF(area.width(), 18));
    const QString text = title(display);
    drawText(painter, line, text, theme.strong());
    drawText(painter, line.adjusted(textWidth(text, theme.strong()) + 10, 0, 0, 0), aside,
             theme.caption(), Qt::AlignRight);
    return area.adjusted(0, line.height() + 4, 0, 0);
}

} // namespace railway

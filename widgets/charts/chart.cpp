#include "widgets/charts/chart.h"

namespace railway {

QRectF Chart::paintTitle(QPainter& painter, const QRectF& area, const Display& display,
                         const Theme& theme, const QString& aside) const {
    const QRectF line(area.topLeft(), QSizeF(area.width(), 18));
    const QString text = title(display);
    drawText(painter, line, text, theme.strong());
    const QRectF side = line.adjusted(textWidth(text, theme.strong()) + 10, 0, 0, 0);
    if (textWidth(aside, theme.caption()) <= side.width())
        drawText(painter, side, aside, theme.caption(), Qt::AlignRight);
    return area.adjusted(0, line.height() + 4, 0, 0);
}

} // namespace railway

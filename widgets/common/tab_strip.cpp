#include "widgets/common/tab_strip.h"

#include "widgets/common/theme.h"

#include <QPainter>

namespace railway {
namespace {

QFont emphasized(QFont font) {
    font.setWeight(QFont::DemiBold);
    return font;
}

} // namespace

TabStrip::TabStrip(const QString& accessibleName) {
    setAccessibleName(accessibleName);
    setDrawBase(false);
    setExpanding(false);
    setUsesScrollButtons(false);
}

QSize TabStrip::tabSizeHint(int index) const {
    const QFontMetrics metrics(emphasized(font()));
    return {metrics.horizontalAdvance(tabText(index)) + 24, metrics.height() + 11};
}

void TabStrip::paintEvent(QPaintEvent*) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    for (int i = 0; i < count(); ++i) {
        const QRect tab = tabRect(i);
        const bool current = i == currentIndex();
        if (current && hasFocus())
            painter.fillRect(tab.adjusted(6, 1, -6, 0), mix(theme.surface, theme.accent, 0.15));
        painter.setFont(current ? emphasized(font()) : font());
        painter.setPen(current ? theme.text : theme.muted);
        painter.drawText(tab.adjusted(0, 0, 0, -2), Qt::AlignCenter, tabText(i));
        if (current)
            painter.fillRect(tab.left() + 9, tab.bottom() - 1, tab.width() - 18, 2, theme.accent);
    }
}

} // namespace railway

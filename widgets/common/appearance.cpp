#include "widgets/common/appearance.h"

#include "widgets/common/theme.h"

#include <QApplication>
#include <QFontDatabase>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

namespace railway {
namespace {

QPalette paletteOf(const QColor& window, const QColor& base, const QColor& text,
                   const QColor& accent) {
    QPalette palette(mix(base, window, 0.4), window);
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::AlternateBase, mix(base, text, 0.04));
    palette.setColor(QPalette::Highlight, accent);
    palette.setColor(QPalette::Link, accent);
    palette.setColor(QPalette::HighlightedText, base);
    palette.setColor(QPalette::PlaceholderText, mix(text, base, 0.45));
    for (const auto role :
         {QPalette::Text, QPalette::WindowText, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, mix(text, base, 0.55));
    }
    return palette;
}

/// Fusion outlines a check box in a darker shade of the window, which a dark palette swallows.
class OutlinedStyle : public QProxyStyle {
public:
    OutlinedStyle() : QProxyStyle("fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element != PE_IndicatorCheckBox && element != PE_FrameLineEdit)
            return;
        const Theme theme = Theme::of(option->palette);
        if (!theme.dark || option->state & State_HasFocus)
            return;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(mix(theme.surface, theme.text, element == PE_FrameLineEdit ? 0.25 : 0.5));
        painter->setBrush(Qt::NoBrush);
        painter->drawRoundedRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5), 2, 2);
        painter->restore();
    }
};

} // namespace

void applyAppearance(Appearance appearance) {
    // A palette with nothing set gives the choice back to the platform.
    QPalette palette;
    palette.setResolveMask(0);
    if (appearance == Appearance::Light)
        palette = paletteOf(0xF3F4F6, Qt::white, 0x1F2933, 0x0B63C5);
    if (appearance == Appearance::Dark)
        palette = paletteOf(0x1B1E23, 0x262A31, 0xE6E9ED, 0x6CB0F5);
    if (appearance == Appearance::Dark && QApplication::style()->name() == "fusion")
        QApplication::setStyle(new OutlinedStyle);
    QApplication::setPalette(palette);
    QToolTip::setPalette(QApplication::palette());
}

void chooseDefaultFont() {
    const QString family = QApplication::font().family();
    const bool fallback = family == "Sans Serif" || family == "DejaVu Sans";
    if (!fallback || !QFontDatabase::hasFamily("Inter"))
        return;
    QFont font("Inter");
    font.setPixelSize(Theme::bodySize);
    font.setHintingPreference(QFont::PreferVerticalHinting);
    QApplication::setFont(font);
}

} // namespace railway

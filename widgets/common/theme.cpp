#include "widgets/common/theme.h"

#include "core/model/edits.h"

#include <QGuiApplication>

#include <array>
#include <cmath>

namespace railway {
namespace {

// Light enough to carry dark text; neighbors differ in lightness as well as in hue.
constexpr std::array<QRgb, limits::colors> attributeColors{
    0x88CCEE, 0x44AA99, 0xDDCC77, 0xEE99AA, 0x99BB55, 0xB8A0DC, 0xEE8866, 0x77AADD,
    0xD9A86C, 0xBBCCBB, 0xCC88BB, 0xF2E59B, 0x66C2CC, 0xF5C2A8, 0x9999CC, 0xB5E0A0};
constexpr std::array grayLevels{0xF4, 0xC4, 0xDE};
constexpr std::array grayPatterns{Pattern::None, Pattern::Falling, Pattern::Level,
                                  Pattern::Crossed};

QColor grayOf(int level) {
    return {level, level, level};
}

} // namespace

QColor mix(const QColor& from, const QColor& to, double share) {
    const auto between = [&](float a, float b) {
        return std::lerp(a, b, static_cast<float>(share));
    };
    return QColor::fromRgbF(between(from.redF(), to.redF()), between(from.greenF(), to.greenF()),
                            between(from.blueF(), to.blueF()));
}

Theme Theme::of(const QPalette& palette) {
    Theme theme;
    theme.font = QGuiApplication::font();
    theme.surface = palette.color(QPalette::Active, QPalette::Base);
    theme.text = palette.color(QPalette::Active, QPalette::Text);
    theme.accent = palette.color(QPalette::Active, QPalette::Highlight);
    theme.dark = theme.surface.lightnessF() < 0.5F;
    theme.muted = mix(theme.text, theme.surface, 0.34);
    theme.line = mix(theme.surface, theme.text, theme.dark ? 0.17 : 0.13);
    theme.alert = theme.dark ? 0xF28B7D : 0xC0392B;
    theme.graph = theme.dark ? 0x667585 : 0x515F6C;
    theme.useful = 0x3F9F7F;
    theme.wasted = 0xE9A596;
    theme.onAttribute = 0x1B2228;
    return theme;
}

Theme Theme::paper(bool gray) {
    QPalette palette;
    palette.setColor(QPalette::Base, Qt::white);
    palette.setColor(QPalette::Text, gray ? QColor(Qt::black) : QColor(0x1F2933));
    palette.setColor(QPalette::Highlight, gray ? QColor(Qt::black) : QColor(0x0B63C5));
    Theme theme = of(palette);
    // Hinted widths hold at one size only, and ligatures would spoil searching in a PDF.
    theme.font.setHintingPreference(QFont::PreferNoHinting);
    theme.font.setStyleStrategy(
        QFont::StyleStrategy(QFont::PreferNoShaping | QFont::NoSubpixelAntialias));
    // Color emoji are bitmaps, which a PDF or TikZ would leave blank.
    theme.font.setFamilies({theme.font.family(), "DejaVu Sans", "Symbola"});
    theme.gray = gray;
    if (gray) {
        theme.alert = theme.onAttribute = Qt::black;
        theme.graph = grayOf(0x50);
        theme.useful = grayOf(0xB4);
        theme.wasted = grayOf(0xF0);
    }
    return theme;
}

TextStyle Theme::type(int size, bool bold) const {
    QFont sized = font;
    sized.setPixelSize(size);
    sized.setWeight(bold ? QFont::DemiBold : QFont::Normal);
    return {sized, text};
}

Fill Theme::attributeFill(const Scenario& scenario, int attribute) const {
    // Grays are on paper only, where nothing is edited.
    return attributeFill(gray ? attribute : colorOf(scenario, attribute));
}

Fill Theme::attributeFill(int attribute) const {
    if (gray)
        return {grayOf(grayLevels[attribute % grayLevels.size()]),
                grayPatterns[attribute / grayLevels.size() % grayPatterns.size()]};
    return {attributeColors[attribute % attributeColors.size()]};
}

int Theme::distinctAttributeFills() const {
    return static_cast<int>(gray ? grayLevels.size() * grayPatterns.size()
                                 : attributeColors.size());
}

QColor Theme::algorithmColor(const Algorithm& algorithm) const {
    return gray ? grayOf(algorithm.look.gray) : QColor(algorithm.look.color);
}

QPen Theme::algorithmPen(const Algorithm& algorithm) const {
    QPen pen(algorithmColor(algorithm), 1.8, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin);
    if (algorithm.kind == AlgorithmKind::Heuristic)
        pen.setDashPattern({2.8, 1.6});
    else if (algorithm.kind == AlgorithmKind::Baseline)
        pen.setDashPattern({1, 1.4});
    return pen;
}

} // namespace railway

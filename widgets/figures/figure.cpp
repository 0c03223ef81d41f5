#include "widgets/figures/figure.h"

#include "widgets/common/drawing.h"

#include <cmath>

namespace railway {
namespace {

constexpr double margin = 6;

TextStyle headingType(const FigureStyle& style) {
    return style.theme().type(14, true);
}

QStringList headingLines(const FigureStyle& style, const QString& heading) {
    return style.heading && !heading.isEmpty()
               ? wrappedLines(heading, headingType(style), contentWidth(style))
               : QStringList();
}

double contentTop(const FigureStyle& style, const QStringList& heading) {
    const double lines = lineHeight(headingType(style)) * static_cast<double>(heading.size());
    return margin + (heading.isEmpty() ? 0 : lines + 6);
}

} // namespace

const std::vector<FigureWidth>& figureWidths() {
    // 22 cm, in the whole points to which a PDF's page is rounded.
    constexpr double pagePoints = 623;
    static const std::vector<FigureWidth> widths{
        {"page", "A page (17.8 cm)", 504, 810, 2100, pagePoints},
        {"column", "A paper's column (8.5 cm)", 240, 380, 1400, pagePoints},
        {"slide", "A slide (33.9 cm)", 960, 900, 1920, 540}};
    return widths;
}

double contentWidth(const FigureStyle& style) {
    return style.width.units - 2 * margin;
}

double mostContentHeight(const FigureStyle& style, const QString& heading) {
    const FigureWidth& width = style.width;
    return std::floor(width.mostPoints * width.units / width.points) -
           contentTop(style, headingLines(style, heading)) - margin;
}

Sheet framedSheet(const FigureStyle& style, const QString& heading, double contentHeight,
                  std::function<void(QPainter&)> paintContent) {
    const TextStyle type = headingType(style);
    const QStringList lines = headingLines(style, heading);
    const double top = contentTop(style, lines);
    return {{style.width.units, std::ceil(top + contentHeight + margin)},
            [=, paintContent = std::move(paintContent)](QPainter& painter) {
                drawLines(painter, {margin, margin}, lines, type);
                painter.translate(margin, top);
                paintContent(painter);
            }};
}

std::vector<std::string> choicesLedBy(const Algorithm& first) {
    std::vector<std::string> choices{first.name};
    for (const Algorithm* algorithm : algorithmsWithGuests())
        if (algorithm != &first)
            choices.push_back(algorithm->name);
    return choices;
}

} // namespace railway

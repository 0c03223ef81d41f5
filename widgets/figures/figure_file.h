#pragma once

#include "widgets/figures/figure.h"

#include <QByteArray>
#include <QImage>

namespace railway {

struct FigureFormat {
    std::string ending;
    QString title;
    bool holdsPages;
};

/// svg, pdf, png, tex and csv.
const std::vector<FigureFormat>& figureFormats();

/// The file's content. Throws InputError if the figure cannot be had in that format.
QByteArray figureBytes(const Figure& figure, const FigureStyle& style, const std::string& ending);

QImage sheetImage(const Sheet& sheet, const FigureStyle& style, int pixelsWide);

} // namespace railway

#include "widgets/figures/figure_file.h"

#include "widgets/figures/tikz_device.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

#include <cmath>

namespace railway {
namespace {

void paintSheet(QPainter& painter, const Sheet& sheet, const FigureStyle& style, double scale) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(scale, scale);
    if (!style.transparent)
        painter.fillRect(QRectF({}, sheet.size), Qt::white);
    sheet.paint(painter);
    painter.restore();
}

QSizeF pointSize(const Sheet& sheet, const FigureStyle& style) {
    return sheet.size * (style.width.points / style.width.units);
}

void writeSvg(QBuffer& out, const QString& title, const Sheet& sheet, const FigureStyle& style) {
    QSvgGenerator generator;
    generator.setOutputDevice(&out);
    generator.setResolution(72);
    generator.setSize(pointSize(sheet, style).toSize());
    generator.setViewBox(QRectF({}, sheet.size));
    generator.setTitle("TITLE");
    generator.setDescription("Made with Railway Explorer");
    QPainter painter(&generator);
    paintSheet(painter, sheet, style, 1);
    painter.end();

    QString svg = QString::fromUtf8(out.data());
    // Some versions of Qt escape the title and some do not, so it is put in afterwards.
    svg.replace("<title>TITLE</title>", "<title>" + title.toHtmlEscaped() + "</title>");
    // Qt opens a group at every change of state, and most stay empty.
    static const QRegularExpression emptyGroup(R"(<g [^>]*>\s*</g>\s*)");
    static const QRegularExpression family(R"re((<(?:text|g) [^>]*font-family="[^"]*)")re");
    svg.remove(emptyGroup).replace(family, R"(\1, sans-serif")");
    out.buffer() = svg.toUtf8();
}

void writePdf(QBuffer& out, const QString& title, const std::vector<Sheet>& sheets,
              const FigureStyle& style) {
    QPdfWriter writer(&out);
    writer.setTitle(title);
    writer.setCreator("Railway Explorer");
    writer.setPageMargins({});
    QPainter painter;
    for (const Sheet& sheet : sheets) {
        const QSizeF points = pointSize(sheet, style);
        writer.setPageSize(QPageSize(QSizeF(std::ceil(points.width()), std::ceil(points.height())),
                                     QPageSize::Point, {}, QPageSize::ExactMatch));
        if (painter.isActive())
            writer.newPage();
        else
            painter.begin(&writer);
        paintSheet(painter, sheet, style,
                   writer.resolution() / 72.0 * points.width() / sheet.size.width());
    }
}

void writeTikz(QBuffer& out, const Sheet& sheet, const FigureStyle& style) {
    TikzDevice device(sheet.size, style.width.points / style.width.units);
    QPainter painter(&device);
    paintSheet(painter, sheet, style, 1);
    painter.end();
    out.write(device.text().toUtf8());
}

} // namespace

const std::vector<FigureFormat>& figureFormats() {
    static const std::vector<FigureFormat> formats{{"pdf", "PDF", true},
                                                   {"svg", "SVG", false},
                                                   {"png", "PNG", false},
                                                   {"tex", "TikZ for LaTeX", false},
                                                   {"csv", "CSV of the numbers", true}};
    return formats;
}

QImage sheetImage(const Sheet& sheet, const FigureStyle& style, int pixelsWide) {
    constexpr double mostPixels = 30000;
    const double scale =
        std::min(pixelsWide / sheet.size.width(), mostPixels / sheet.size.height());
    QImage image((sheet.size * scale).toSize().expandedTo({1, 1}),
                 QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(style.transparent ? Qt::transparent : Qt::white);
    QPainter painter(&image);
    paintSheet(painter, sheet, style, scale);
    painter.end();
    const int dotsPerMeter =
        qRound(image.width() / (pointSize(sheet, style).width() / 72 * 0.0254));
    image.setDotsPerMeterX(dotsPerMeter);
    image.setDotsPerMeterY(dotsPerMeter);
    return image;
}

QByteArray figureBytes(const Figure& figure, const FigureStyle& style, const std::string& ending) {
    if (ending == "csv") {
        if (figure.csv.empty())
            throw InputError("this figure has no table of numbers to write as CSV");
        return QByteArray::fromStdString(figure.csv);
    }
    const std::vector<Sheet> sheets = figure.sheets(style);
    if (sheets.size() != 1 && ending != "pdf")
        throw InputError("this figure has " + std::to_string(sheets.size()) +
                         " pages, which only a PDF can hold");
    QBuffer out;
    out.open(QIODevice::WriteOnly);
    if (ending == "pdf")
        writePdf(out, figure.title, sheets, style);
    else if (ending == "svg")
        writeSvg(out, figure.title, sheets.front(), style);
    else if (ending == "tex")
        writeTikz(out, sheets.front(), style);
    else if (ending == "png")
        sheetImage(sheets.front(), style, style.width.pixels).save(&out, "PNG");
    else
        throw InputError("there is no format with the ending ." + ending +
                         ": end the name in .pdf, .svg, .png, .tex or .csv");
    return out.data();
}

} // namespace railway

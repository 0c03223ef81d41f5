#include "widgets/figures/tikz_device.h"

#include "widgets/common/drawing.h"

#include <QHash>
#include <QPaintEngine>
#include <QPainterPath>
#include <QtMath>

namespace railway {
namespace {

QString number(double value) {
    return QString::number(std::round(value * 100) / 100 + 0.0, 'g', 10);
}

QString colorSpec(const QColor& color) {
    return QString("{rgb,255:red,%1;green,%2;blue,%3}")
        .arg(color.red())
        .arg(color.green())
        .arg(color.blue());
}

/// Nothing if pdflatex has no glyph for one of the characters without further packages.
std::optional<QString> texOf(const QString& text) {
    static const QHash<QChar, QString> spelled{{'#', R"(\#)"},
                                               {'$', R"(\$)"},
                                               {'%', R"(\%)"},
                                               {'&', R"(\&)"},
                                               {'_', R"(\_)"},
                                               {'{', R"(\{)"},
                                               {'}', R"(\})"},
                                               {'-', "{-}"},
                                               {'\\', R"(\textbackslash{})"},
                                               {'~', R"(\textasciitilde{})"},
                                               {'^', R"(\textasciicircum{})"},
                                               {'<', R"(\textless{})"},
                                               {'>', R"(\textgreater{})"},
                                               {'|', R"(\textbar{})"},
                                               {'"', R"(\texttt{\char34})"},
                                               {'`', "{`}"},
                                               {'\'', "{'}"},
                                               {u'\u00A0', "~"},
                                               {u'\u202F', R"(\,)"},
                                               {u'α', R"($\alpha$)"},
                                               {u'−', "$-$"},
                                               {u'–', "{--}"},
                                               {u'…', R"(\dots{})"},
                                               {u'×', R"($\times$)"},
                                               {u'÷', R"($\div$)"},
                                               {u'“', "{``}"},
                                               {u'”', "{''}"},
                                               {u'‹', R"($\langle$)"},
                                               {u'›', R"($\rangle$)"},
                                               {u'≤', R"($\leq$)"},
                                               {u'→', R"($\rightarrow$)"},
                                               {u'±', R"($\pm$)"},
                                               {u'·', R"($\cdot$)"},
                                               {u'µ', R"($\mu$)"}};
    static const QString lettersWithoutGlyph = "ÐðÞþ";
    QString tex;
    for (const QChar character : text) {
        const char16_t code = character.unicode();
        if (spelled.contains(character))
            tex += spelled[character];
        else if ((code >= ' ' && code < 0x7F) ||
                 (code >= 0xC0 && code <= 0xFF && !lettersWithoutGlyph.contains(character)))
            tex += character;
        else
            return std::nullopt;
    }
    return tex;
}

} // namespace

class TikzDevice::Engine : public QPaintEngine, public Typesetter {
public:
    explicit Engine(double pointsPerUnit)
        : QPaintEngine(AllFeatures), pointsPerUnit_(pointsPerUnit) {}

    const QString& commands() const { return commands_; }

    bool begin(QPaintDevice*) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    // The state is read from the painter as each shape is drawn, and figures hold no bitmaps.
    void updateState(const QPaintEngineState&) override {}
    void drawPixmap(const QRectF&, const QPixmap&, const QRectF&) override {}

    void drawPath(const QPainterPath& path) override {
        write(path, painter()->pen(), painter()->brush());
    }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode)
            path.closeSubpath();
        write(path, painter()->pen(), mode == PolylineMode ? QBrush() : painter()->brush());
    }

    /// Text that TeX cannot set is drawn as outlines.
    void drawTextItem(const QPointF& start, const QTextItem& item) override {
        QPainterPath path;
        path.setFillRule(Qt::WindingFill);
        path.addText(start, item.font(), item.text());
        write(path, Qt::NoPen, painter()->pen().color());
    }

    bool typeset(const QPointF& anchor, const QString& text, const TextStyle& style,
                 Qt::Alignment alignment) override {
        const std::optional<QString> tex = texOf(text);
        if (!tex)
            return false;
        const QTransform transform = painter()->transform();
        const QString side = alignment & Qt::AlignRight     ? "base east"
                             : alignment & Qt::AlignHCenter ? "base"
                                                            : "base west";
        const QString size = number(points(style.font.pixelSize()));
        commands_ +=
            QString(
                R"(\node[anchor=%1,rotate=%2,text=%3,font=\fontsize{%4}{%4}\sffamily%5] at %6 )")
                .arg(side, number(-qRadiansToDegrees(std::atan2(transform.m12(), transform.m11()))),
                     colorSpec(style.color), size,
                     style.font.weight() > QFont::Medium ? R"(\bfseries)" : "", place(anchor)) +
            '{' + *tex + "};\n";
        return true;
    }

private:
    double points(double units) const {
        const QTransform transform = painter()->transform();
        return units * std::hypot(transform.m11(), transform.m12()) * pointsPerUnit_;
    }

    QString place(const QPointF& point) const {
        const QPointF placed = painter()->transform().map(point) * pointsPerUnit_;
        return '(' + number(placed.x()) + ',' + number(-placed.y()) + ')';
    }

    QStringList strokeOptions(const QPen& pen) const {
        const double width = points(pen.widthF() > 0 ? pen.widthF() : 1);
        QStringList options{"draw=" + colorSpec(pen.color()), "line width=" + number(width) + "bp"};
        if (pen.capStyle() != Qt::FlatCap)
            options << (pen.capStyle() == Qt::RoundCap ? "line cap=round" : "line cap=rect");
        if (pen.color().alpha() < 255)
            options << "draw opacity=" + number(pen.color().alphaF());
        QString dashes;
        for (qsizetype i = 0; i < pen.dashPattern().size(); ++i)
            dashes += (i % 2 == 0 ? " on " : " off ") + number(pen.dashPattern()[i] * width) + "bp";
        if (!dashes.isEmpty())
            options << "dash pattern=" + dashes.trimmed();
        return options;
    }

    void write(const QPainterPath& path, const QPen& pen, const QBrush& brush) {
        QStringList options;
        if (pen.style() != Qt::NoPen)
            options << strokeOptions(pen);
        if (brush.style() != Qt::NoBrush)
            options << "fill=" + colorSpec(brush.color());
        if (brush.style() != Qt::NoBrush && brush.color().alpha() < 255)
            options << "fill opacity=" + number(brush.color().alphaF());
        if (options.isEmpty() || path.isEmpty())
            return;
        commands_ += R"(\path[)" + options.join(',') + ']';
        for (int i = 0; i < path.elementCount(); ++i) {
            const QPainterPath::Element element = path.elementAt(i);
            if (element.isCurveTo()) {
                commands_ += " .. controls " + place(element) + " and " +
                             place(path.elementAt(i + 1)) + " .. " + place(path.elementAt(i + 2));
                i += 2;
            } else {
                commands_ += (element.isLineTo() ? " -- " : " ") + place(element);
            }
            // TeX reads a line into a buffer of fixed size.
            if (i % 16 == 15 || element.isCurveTo())
                commands_ += '\n';
        }
        commands_ += ";\n";
    }

    double pointsPerUnit_;
    QString commands_;
};

TikzDevice::TikzDevice(const QSizeF& size, double pointsPerUnit)
    : size_(size), pointsPerUnit_(pointsPerUnit), engine_(std::make_unique<Engine>(pointsPerUnit)) {
}

TikzDevice::~TikzDevice() = default;

QPaintEngine* TikzDevice::paintEngine() const {
    return engine_.get();
}

QString TikzDevice::text() const {
    const QString frame =
        R"(% Made with Railway Explorer. Compile it as it is, or \input it after \usepackage{tikz}.
\ifdefined\tikzpicture
  \def\railwayfigureend{}%
\else
  \RequirePackage{fix-cm}
  \documentclass{article}
  \usepackage{tikz}
  \usepackage[papersize={WIDTHbp,HEIGHTbp},margin=0pt]{geometry}
  \pagestyle{empty}\parindent=0pt\topskip=0pt
  \def\railwayfigureend{\end{document}}
  \begin{document}
\fi
\begin{tikzpicture}[x=1bp,y=1bp,inner sep=0pt,outer sep=0pt]
\useasboundingbox (0,0) rectangle (WIDTH,-DEPTH);
)";
    const QSizeF points = size_ * pointsPerUnit_;
    return QString(frame)
               .replace("WIDTH", number(points.width()))
               .replace("HEIGHT", number(points.height() + 1))
               .replace("DEPTH", number(points.height())) +
           engine_->commands() + "\\end{tikzpicture}%\n\\railwayfigureend\n";
}

int TikzDevice::metric(PaintDeviceMetric metric) const {
    switch (metric) {
    case PdmWidth:
        return qCeil(size_.width());
    case PdmHeight:
        return qCeil(size_.height());
    case PdmDpiX:
    case PdmDpiY:
    case PdmPhysicalDpiX:
    case PdmPhysicalDpiY:
        return 96;
    case PdmDepth:
        return 32;
    case PdmDevicePixelRatioScaled:
        return static_cast<int>(devicePixelRatioFScale());
    default:
        return 1;
    }
}

} // namespace railway

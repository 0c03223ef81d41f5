#include "widgets/common/drawing.h"

#include <QFontMetricsF>
#include <QHash>
#include <QPaintEngine>
#include <QTextLayout>

#include <cmath>

namespace railway {
namespace {

constexpr double patternPitch = 5;
constexpr double keyGap = 5;
constexpr double entryGap = 12;

void addDiagonals(QList<QLineF>& lines, const QRectF& box, bool rising) {
    const auto point = [&](double x, double depth) {
        return QPointF(box.left() + x, rising ? box.top() + depth : box.bottom() - depth);
    };
    const double first = patternPitch - std::fmod(std::abs(box.left()), patternPitch);
    for (int i = 0; first + i * patternPitch < box.width() + box.height(); ++i) {
        const double sum = first + i * patternPitch;
        const double right = std::min(sum, box.width());
        const double left = std::max(0.0, sum - box.height());
        lines.append({point(left, sum - left), point(right, sum - right)});
    }
}

struct Fitted {
    QString text;
    double width;
};

/// Shortened to fit the room. Shaping text is most of the cost of a frame, and a drag shows the
/// same labels in the same boxes again and again.
Fitted fitted(const QString& text, const QFont& font, double room = INFINITY) {
    constexpr qsizetype mostRemembered = 20000;
    thread_local QHash<std::pair<QString, size_t>, Fitted> remembered;
    const std::pair key(text, qHashMulti(0, font, room));
    if (const auto found = remembered.constFind(key); found != remembered.constEnd())
        return *found;
    if (remembered.size() == mostRemembered)
        remembered.clear();
    const QFontMetricsF metrics(font);
    const QString shown = std::isinf(room) ? text : metrics.elidedText(text, Qt::ElideRight, room);
    return remembered[key] = {shown, metrics.horizontalAdvance(shown)};
}

} // namespace

double textWidth(const QString& text, const TextStyle& style) {
    return fitted(text, style.font).width;
}

double lineHeight(const TextStyle& style) {
    return std::round(style.font.pixelSize() * 1.35);
}

void drawText(QPainter& painter, const QRectF& box, const QString& text, const TextStyle& style,
              Qt::Alignment alignment) {
    const bool fits = textWidth(text, style) <= box.width() + 0.5;
    const auto [shown, width] = fitted(text, style.font, fits ? INFINITY : std::floor(box.width()));
    if (shown.isEmpty())
        return;
    const double side = alignment & Qt::AlignRight ? 1 : alignment & Qt::AlignHCenter ? 0.5 : 0;
    const QPointF anchor(box.left() + side * box.width(),
                         box.center().y() + 0.35 * style.font.pixelSize());
    auto* typesetter = dynamic_cast<Typesetter*>(painter.paintEngine());
    if (typesetter && typesetter->typeset(anchor, shown, style, alignment))
        return;
    painter.setFont(style.font);
    painter.setPen(style.color);
    painter.drawText(anchor - QPointF(side * width, 0), shown);
}

void drawUprightText(QPainter& painter, const QRectF& box, const QString& text,
                     const TextStyle& style, Qt::Alignment alignment) {
    painter.save();
    painter.translate(box.bottomLeft());
    painter.rotate(-90);
    drawText(painter, {0, 0, box.height(), box.width()}, text, style, alignment);
    painter.restore();
}

QStringList wrappedLines(const QString& text, const TextStyle& style, double width) {
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    QStringList lines;
    for (const QString& paragraph : text.split('\n')) {
        QTextLayout layout(paragraph, style.font);
        layout.setTextOption(option);
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(width);
            lines << paragraph.mid(line.textStart(), line.textLength()).trimmed();
        }
        layout.endLayout();
    }
    return lines;
}

double drawLines(QPainter& painter, const QPointF& topLeft, const QStringList& lines,
                 const TextStyle& style) {
    QRectF box(topLeft, QSizeF(1e6, lineHeight(style)));
    for (const QString& line : lines) {
        drawText(painter, box, line, style);
        box.translate(0, box.height());
    }
    return box.top() - topLeft.y();
}

void drawPattern(QPainter& painter, const QRectF& box, Pattern pattern, const QColor& ink) {
    if (box.isEmpty())
        return;
    QList<QLineF> lines;
    if (pattern == Pattern::Rising || pattern == Pattern::Crossed)
        addDiagonals(lines, box, true);
    if (pattern == Pattern::Falling || pattern == Pattern::Crossed)
        addDiagonals(lines, box, false);
    for (int i = 0; pattern == Pattern::Level && 2 + i * 4 < box.height(); ++i)
        lines.append({box.left(), box.top() + 2 + i * 4, box.right(), box.top() + 2 + i * 4});
    if (lines.isEmpty())
        return;
    painter.setPen(QPen(ink, 0.7, Qt::SolidLine, Qt::FlatCap));
    painter.drawLines(lines);
}

void drawFill(QPainter& painter, const QRectF& box, const Fill& fill) {
    painter.fillRect(box, fill.color);
    const QColor contrast = fill.color.lightnessF() < 0.4F ? Qt::white : Qt::black;
    drawPattern(painter, box, fill.pattern, mix(fill.color, contrast, 0.28));
}

double Legend::lineWidth() const {
    double width = 0;
    for (const Entry& entry : entries_)
        width += entry.keyWidth() + keyGap + textWidth(entry.label, style_) + entryGap;
    return std::max(0.0, width - entryGap);
}

void Legend::paintKey(QPainter& painter, const Entry& entry, const QRectF& key) const {
    if (entry.pen.style() != Qt::NoPen) {
        painter.setPen(entry.pen);
        painter.drawLine(QLineF(key.left(), key.center().y(), key.right(), key.center().y()));
    } else if (entry.fill.color.isValid()) {
        drawFill(painter, key, entry.fill);
        painter.setPen(QPen(mix(entry.fill.color, style_.color, 0.4), 0.6));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(key);
    } else {
        painter.setPen(Qt::NoPen);
        painter.setBrush(style_.color);
        painter.drawEllipse(key.center() + QPointF(2, 0), 2, 2);
    }
}

double Legend::flow(QPainter* painter, const QRectF& area) const {
    const double height = lineHeight(style_);
    QPointF place = area.topLeft();
    double bottom = area.top();
    for (const Entry& entry : entries_) {
        const double indent = entry.keyWidth() + keyGap;
        const double width = indent + textWidth(entry.label, style_);
        if (place.x() > area.left() && place.x() + width > area.right())
            place = {area.left(), bottom};
        const QStringList lines = width > area.width()
                                      ? wrappedLines(entry.label, style_, area.width() - indent)
                                      : QStringList(entry.label);
        if (painter) {
            paintKey(*painter, entry,
                     {place.x() + 0.5, place.y() + height / 2 - 5, entry.keyWidth(), 10});
            drawLines(*painter, place + QPointF(indent, 0), lines, style_);
        }
        bottom = place.y() + height * static_cast<double>(lines.size());
        place.rx() += width + entryGap;
    }
    return bottom - area.top();
}

std::vector<double> roundTicks(double most, int count) {
    if (!(most > 0))
        return {0};
    const double rough = most / std::max(1, count);
    const double power = std::pow(10, std::floor(std::log10(rough)));
    double step = 10 * power;
    for (const double factor : {5, 2, 1})
        if (factor * power >= rough * (1 - 1e-9))
            step = factor * power;
    std::vector<double> ticks;
    for (int i = 0; i * step <= most * (1 + 1e-9); ++i)
        ticks.push_back(i * step);
    return ticks;
}

} // namespace railway

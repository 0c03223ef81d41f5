// Small pieces of drawing. None relies on clipping, which SVG output ignores.
#pragma once

#include "widgets/common/theme.h"

#include <QPainter>
#include <QStringList>

namespace railway {

/// A paint engine that sets text in fonts of its own, and so must know what to align it to.
class Typesetter {
public:
    virtual ~Typesetter() = default;
    /// The anchor lies on the baseline. Returns false if it cannot set this text.
    virtual bool typeset(const QPointF& anchor, const QString& text, const TextStyle& style,
                         Qt::Alignment alignment) = 0;
};

double textWidth(const QString& text, const TextStyle& style);
double lineHeight(const TextStyle& style);

/// One line of plain text, centered in the box's height and shortened to fit its width.
void drawText(QPainter& painter, const QRectF& box, const QString& text, const TextStyle& style,
              Qt::Alignment alignment = Qt::AlignLeft);
/// The same, read from bottom to top.
void drawUprightText(QPainter& painter, const QRectF& box, const QString& text,
                     const TextStyle& style, Qt::Alignment alignment = Qt::AlignHCenter);

/// Breaks between words, or inside one that is wider than a line.
QStringList wrappedLines(const QString& text, const TextStyle& style, double width);
/// Returns the height of the lines.
double drawLines(QPainter& painter, const QPointF& topLeft, const QStringList& lines,
                 const TextStyle& style);

void drawPattern(QPainter& painter, const QRectF& box, Pattern pattern, const QColor& ink);
void drawFill(QPainter& painter, const QRectF& box, const Fill& fill);

/// Keys and their labels, flowing over as many lines as the width needs.
class Legend {
public:
    explicit Legend(const TextStyle& style) : style_(style) {}

    void add(const Fill& fill, const QString& label) {
        entries_.push_back({label, fill, Qt::NoPen});
    }
    void add(const QPen& pen, const QString& label) { entries_.push_back({label, {}, pen}); }
    void addDot(const QString& label) { entries_.push_back({label, {}, Qt::NoPen}); }

    /// The width that puts all of it on one line.
    double lineWidth() const;
    double height(double width) const { return flow(nullptr, {0, 0, width, 0}); }
    void paint(QPainter& painter, const QRectF& area) const { flow(&painter, area); }

private:
    struct Entry {
        QString label;
        Fill fill;
        QPen pen;

        double keyWidth() const { return pen.style() == Qt::NoPen ? 10 : 18; }
    };

    void paintKey(QPainter& painter, const Entry& entry, const QRectF& key) const;
    double flow(QPainter* painter, const QRectF& area) const;

    TextStyle style_;
    std::vector<Entry> entries_;
};

/// Round values from 0 up to `most`, no more than about `count` steps of them.
std::vector<double> roundTicks(double most, int count);

} // namespace railway

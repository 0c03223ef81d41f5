#pragma once

#include "widgets/common/theme.h"

#include <QWidget>

namespace railway {

/// How much larger than the theme's body text a widget's font is, and 1 at least.
double magnification(const QWidget& widget);

/// A widget that is painted in the theme's drawing units, so that it grows with its font.
class Canvas : public QWidget {
    Q_OBJECT

public:
    explicit Canvas(const QString& accessibleName, QWidget* parent = nullptr);

    Theme theme() const { return Theme::of(palette()); }
    /// The pixels in a drawing unit.
    double unit() const { return magnification(*this); }
    QRectF area() const;
    QPointF toUnits(const QPointF& pixels) const { return pixels / unit(); }
    QPoint toPixels(const QPointF& units) const { return (units * unit()).toPoint(); }

    /// Fades the drawing, so that it does not pass for current.
    void setStale(bool stale);

protected:
    virtual void paint(QPainter& painter) = 0;
    /// Plain text, or nothing.
    virtual QString tooltipAt(const QPointF& /*units*/) const { return {}; }

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    bool stale_ = false;
};

} // namespace railway

#pragma once

#include "widgets/charts/plot.h"
#include "widgets/state/view.h"

namespace railway {

/// A chart of a comparison. The same painter serves the screen and the exports.
class Chart {
public:
    virtual ~Chart() = default;

    virtual QString title(const Display& display) const = 0;
    /// Its title included.
    virtual void paint(QPainter& painter, const QRectF& area, const Display& display,
                       const Theme& theme) = 0;
    /// For a point of the last painting.
    virtual QString tooltipAt(const QPointF& point, const Display& display) const = 0;

    const Plot& plot() const { return plot_; }

protected:
    /// Returns the area that is left below it.
    QRectF paintTitle(QPainter& painter, const QRectF& area, const Display& display,
                      const Theme& theme, const QString& aside = {}) const;

    Plot plot_;
};

} // namespace railway

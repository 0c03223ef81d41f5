// The names that are written on the cars of a train.
#pragma once

#include "widgets/common/drawing.h"

namespace railway {

/// Without a prefix such as "lo_" that every attribute has, which would crowd out the rest.
QString shortName(const Scenario& scenario, int attribute);

/// Level or upright, whichever fits.
void drawLabel(QPainter& painter, const Theme& theme, const QRectF& box, const QString& label,
               const QColor& color);
/// Whether drawLabel() writes all of it.
bool fitsWhole(const QString& label, const QRectF& box, const Theme& theme);

/// Always level, and smaller in a low box.
void drawLevelLabel(QPainter& painter, const Theme& theme, const QRectF& box, const QString& label,
                    const QColor& color);

} // namespace railway

// The names that are written on the cars of a train.
#pragma once

#include "widgets/common/drawing.h"
#include "widgets/diagrams/short_names.h"

namespace railway {

constexpr double leastLabelWidth = 8;

/// A text, and how it is set to fit its box.
struct CarLabel {
    QString text{}; ///< Empty where there is no room for any.
    int size = 0;
    bool upright = false;
};

/// All of the text or none. Unless it must be `level`, it stands upright where that fits better.
CarLabel wholeLabel(const QString& text, const QRectF& box, const Theme& theme, bool level = false);
/// The same for an attribute's name, which is shortened if need be.
CarLabel nameLabel(const ShortNames& names, int attribute, const QRectF& box, const Theme& theme,
                   bool level = false);

void drawLabel(QPainter& painter, const Theme& theme, const QRectF& box, const CarLabel& label,
               const QColor& color);

} // namespace railway

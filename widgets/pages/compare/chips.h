// The attributes of a sub-block as named chips, which flow over lines. All is in drawing units.
#pragma once

#include "widgets/common/drawing.h"

namespace railway {

constexpr double chipHeight = 16;

/// One attribute, or several that stand under one name until they are opened.
struct Chip {
    enum class Change { None, Added, Removed };

    QString text{};
    std::optional<int> attribute{};
    Change change = Change::None; ///< Since the pin.
    bool wasted = false;          ///< The lit query kind reads it for nothing.
    bool opens = false;

    bool operator==(const Chip&) const = default;
};

/// From the corner of a cell of this width.
std::vector<QRectF> placeChips(const std::vector<Chip>& chips, double width, const Theme& theme);
void paintChip(QPainter& painter, const QRectF& box, const Chip& chip, const Scenario& scenario,
               const Theme& theme, bool faded, bool lit);

} // namespace railway

#include "widgets/pages/compare/chips.h"

#include "widgets/diagrams/train.h"

#include <cmath>

namespace railway {
namespace {

constexpr int chipType = 11;

QString chipText(const Chip& chip) {
    return chip.change == Chip::Change::Added ? "+\u2009" + chip.text : chip.text;
}

} // namespace

std::vector<QRectF> placeChips(const std::vector<Chip>& chips, double width, const Theme& theme) {
    constexpr double margin = 3;
    constexpr double gap = 2;
    constexpr double padding = 4;
    const TextStyle style = theme.type(chipType);
    std::vector<QRectF> places;
    QPointF place(margin, 1);
    for (const Chip& chip : chips) {
        const double length =
            std::min(width - 2 * margin, std::ceil(textWidth(chipText(chip), style)) + 2 * padding);
        if (place.x() + length > width - margin)
            place = {margin, place.y() + chipHeight + 1};
        places.emplace_back(place, QSizeF(length, chipHeight));
        place.rx() += length + gap;
    }
    return places;
}

void paintChip(QPainter& painter, const QRectF& box, const Chip& chip, const Scenario& scenario,
               const Theme& theme, bool faded, bool lit) {
    const bool removed = chip.change == Chip::Change::Removed;
    const Fill fill = chip.wasted      ? wastedFill(theme)
                      : chip.attribute ? theme.attributeFill(scenario, *chip.attribute)
                                       : groupFill(theme);
    TextStyle style = theme.type(chipType).colored(removed || faded ? theme.muted
                                                   : chip.wasted    ? theme.text
                                                                    : theme.onAttribute);
    style.font.setStrikeOut(removed);
    if (chip.wasted && !faded && !removed) {
        drawFill(painter, box, fill);
    } else if (!removed) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(faded ? mix(fill.color, theme.surface, 0.8) : fill.color);
        painter.drawRoundedRect(box, 3, 3);
    }
    if (lit || chip.change != Chip::Change::None) {
        painter.setPen(removed ? QPen(theme.muted, 0.8, Qt::DashLine)
                               : QPen(lit ? theme.text : theme.accent, 1.6));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    }
    drawText(painter, box.adjusted(1, 0, -1, 0), chipText(chip), style, Qt::AlignHCenter);
}

} // namespace railway

#include "widgets/diagrams/train_labels.h"

#include <algorithm>

namespace railway {
namespace {

bool holdsText(const QRectF& box, bool level) {
    return box.width() >= leastLabelWidth && box.height() >= (level ? 8.5 : 14);
}

/// Smaller in a low box.
int levelSize(const QRectF& box) {
    return std::min(box.width() < 50 ? 10 : 11, static_cast<int>(box.height() - 0.5));
}

/// "Watc…" helps a reader along, but "E…me" and "Re…sh" only crowd the train.
bool isRiddle(const QString& shortened, const QString& whole) {
    const qsizetype letters = shortened.size() - shortened.count(u'…');
    return 2 * letters <= whole.size() && letters < (shortened.indexOf(u'…') == letters ? 4 : 6);
}

} // namespace

CarLabel wholeLabel(const QString& text, const QRectF& box, const Theme& theme, bool level) {
    if (!holdsText(box, level))
        return {};
    if (level)
        return textWidth(text, theme.type(levelSize(box))) + 2 <= box.width()
                   ? CarLabel{text, levelSize(box)}
                   : CarLabel{};
    for (const int size : {11, 10})
        if (textWidth(text, theme.type(size)) + 3 <= box.width())
            return {text, size};
    for (const int size : {10, 9})
        if (box.width() >= size - 1 && textWidth(text, theme.type(size)) <= box.height() - 1.5)
            return {text, size, true};
    return {};
}

CarLabel nameLabel(const ShortNames& names, int attribute, const QRectF& box, const Theme& theme,
                   bool level) {
    CarLabel label = wholeLabel(names.whole(attribute), box, theme, level);
    if (!label.text.isEmpty() || !holdsText(box, level))
        return label;
    // Only a whole name is worth squeezing between its neighbors.
    if (!level && box.width() < 10)
        return {};
    label.upright = !level && box.width() <= box.height();
    label.size = level ? levelSize(box) : label.upright ? 9 : 10;
    label.text = names.within(attribute, label.upright ? box.height() - 1.5 : box.width() - 2,
                              theme.type(label.size));
    // In gray, there is no color to go by instead.
    return level || theme.gray || !isRiddle(label.text, names.whole(attribute)) ? label
                                                                                : CarLabel{};
}

void drawLabel(QPainter& painter, const Theme& theme, const QRectF& box, const CarLabel& label,
               const QColor& color) {
    if (label.text.isEmpty())
        return;
    const TextStyle style = theme.type(label.size).colored(color);
    if (label.upright)
        drawUprightText(painter, box, label.text, style);
    else
        drawText(painter, box, label.text, style, Qt::AlignHCenter);
}

} // namespace railway

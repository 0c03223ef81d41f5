#include "widgets/diagrams/train_labels.h"

#include "widgets/common/text.h"

#include <algorithm>

namespace railway {
namespace {

struct LabelFit {
    int size = 0; ///< 0 where there is no room for any.
    bool upright = false;
    bool whole = false;
};

LabelFit fitLabel(const QString& label, const QRectF& box, const Theme& theme) {
    if (box.height() < 14 || box.width() < 8.5)
        return {};
    const double width = textWidth(label, theme.type(11));
    for (const int size : {11, 10})
        if (width * size / 11 + 3 <= box.width())
            return {size, false, true};
    for (const int size : {10, 9})
        if (box.width() >= size - 0.5 && textWidth(label, theme.type(size)) <= box.height() - 1.5)
            return {size, true, true};
    // A name cut to a letter or two tells nothing.
    if (std::max(box.width(), box.height()) < 28)
        return {};
    return box.width() > box.height() ? LabelFit{10, false} : LabelFit{9, true};
}

} // namespace

QString shortName(const Scenario& scenario, int attribute) {
    const std::string& name = scenario.attributes[attribute].name;
    const std::string_view prefix(name.data(), name.find('_') + 1);
    const auto hasPrefix = [&](const Attribute& other) {
        return other.name.size() > prefix.size() && other.name.starts_with(prefix);
    };
    const bool shared = !prefix.empty() && prefix.size() <= 4 && scenario.attributes.size() > 3 &&
                        std::ranges::all_of(scenario.attributes, hasPrefix);
    return userText(shared ? name.substr(prefix.size()) : name);
}

void drawLabel(QPainter& painter, const Theme& theme, const QRectF& box, const QString& label,
               const QColor& color) {
    const LabelFit fit = fitLabel(label, box, theme);
    if (fit.size == 0)
        return;
    const TextStyle style = theme.type(fit.size).colored(color);
    if (fit.upright)
        drawUprightText(painter, box.adjusted(0, 0.5, 0, -0.5), label, style);
    else
        drawText(painter, box.adjusted(1, 0, -1, 0), label, style, Qt::AlignHCenter);
}

bool fitsWhole(const QString& label, const QRectF& box, const Theme& theme) {
    return fitLabel(label, box, theme).whole;
}

void drawLevelLabel(QPainter& painter, const Theme& theme, const QRectF& box, const QString& label,
                    const QColor& color) {
    const int size = std::min(box.width() < 50 ? 10 : 11, static_cast<int>(box.height() - 0.5));
    if (size < 8)
        return;
    const TextStyle style = theme.type(size).colored(color);
    if (box.width() >= 36 || textWidth(label, style) <= box.width() - 2)
        drawText(painter, box.adjusted(1, 0, -1, 0), label, style, Qt::AlignHCenter);
}

} // namespace railway

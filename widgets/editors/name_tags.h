// Attributes by name, as tags in their colors that flow over a few lines.
#pragma once

#include "widgets/common/drawing.h"

namespace railway {

class NameTags {
public:
    /// In the order given. Those that find no room are counted in a last tag.
    NameTags(const Scenario& scenario, const std::vector<int>& attributes, double width,
             const Theme& theme);

    /// With its margins.
    double height() const;
    QStringList texts() const;
    void paint(QPainter& painter, const QPointF& corner, std::optional<int> lit) const;

private:
    struct Tag {
        QString text;
        QRectF box;
        std::optional<int> attribute;
    };

    Tag following(const QString& text, std::optional<int> attribute = {}) const;

    const Scenario& scenario_;
    const Theme& theme_;
    TextStyle style_;
    double width_;
    std::vector<Tag> tags_;
};

} // namespace railway

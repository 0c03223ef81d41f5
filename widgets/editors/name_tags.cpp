#include "widgets/editors/name_tags.h"

#include "widgets/common/text.h"

#include <QObject>

namespace railway {
namespace {

constexpr int mostLines = 4;
constexpr double tagHeight = 16;
constexpr double gap = 2;
constexpr double padding = 4;
constexpr double margin = 3.5;

bool overflows(const QRectF& box) {
    return box.top() >= mostLines * (tagHeight + gap);
}

} // namespace

NameTags::NameTags(const Scenario& scenario, const std::vector<int>& attributes, double width,
                   const Theme& theme)
    : scenario_(scenario), theme_(theme), style_(theme.type(11)),
      width_(std::max(20.0, width - gap)) {
    if (attributes.empty() || attributes.size() == scenario.attributes.size()) {
        tags_.push_back(following(attributes.empty()
                                      ? QObject::tr("only the graph")
                                      : "all " + countText(std::ssize(attributes), "attribute")));
        return;
    }
    for (const int attribute : attributes) {
        Tag tag = following(userText(scenario.attributes[attribute].name), attribute);
        if (overflows(tag.box))
            break;
        tags_.push_back(std::move(tag));
    }
    while (tags_.size() < attributes.size()) {
        Tag rest = following(QObject::tr("+%1 more").arg(attributes.size() - tags_.size()));
        if (!overflows(rest.box)) {
            tags_.push_back(std::move(rest));
            break;
        }
        tags_.pop_back();
    }
}

NameTags::Tag NameTags::following(const QString& text, std::optional<int> attribute) const {
    QRectF box(0, 0, std::min(width_, textWidth(text, style_) + 2 * padding), tagHeight);
    if (!tags_.empty())
        box.moveTopLeft(tags_.back().box.topRight() + QPointF(gap, 0));
    if (box.right() > width_)
        box.moveTopLeft({0, box.bottom() + gap});
    return {text, box, attribute};
}

double NameTags::height() const {
    return tags_.back().box.bottom() + 2 * margin;
}

QStringList NameTags::texts() const {
    QStringList all;
    for (const Tag& tag : tags_)
        all << tag.text;
    return all;
}

void NameTags::paint(QPainter& painter, const QPointF& corner, std::optional<int> lit) const {
    for (const Tag& tag : tags_) {
        const QRectF box = tag.box.translated(corner + QPointF(1, margin));
        if (tag.attribute) {
            painter.setPen(tag.attribute == lit ? QPen(theme_.text, 1.5) : QPen(Qt::NoPen));
            painter.setBrush(theme_.attributeFill(scenario_, *tag.attribute).color);
            painter.drawRoundedRect(box, 3, 3);
        }
        drawText(painter, box.adjusted(padding, 0, -padding, 0), tag.text,
                 style_.colored(tag.attribute ? theme_.onAttribute : theme_.muted));
    }
}

} // namespace railway

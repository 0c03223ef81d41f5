#include "widgets/pages/anatomy/byte_map.h"

#include "core/model/edits.h"
#include "widgets/common/drawing.h"
#include "widgets/common/text.h"

#include <QObject>

namespace railway {
namespace {

using Field = ByteMap::Field;
using Part = ByteMap::Part;
using Use = ByteMap::Use;

constexpr double panelGap = 16;
constexpr double bandGap = 5;
constexpr double widestName = 110;
constexpr double widestField = 220;

class Mapper {
public:
    Mapper(const Scenario& scenario, const QueryKind* query, int edges, double width,
           const Theme& theme)
        : scenario_(scenario), query_(query), width_(width), style_(fieldNameStyle(theme)),
          rowsHeight_(edges * ByteMap::rowHeight) {
        // The report's 12 bytes a list are an id of 8 and a count of 4, and its 16 an edge are a
        // timestamp and an id of 8 each. Other constants are shared out in the same way.
        const Block& block = scenario.block;
        addField({Part::Head, QObject::tr("head"), block.listBytes * 2 / 3});
        addField({Part::Count, QObject::tr("count"), block.listBytes / 3});
        addField({Part::Timestamp, QObject::tr("timestamp"), block.edgeBytes / 2});
        addField({Part::Neighbor, QObject::tr("neighbor"), block.edgeBytes / 2});
        graphFields_ = static_cast<int>(fields_.size());
        for (int i = 0; i < std::ssize(scenario.attributes); ++i)
            addField({Part::Attribute, userText(scenario.attributes[i].name),
                      scenario.attributes[i].size, i});
        fitWidths();
    }

    /// Returns its bottom.
    double place(ByteMap::Section& section) const {
        const std::vector<std::optional<SubBlock>> needed = neededIn(section);
        QPointF corner(0, section.top + ByteMap::headingHeight);
        double bottom = corner.y();
        for (int i = 0; i < std::ssize(section.layout); ++i) {
            ByteMap::Panel panel = panelOf(section, i, needed[i]);
            if (corner.x() > 0 && corner.x() + panel.box.width() > width_)
                corner = {0, bottom + bandGap};
            panel.box.translate(corner);
            for (Field& field : panel.fields)
                field.box.translate(corner);
            corner.setX(panel.box.right() + panelGap);
            bottom = std::max(bottom, panel.box.bottom());
            section.panels.push_back(std::move(panel));
        }
        return bottom;
    }

private:
    /// Its box starts as wide as its name needs.
    void addField(Field field) {
        const double text =
            std::max(textWidth(field.name, style_), textWidth(bytesText(field.bytes), style_));
        field.box = {0, 0, std::min(widestName, text + 7), rowsHeight_};
        if (field.bytes > 0)
            fields_.push_back(std::move(field));
    }

    /// Width follows bytes, at the largest scale that keeps an edge of the block on one line.
    void fitWidths() {
        const auto widthAt = [&](const Field& field, double scale) {
            return std::min(width_,
                            std::clamp(field.bytes * scale, field.box.width(), widestField));
        };
        double scale = 14;
        for (int tries = 0; tries < 70; ++tries, scale *= 0.97) {
            double total = 0;
            for (const Field& field : fields_)
                total += widthAt(field, scale);
            if (total <= width_)
                break;
        }
        for (Field& field : fields_)
            field.box.setWidth(widthAt(field, scale));
    }

    /// For each sub-block that is read, what it is read for. A copy is needed only once.
    std::vector<std::optional<SubBlock>> neededIn(const ByteMap::Section& section) const {
        std::vector<std::optional<SubBlock>> needed(section.layout.size());
        if (!section.read || !query_)
            return needed;
        SubBlock wanted = query_->attributes;
        for (const int index : section.read->subBlocks) {
            const auto rest =
                std::stable_partition(wanted.begin(), wanted.end(), [&](int attribute) {
                    return !holds(section.layout[index], attribute);
                });
            needed[index].emplace(rest, wanted.end());
            wanted.erase(rest, wanted.end());
        }
        return needed;
    }

    ByteMap::Panel panelOf(const ByteMap::Section& section, int index,
                           const std::optional<SubBlock>& needed) const {
        const SubBlock& subBlock = section.layout[index];
        ByteMap::Panel panel{.fields = {fields_.begin(), fields_.begin() + graphFields_}};
        for (const int attribute : subBlock)
            panel.fields.push_back(fields_[graphFields_ + attribute]);
        if (section.layout.size() > 1)
            panel.caption = QObject::tr("Sub-block %1 · %2")
                                .arg(index + 1)
                                .arg(bytesText(subBlockBytes(scenario_, subBlock)));
        if (section.read && !panel.caption.isEmpty())
            panel.caption += needed ? QObject::tr(" · read") : QObject::tr(" · not read");

        QPointF corner(0, ByteMap::nameHeight +
                              (panel.caption.isEmpty() ? 0 : ByteMap::captionHeight));
        for (Field& field : panel.fields) {
            if (corner.x() + field.box.width() > width_ + 0.01)
                corner = {0, corner.y() + rowsHeight_ + bandGap + ByteMap::nameHeight};
            field.box.moveTopLeft(corner);
            corner.rx() += field.box.width();
            panel.box |= field.box;
            if (needed)
                field.use = field.attribute < 0 || holds(*needed, field.attribute) ? Use::Needed
                                                                                   : Use::Wasted;
            else if (section.read)
                field.use = Use::Unread;
        }
        panel.box.setTop(0);
        panel.box.setWidth(std::max(panel.box.width(), 190.0));
        return panel;
    }

    const Scenario& scenario_;
    const QueryKind* query_;
    double width_;
    TextStyle style_;
    double rowsHeight_;
    std::vector<Field> fields_; ///< Those of the graph, then one for each attribute.
    int graphFields_ = 0;
};

} // namespace

TextStyle fieldNameStyle(const Theme& theme) {
    return theme.type(10).colored(theme.muted);
}

ByteMap mapBytes(const Scenario& scenario, std::vector<ByteMap::Section> sections,
                 const QueryKind* query, int edges, double width, const Theme& theme) {
    const Mapper mapper(scenario, query, edges, width, theme);
    ByteMap map{std::move(sections)};
    for (ByteMap::Section& section : map.sections) {
        section.top = map.height > 0 ? map.height + 10 : 0;
        map.height = mapper.place(section) + 3;
    }
    return map;
}

} // namespace railway

#include "widgets/pages/anatomy/byte_map.h"

#include "core/model/edits.h"
#include "widgets/common/drawing.h"
#include "widgets/common/text.h"

#include <QObject>

#include <cmath>
#include <numeric>
#include <span>

namespace railway {
namespace {

using Field = ByteMap::Field;
using Part = ByteMap::Part;
using Use = ByteMap::Use;

constexpr double panelGap = 16;
constexpr double bandGap = 5;
constexpr double longestUpright = 90;
constexpr double thinnestField = 11;
constexpr double leastRow = 19;
constexpr double leastTightRow = 15;
constexpr double mostRow = 44;

class Mapper {
public:
    /// A `tight` map has thinner fields and shorter captions, to get more sub-blocks on a line.
    Mapper(const Scenario& scenario, const QueryKind* query, double rowsHeight, double width,
           const Theme& theme, bool tight)
        : scenario_(scenario), query_(query), width_(width), style_(fieldNameStyle(theme)),
          captionStyle_(theme.type(11, true)), rowsHeight_(rowsHeight), tight_(tight) {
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
            for (Field& field : panel.fields) {
                field.box.translate(corner);
                field.labelBox.translate(corner);
            }
            corner.setX(panel.box.right() + panelGap);
            bottom = std::max(bottom, panel.box.bottom());
            section.panels.push_back(std::move(panel));
        }
        return bottom;
    }

private:
    void addField(Field field) {
        if (field.bytes > 0)
            fields_.push_back(std::move(field));
    }

    /// Width is bytes, at one scale: that which puts an edge on one line, unless the middling field
    /// would then be too thin to read.
    void fitWidths() {
        std::vector<double> sizes;
        sizes.reserve(fields_.size());
        for (const Field& field : fields_)
            sizes.push_back(field.bytes);
        std::ranges::sort(sizes);
        const double scale =
            std::max((tight_ ? 0.7 : 1) * width_ / std::accumulate(sizes.begin(), sizes.end(), 0.0),
                     2 * thinnestField / sizes[sizes.size() / 2]);
        for (Field& field : fields_)
            field.box = {0, 0, std::clamp(field.bytes * scale, thinnestField, width_), rowsHeight_};
    }

    /// Names the fields that share a line, and moves them down to make room. Returns their bottom.
    double placeBand(std::span<Field> band, double top) const {
        double height = ByteMap::nameHeight;
        for (Field& field : band) {
            const double needed = textWidth(field.label, style_) + 2;
            field.labelBox = field.labelBox.isNull() ? field.box : field.labelBox;
            // Nothing stands to the right of the last.
            if (&field == &band.back() && needed > field.box.width())
                field.labelBox.setWidth(std::min(needed, width_ - field.box.left()));
            field.upright = needed > field.labelBox.width() + 0.01;
            if (field.upright) {
                field.labelBox = field.box;
                height = std::max(height, std::min(longestUpright, needed + 3));
            }
        }
        for (Field& field : band) {
            field.box.moveTop(top + height);
            field.labelBox.setHeight(field.upright ? height - 3 : ByteMap::nameHeight);
            field.labelBox.moveBottom(field.box.top() - (field.upright ? 3 : 0));
        }
        return top + height + rowsHeight_;
    }

    void placeFields(ByteMap::Panel& panel, bool ofSubBlock) const {
        std::vector<std::size_t> starts{0};
        double x = 0;
        for (std::size_t i = 0; i < panel.fields.size(); ++i) {
            Field& field = panel.fields[i];
            if (x + field.box.width() > width_ + 0.01) {
                starts.push_back(i);
                x = 0;
            }
            field.box.moveLeft(x);
            x += field.box.width();
            field.label = field.name;
        }
        starts.push_back(panel.fields.size());
        // The block above has named the graph's fields already.
        if (ofSubBlock && graphFields_ > 0 && starts[1] >= static_cast<std::size_t>(graphFields_)) {
            for (int i = 0; i < graphFields_; ++i) {
                panel.fields[i].label = i == 0 ? QObject::tr("graph") : QString();
                panel.fields.front().labelBox |= panel.fields[i].box;
            }
        }
        double top = panel.caption.isEmpty() ? 0 : ByteMap::captionHeight;
        for (std::size_t i = 0; i + 1 < starts.size(); ++i)
            top = bandGap +
                  placeBand(std::span(panel.fields).subspan(starts[i], starts[i + 1] - starts[i]),
                            top);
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
            panel.caption = (tight_ ? QObject::tr("#%1 · %2") : QObject::tr("Sub-block %1 · %2"))
                                .arg(index + 1)
                                .arg(bytesText(subBlockBytes(scenario_, subBlock)));
        if (section.read && !panel.caption.isEmpty())
            panel.caption += needed ? QObject::tr(" · read") : QObject::tr(" · not read");

        placeFields(panel, section.layout.size() > 1);
        for (Field& field : panel.fields) {
            panel.box |= field.box | field.labelBox;
            if (needed)
                field.use = field.attribute < 0 || holds(*needed, field.attribute) ? Use::Needed
                                                                                   : Use::Wasted;
            else if (section.read)
                field.use = Use::Unread;
        }
        panel.box.setTop(0);
        panel.box.setWidth(std::max(panel.box.width(), textWidth(panel.caption, captionStyle_)));
        return panel;
    }

    const Scenario& scenario_;
    const QueryKind* query_;
    double width_;
    TextStyle style_;
    TextStyle captionStyle_;
    double rowsHeight_;
    bool tight_;
    std::vector<Field> fields_; ///< Those of the graph, then one for each attribute.
    int graphFields_ = 0;
};

} // namespace

TextStyle fieldNameStyle(const Theme& theme) {
    return theme.type(10).colored(theme.muted);
}

ByteMap mapBytes(const Scenario& scenario, const std::vector<ByteMap::Section>& sections,
                 const QueryKind* query, int edges, const QSizeF& room, const Theme& theme) {
    const auto withRows = [&](double rowHeight, bool tight) {
        const Mapper mapper(scenario, query, edges * rowHeight, room.width(), theme, tight);
        ByteMap map{sections, rowHeight};
        for (ByteMap::Section& section : map.sections) {
            section.top = map.height > 0 ? map.height + 10 : 0;
            map.height = mapper.place(section) + 3;
        }
        return map;
    };
    for (const bool tight : {false, true}) {
        const double lowest = tight ? leastTightRow : leastRow;
        const double least = withRows(lowest, tight).height;
        if (least > room.height())
            continue;
        ByteMap most = withRows(mostRow, tight);
        if (most.height <= room.height())
            return most;
        const double share = (room.height() - least) / (most.height - least);
        return withRows(std::floor(std::lerp(lowest, mostRow, share)), tight);
    }
    // It must scroll anyway.
    return withRows(leastRow, false);
}

} // namespace railway

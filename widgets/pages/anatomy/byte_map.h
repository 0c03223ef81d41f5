// Where each field of the standard block and of the sub-blocks is drawn: a row for each edge, and a
// column for each field. Rows too long for the page go on in further bands.
#pragma once

#include "widgets/common/theme.h"

#include <QRectF>

namespace railway {

struct ByteMap {
    static constexpr double headingHeight = 24;
    static constexpr double captionHeight = 17;
    static constexpr double nameHeight = 15;

    enum class Part { Head, Count, Timestamp, Neighbor, Attribute };
    enum class Use { Plain, Needed, Wasted, Unread };

    struct Field {
        Part part = Part::Attribute;
        QString name{};
        double bytes = 0;
        int attribute = -1;
        Use use = Use::Plain;
        QRectF box{};    ///< Of all its rows.
        QString label{}; ///< Its name, or one for several fields, or nothing.
        QRectF labelBox{};
        bool upright = false;

        /// Such a field is stored once for a neighbor list, not for each edge.
        bool opensList() const { return part == Part::Head || part == Part::Count; }
    };

    /// The block, or one sub-block.
    struct Panel {
        QString caption{};
        QRectF box{};
        std::vector<Field> fields{};
    };

    struct Section {
        QString heading{};
        Layout layout{};
        std::optional<ReadPlan> read{}; ///< By `query`.
        double top = 0;
        std::vector<Panel> panels{};
    };

    std::vector<Section> sections{};
    double rowHeight = 0;
    double height = 0;
};

/// Fills in the sections' places and panels. The rows grow to use the room's height.
ByteMap mapBytes(const Scenario& scenario, const std::vector<ByteMap::Section>& sections,
                 const QueryKind* query, int edges, const QSizeF& room, const Theme& theme);

TextStyle fieldNameStyle(const Theme& theme);

} // namespace railway

#include "widgets/pages/anatomy/bytes_view.h"

#include "core/model/edits.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/captions.h"
#include "widgets/diagrams/train.h"

#include <QEvent>
#include <QScrollArea>
#include <QScrollBar>

namespace railway {
namespace {

using Field = ByteMap::Field;
using Part = ByteMap::Part;
using Use = ByteMap::Use;

/// Room for the outline of a lit edge.
constexpr double inset = 2;

QRectF cellOf(const ByteMap& map, const Field& field, int edge) {
    return {field.box.left(), field.box.top() + edge * map.rowHeight, field.box.width(),
            map.rowHeight};
}

} // namespace

BytesView::BytesView(QScrollArea& scroller)
    : EdgeCanvas(tr("The bytes of the block. Left and right choose an edge")), scroller_(scroller) {
    setObjectName("bytes");
    scroller.setWidget(this);
    scroller.installEventFilter(this);
    scroller.setWidgetResizable(true);
    scroller.setFrameShape(QFrame::NoFrame);
    scroller.setFocusPolicy(Qt::NoFocus);
    scroller.setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void BytesView::showBytes(Display display, std::string algorithm) {
    display_ = std::move(display);
    algorithm_ = std::move(algorithm);
    layOut();
}

std::vector<ByteMap::Section> BytesView::sections() const {
    const Scenario& scenario = display_.scenario();
    const double block = blockBytes(scenario);
    std::vector<ByteMap::Section> all{
        {.heading = tr("Standard layout: one block of %1").arg(bytesText(block)),
         .layout = {attributesOutside(scenario, {})}}};
    if (display_.query)
        all.front().read = ReadPlan{.subBlocks = {0}};
    const Answer* answer = display_.comparison->answer(algorithm_);
    if (!answer || answer->algorithm == &standardAlgorithm())
        return all;

    const Caption caption = captionOf(display_, *answer);
    ByteMap::Section& section = all.emplace_back();
    section.heading = caption.title + ": " + caption.standing;
    if (!display_.reveals(*answer))
        return all;
    section.layout = answer->result.layout;
    section.heading = tr("%1: %2, %3 (%4)")
                          .arg(caption.title, countText(std::ssize(section.layout), "sub-block"),
                               bytesText(answer->result.costs.storage), caption.standing);
    if (display_.query)
        section.read = display_.reads(*answer).plans[*display_.query];
    return all;
}

void BytesView::layOut() {
    if (!display_.comparison)
        return;
    // The scroll bar's room is always left, or its coming and going would change the layout.
    const int pixels = scroller_.width() - scroller_.verticalScrollBar()->sizeHint().width();
    const Scenario& scenario = display_.scenario();
    map_ = mapBytes(
        scenario, sections(), display_.query ? &scenario.queries[*display_.query] : nullptr,
        static_cast<int>(specimen().edges.size()),
        {std::max(200.0, pixels / unit() - 2 * inset - 2), scroller_.height() / unit() - 1},
        theme());
    setMinimumHeight(qRound(std::min<double>(QWIDGETSIZE_MAX, map_.height * magnification(*this))));
    update();
}

bool BytesView::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize)
        layOut();
    return false;
}

bool BytesView::event(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        layOut();
    return EdgeCanvas::event(event);
}

const Field* BytesView::fieldAt(const QPointF& units) const {
    for (const ByteMap::Section& section : map_.sections)
        for (const ByteMap::Panel& panel : section.panels)
            for (const Field& field : panel.fields)
                if (field.box.contains(units - QPointF(inset, 0)))
                    return &field;
    return nullptr;
}

std::optional<int> BytesView::edgeAt(const QPointF& units) const {
    const Field* field = fieldAt(units);
    if (!field)
        return std::nullopt;
    return static_cast<int>(std::min<double>((units.y() - field->box.top()) / map_.rowHeight,
                                             std::ssize(specimen().edges) - 1));
}

QString BytesView::tooltipAt(const QPointF& units) const {
    const Field* field = fieldAt(units);
    if (!field)
        return {};
    const QString size =
        field->opensList() ? tr("%1: %2 for each neighbor list") : tr("%1: %2 for each edge");
    return size.arg(field->name, bytesText(field->bytes)) +
           (field->use == Use::Wasted ? tr("\nRead, but not needed") : "");
}

QString BytesView::valueOf(const Field& field, int edge) const {
    const Specimen::Edge& shown = specimen().edges[edge];
    switch (field.part) {
    case Part::Head:
        return specimen().vertices[shown.from].name;
    case Part::Count:
        return QString::number(specimen().listStartingAt(edge));
    case Part::Timestamp:
        return shown.time;
    case Part::Neighbor:
        return specimen().vertices[shown.to].name;
    default:
        const auto known = shown.values.find(field.attribute);
        return known != shown.values.end() ? userText(known->second) : bytesText(field.bytes);
    }
}

void BytesView::paint(QPainter& painter) {
    const Theme theme = this->theme();
    const QRect pixels = visibleRegion().boundingRect();
    const QRectF visible = pixels.isEmpty()
                               ? area()
                               : QRectF(toUnits(pixels.topLeft()), toUnits(pixels.bottomRight()))
                                     .adjusted(-inset, -inset, 0, ByteMap::nameHeight + inset);
    painter.translate(inset, 0);
    for (const ByteMap::Section& section : map_.sections) {
        drawText(painter, {0, section.top, area().width() - inset, ByteMap::headingHeight - 2},
                 section.heading, theme.strong());
        for (const ByteMap::Panel& panel : section.panels) {
            if (!visible.intersects(panel.box))
                continue;
            drawText(painter,
                     {panel.box.topLeft(), QSizeF(panel.box.width(), ByteMap::captionHeight)},
                     panel.caption, theme.type(11, true));
            for (const Field& field : panel.fields)
                if (visible.intersects(field.box | field.labelBox))
                    paintField(painter, theme, field);
            paintLights(painter, theme, panel);
        }
    }
}

void BytesView::paintField(QPainter& painter, const Theme& theme, const Field& field) const {
    const bool graph = field.attribute < 0;
    Fill fill =
        graph ? Fill{theme.graph} : theme.attributeFill(display_.scenario(), field.attribute);
    QColor ink = graph ? QColor(Qt::white) : theme.onAttribute;
    if (field.use == Use::Wasted) {
        fill = wastedFill(theme);
        ink = theme.text;
    } else if (field.use == Use::Unread) {
        fill.color = mix(fill.color, theme.surface, 0.8);
        ink = mix(theme.text, theme.surface, 0.5);
    }
    if (field.upright)
        drawUprightText(painter, field.labelBox, field.label, fieldNameStyle(theme), Qt::AlignLeft);
    else
        drawText(painter, field.labelBox, field.label, fieldNameStyle(theme), Qt::AlignHCenter);
    for (int edge = 0; edge < std::ssize(specimen().edges); ++edge) {
        if (field.opensList() && specimen().listStartingAt(edge) == 0)
            continue;
        const QRectF cell = cellOf(map_, field, edge).adjusted(0, 0, -1, -1);
        drawFill(painter, cell, fill);
        const QString value = valueOf(field, edge);
        // A thin cell has room for a size without its unit.
        const QString bare =
            value == bytesText(field.bytes) && field.bytes < 100 ? amountText(field.bytes) : value;
        for (const auto& [text, size] : {std::pair(value, 11), {value, 9}, {bare, 9}})
            if (textWidth(text, theme.type(size)) + 2 <= cell.width() ||
                (size == 9 && cell.width() > 40)) {
                drawText(painter, cell, text, theme.type(size).colored(ink), Qt::AlignHCenter);
                break;
            }
    }
}

void BytesView::paintLights(QPainter& painter, const Theme& theme,
                            const ByteMap::Panel& panel) const {
    const auto outline = [&](const QRectF& box, const QColor& color) {
        painter.setPen(QPen(color, 2.4));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(box.adjusted(-0.5, -0.5, -0.5, -0.5), 2, 2);
    };
    std::map<double, QRectF> litByBand;
    const std::optional<int> lit = litEdge();
    for (const Field& field : panel.fields) {
        if (display_.attribute == field.attribute)
            outline(field.box, theme.text);
        if (lit && !field.opensList())
            litByBand[field.box.top()] |= cellOf(map_, field, *lit);
    }
    for (const auto& [top, box] : litByBand) {
        painter.fillRect(box, QColor(255, 255, 255, 40));
        outline(box, theme.dark ? theme.text : theme.accent.darker(115));
    }
}

} // namespace railway

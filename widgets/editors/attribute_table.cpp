#include "widgets/editors/attribute_table.h"

#include "widgets/common/text.h"

#include <QHeaderView>
#include <QMouseEvent>

#include <cmath>
#include <utility>

namespace railway {
namespace {

constexpr int barColumn = ListModel::FirstOtherColumn;
constexpr double swatchRoom = 22;

} // namespace

AttributeTable::AttributeTable(Workspace& workspace, AttributeModel& model)
    : ListView(model, tr("Attributes")), workspace_(workspace) {
    setObjectName("attributes");
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &ListView::reshaped, this, [this] {
        const Theme theme = Theme::of(palette());
        double names = 90;
        double sizes = 40;
        for (const Attribute& attribute : list().scenario().attributes) {
            names = std::max(names, textWidth(userText(attribute.name), theme.body()));
            sizes = std::max(sizes, textWidth(amountText(attribute.size), theme.body()));
        }
        const int room = viewport()->width() - pixels(sizes + 10);
        const int nameWidth = std::min(pixels(swatchRoom + names + 10), room - pixels(50));
        horizontalHeader()->setFixedHeight(pixels(20));
        setColumnWidth(ListModel::NameColumn, nameWidth);
        setColumnWidth(ListModel::NumberColumn, pixels(sizes + 10));
        setColumnWidth(barColumn, room - nameWidth);
    });
    connect(this, &ListView::pointed, this, [this](const QModelIndex& index) {
        viewport()->setCursor(index.column() == barColumn ? Qt::SizeHorCursor : Qt::ArrowCursor);
        workspace_.changeView([&](View& view) {
            view.pointedAttribute = index.isValid() ? std::optional(index.row()) : std::nullopt;
        });
    });
    connect(&model, &ListModel::modelReset, this, &AttributeTable::endDrag);
    connect(&workspace, &Workspace::viewChanged, viewport(), qOverload<>(&QWidget::update));
}

double AttributeTable::fullBar() const {
    return drag_ ? drag_->fullBar
                 : std::ranges::max(list().scenario().attributes, {}, &Attribute::size).size;
}

void AttributeTable::paintCell(QPainter& painter, const QRectF& cell, const QModelIndex& index,
                               const Theme& theme) const {
    painter.setPen(Qt::NoPen);
    if (index.column() == barColumn) {
        const double share =
            std::min(1.0, list().scenario().attributes[index.row()].size / fullBar());
        painter.setBrush(mix(theme.surface, theme.text, lit(index.row()) ? 0.35 : 0.16));
        painter.drawRoundedRect(
            QRectF(8, cell.center().y() - 3.5, std::max(2.0, share * (cell.width() - 12)), 7), 3,
            3);
    } else if (index.column() == ListModel::NameColumn) {
        painter.setBrush(theme.attributeFill(list().scenario(), index.row()).color);
        painter.drawRoundedRect(QRectF(3, cell.center().y() - 6.5, 13, 13), 3, 3);
        ListView::paintCell(painter, cell.adjusted(swatchRoom, 0, 0, 0), index, theme);
    } else {
        ListView::paintCell(painter, cell, index, theme);
    }
}

void AttributeTable::paintTitle(QPainter& painter, const QRectF& cell, int column,
                                const Theme& theme) const {
    ListView::paintTitle(painter,
                         cell.adjusted(column == ListModel::NameColumn ? swatchRoom : 0, 0, 0, 0),
                         column, theme);
}

void AttributeTable::mousePressEvent(QMouseEvent* event) {
    ListView::mousePressEvent(event);
    const QModelIndex index = indexAt(event->position().toPoint());
    if (index.column() != barColumn || event->button() != Qt::LeftButton)
        return;
    drag_ = Drag{index.row(), event->position().x(), list().scenario().attributes[index.row()].size,
                 fullBar()};
    workspace_.document().beginGesture();
}

void AttributeTable::mouseMoveEvent(QMouseEvent* event) {
    if (!drag_) {
        ListView::mouseMoveEvent(event);
        return;
    }
    const double added = std::round((event->position().x() - drag_->startX) /
                                    columnWidth(barColumn) * std::max(drag_->fullBar, 16.0));
    const double size = std::max(drag_->startSize + added, std::min(drag_->startSize, 1.0));
    list().setData(list().index(drag_->row, ListModel::NumberColumn), exactText(size),
                   Qt::EditRole);
}

void AttributeTable::mouseReleaseEvent(QMouseEvent* event) {
    endDrag();
    ListView::mouseReleaseEvent(event);
}

/// A dialog that comes up in a drag keeps the button's release from the table.
void AttributeTable::focusOutEvent(QFocusEvent* event) {
    endDrag();
    ListView::focusOutEvent(event);
}

void AttributeTable::endDrag() {
    if (std::exchange(drag_, std::nullopt))
        workspace_.document().endGesture();
    viewport()->update();
}

} // namespace railway

#include "widgets/editors/list_view.h"

#include "widgets/common/canvas.h"
#include "widgets/common/controls.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace railway {
namespace {

/// Runs the painting with the painter scaled to drawing units.
template <typename Painting>
void inUnits(QPainter& painter, const QRect& rect, const ListView& view, const Painting& paint) {
    const double scale = magnification(view);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(rect.topLeft());
    painter.scale(scale, scale);
    paint(QRectF({}, QSizeF(rect.size()) / scale), Theme::of(view.palette()));
    painter.restore();
}

class Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(ListView& view) : QStyledItemDelegate(&view), view_(view) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        inUnits(*painter, option.rect, view_, [&](const QRectF& cell, const Theme& theme) {
            const bool selected = option.state & QStyle::State_Selected;
            const bool lit = view_.lit(index.row());
            painter->fillRect(cell, lit        ? mix(theme.surface, theme.accent, 0.17)
                                    : selected ? mix(theme.surface, theme.text, 0.07)
                                               : theme.surface);
            view_.paintCell(*painter, cell, index, theme);
            if (option.state & QStyle::State_HasFocus) {
                painter->setPen(QPen(theme.accent, 1.2));
                painter->setBrush(Qt::NoBrush);
                painter->drawRoundedRect(cell.adjusted(0.6, 0.6, -0.6, -0.6), 3, 3);
            }
        });
    }

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem&,
                          const QModelIndex& index) const override {
        auto* editor = new QLineEdit(parent);
        if (index.column() != ListModel::NameColumn)
            editor->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        return editor;
    }

    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex&) const override {
        editor->setGeometry(
            {option.rect.topLeft(), QSize(option.rect.width(), view_.pixels(ListView::rowPitch))});
    }

    /// A tick fills its cell, so a click anywhere in it counts, and so does each click of a double
    /// one.
    bool editorEvent(QEvent* event, QAbstractItemModel* model, const QStyleOptionViewItem&,
                     const QModelIndex& index) override {
        const bool press = event->type() == QEvent::MouseButtonPress;
        const bool click = (press || event->type() == QEvent::MouseButtonDblClick) &&
                           static_cast<QMouseEvent*>(event)->button() == Qt::LeftButton;
        const bool space = event->type() == QEvent::KeyPress &&
                           static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space;
        if (!index.flags().testFlag(Qt::ItemIsUserCheckable) || !(click || space))
            return false;
        const bool ticked = index.data(Qt::CheckStateRole).toInt() == Qt::Checked;
        model->setData(index, ticked ? Qt::Unchecked : Qt::Checked, Qt::CheckStateRole);
        return !press;
    }

private:
    ListView& view_;
};

class Header : public QHeaderView {
public:
    explicit Header(ListView& view) : QHeaderView(Qt::Horizontal, &view), view_(view) {
        setSectionResizeMode(Fixed);
        setMinimumSectionSize(1);
    }

protected:
    void paintEvent(QPaintEvent* event) override {
        QHeaderView::paintEvent(event);
        // The style fills the room past the last column like a button.
        QPainter(viewport())
            .fillRect(rect().adjusted(length() - offset(), 0, 0, 0), view_.palette().base());
    }

    void paintSection(QPainter* painter, const QRect& rect, int column) const override {
        inUnits(*painter, rect, view_, [&](const QRectF& cell, const Theme& theme) {
            painter->fillRect(cell, theme.surface);
            painter->fillRect(cell.adjusted(0, cell.height() - 1, 0, 0), theme.line);
            view_.paintTitle(*painter, cell.adjusted(0, 0, 0, -2), column, theme);
        });
    }

private:
    ListView& view_;
};

Qt::Alignment alignmentOf(int column) {
    return column == ListModel::NumberColumn ? Qt::AlignRight : Qt::AlignLeft;
}

} // namespace

ListView::ListView(ListModel& model, const QString& accessibleName) : model_(model) {
    setAccessibleName(accessibleName);
    setHorizontalHeader(new Header(*this));
    setItemDelegate(new Delegate(*this));
    setModel(&model);
    setFrameShape(NoFrame);
    setShowGrid(false);
    setMouseTracking(true);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);

    connect(this, &ListView::reshaped, this, [this] {
        verticalHeader()->setDefaultSectionSize(pixels(rowPitch));
        updateGeometry();
    });
    connect(&model, &ListModel::modelReset, this, &ListView::reshaped);
    connect(&model, &ListModel::headerDataChanged, this, &ListView::reshaped);
    connect(&model, &ListModel::refused, this,
            [this](const QModelIndex& index, const QString& reason) {
                if (!isColumnHidden(index.column()))
                    showRefusal(*viewport(), visualRect(index), reason);
            });
}

int ListView::pixels(double units) const {
    return qRound(units * magnification(*this));
}

QSize ListView::sizeHint() const {
    const int scrollBar =
        horizontalScrollBar()->maximum() > 0 ? horizontalScrollBar()->sizeHint().height() : 0;
    return {100, horizontalHeader()->minimumHeight() +
                     std::max(verticalHeader()->length(), pixels(rowPitch)) + scrollBar};
}

void ListView::showOnly(const std::vector<bool>& rows) {
    for (int row = 0; row < model_.rowCount(); ++row) {
        if (isRowHidden(row) != rows[row])
            continue;
        setRowHidden(row, !rows[row]);
        selectionModel()->select(model_.index(row, 0),
                                 QItemSelectionModel::Deselect | QItemSelectionModel::Rows);
        updateGeometry();
    }
}

QSize ListView::minimumSizeHint() const {
    return {40, horizontalHeader()->minimumHeight() + pixels(rowPitch)};
}

void ListView::paintCell(QPainter& painter, const QRectF& cell, const QModelIndex& index,
                         const Theme& theme) const {
    drawText(painter, {cell.left() + 3, cell.top(), cell.width() - 7, rowPitch},
             index.data().toString(), theme.body(), alignmentOf(index.column()));
}

void ListView::paintTitle(QPainter& painter, const QRectF& cell, int column,
                          const Theme& theme) const {
    drawText(painter, cell.adjusted(3, cell.height() - 16, -4, 0),
             model_.headerData(column, Qt::Horizontal).toString(), theme.caption(),
             alignmentOf(column));
}

bool ListView::event(QEvent* event) {
    const bool taken = QTableView::event(event);
    if (event->type() == QEvent::FontChange || event->type() == QEvent::Show)
        emit reshaped();
    return taken;
}

bool ListView::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::MouseMove)
        emit pointed(indexAt(static_cast<QMouseEvent*>(event)->position().toPoint()));
    else if (event->type() == QEvent::Leave)
        emit pointed({});
    const bool taken = QTableView::viewportEvent(event);
    if (event->type() == QEvent::Resize)
        emit reshaped();
    return taken;
}

void ListView::keyPressEvent(QKeyEvent* event) {
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (enter && state() != EditingState && currentIndex().flags().testFlag(Qt::ItemIsEditable))
        edit(currentIndex());
    else
        QTableView::keyPressEvent(event);
}

} // namespace railway

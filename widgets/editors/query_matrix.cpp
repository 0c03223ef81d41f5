#include "widgets/editors/query_matrix.h"

#include "widgets/common/controls.h"
#include "widgets/common/text.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>
#include <QScrollBar>

namespace railway {
namespace {

constexpr int firstTick = ListModel::FirstOtherColumn;
constexpr double tickWidth = 16;

class Half : public ListView {
public:
    Half(Workspace& workspace, QueryModel& model, const QString& accessibleName)
        : ListView(model, accessibleName), workspace_(workspace) {}

    bool lit(int row) const override {
        return workspace_.view().pointedQuery == row || workspace_.view().heldQuery == row;
    }

    void paintCell(QPainter& painter, const QRectF& cell, const QModelIndex& index,
                   const Theme& theme) const override {
        if (index.column() >= firstTick) {
            paintTick(painter, cell, index, theme);
            return;
        }
        const auto& compared = workspace_.comparedScenario()->queries;
        Theme ink = theme;
        if (index.row() < std::ssize(compared) && compared[index.row()].weight == 0)
            ink.text = mix(theme.text, theme.surface, 0.5);
        if (index.column() == ListModel::NameColumn && workspace_.view().heldQuery == index.row())
            painter.fillRect(QRectF(0, 2, 2, cell.height() - 4), theme.accent);
        ListView::paintCell(painter, cell, index, ink);
    }

    void paintTitle(QPainter& painter, const QRectF& cell, int column,
                    const Theme& theme) const override {
        if (column < firstTick) {
            ListView::paintTitle(painter, cell, column, theme);
            return;
        }
        const bool pointed = workspace_.view().pointedAttribute == column - firstTick;
        const TextStyle style = theme.caption().colored(pointed ? theme.accent : theme.muted);
        const QString title = list().headerData(column, Qt::Horizontal).toString();
        if (textWidth(title, style) < cell.width() - 2)
            drawText(painter, cell.adjusted(0, cell.height() - 16, 0, 0), title, style,
                     Qt::AlignHCenter);
        else
            drawUprightText(painter, cell.adjusted(0, 0, 0, -2), title, style, Qt::AlignLeft);
    }

private:
    static void paintTick(QPainter& painter, const QRectF& cell, const QModelIndex& index,
                          const Theme& theme) {
        const bool ticked = index.data(Qt::CheckStateRole).toInt() == Qt::Checked;
        const QPointF middle = cell.center();
        painter.setPen(Qt::NoPen);
        painter.setBrush(ticked ? theme.attributeFill(index.column() - firstTick).color
                                : mix(theme.surface, theme.text, 0.08));
        painter.drawRoundedRect(QRectF(middle - QPointF(7, 7), QSizeF(14, 14)), 3, 3);
        if (!ticked)
            return;
        painter.setPen(QPen(theme.onAttribute, 1.3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.drawPolyline(QPolygonF({{-3, 0.2}, {-0.9, 2.4}, {3.2, -2.4}}).translated(middle));
    }

    Workspace& workspace_;
};

} // namespace

QueryMatrix::QueryMatrix(Workspace& workspace, QueryModel& model)
    : workspace_(workspace), names_(new Half(workspace, model, tr("Query kinds"))),
      ticks_(new Half(workspace, model, tr("The attributes that each query kind reads"))) {
    names_->setObjectName("queries");
    ticks_->setObjectName("ticks");
    ticks_->setSelectionModel(names_->selectionModel());
    names_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    names_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* layout = row(this, 0, 0);
    for (ListView* half : {names_, ticks_}) {
        layout->addWidget(half);
        half->installEventFilter(this);
        ListView* other = half == names_ ? ticks_ : names_;
        connect(half->verticalScrollBar(), &QScrollBar::valueChanged, other->verticalScrollBar(),
                &QScrollBar::setValue);
        connect(half, &ListView::reshaped, this, &QueryMatrix::shape);
        connect(half, &ListView::pointed, this, [this](const QModelIndex& index) {
            workspace_.changeView([&](View& view) {
                view.pointedQuery = index.isValid() ? std::optional(index.row()) : std::nullopt;
            });
        });
        connect(&workspace, &Workspace::viewChanged, half, [half] {
            half->viewport()->update();
            half->horizontalHeader()->viewport()->update();
        });
    }
    connect(names_, &ListView::clicked, this, [this](const QModelIndex& index) {
        if (index.column() == ListModel::NameColumn)
            toggleHeld(index.row());
    });
}

void QueryMatrix::shape() {
    if (shaping_)
        return;
    const QScopedValueRollback guard(shaping_, true);
    const Scenario& scenario = names_->list().scenario();
    const Theme theme = Theme::of(palette());
    double titles = 16;
    for (const Attribute& attribute : scenario.attributes)
        titles = std::max(titles, textWidth(userText(attribute.name), theme.caption()));
    double names = 60;
    double weights = 38;
    for (const QueryKind& query : scenario.queries) {
        names = std::max(names, textWidth(userText(query.name), theme.body()));
        weights = std::max(weights, textWidth(amountText(query.weight), theme.body()));
    }

    const int columns = names_->list().columnCount();
    const int weightWidth = names_->pixels(weights + 9);
    const int allTicks = (columns - firstTick) * names_->pixels(tickWidth);
    const int nameWidth = std::min(names_->pixels(names + 8),
                                   std::max(width() * 27 / 100, width() - weightWidth - allTicks));
    ticks_->horizontalHeader()->setDefaultSectionSize(names_->pixels(tickWidth));
    for (int column = 0; column < columns; ++column)
        (column < firstTick ? ticks_ : names_)->hideColumn(column);
    names_->setColumnWidth(ListModel::NameColumn, nameWidth);
    names_->setColumnWidth(ListModel::NumberColumn, weightWidth);
    names_->setFixedWidth(nameWidth + weightWidth);
    for (ListView* half : {names_, ticks_})
        half->horizontalHeader()->setFixedHeight(half->pixels(std::min(titles, 80.0) + 8));
    // Both halves must scroll equally far, though only one has a scroll bar below it.
    const QScrollBar& bar = *ticks_->horizontalScrollBar();
    names_->setContentsMargins(0, 0, 0, bar.maximum() > 0 ? bar.sizeHint().height() : 0);
}

void QueryMatrix::resizeEvent(QResizeEvent*) {
    shape();
}

bool QueryMatrix::eventFilter(QObject* watched, QEvent* event) {
    const QModelIndex current = names_->currentIndex();
    auto* half = static_cast<ListView*>(watched);
    // The halves share one current cell, which must come along when Tab crosses between them.
    if (event->type() == QEvent::FocusIn && current.isValid() &&
        half->isColumnHidden(current.column()))
        half->selectionModel()->setCurrentIndex(
            current.siblingAtColumn(half == ticks_ ? firstTick : 0), QItemSelectionModel::NoUpdate);
    if (event->type() != QEvent::KeyPress)
        return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (!current.isValid() || !half->hasFocus())
        return false;
    const bool crosses = (key == Qt::Key_Right && current.column() == firstTick - 1) ||
                         (key == Qt::Key_Left && current.column() == firstTick);
    if (crosses) {
        ListView* other = key == Qt::Key_Right ? ticks_ : names_;
        other->setFocus();
        other->setCurrentIndex(
            current.siblingAtColumn(key == Qt::Key_Right ? firstTick : firstTick - 1));
    }
    const bool holding = key == Qt::Key_Space && watched == names_;
    if (holding)
        toggleHeld(current.row());
    return crosses || holding;
}

void QueryMatrix::toggleHeld(int row) {
    workspace_.changeView([&](View& view) {
        view.heldQuery = view.heldQuery == row ? std::nullopt : std::optional(row);
    });
}

} // namespace railway

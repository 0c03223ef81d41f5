#include "widgets/editors/query_matrix.h"

#include "core/model/cost_model.h"
#include "widgets/common/canvas.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/editors/read_picker.h"

#include <QApplication>
#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>
#include <QScrollBar>

namespace railway {
namespace {

constexpr int firstTick = ListModel::FirstOtherColumn;
constexpr double tickWidth = 16;
constexpr double leastTickWidth = 13;
constexpr double leastNameWidth = 64;

class Half : public ListView {
public:
    Half(Workspace& workspace, QueryModel& model, const QueryMatrix& matrix,
         const QString& accessibleName)
        : ListView(model, accessibleName), workspace_(workspace), matrix_(matrix) {}

    bool lit(int row) const override {
        return workspace_.view().pointedQuery == row || workspace_.view().heldQuery == row;
    }

    void paintCell(QPainter& painter, const QRectF& cell, const QModelIndex& index,
                   const Theme& theme) const override {
        if (index.column() == matrix_.runColumn()) {
            const bool own = list().scenario().queries[index.row()].run.has_value();
            drawText(painter, {cell.left(), cell.top(), cell.width() - 4, rowPitch},
                     index.data().toString(),
                     own ? theme.body() : theme.body().colored(mix(theme.text, theme.surface, 0.5)),
                     Qt::AlignRight);
            return;
        }
        if (index.column() >= firstTick) {
            if (matrix_.byName())
                matrix_.tagsOf(index.row(), theme)
                    .paint(painter, cell.topLeft(), workspace_.view().pointedAttribute);
            else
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
        if (column == matrix_.runColumn()) {
            drawText(painter, cell.adjusted(0, cell.height() - 16, -4, 0),
                     list().headerData(column, Qt::Horizontal).toString(), theme.caption(),
                     Qt::AlignRight);
            return;
        }
        if (column < firstTick || matrix_.byName()) {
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
    void paintTick(QPainter& painter, const QRectF& cell, const QModelIndex& index,
                   const Theme& theme) const {
        const bool ticked = index.data(Qt::CheckStateRole).toInt() == Qt::Checked;
        const QPointF middle = cell.center();
        painter.setPen(Qt::NoPen);
        painter.setBrush(
            ticked ? theme.attributeFill(list().scenario(), index.column() - firstTick).color
                   : mix(theme.surface, theme.text, 0.08));
        const double half = cell.width() / 2 - 1;
        painter.drawRoundedRect(QRectF(middle, middle).adjusted(-half, -half, half, half), 3, 3);
        if (!ticked)
            return;
        painter.setPen(QPen(theme.onAttribute, 1.3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.drawPolyline(QPolygonF({{-3, 0.2}, {-0.9, 2.4}, {3.2, -2.4}}).translated(middle));
    }

    Workspace& workspace_;
    const QueryMatrix& matrix_;
};

} // namespace

QueryMatrix::QueryMatrix(Workspace& workspace, QueryModel& model)
    : workspace_(workspace), model_(model),
      names_(new Half(workspace, model, *this, tr("Query kinds"))),
      ticks_(new Half(workspace, model, *this, tr("The attributes that each query kind reads"))) {
    names_->setObjectName("queries");
    ticks_->setObjectName("ticks");
    ticks_->setSelectionModel(names_->selectionModel());
    names_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* layout = row(this, 0, 0);
    for (ListView* half : {names_, ticks_}) {
        layout->addWidget(half);
        half->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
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
    connect(ticks_, &ListView::clicked, this, [this](const QModelIndex& index) {
        if (byName_ && !QApplication::keyboardModifiers())
            pickReads(index.row());
    });
}

NameTags QueryMatrix::tagsOf(int query, const Theme& theme) const {
    std::vector<int> read = model_.scenario().queries[query].attributes;
    if (sought_.size() == model_.scenario().attributes.size())
        std::stable_partition(read.begin(), read.end(),
                              [this](int attribute) { return sought_[attribute]; });
    return {model_.scenario(), read,
            ticks_->columnWidth(model_.readsColumn()) / magnification(*this), theme};
}

void QueryMatrix::filter(const Matches& matches) {
    sought_ = matches.named;
    for (ListView* half : {names_, ticks_})
        half->showOnly(matches.queries);
    shape();
    ticks_->viewport()->update();
}

void QueryMatrix::shape() {
    // One half hears of a reset before the other does.
    if (shaping_ || ticks_->horizontalHeader()->count() != model_.columnCount() ||
        ticks_->verticalHeader()->count() != model_.rowCount())
        return;
    const QScopedValueRollback guard(shaping_, true);
    shapeColumns();
    const Theme theme = Theme::of(palette());
    for (int row = 0; row < model_.rowCount(); ++row) {
        const int height =
            names_->pixels(byName_ ? tagsOf(row, theme).height() : ListView::rowPitch);
        for (ListView* half : {names_, ticks_})
            half->setRowHeight(row, height);
    }
    ticks_->updateGeometry();
}

void QueryMatrix::shapeColumns() {
    const Scenario& scenario = model_.scenario();
    const Theme theme = Theme::of(palette());
    double titles = 16;
    for (const Attribute& attribute : scenario.attributes)
        titles = std::max(titles, textWidth(userText(attribute.name), theme.caption()));
    double names = 34;
    double weights = 38;
    double runs = 20;
    for (const QueryKind& query : scenario.queries) {
        names = std::max(names, textWidth(userText(query.name), theme.body()));
        weights = std::max(weights, textWidth(amountText(query.weight), theme.body()));
        runs = std::max(runs, textWidth(amountText(runOf(scenario, query)), theme.body()));
    }

    const int weightWidth = names_->pixels(weights + 9);
    const int runWidth = scenario.device ? names_->pixels(runs + 7) : 0;
    const int tickCount = model_.readsColumn() - firstTick;
    // The scroll bar's room is always left, or its coming and going would change the rows.
    const int room = width() - weightWidth - ticks_->verticalScrollBar()->sizeHint().width();
    // Ticks narrow for the runs, so that choosing a device does not take them away.
    byName_ = room - tickCount * names_->pixels(tickWidth) - runWidth / 3 <
              names_->pixels(std::min(names + 8, leastNameWidth));
    const int shared =
        (ticks_->verticalScrollBar()->isVisible() ? room : width() - weightWidth) - runWidth;
    const int wholeNames = names_->pixels(names + 8);
    const int tick = std::clamp((shared - wholeNames) / tickCount, names_->pixels(leastTickWidth),
                                names_->pixels(tickWidth));
    const int nameWidth = byName_ ? std::min(wholeNames, (room - runWidth) * 2 / 5)
                                  : std::min(std::max(wholeNames, names_->pixels(leastNameWidth)),
                                             shared - tickCount * tick);
    for (int column = 0; column < model_.columnCount(); ++column) {
        const bool reads = column == model_.readsColumn();
        names_->setColumnHidden(column, column >= firstTick && column != lastNumber());
        ticks_->setColumnHidden(column,
                                column < firstTick || column == runColumn() || reads != byName_);
        ticks_->setColumnWidth(column, reads ? room - runWidth - nameWidth : tick);
    }
    names_->setColumnWidth(ListModel::NameColumn, nameWidth);
    names_->setColumnWidth(ListModel::NumberColumn, weightWidth);
    names_->setColumnWidth(runColumn(), runWidth);
    names_->setFixedWidth(nameWidth + weightWidth + runWidth);
    for (ListView* half : {names_, ticks_})
        half->horizontalHeader()->setFixedHeight(
            half->pixels(byName_ ? 20 : std::min(titles, 80.0) + 8));
}

int QueryMatrix::firstShownTick() const {
    return byName_ ? model_.readsColumn() : firstTick;
}

int QueryMatrix::lastNumber() const {
    return model_.scenario().device ? runColumn() : int{ListModel::NumberColumn};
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
            current.siblingAtColumn(half == ticks_ ? firstShownTick() : 0),
            QItemSelectionModel::NoUpdate);
    if (event->type() != QEvent::KeyPress)
        return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (!current.isValid() || !half->hasFocus())
        return false;
    const bool crosses = (key == Qt::Key_Right && current.column() == lastNumber()) ||
                         (key == Qt::Key_Left && current.column() == firstShownTick());
    if (crosses) {
        ListView* other = key == Qt::Key_Right ? ticks_ : names_;
        other->setFocus();
        other->setCurrentIndex(
            current.siblingAtColumn(key == Qt::Key_Right ? firstShownTick() : lastNumber()));
    }
    const bool holding = key == Qt::Key_Space && watched == names_;
    if (holding)
        toggleHeld(current.row());
    return crosses || holding ||
           (half == ticks_ && byName_ && pickOnKey(*static_cast<QKeyEvent*>(event)));
}

bool QueryMatrix::pickOnKey(const QKeyEvent& key) {
    const bool typed = !key.text().isEmpty() && key.text().front().isPrint();
    const bool opens = typed || key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter ||
                       key.key() == Qt::Key_F2;
    if (opens)
        pickReads(ticks_->currentIndex().row(), key.text().trimmed());
    return opens;
}

void QueryMatrix::pickReads(int query, const QString& typed) {
    const QRect cell = ticks_->visualRect(model_.index(query, model_.readsColumn()));
    const QPoint corner(mapToGlobal(QPoint()).x(),
                        ticks_->viewport()->mapToGlobal(cell.topLeft()).y());
    (new ReadPicker(model_, query, *this))->popUp({corner, QSize(width(), cell.height())}, typed);
}

void QueryMatrix::toggleHeld(int row) {
    workspace_.changeView([&](View& view) {
        view.heldQuery = view.heldQuery == row ? std::nullopt : std::optional(row);
    });
}

} // namespace railway

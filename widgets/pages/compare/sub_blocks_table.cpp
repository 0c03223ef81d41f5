#include "widgets/pages/compare/sub_blocks_table.h"

#include "core/io/pasted_rows.h"
#include "widgets/common/canvas.h"
#include "widgets/common/number_table.h"
#include "widgets/common/table_text.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/short_names.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QStyledItemDelegate>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace railway {
namespace {

constexpr int readerType = 11;
/// More than are in sight at once, so the heaviest come first.
constexpr std::size_t mostInOrder = 12;

void paintReaders(QPainter& painter, const QRectF& box, const Scenario& scenario,
                  const std::vector<int>& readers, const TextStyle& style) {
    const auto nameOf = [&](qsizetype i) { return userText(scenario.queries[readers[i]].name); };
    QString text = listWithin(std::ssize(readers), nameOf, box.width(), style);
    if (text.isEmpty())
        text = readers.size() == 1 ? nameOf(0) : countText(std::ssize(readers), "kind");
    drawText(painter, box, text, style);
}

} // namespace

class SubBlocksTable::Model : public QAbstractTableModel {
public:
    explicit Model(SubBlocksTable& table) : QAbstractTableModel(&table), table_(table) {}

    void setRows(std::vector<SubBlockRow> rows) {
        // Rows come and go at the end, so that the table stays where it is scrolled to.
        const int before = rowCount();
        const int after = static_cast<int>(rows.size());
        if (after < before)
            beginRemoveRows({}, after, before - 1);
        else if (after > before)
            beginInsertRows({}, before, after - 1);
        table_.rows_ = std::move(rows);
        if (after < before)
            endRemoveRows();
        else if (after > before)
            endInsertRows();
        if (after > 0)
            emit dataChanged(index(0, 0), index(after - 1, ColumnCount - 1));
    }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(table_.rows_.size());
    }

    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : ColumnCount;
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal)
            return {};
        if (role == Qt::TextAlignmentRole)
            return static_cast<int>(section == Bytes ? Qt::AlignRight : Qt::AlignLeft);
        if (role == copiedRole)
            return QStringList{"Sub-block", "Attributes", tr("Bytes"), tr("Read by"), shareTitle()}
                .value(section);
        if (role != Qt::DisplayRole)
            return {};
        const QStringList titles{"#", attributesTitle(), tr("Bytes"), "  " + tr("Read by"),
                                 shareTitle()};
        const bool sorted = section != Number && section == table_.sortedBy();
        return titles.value(section) + (sorted ? "\u2009▾" : "");
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid())
            return {};
        const SubBlockRow& row = table_.rows_[index.row()];
        if (role == Qt::DisplayRole || role == copiedRole)
            return textOf(row, index.column(), role == copiedRole);
        if (role == Qt::ToolTipRole && (index.column() == Attributes || index.column() == Readers))
            return plainTooltip(textOf(row, index.column(), false).left(2000));
        return {};
    }

private:
    QString attributesTitle() const {
        const Answer* answer = table_.answer_;
        if (!answer)
            return {};
        const auto& rows = table_.rows_;
        const QString title = userText(answer->algorithm->title);
        if (rows.empty())
            return title + (answer->scored ? tr(": hidden") : "");
        QString all = title + ": " + countText(std::ssize(rows), "sub-block");
        if (!table_.display_.pinnedFor(*answer))
            return all;
        const auto changed = std::ranges::count_if(rows, &SubBlockRow::changed);
        return all + (changed == 0 ? tr(", all as pinned") : tr(", %1 not as pinned").arg(changed));
    }

    QString shareTitle() const {
        const Display& display = table_.display_;
        return (display.query ? tr("Of its %1") : tr("Share of %1"))
            .arg(display.comparison ? costNoun(display.scenario()) : "I/O");
    }

    QString textOf(const SubBlockRow& row, int column, bool exact) const {
        const Scenario& scenario = table_.display_.scenario();
        const bool scored = table_.answer_ && table_.answer_->scored;
        QStringList readers;
        switch (column) {
        case Number:
            return QString::number(row.index + 1);
        case Attributes:
            return QString::fromStdString(namesCell(scenario, row.attributes));
        case Bytes:
            return exact ? exactText(row.use.bytes) : amountText(row.use.bytes);
        case Readers:
            for (const int reader : row.use.readers)
                readers << userText(scenario.queries[reader].name);
            return readers.isEmpty() && scored ? tr("no query") : readers.join(", ");
        default:
            return !scored ? QString()
                   : exact ? exactText(std::round(row.use.share * 1e4) / 100) + '%'
                           : percentText(row.use.share);
        }
    }

    SubBlocksTable& table_;
};

class SubBlocksTable::Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(SubBlocksTable& table) : QStyledItemDelegate(&table), table_(table) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme = Theme::of(table_.palette());
        const bool current = table_.hasFocus() && index.row() == table_.currentIndex().row();
        if (current || table_.lit_ == table_.rows_[index.row()].index)
            painter->fillRect(option.rect, mix(theme.surface, theme.accent, 0.17));
        painter->fillRect(option.rect.adjusted(0, option.rect.height() - 1, 0, 0), theme.line);
        const double scale = table_.scale_;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(option.rect.topLeft());
        painter->scale(scale, scale);
        painter->translate(0, table_.padding_);
        paintCell(*painter, {3, 1.5, option.rect.width() / scale - 7, chipHeight}, index, theme);
        painter->restore();
    }

private:
    void paintCell(QPainter& painter, const QRectF& line, const QModelIndex& index,
                   const Theme& theme) const {
        const SubBlockRow& row = table_.rows_[index.row()];
        const TextStyle plain = theme.type(12).colored(row.faded ? theme.muted : theme.text);
        if (index.column() == Number) {
            drawText(painter, line.adjusted(0, 0, 4, 0), index.data().toString(),
                     theme.type(12, row.changed).colored(row.changed ? theme.accent : theme.muted));
        } else if (index.column() == Attributes) {
            paintChips(painter, line, index.row(), theme);
        } else if (index.column() == Bytes) {
            drawText(painter, line, index.data().toString(), plain, Qt::AlignRight);
        } else if (index.column() == Share) {
            paintShare(painter, line, row, index.data().toString(), theme);
        } else if (row.use.readers.empty()) {
            drawText(painter, line.adjusted(6, 0, 0, 0), index.data().toString(), theme.caption());
        } else {
            paintReaders(painter, line.adjusted(6, 0, 0, 0), table_.display_.scenario(),
                         row.use.readers, theme.type(readerType).colored(plain.color));
        }
    }

    void paintChips(QPainter& painter, const QRectF& line, int index, const Theme& theme) const {
        const SubBlockRow& row = table_.rows_[index];
        if (row.chips.empty())
            drawText(painter, line, tr("the graph alone"), theme.caption());
        const QRectF visible = painter.transform().inverted().mapRect(QRectF(table_.rect()));
        for (std::size_t i = 0; i < row.chips.size(); ++i)
            if (const QRectF& box = table_.places_[index][i]; box.intersects(visible))
                paintChip(painter, box, row.chips[i], table_.display_.scenario(), theme, row.faded,
                          row.chips[i].attribute &&
                              row.chips[i].attribute == table_.display_.attribute);
    }

    void paintShare(QPainter& painter, const QRectF& line, const SubBlockRow& row,
                    const QString& text, const Theme& theme) const {
        constexpr double textRoom = 36;
        double most = 0;
        for (const SubBlockRow& other : table_.rows_)
            most = std::max(most, other.use.share);
        const double length = most > 0 ? (line.width() - textRoom) * row.use.share / most : 0;
        painter.fillRect(QRectF(line.left(), line.center().y() - 4.5, length, 9), theme.useful);
        drawText(painter, line.adjusted(length + 3, 0, 4, 0), text,
                 theme.type(12).colored(row.faded ? theme.muted : theme.text));
    }

    SubBlocksTable& table_;
};

SubBlocksTable::SubBlocksTable() : model_(new Model(*this)) {
    setObjectName("subBlocks");
    setAccessibleName(tr("Sub-blocks of the selected train"));
    setHorizontalHeader(quietHeader(*this));
    setItemDelegate(new Delegate(*this));
    setModel(model_);
    setFrameShape(NoFrame);
    setShowGrid(false);
    setMouseTracking(true);
    setTabKeyNavigation(false);
    setSelectionMode(NoSelection);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setSectionsClickable(true);
    connect(horizontalHeader(), &QHeaderView::sectionClicked, this, [this](int column) {
        const bool sorts = (column == Bytes || column == Share) && column != sortedBy();
        sorting_ = sorts ? static_cast<Column>(column) : Number;
        refill();
    });
}

void SubBlocksTable::setAnswer(const Display& display, const Answer* answer) {
    display_ = display;
    answer_ = answer;
    refill();
    double longest = 0;
    const TextStyle style = Theme::of(palette()).type(readerType);
    for (const SubBlockRow& row : rows_)
        if (!row.use.readers.empty())
            longest = std::max(
                longest,
                textWidth(userText(display.scenario().queries[row.use.readers.front()].name),
                          style));
    if (std::exchange(longestReader_, longest) != longest)
        fitColumns();
}

SubBlocksTable::Column SubBlocksTable::sortedBy() const {
    const bool many = answer_ && answer_->scored && answer_->result.layout.size() > mostInOrder;
    return sorting_.value_or(many ? Share : Number);
}

void SubBlocksTable::refill() {
    std::vector<SubBlockRow> rows;
    if (answer_)
        rows = subBlockRows(display_, *answer_, opened_);
    if (const Column column = sortedBy(); column != Number)
        std::ranges::stable_sort(rows, std::greater(), [&](const SubBlockRow& row) {
            return column == Bytes ? row.use.bytes : row.use.share;
        });
    if (rows != rows_) {
        model_->setRows(std::move(rows));
        fitRows();
    }
    viewport()->update();
    horizontalHeader()->viewport()->update();
}

void SubBlocksTable::fitColumns() {
    const double scale = magnification(*this);
    const double whole = viewport()->width() / scale;
    int left = viewport()->width();
    for (const auto& [column, units] :
         {std::pair(Number, 24.0), std::pair(Bytes, 54.0),
          std::pair(Share, std::clamp(whole / 8, 84.0, 130.0)),
          std::pair(Readers,
                    std::clamp(std::max(whole / 6, std::min(longestReader_ + 38, whole / 4)), 70.0,
                               260.0))}) {
        setColumnWidth(column, qRound(units * scale));
        left -= columnWidth(column);
    }
    setColumnWidth(Attributes, std::max(left, qRound(60 * scale)));
    fitRows();
}

std::vector<double> SubBlocksTable::placeRows() {
    const Theme theme = Theme::of(palette());
    std::vector<double> heights;
    places_.clear();
    for (const SubBlockRow& row : rows_) {
        places_.push_back(placeChips(row.chips, columnWidth(Attributes) / scale_, theme));
        heights.push_back((row.chips.empty() ? 1 + chipHeight : places_.back().back().bottom()) +
                          2);
    }
    return heights;
}

void SubBlocksTable::fitRows() {
    std::vector<double> heights;
    const auto spareAt = [&](double scale) {
        scale_ = scale;
        heights = placeRows();
        return viewport()->height() / scale - std::reduce(heights.begin(), heights.end());
    };
    // A presenter's type shrinks towards the window's own, if the table then need not scroll.
    const double least = magnification(*window());
    double scale = magnification(*this);
    const bool mayShrink = scale > least && spareAt(least) >= 0;
    double spare = spareAt(scale);
    while (mayShrink && spare < 0)
        spare = spareAt(scale = std::max(least, scale - 0.05));
    // Room to spare goes between the rows.
    padding_ = std::clamp(std::floor(spare / 2 / std::max(1, model_->rowCount())), 0.0, 3.0);
    for (int row = 0; row < std::ssize(rows_); ++row)
        setRowHeight(row, static_cast<int>((heights[row] + 2 * padding_) * scale_));
    viewport()->update();
}

QRect SubBlocksTable::chipRect(int row, int chip) const {
    const QRectF place = places_[row][chip].translated(0, padding_);
    return QRectF(place.topLeft() * scale_, place.size() * scale_)
        .toRect()
        .translated(columnViewportPosition(Attributes), rowViewportPosition(row));
}

const Chip* SubBlocksTable::chipAt(const QPoint& point) const {
    const int row = rowAt(point.y());
    for (int chip = 0; row >= 0 && chip < std::ssize(rows_[row].chips); ++chip)
        if (chipRect(row, chip).contains(point))
            return &rows_[row].chips[chip];
    return nullptr;
}

void SubBlocksTable::light(std::optional<int> subBlock) {
    if (std::exchange(lit_, subBlock) != subBlock)
        viewport()->update();
}

void SubBlocksTable::goTo(int subBlock) {
    const auto found = std::ranges::find(rows_, subBlock, &SubBlockRow::index);
    if (found == rows_.end())
        return;
    setCurrentIndex(model_->index(static_cast<int>(found - rows_.begin()), Attributes));
    scrollTo(currentIndex());
}

void SubBlocksTable::toggleOpened() {
    opened_ = !opened_;
    refill();
}

bool SubBlocksTable::viewportEvent(QEvent* event) {
    const bool taken = QTableView::viewportEvent(event);
    if (const auto* mouse = dynamic_cast<const QMouseEvent*>(event)) {
        const QPoint point = mouse->position().toPoint();
        const Chip* chip = chipAt(point);
        const int row = rowAt(point.y());
        viewport()->setCursor(chip && chip->opens ? Qt::PointingHandCursor : Qt::ArrowCursor);
        if (event->type() == QEvent::MouseButtonPress && chip && chip->opens)
            toggleOpened();
        else if (event->type() == QEvent::MouseMove)
            emit pointed(row >= 0 ? std::optional(rows_[row].index) : std::nullopt,
                         chip ? chip->attribute : std::nullopt);
    } else if (event->type() == QEvent::Leave) {
        emit pointed({}, {});
    } else if (event->type() == QEvent::Resize) {
        fitColumns();
    }
    return taken;
}

void SubBlocksTable::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::FontChange)
        fitColumns();
}

void SubBlocksTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    viewport()->update();
    if (current.isValid() && hasFocus())
        emit pointed(rows_[current.row()].index, display_.attribute);
}

void SubBlocksTable::focusOutEvent(QFocusEvent* event) {
    QTableView::focusOutEvent(event);
    emit pointed({}, display_.attribute);
}

void SubBlocksTable::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Space || event->key() == Qt::Key_Return)
        toggleOpened();
    else
        QTableView::keyPressEvent(event);
}

} // namespace railway

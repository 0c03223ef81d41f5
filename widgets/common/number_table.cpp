#include "widgets/common/number_table.h"

#include "widgets/common/table_text.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"

#include <QEvent>
#include <QHeaderView>
#include <QPainter>

namespace railway {
namespace {

Qt::Alignment alignmentOf(int column) {
    return Qt::AlignVCenter | (column == 0 ? Qt::AlignLeft : Qt::AlignRight);
}

class QuietHeader : public QHeaderView {
public:
    explicit QuietHeader(QWidget* parent) : QHeaderView(Qt::Horizontal, parent) {
        viewport()->setBackgroundRole(QPalette::Base);
    }

protected:
    QSize sectionSizeFromContents(int section) const override {
        return QFontMetrics(smallFont()).size(0, titleOf(section)) + QSize(12, 6);
    }

    void paintSection(QPainter* painter, const QRect& rect, int section) const override {
        const Theme theme = Theme::of(palette());
        painter->fillRect(rect, theme.surface);
        painter->fillRect(rect.adjusted(0, rect.height() - 1, 0, 0), theme.line);
        painter->setFont(smallFont());
        painter->setPen(theme.muted);
        const QRect box = rect.adjusted(3, 0, -4, -3);
        const int side =
            model()->headerData(section, Qt::Horizontal, Qt::TextAlignmentRole).toInt();
        const QString title = titleOf(section);
        painter->drawText(
            box, Qt::AlignBottom | Qt::TextDontClip | (side & Qt::AlignHorizontal_Mask),
            title.contains('\n')
                ? title
                : painter->fontMetrics().elidedText(title, Qt::ElideRight, box.width() + 4));
    }

private:
    QString titleOf(int section) const {
        return model()->headerData(section, Qt::Horizontal).toString();
    }

    QFont smallFont() const {
        QFont small = parentWidget()->font();
        small.setPixelSize(QFontInfo(small).pixelSize() * 7 / 8);
        return small;
    }
};

} // namespace

QHeaderView* quietHeader(QTableView& table) {
    return new QuietHeader(&table);
}

class NumberTable::Model : public QAbstractTableModel {
public:
    explicit Model(NumberTable& table) : QAbstractTableModel(&table), table_(table) {}

    void setContent(const QStringList& titles, Rows rows) {
        if (titles != titles_ || rows.size() != rows_.size()) {
            beginResetModel();
            titles_ = titles;
            rows_ = std::move(rows);
            endResetModel();
        } else if (rows != rows_) {
            rows_ = std::move(rows);
            emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        }
    }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }

    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(titles_.size());
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role == Qt::TextAlignmentRole)
            return static_cast<int>(alignmentOf(section));
        return orientation == Qt::Horizontal && role == Qt::DisplayRole ? titles_.value(section)
                                                                        : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() || index.column() >= std::ssize(rows_[index.row()]))
            return {};
        const Cell& cell = rows_[index.row()][index.column()];
        switch (role) {
        case Qt::DisplayRole:
            return cell.text;
        case copiedRole:
            return cell.copied.isEmpty() ? QVariant() : cell.copied;
        case Qt::ToolTipRole:
            return plainTooltip(cell.tooltip);
        case Qt::TextAlignmentRole:
            return static_cast<int>(alignmentOf(index.column()));
        case Qt::FontRole: {
            QFont font = table_.font();
            font.setWeight(cell.tone == Tone::Strong ? QFont::DemiBold : QFont::Normal);
            return font;
        }
        case Qt::ForegroundRole: {
            const Theme theme = Theme::of(table_.palette());
            const std::array colors{theme.text, theme.text, theme.muted, theme.alert, theme.accent};
            return QBrush(colors[static_cast<int>(cell.tone)]);
        }
        default:
            return {};
        }
    }

private:
    NumberTable& table_;
    QStringList titles_;
    Rows rows_;
};

NumberTable::NumberTable(const QString& accessibleName) : model_(new Model(*this)) {
    setAccessibleName(accessibleName);
    setHorizontalHeader(quietHeader(*this));
    setModel(model_);
    offerCopying(*this);
    setFrameShape(NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setMouseTracking(true);
    setTabKeyNavigation(false);
    setSelectionMode(NoSelection);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setResizeContentsPrecision(30);
    horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
}

void NumberTable::setContent(const QStringList& titles, Rows rows) {
    const auto twoLines = [](const Cell& cell) { return cell.text.contains('\n'); };
    const bool tall = std::ranges::any_of(
        rows, [&](const auto& row) { return std::ranges::any_of(row, twoLines); });
    lines_ = tall ? 2 : 1;
    const bool reshaped = titles.size() != model_->columnCount();
    model_->setContent(titles, std::move(rows));
    fitRows();
    if (reshaped)
        fitColumns();
    if (!titles.isEmpty())
        horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
}

/// Rows move closer together where that spares a scroll bar.
void NumberTable::fitRows() {
    const int text = lines_ * fontMetrics().height();
    const int room =
        (height() - horizontalHeader()->sizeHint().height()) / std::max(1, model_->rowCount());
    verticalHeader()->setDefaultSectionSize(room >= text - 2 ? std::min(room, text + 6) : text + 6);
}

void NumberTable::fitColumns() {
    const int columns = model_->columnCount();
    if (!spreading_ || columns < 2)
        return;
    int spare = width();
    for (int column = 0; column < columns; ++column)
        spare -= std::max(QTableView::sizeHintForColumn(column),
                          horizontalHeader()->sectionSizeHint(column));
    // Half is kept for numbers that grow, as the columns must not jump with each.
    gap_ = std::clamp(spare / 2 / (columns - 1), 0, fontMetrics().height());
    QMetaObject::invokeMethod(horizontalHeader(), "resizeSections");
}

int NumberTable::sizeHintForColumn(int column) const {
    const int cells = QTableView::sizeHintForColumn(column);
    return gap_ == 0 ? cells : std::max(cells, horizontalHeader()->sectionSizeHint(column)) + gap_;
}

void NumberTable::resizeEvent(QResizeEvent* event) {
    fitRows();
    fitColumns();
    QTableView::resizeEvent(event);
}

void NumberTable::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        fitRows();
        fitColumns();
    }
}

} // namespace railway

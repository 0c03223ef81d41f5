#include "widgets/importing/column_table.h"

#include "widgets/common/controls.h"
#include "widgets/common/table_text.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>

#include <algorithm>
#include <tuple>

namespace railway {
namespace {

constexpr int mostRowsShown = 8;
constexpr int mostLettersShown = 200;

/// Cells have some room around them, and a click anywhere in one ticks its box.
class CellDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return QStyledItemDelegate::sizeHint(option, index) + QSize(10, 0);
    }

protected:
    bool editorEvent(QEvent* event, QAbstractItemModel* model, const QStyleOptionViewItem& option,
                     const QModelIndex& index) override {
        if (event->type() != QEvent::MouseButtonRelease ||
            !(index.flags() & Qt::ItemIsUserCheckable))
            return QStyledItemDelegate::editorEvent(event, model, option, index);
        const bool ticked = index.data(Qt::CheckStateRole).toInt() == Qt::Checked;
        return static_cast<QMouseEvent*>(event)->button() == Qt::LeftButton &&
               model->setData(index, ticked ? Qt::Unchecked : Qt::Checked, Qt::CheckStateRole);
    }
};

} // namespace

ColumnTable::ColumnTable(ImportRequest& request) : request_(request) {
    setObjectName("columns");
    setAccessibleName(tr("Columns, with their roles and sizes"));
    setModel(&model_);
    setItemDelegate(new CellDelegate(this));
    offerCopying(*this);
    setFrameShape(NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setAlternatingRowColors(true);
    setTabKeyNavigation(false);
    setSelectionMode(NoSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    horizontalHeader()->setMaximumSectionSize(14 * fontMetrics().height());
    horizontalHeader()->setResizeContentsPrecision(100);
    horizontalHeader()->setStretchLastSection(true);
    connect(&model_, &QStandardItemModel::itemChanged, this, [this](const QStandardItem* item) {
        if (!filling_)
            take(*item);
    });
}

void ColumnTable::showReport(const ImportReport& report) {
    columns_ = report.columns;
    roles_ = report.roles;
    candidates_ = report.candidates;
    firstRows_ = report.firstRows;
    firstRows_.resize(std::min<std::size_t>(firstRows_.size(), mostRowsShown));
    fill();
    resizeColumnsToContents();
}

void ColumnTable::addAttribute() {
    constexpr double usualBytes = 8;
    request_.addedAttributes.push_back({importer::freeName("attribute", names()), usualBytes});
    fill();
    resizeColumnsToContents();
    emit edited();
    const QModelIndex name = model_.index(model_.rowCount() - 1, Name);
    setCurrentIndex(name);
    scrollTo(name);
    edit(name);
}

void ColumnTable::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        fill();
}

/// In place, so that the scroll position and the current cell stay.
void ColumnTable::fill() {
    const QScopedValueRollback filling(filling_, true);
    QStringList titles{tr("Column"), tr("Source"), tr("Target"),
                       tr("Time"),   tr("Type"),   tr("Bytes")};
    for (std::size_t number = 1; number <= firstRows_.size(); ++number)
        titles << tr("Row %1").arg(number);
    model_.setColumnCount(static_cast<int>(titles.size()));
    model_.setHorizontalHeaderLabels(titles);
    model_.setRowCount(static_cast<int>(columns_.size() + request_.addedAttributes.size()));
    int line = 0;
    for (; line < std::ssize(columns_); ++line)
        fillLine(line);
    for (const Attribute& added : request_.addedAttributes)
        fillAddedLine(line++, added);
}

void ColumnTable::fillLine(int line) {
    const Theme theme = Theme::of(palette());
    const ColumnReport& found = columns_[line];
    const bool isStructure = roles_.holds(line);
    const QString name = userText(found.name);
    showText(line, Name, name,
             isStructure      ? theme.accent
             : found.size > 0 ? theme.text
                              : theme.muted);
    cell(line, Name).setEditable(false);
    showText(line, Type, userText(found.type), theme.muted);
    showText(line, Bytes, isStructure ? tr("graph") : exactText(found.size),
             isStructure ? theme.accent : theme.text);
    cell(line, Bytes).setEditable(!isStructure);
    cell(line, Bytes)
        .setToolTip(isStructure ? tr("Part of the graph structure")
                                : tr("Double-click to change. 0 leaves the column out."));
    for (int shown = 0; shown < std::ssize(firstRows_); ++shown)
        showText(line, FirstValue + shown, userText(firstRows_[shown][line]).left(mostLettersShown),
                 theme.muted);

    const bool isTime = std::ranges::count(roles_.time, line) > 0;
    for (const auto& [role, on, candidates] :
         {std::tuple(Source, roles_.source == line, &candidates_.source),
          std::tuple(Target, roles_.target == line, &candidates_.target),
          std::tuple(Time, isTime, &candidates_.time)}) {
        QStandardItem& item = cell(line, role);
        item.setCheckable(true);
        item.setCheckState(on ? Qt::Checked : Qt::Unchecked);
        item.setAccessibleText(name + ", " + model_.horizontalHeaderItem(role)->text());
        const bool isOpen = std::ranges::count(*candidates, line) > 0;
        item.setText(isOpen ? "?" : "");
        item.setForeground(isOpen ? theme.alert : theme.text);
    }
}

void ColumnTable::fillAddedLine(int line, const Attribute& added) {
    const Theme theme = Theme::of(palette());
    for (int section = Source; section < model_.columnCount(); ++section)
        if (section != Bytes) { // The line may have shown a column before.
            cell(line, section).clearData();
            cell(line, section).setFlags(Qt::ItemIsEnabled);
        }
    showText(line, Type, tr("added"), theme.muted);
    showText(line, Name, userText(added.name), theme.text);
    showText(line, Bytes, exactText(added.size), theme.text);
    cell(line, Bytes).setToolTip(tr("Double-click to change. 0 removes the attribute."));
    for (const int section : {Name, Bytes})
        cell(line, section).setEditable(true);
}

void ColumnTable::showText(int line, int section, const QString& text, const QColor& color) {
    QStandardItem& item = cell(line, section);
    item.setText(text);
    item.setToolTip(plainTooltip(text));
    item.setForeground(color);
}

QStandardItem& ColumnTable::cell(int line, int section) {
    QStandardItem* item = model_.item(line, section);
    if (item == nullptr) {
        item = new QStandardItem;
        item->setEditable(false);
        model_.setItem(line, section, item);
    }
    return *item;
}

void ColumnTable::take(const QStandardItem& item) {
    bool taken = true;
    if (item.column() == Name)
        taken = setAddedName(item.row(), item.text());
    else if (item.column() == Bytes)
        taken = setSize(item.row(), item.text());
    else
        setRole(item.row(), static_cast<Section>(item.column()), item.checkState() == Qt::Checked);
    // The line of a removed attribute must outlive this signal from it.
    if (std::ssize(names()) < model_.rowCount())
        QMetaObject::invokeMethod(this, &ColumnTable::fill, Qt::QueuedConnection);
    else
        fill();
    if (taken)
        emit edited();
}

void ColumnTable::setRole(int line, Section role, bool on) {
    const std::string& name = columns_[line].name;
    for (auto [end, given] :
         {std::pair(&roles_.source, &request_.source), std::pair(&roles_.target, &request_.target)})
        if (*end == line) {
            end->reset();
            given->clear();
        }
    const bool wasTime = std::erase(roles_.time, line) > 0;
    if (on && role == Time) {
        // A time may be spread over several columns, but not beside one that has all of it.
        const auto isWholeTime = [this](int part) {
            return columns_[part].type == "date and time";
        };
        if (isWholeTime(line) || std::ranges::any_of(roles_.time, isWholeTime))
            roles_.time.clear();
        roles_.time.push_back(line);
    } else if (on) {
        (role == Source ? roles_.source : roles_.target) = line;
        (role == Source ? request_.source : request_.target) = name;
    }
    if (role == Time || wasTime) {
        request_.time.clear();
        for (const int part : roles_.time)
            request_.time.push_back(columns_[part].name);
    }
}

bool ColumnTable::setAddedName(int line, const QString& typed) {
    const std::string name = typed.trimmed().toStdString();
    std::vector<std::string> others = names();
    others.erase(others.begin() + line);
    if (name.empty() ||
        std::ranges::count(others, importer::foldedName(name), importer::foldedName) > 0) {
        showRefusal(*viewport(), visualRect(model_.index(line, Name)),
                    name.empty() ? tr("an attribute needs a name") : tr("that name is taken"));
        return false;
    }
    request_.addedAttributes[line - columns_.size()].name = name;
    return true;
}

bool ColumnTable::setSize(int line, const QString& typed) {
    const auto added = line - std::ssize(columns_);
    const std::optional<double> size = parseNumber(typed);
    if (added < 0 && typed.trimmed().isEmpty())
        return request_.sizes.erase(columns_[line].name) > 0;
    if (!size || *size < 0 || *size > limits::size) {
        showRefusal(*viewport(), visualRect(model_.index(line, Bytes)),
                    size ? tr("a size lies between 0 and %1").arg(amountText(limits::size))
                         : notANumber(typed));
        return false;
    }
    if (added < 0)
        request_.sizes[columns_[line].name] = columns_[line].size = *size;
    else if (*size > 0)
        request_.addedAttributes[added].size = *size;
    else
        request_.addedAttributes.erase(request_.addedAttributes.begin() + added);
    return true;
}

std::vector<std::string> ColumnTable::names() const {
    std::vector<std::string> names;
    names.reserve(model_.rowCount());
    for (const ColumnReport& column : columns_)
        names.push_back(column.name);
    for (const Attribute& added : request_.addedAttributes)
        names.push_back(added.name);
    return names;
}

} // namespace railway

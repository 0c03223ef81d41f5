#include "widgets/editors/list_models.h"

#include "core/io/pasted_rows.h"
#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"

#include <QSize>

#include <set>

namespace railway {
namespace {

std::optional<double> readNumber(const std::string& text) {
    return parseNumber(QString::fromStdString(text));
}

std::string writeNumber(double value) {
    return exactText(value).toStdString();
}

template <typename Item>
void renameRepeats(std::vector<Item>& items) {
    std::set<std::string> seen;
    for (Item& item : items)
        if (!seen.insert(item.name).second)
            item.name = unusedName(items, item.name);
}

} // namespace

ListModel::ListModel(Document& document) : document_(document), shown_(document.snapshot()) {
    connect(&document, &Document::changed, this, &ListModel::follow);
}

void ListModel::follow() {
    const Scenario& next = document_.scenario();
    if (shapeOf(next) != shapeOf(*shown_)) {
        beginResetModel();
        shown_ = document_.snapshot();
        endResetModel();
        return;
    }
    const bool same = next.attributes == shown_->attributes && next.queries == shown_->queries &&
                      next.device == shown_->device;
    shown_ = document_.snapshot();
    if (same)
        return;
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    if (rowCount() > 0)
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

int ListModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : shapeOf(*shown_).height();
}

int ListModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : shapeOf(*shown_).width();
}

Qt::ItemFlags ListModel::flags(const QModelIndex& index) const {
    const bool typed = index.isValid() && index.column() < FirstOtherColumn;
    return QAbstractTableModel::flags(index) | (typed ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

QVariant ListModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid() || index.column() >= FirstOtherColumn)
        return {};
    const Entry row = entry(index.row());
    const bool isName = index.column() == NameColumn;
    switch (role) {
    case Qt::DisplayRole:
        return isName ? userText(row.name) : row.number == 0 ? tr("off") : amountText(row.number);
    case Qt::EditRole:
        return isName ? QString::fromStdString(row.name) : exactText(row.number);
    case Qt::ToolTipRole:
        return plainTooltip(isName ? userText(row.name) : exactText(row.number));
    default:
        return {};
    }
}

bool ListModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    const QString text = value.toString();
    if (text == data(index, role))
        return true;
    const bool isName = index.column() == NameColumn;
    return apply(index, (isName ? tr("Rename %1") : tr("Change %1")).arg(noun()),
                 [&](Scenario& scenario) {
                     const Entry old = entry(index.row());
                     const std::optional<double> number = isName ? old.number : parseNumber(text);
                     if (!number)
                         throw InputError(notANumber(text).toStdString());
                     setEntry(scenario, index.row(),
                              {isName ? text.trimmed().toStdString() : old.name, *number});
                 });
}

bool ListModel::apply(const QModelIndex& index, const QString& undoText,
                      const Document::Edit& edit) {
    const QString reason = document_.apply(undoText, edit);
    if (!reason.isEmpty())
        emit refused(index, reason);
    return reason.isEmpty();
}

QVariant AttributeModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Name"), tr("Bytes"), ""}.value(section);
}

void AttributeModel::arrange(Scenario& scenario, const std::vector<int>& order) const {
    arrangeAttributes(scenario, order);
    renameRepeats(scenario.attributes);
}

void AttributeModel::append(Scenario& scenario) const {
    scenario.attributes.push_back({unusedName(scenario.attributes, "attribute")});
    separateColors(scenario);
}

void AttributeModel::paste(Scenario& scenario, const QString& text) const {
    pasteAttributes(scenario, text.toStdString(), readNumber);
    separateColors(scenario);
}

QString AttributeModel::copy(const std::vector<int>& rows) const {
    return QString::fromStdString(copyAttributes(scenario(), rows, writeNumber));
}

QSize AttributeModel::shapeOf(const Scenario& scenario) const {
    return {FirstOtherColumn + 1, static_cast<int>(scenario.attributes.size())};
}

ListModel::Entry AttributeModel::entry(int row) const {
    return {scenario().attributes[row].name, scenario().attributes[row].size};
}

void AttributeModel::setEntry(Scenario& scenario, int row, const Entry& entry) const {
    scenario.attributes[row].name = entry.name;
    scenario.attributes[row].size = entry.number;
}

QVariant QueryModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount())
        return {};
    if (section == runColumn())
        return role == Qt::DisplayRole   ? tr("Run")
               : role == Qt::ToolTipRole ? plainTooltip(runMeaning())
                                         : QVariant();
    if (section == readsColumn())
        return role == Qt::DisplayRole ? tr("Reads") : QVariant();
    const QString title = section < FirstOtherColumn
                              ? QStringList{tr("Name"), tr("Weight")}.value(section)
                              : userText(scenario().attributes[section - FirstOtherColumn].name);
    if (role == Qt::ToolTipRole && section >= FirstOtherColumn)
        return plainTooltip(title);
    return role == Qt::DisplayRole ? title : QVariant();
}

Qt::ItemFlags QueryModel::flags(const QModelIndex& index) const {
    return ListModel::flags(index) |
           (isTick(index.column()) ? Qt::ItemIsUserCheckable : Qt::NoItemFlags) |
           (index.column() == runColumn() ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

QVariant QueryModel::data(const QModelIndex& index, int role) const {
    if (index.column() < FirstOtherColumn)
        return ListModel::data(index, role);
    const QueryKind& query = scenario().queries[index.row()];
    if (index.column() == readsColumn())
        return readsData(query, role);
    if (index.column() == runColumn())
        return runData(query, role);
    const int attribute = index.column() - FirstOtherColumn;
    const bool read = holds(query.attributes, attribute);
    if (role == Qt::CheckStateRole)
        return read ? Qt::Checked : Qt::Unchecked;
    if (role != Qt::ToolTipRole && role != Qt::AccessibleTextRole)
        return {};
    const QString text =
        (read ? tr("%1 reads %2") : tr("%1 does not read %2"))
            .arg(userText(query.name), userText(scenario().attributes[attribute].name));
    return role == Qt::ToolTipRole ? plainTooltip(text) : text;
}

QVariant QueryModel::readsData(const QueryKind& query, int role) const {
    if (role != Qt::ToolTipRole && role != Qt::AccessibleTextRole)
        return {};
    QStringList names;
    for (const int attribute : query.attributes)
        names << userText(scenario().attributes[attribute].name);
    const QString text =
        tr("%1 reads %2")
            .arg(userText(query.name), names.isEmpty() ? tr("only the graph") : names.join(", "));
    return role == Qt::ToolTipRole ? plainTooltip(text.left(3000)) : text;
}

QVariant QueryModel::runData(const QueryKind& query, int role) const {
    switch (role) {
    case Qt::DisplayRole:
        return amountText(runOf(scenario(), query));
    case Qt::EditRole:
        return query.run ? exactText(*query.run) : QString();
    case Qt::ToolTipRole:
        return plainTooltip(query.run ? tr("Its own run. A blank restores the device's.")
                                      : tr("The device's run. Type to give it its own."));
    default:
        return {};
    }
}

bool QueryModel::setRun(const QModelIndex& index, const QString& text) {
    return apply(index, tr("Change Run"), [&](Scenario& scenario) {
        const std::optional<double> run = parseNumber(text);
        if (!run && !text.trimmed().isEmpty())
            throw InputError(notANumber(text).toStdString());
        scenario.queries[index.row()].run = run;
    });
}

bool QueryModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (index.column() == runColumn() && role == Qt::EditRole)
        return setRun(index, value.toString());
    if (!isTick(index.column()) || role != Qt::CheckStateRole)
        return ListModel::setData(index, value, role);
    return apply(index, tr("Change What Is Read"), [&](Scenario& scenario) {
        setHeld(scenario.queries[index.row()].attributes, index.column() - FirstOtherColumn,
                value.toInt() == Qt::Checked);
    });
}

void QueryModel::arrange(Scenario& scenario, const std::vector<int>& order) const {
    arrangeQueries(scenario, order);
    renameRepeats(scenario.queries);
}

void QueryModel::append(Scenario& scenario) const {
    scenario.queries.push_back({unusedName(scenario.queries, "query")});
}

void QueryModel::paste(Scenario& scenario, const QString& text) const {
    pasteQueries(scenario, text.toStdString(), readNumber);
}

QString QueryModel::copy(const std::vector<int>& rows) const {
    return QString::fromStdString(copyQueries(scenario(), rows, writeNumber));
}

QSize QueryModel::shapeOf(const Scenario& scenario) const {
    return {FirstOtherColumn + static_cast<int>(scenario.attributes.size()) + 2,
            static_cast<int>(scenario.queries.size())};
}

ListModel::Entry QueryModel::entry(int row) const {
    return {scenario().queries[row].name, scenario().queries[row].weight};
}

void QueryModel::setEntry(Scenario& scenario, int row, const Entry& entry) const {
    scenario.queries[row].name = entry.name;
    scenario.queries[row].weight = entry.number;
}

} // namespace railway

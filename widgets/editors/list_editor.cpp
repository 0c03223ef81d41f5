#include "widgets/editors/list_editor.h"

#include "widgets/common/controls.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QRegularExpression>
#include <QToolButton>

#include <numeric>

namespace railway {

ListEditor::ListEditor(const QString& heading, ListView& view, QWidget& body)
    : view_(view), model_(view.list()), menu_(new QMenu(this)) {
    const auto rename = [this] {
        view_.edit(model_.index(selectedRows().front(), ListModel::NameColumn));
    };
    const auto copy = [this] {
        QGuiApplication::clipboard()->setText(model_.copy(selectedRows()));
    };
    QAction* adding = addListAction(
        "add", tr("&Add %1").arg(model_.noun()), Qt::Key_Insert, [this] { add(); }, false);
    addListAction("rename", tr("Re&name"), {}, rename, true);
    addListAction(
        "duplicate", tr("&Duplicate"), Qt::CTRL | Qt::Key_D, [this] { duplicate(); }, true);
    QAction* removing = addListAction(
        "remove", tr("&Remove"), QKeySequence::Delete, [this] { remove(); }, true);
    menu_->addSeparator();
    addListAction(
        "up", tr("Move &Up"), Qt::ALT | Qt::Key_Up, [this] { move(-1); }, true);
    addListAction(
        "down", tr("Move Do&wn"), Qt::ALT | Qt::Key_Down, [this] { move(1); }, true);
    menu_->addSeparator();
    addListAction("copy", tr("&Copy Rows"), QKeySequence::Copy, copy, true);
    addListAction(
        "paste", tr("&Paste Rows"), QKeySequence::Paste, [this] { paste(); }, false);

    auto* more = new QAction(tr("More for %1").arg(heading.toLower()), this);
    connect(more, &QAction::triggered, this, [this] {
        menu_->popup(
            mapToGlobal(QPoint(width() - menu_->sizeHint().width(), fontMetrics().height() + 8)));
    });
    auto* top = row(nullptr, 0, 0);
    top->addWidget(new Label(heading, Label::Tone::Heading), 1);
    for (const auto& [action, sign] :
         {std::pair(adding, "+"), std::pair(removing, "−"), std::pair(more, "⋯")}) {
        action->setToolTip(action->text().remove('&'));
        action->setIconText(sign);
        top->addWidget(toolButton(action));
    }
    auto* layout = column(this, 0, 0);
    layout->addLayout(top);
    layout->addWidget(&body, 1);

    body.setContextMenuPolicy(Qt::CustomContextMenu);
    connect(&body, &QWidget::customContextMenuRequested, this,
            [this, &body](const QPoint& place) { menu_->popup(body.mapToGlobal(place)); });
}

QAction* ListEditor::addListAction(const QString& name, const QString& text,
                                   const QKeySequence& keys, const std::function<void()>& act,
                                   bool needsSelection) {
    QAction* action = menu_->addAction(text);
    action->setObjectName(name);
    action->setShortcut(keys);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    addAction(action);
    connect(action, &QAction::triggered, this, act);
    if (needsSelection) {
        const auto enable = [this, action] { action->setEnabled(!selectedRows().empty()); };
        connect(view_.selectionModel(), &QItemSelectionModel::selectionChanged, action, enable);
        connect(&model_, &ListModel::modelReset, action, enable);
        enable();
    }
    return action;
}

std::vector<int> ListEditor::selectedRows() const {
    std::vector<int> rows;
    for (int row = 0; row < model_.rowCount(); ++row)
        if (!view_.isRowHidden(row) && view_.selectionModel()->rowIntersectsSelection(row))
            rows.push_back(row);
    return rows;
}

void ListEditor::select(const std::vector<int>& rows) {
    if (rows.empty())
        return;
    if (std::ranges::any_of(rows, [this](int row) { return view_.isRowHidden(row); }))
        emit allRowsWanted();
    view_.setCurrentIndex(model_.index(rows.front(), ListModel::NameColumn));
    QItemSelection selection;
    for (const int row : rows)
        selection.select(model_.index(row, 0), model_.index(row, model_.columnCount() - 1));
    view_.selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
    view_.setFocus();
}

bool ListEditor::apply(const QString& verb, const Document::Edit& edit) {
    const QString reason = model_.document().apply(verb + ' ' + model_.noun(), edit);
    showRefusal(*this, {0, 0, width(), fontMetrics().height()}, reason);
    return reason.isEmpty();
}

std::vector<int> ListEditor::orderWithSelected(int times) const {
    const std::vector<int> selected = selectedRows();
    std::vector<int> order;
    for (int row = 0; row < model_.rowCount(); ++row)
        order.insert(order.end(), std::ranges::binary_search(selected, row) ? times : 1, row);
    return order;
}

void ListEditor::add() {
    if (!apply(tr("Add"), [this](Scenario& scenario) { model_.append(scenario); }))
        return;
    select({model_.rowCount() - 1});
    view_.edit(view_.currentIndex());
}

void ListEditor::duplicate() {
    std::vector<int> copies = selectedRows();
    for (int i = 0; i < std::ssize(copies); ++i)
        copies[i] += i + 1;
    if (apply(tr("Duplicate"),
              [this](Scenario& scenario) { model_.arrange(scenario, orderWithSelected(2)); }))
        select(copies);
}

void ListEditor::remove() {
    const int first = selectedRows().front();
    if (!apply(tr("Remove"),
               [this](Scenario& scenario) { model_.arrange(scenario, orderWithSelected(0)); }))
        return;
    std::optional<int> nearest;
    for (int row = 0; row < model_.rowCount() && !(nearest >= first); ++row)
        if (!view_.isRowHidden(row))
            nearest = row;
    if (nearest)
        select({*nearest});
}

void ListEditor::move(int step) {
    std::vector<int> rows = selectedRows();
    if (rows.front() + step < 0 || rows.back() + step >= model_.rowCount())
        return;
    emit allRowsWanted();
    if (step > 0)
        std::ranges::reverse(rows);
    std::vector<int> order(model_.rowCount());
    std::iota(order.begin(), order.end(), 0);
    for (int& row : rows) {
        std::swap(order[row], order[row + step]);
        row += step;
    }
    if (apply(tr("Move"), [&](Scenario& scenario) { model_.arrange(scenario, order); }))
        select(rows);
}

void ListEditor::paste() {
    const QString text = QGuiApplication::clipboard()->text();
    const int rowsBefore = model_.rowCount();
    if (looksLikeSql(text))
        emit sqlPasted(text);
    else if (apply(tr("Paste"), [&](Scenario& scenario) { model_.paste(scenario, text); }) &&
             model_.rowCount() > rowsBefore)
        select({model_.rowCount() - 1});
}

bool looksLikeSql(const QString& text) {
    static const QRegularExpression start(
        R"(\A\s*(--|/\*|\(*\s*(select|with)\b[^\t]*\bfrom\b|(select|with)\s*\n|create\s+(\w+\s+){0,3}(table|view)\b|)"
        R"((optional\s+)?match\s*(\w+\s*=|\()|[^\t\n]*LOG:  ))",
        QRegularExpression::CaseInsensitiveOption);
    return text.left(1 << 16).contains(start);
}

} // namespace railway

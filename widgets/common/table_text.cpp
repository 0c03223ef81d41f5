#include "widgets/common/table_text.h"

#include <QAbstractItemView>
#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QListView>
#include <QRegularExpression>

namespace railway {
namespace {

QString cellText(QString text) {
    // A spreadsheet would run these as formulas, unless they are signed numbers.
    static const QRegularExpression formula(R"(^(?![+-][\d.,]+%?$)[=+@-].)",
                                            QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression special(R"([\t\r\n"]|^\s|\s$)");
    if (text.contains(formula))
        text.prepend('\'');
    return text.contains(special) ? '"' + text.replace('"', "\"\"") + '"' : text;
}

QString shownText(const QVariant& shown) {
    // Spreadsheets know no typographic minus.
    return shown.toString().replace('\n', ' ').replace(QChar(0x2212), '-');
}

void addRows(QString& text, const QAbstractItemModel& model, int columns,
             const QModelIndex& parent) {
    for (int row = 0; row < model.rowCount(parent); ++row) {
        QStringList cells;
        for (int column = 0; column < columns; ++column) {
            const QModelIndex index = model.index(row, column, parent);
            const QVariant copied = index.data(copiedRole);
            const QString shown = shownText(index.data());
            const bool ticked = index.data(Qt::CheckStateRole).toInt() == Qt::Checked;
            cells << cellText(copied.isValid()            ? copied.toString()
                              : shown.isEmpty() && ticked ? "x"
                                                          : shown);
        }
        text += cells.join('\t') + '\n';
        if (const QModelIndex first = model.index(row, 0, parent); model.hasChildren(first))
            addRows(text, model, columns, first);
    }
}

} // namespace

QString tableText(const QAbstractItemView& view) {
    const QAbstractItemModel& model = *view.model();
    const bool list = qobject_cast<const QListView*>(&view) != nullptr;
    const int columns = list ? 1 : model.columnCount();
    QStringList titles;
    for (int column = 0; column < columns; ++column) {
        const QVariant copied = model.headerData(column, Qt::Horizontal, copiedRole);
        titles << cellText(
            shownText(copied.isValid() ? copied : model.headerData(column, Qt::Horizontal)));
    }
    QString text = list ? QString() : titles.join('\t') + '\n';
    addRows(text, model, columns, {});
    return text;
}

QAction* offerCopying(QAbstractItemView& view) {
    auto* copy = new QAction(QAbstractItemView::tr("&Copy the Table"), &view);
    copy->setShortcut(QKeySequence::Copy);
    copy->setShortcutContext(Qt::WidgetShortcut);
    QObject::connect(copy, &QAction::triggered, &view,
                     [&view] { QGuiApplication::clipboard()->setText(tableText(view)); });
    view.addAction(copy);
    view.setContextMenuPolicy(Qt::ActionsContextMenu);
    return copy;
}

} // namespace railway

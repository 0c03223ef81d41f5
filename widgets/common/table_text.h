// Any table as text that pastes into a spreadsheet.
#pragma once

#include <QString>

class QAbstractItemView;
class QAction;

namespace railway {

/// What a cell is copied as, where that is not what it shows: a bare number, say.
constexpr int copiedRole = Qt::UserRole + 100;

/// The titles and every row, with tabs between the cells.
QString tableText(const QAbstractItemView& view);

/// Lets Ctrl+C and the context menu copy the whole table. Returns the action, which the view owns.
QAction* offerCopying(QAbstractItemView& view);

} // namespace railway

#pragma once

#include "widgets/editors/list_view.h"

class QMenu;

namespace railway {

/// A heading and the actions on a list: add, rename, reorder, duplicate, remove, copy and paste.
class ListEditor : public QWidget {
    Q_OBJECT

public:
    /// `body` is the view, or holds it.
    ListEditor(const QString& heading, ListView& view, QWidget& body);

signals:
    /// What was pasted is SQL, which the importer reads.
    void sqlPasted(const QString& text);
    /// An action concerns rows that a filter hides.
    void allRowsWanted();

private:
    QAction* addListAction(const QString& name, const QString& text, const QKeySequence& keys,
                           const std::function<void()>& act, bool needsSelection);
    std::vector<int> selectedRows() const;
    void select(const std::vector<int>& rows);
    bool apply(const QString& verb, const Document::Edit& edit);
    /// Each row's index once, and as many times as given for the selected ones.
    std::vector<int> orderWithSelected(int times) const;

    void add();
    void duplicate();
    void remove();
    void move(int step);
    void paste();

    ListView& view_;
    ListModel& model_;
    QMenu* menu_;
};

/// Whether text starts like an SQL statement, rather than like rows of a table.
bool looksLikeSql(const QString& text);

} // namespace railway

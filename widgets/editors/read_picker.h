#pragma once

#include "widgets/editors/list_models.h"

#include <QFrame>

class QLineEdit;
class QListWidget;

namespace railway {

/// A pop-up that completes the names of attributes, and ticks those that one query kind reads.
/// Each tick shows in the trains at once, and all of them are one step to undo.
class ReadPicker : public QFrame {
    Q_OBJECT

public:
    /// It deletes itself on closing.
    ReadPicker(QueryModel& model, int query, QWidget& parent);

    /// Opens below a place on the screen, or above it, with some text typed already.
    void popUp(const QRect& place, const QString& typed);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QModelIndex tickOf(int attribute) const;
    bool reads(int attribute) const;
    void listMatches();
    void toggle(int row);
    void enter();

    QueryModel& model_;
    int query_;
    QStringList names_;
    QLineEdit* field_;
    QListWidget* list_;
};

} // namespace railway

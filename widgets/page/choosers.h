// Controls that say what a teaching page is about. They follow the workspace while they are
// visible.
#pragma once

#include "widgets/state/workspace.h"

#include <QComboBox>

namespace railway {

/// Shows and sets the query kind that the view holds.
class QueryChooser : public QComboBox {
public:
    /// `none` is the entry for holding none. Without it, the first query kind stands in.
    explicit QueryChooser(Workspace& workspace, QString none = {});

protected:
    void showEvent(QShowEvent* event) override;

private:
    void follow();

    Workspace& workspace_;
    QString none_;
    QStringList listed_;
};

/// The algorithms that the view offers, and the user's own layout while there is one.
class LayoutChooser : public QComboBox {
public:
    LayoutChooser(Workspace& workspace, const QString& name, bool withOwnLayout = true);

    std::string algorithm() const { return currentData().toString().toStdString(); }
    /// Any name that is not listed chooses the overlapping optimum.
    void choose(const std::string& algorithm);

private:
    void list(const std::vector<const Algorithm*>& algorithms);

    std::vector<const Algorithm*> listed_;
};

/// A line that names the period that is compared. It shows only while one is.
QWidget* periodNote(Workspace& workspace);

/// For the top row, which in a presenter's large type has no room for them.
QWidget* zoomButtons(Workspace& workspace, const QList<QAction*>& actions);

} // namespace railway

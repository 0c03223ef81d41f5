#pragma once

#include "widgets/state/workspace.h"

#include <QWidget>

class QBoxLayout;

namespace railway {

class CompareActions;
class Label;
class SubBlocksTable;
class TrainsView;

/// The Sub-blocks tab: the table of the selected train, why it wins or loses, and what can be done
/// with its layout.
class SubBlocksPanel : public QWidget {
    Q_OBJECT

public:
    SubBlocksPanel(Workspace& workspace, TrainsView& trains, CompareActions& actions);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    /// The selected train's, if it is complete, current and not hidden.
    const Answer* usableAnswer() const;
    /// A button under the table, for what can be done with a usable answer.
    void addButton(const QString& name, const QString& text, const QString& tip,
                   const std::function<void(const Answer&)>& use);
    void fitReason();
    void follow();

    Workspace& workspace_;
    TrainsView& trains_;
    SubBlocksTable* table_;
    Label* why_;
    QBoxLayout* foot_;
    QList<QAction*> uses_;
};

} // namespace railway

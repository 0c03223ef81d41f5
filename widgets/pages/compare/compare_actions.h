#pragma once

#include "widgets/state/workspace.h"

class QAction;
class QMenu;

namespace railway {

class TrainsView;

/// What the user can switch on the Compare page, for its toolbar and for the View menu.
class CompareActions : public QObject {
    Q_OBJECT

public:
    CompareActions(Workspace& workspace, TrainsView& trains, QWidget& page);

    QWidget* makeToolbar();
    void addTo(QMenu& menu) const;
    void startOwnLayout(const Layout& layout);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QString setOwnLayout(const QString& undoText, const std::optional<Layout>& layout);
    void pasteOwnLayout();
    QAction* addSwitch(const QString& name, const QString& text, const QKeySequence& keys,
                       const QString& tip, const std::function<void(View&, bool)>& set);
    void addGuest(const Algorithm& guest);
    void fillOwnLayoutMenu();
    void follow();

    Workspace& workspace_;
    TrainsView& trains_;
    QAction* pin_;
    QAction* perAttribute_;
    QList<QAction*> guests_; ///< Each has its algorithm's name as its data.
    QAction* greedy_;
    QAction* fold_;
    QAction* paste_;
    QAction* zoomIn_;
    QAction* zoomOut_;
    QAction* fit_;
    QMenu* ownLayout_;
};

} // namespace railway

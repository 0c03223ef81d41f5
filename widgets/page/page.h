#pragma once

#include "widgets/figures/figure.h"
#include "widgets/state/workspace.h"

#include <QWidget>

class QMenu;

namespace railway {

/// One tab of the window.
class Page : public QWidget {
public:
    /// As in View::page and in lessons.
    virtual std::string name() const = 0;
    virtual QString title() const = 0;
    /// The file in resources/docs that F1 opens.
    virtual QString manualPage() const = 0;
    /// Whether the scenario's editors and the α slider belong beside it.
    virtual bool usesScenario() const { return true; }

    /// What the export dialog offers first on this page. The general figures follow.
    virtual std::vector<FigureKind> figures() const { return {}; }
    /// Controls to show on the line of the tabs, or null. Called once; the caller owns them.
    virtual QWidget* makeToolbar() { return nullptr; }
    /// Adds the page's own entries to the View menu.
    virtual void addViewActions(QMenu& /*menu*/) {}
    /// A clicker's next or back. Returns false to let it move α instead.
    virtual bool advance(bool /*forward*/) { return false; }
};

// Each is defined in its page's own folder. The caller owns the page.
Page* comparePage(Workspace& workspace);
Page* stepsPage(Workspace& workspace);
Page* anatomyPage(Workspace& workspace);
Page* timelinePage(Workspace& workspace);
Page* experimentsPage(Workspace& workspace);

} // namespace railway

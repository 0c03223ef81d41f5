#pragma once

#include "widgets/figures/figure.h"
#include "widgets/state/workspace.h"

#include <QWidget>

class QMenu;

namespace railway {

struct PageCue;

/// One tab of the window.
class Page : public QWidget {
    Q_OBJECT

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

    /// Makes the page's own choices as a lesson asks.
    virtual void cue(const PageCue& /*cue*/) {}
    /// Takes one of the page's own steps. Returns false if there is none that way.
    virtual bool walk(bool /*forward*/) { return false; }

    /// For the budget bar, if the page has its own.
    virtual std::optional<BudgetMarks> budgetMarks() const { return std::nullopt; }
    /// Asks about work of its own that quitting would lose. Returns false to stay.
    virtual bool mayQuit() { return true; }

signals:
    void budgetMarksChanged();
};

/// What shows the pages, one at a time.
class Stage {
public:
    virtual ~Stage() = default;

    virtual const std::vector<Page*>& pages() const = 0;
    /// The one that the view names.
    virtual Page& current() const = 0;
    /// A clicker's next or back.
    virtual void advance(bool forward) = 0;
};

} // namespace railway

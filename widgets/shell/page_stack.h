#pragma once

#include "widgets/page/page.h"

namespace railway {

class BudgetBar;
class TabStrip;

/// The tabs, the α slider, and the page that the view names.
class PageStack : public QWidget, public Stage {
    Q_OBJECT

public:
    explicit PageStack(Workspace& workspace);

    const std::vector<Page*>& pages() const override { return pages_; }
    Page& current() const override;
    /// The current page's figures, then the general ones.
    std::vector<FigureKind> figures() const;

    void jumpAlpha(bool upward);
    void focusAlpha();
    /// Asks about any work on the pages that quitting would lose.
    bool mayQuit();
    void advance(bool forward) override;

private:
    void turnTo(const Page& page);
    void follow();
    void focusPage();

    Workspace& workspace_;
    std::vector<Page*> pages_;
    std::vector<QWidget*> toolbars_;
    TabStrip* tabs_;
    BudgetBar* budget_;
};

} // namespace railway

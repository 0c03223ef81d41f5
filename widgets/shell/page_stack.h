#pragma once

#include "widgets/page/page.h"

namespace railway {

class BudgetBar;
class TabStrip;

/// The tabs, the α slider, and the page that the view names.
class PageStack : public QWidget {
    Q_OBJECT

public:
    explicit PageStack(Workspace& workspace);

    const std::vector<Page*>& pages() const { return pages_; }
    Page& current() const;
    /// The current page's figures, then the general ones.
    std::vector<FigureKind> figures() const;

    void jumpAlpha(bool upward);
    /// A clicker's next or back.
    void advance(bool forward);

private:
    void follow();

    Workspace& workspace_;
    std::vector<Page*> pages_;
    std::vector<QWidget*> toolbars_;
    TabStrip* tabs_;
    BudgetBar* budget_;
};

} // namespace railway

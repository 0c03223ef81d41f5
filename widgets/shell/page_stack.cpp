#include "widgets/shell/page_stack.h"

#include "widgets/common/tab_strip.h"
#include "widgets/editors/budget_bar.h"
#include "widgets/shell/figure_list.h"
#include "widgets/shell/page_list.h"

#include <QBoxLayout>

namespace railway {

PageStack::PageStack(Workspace& workspace)
    : workspace_(workspace), tabs_(new TabStrip(tr("Pages"))), budget_(new BudgetBar(workspace)) {
    tabs_->setObjectName("pages");
    auto* top = row();
    top->addWidget(tabs_);
    top->addStretch();
    auto* layout = column(this);
    layout->addLayout(top);
    layout->addWidget(budget_);

    // Hidden pages stay out of the layout, so that none is held to the size of the largest.
    for (Page* page : makePages(workspace)) {
        page->setObjectName(QString::fromStdString(page->name()) + "Page");
        pages_.push_back(page);
        tabs_->addTab(page->title());
        if (QWidget* toolbar = toolbars_.emplace_back(page->makeToolbar()))
            top->addWidget(toolbar);
        layout->addWidget(page, 1);
        connect(page, &Page::budgetMarksChanged, this,
                [this] { budget_->setMarks(current().budgetMarks()); });
    }
    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) { turnTo(*pages_[index]); });
    // The keys go to what was clicked open, which is not yet shown when the click is reported.
    connect(
        tabs_, &QTabBar::tabBarClicked, this, [this] { focusPage(); }, Qt::QueuedConnection);
    connect(&workspace, &Workspace::comparisonWanted, this, [this] { turnTo(*pages_.front()); });
    connect(&workspace, &Workspace::viewChanged, this, &PageStack::follow);
    turnTo(current());
    follow();
}

void PageStack::turnTo(const Page& page) {
    workspace_.changeView([&](View& view) { view.page = page.name(); });
}

Page& PageStack::current() const {
    const auto found = std::ranges::find(pages_, workspace_.view().page, &Page::name);
    return found == pages_.end() ? *pages_.front() : **found;
}

void PageStack::follow() {
    const Page* shown = &current();
    const bool turned = shown->isHidden();
    const bool browsingTabs = tabs_->hasFocus();
    // Qt would pass the focus on to some field, where the next key would be typed in.
    for (int i = 0; i < std::ssize(pages_); ++i)
        for (const QWidget* leaving : {static_cast<QWidget*>(pages_[i]), toolbars_[i]})
            if (pages_[i] != shown && leaving && leaving->isAncestorOf(window()->focusWidget()))
                tabs_->setFocus();
    // Hiding comes first, or the window would grow to hold two pages for a moment.
    for (const bool visible : {false, true})
        for (int i = 0; i < std::ssize(pages_); ++i) {
            if ((pages_[i] == shown) != visible)
                continue;
            pages_[i]->setVisible(visible);
            if (toolbars_[i])
                toolbars_[i]->setVisible(visible);
            if (visible)
                tabs_->setCurrentIndex(i);
        }
    budget_->setVisible(shown->usesScenario());
    if (!turned)
        return;
    budget_->setMarks(shown->budgetMarks());
    if (!browsingTabs && isAncestorOf(window()->focusWidget()))
        focusPage();
}

/// A page with arrow keys of its own names a focus proxy, or they would go on moving α.
void PageStack::focusPage() {
    if (const QWidget* proxy = current().focusProxy();
        proxy && proxy->isVisible() && !workspace_.view().presenting)
        current().setFocus();
}

bool PageStack::mayQuit() {
    return std::ranges::all_of(pages_, &Page::mayQuit);
}

std::vector<FigureKind> PageStack::figures() const {
    std::vector<FigureKind> kinds = current().figures();
    for (const FigureKind& general : figureKinds())
        if (std::ranges::find(kinds, general.name, &FigureKind::name) == kinds.end())
            kinds.push_back(general);
    return kinds;
}

void PageStack::jumpAlpha(bool upward) {
    if (current().usesScenario())
        budget_->slider().jump(upward);
}

void PageStack::focusAlpha() {
    budget_->slider().setFocus();
}

void PageStack::advance(bool forward) {
    if (!current().advance(forward))
        jumpAlpha(forward);
}

} // namespace railway

#include "widgets/pages/compare/compare_page.h"

#include "core/model/cost_model.h"
#include "widgets/charts/bytes_chart.h"
#include "widgets/charts/chart_view.h"
#include "widgets/common/controls.h"
#include "widgets/common/tab_strip.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/standings.h"
#include "widgets/diagrams/trains_view.h"
#include "widgets/pages/compare/compare_actions.h"
#include "widgets/pages/compare/query_costs_table.h"
#include "widgets/pages/compare/sub_blocks_panel.h"
#include "widgets/pages/compare/what_if_tab.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QScrollArea>
#include <QScrollBar>
#include <QSplitter>
#include <QStackedWidget>

namespace railway {
namespace {

/// In their order. The last two need more height than the others.
enum DetailsTab { ChartsTab, QueriesTab, WhatIfTab, SubBlocksTab };

/// Whether the trains can name every attribute at about their usual size.
bool trainsCanName(const Scenario& scenario, const Theme& theme) {
    constexpr double blockLength = 440;
    constexpr double carHeight = 42;
    const ShortNames names(scenario);
    for (int attribute = 0; attribute < std::ssize(scenario.attributes); ++attribute) {
        const double length =
            blockLength * attributeBytes(scenario, attribute) / blockBytes(scenario);
        if (wholeLabel(names.whole(attribute), {0, 0, length, carHeight}, theme).text.isEmpty())
            return false;
    }
    return true;
}

/// The trains of a wide table say less than its list of sub-blocks, which gets more of the room.
bool isWide(const Scenario& scenario) {
    constexpr std::size_t mostNarrow = 20;
    return scenario.attributes.size() > mostNarrow;
}

/// Of the page's height. In large type, many trains need all of it, and a tall tab all that the
/// trains can spare.
double trainsShare(const Display& display, bool presenting, bool tallTab) {
    constexpr std::size_t usualTrains = 5;
    constexpr std::size_t shortList = 10;
    if (presenting && display.answers().size() > usualTrains)
        return 1;
    if (presenting && tallTab)
        return 0;
    if (presenting || !isWide(display.scenario()))
        return 0.605;
    const Answer* best = bestAnswer(display);
    return best && best->result.layout.size() > shortList ? 0 : 0.52;
}

/// Of the page's width, which is given in drawing units. A clicker cannot scroll, so for a
/// presenter the chart gives way to a tab that needs its room.
double chartShare(const Scenario& scenario, bool presenting, int tab, double width) {
    constexpr double besideALesson = 900;
    if (presenting &&
        (tab == WhatIfTab ? width < besideALesson : tab == SubBlocksTab && isWide(scenario)))
        return 0;
    return presenting || isWide(scenario) ? 0.33 : 0.41;
}

/// The trains get their share, and always enough to show without scrolling. A division that the
/// user has made stays.
void shareRoom(QSplitter& heights, QSplitter& widths, TrainsView& trains, Workspace& workspace) {
    const auto* tabs = widths.findChild<QTabBar*>("details");
    const auto share = [&, tabs, lastHeights = QList<int>(), lastWidth = -1]() mutable {
        if (!trains.diagram() || workspace.view().draggingAlpha)
            return;
        const Display& display = trains.diagram()->display();
        const int whole = heights.height() - heights.handleWidth();
        const int around = heights.widget(0)->height() - trains.parentWidget()->height();
        const int height = std::max(qRound(whole * trainsShare(display, workspace.view().presenting,
                                                               tabs->currentIndex() >= WhatIfTab)),
                                    trains.minimumHeight() + around + 2);
        const QList<int> wanted{height, std::max(0, whole - height)};
        if (std::exchange(lastHeights, wanted) != wanted)
            heights.setSizes(wanted);
        const int chart = qRound(10000 * chartShare(display.scenario(), workspace.view().presenting,
                                                    tabs->currentIndex(),
                                                    widths.width() / magnification(widths)));
        if (std::exchange(lastWidth, chart) != chart)
            widths.setSizes({chart, 10000 - chart});
    };
    const QMetaObject::Connection sharing =
        QObject::connect(&trains, &TrainsView::frameChanged, &heights, share, Qt::QueuedConnection);
    QObject::connect(tabs, &QTabBar::currentChanged, &trains, &TrainsView::frameChanged);
    QObject::connect(&heights, &QSplitter::splitterMoved,
                     [sharing] { QObject::disconnect(sharing); });
    heights.setSizes({6050, 3950});
    widths.setSizes({4100, 5900});
}

/// Opens the list of sub-blocks where the trains cannot name their attributes, until the user
/// chooses a tab; and for a click on a train.
void openByItself(QTabBar& tabs, TrainsView& trains, Workspace& workspace) {
    Document& document = workspace.document();
    const auto opened = std::make_shared<int>(tabs.currentIndex());
    const auto choose = [=, &tabs, &trains, &document] {
        const bool named = trainsCanName(document.scenario(), trains.theme());
        if (tabs.currentIndex() == *opened || !named)
            tabs.setCurrentIndex(*opened = named ? ChartsTab : SubBlocksTab);
    };
    const auto count = std::make_shared<std::size_t>(0);
    QObject::connect(&document, &Document::replaced, &tabs, [count] { *count = 0; });
    const auto follow = [=, &document] {
        // A paste or an import can turn the scenario into another; one new attribute does not.
        const std::size_t now = document.scenario().attributes.size();
        const std::size_t before = std::exchange(*count, now);
        if (before == 0 || now > before + 1)
            choose();
    };
    QObject::connect(&document, &Document::changed, &tabs, follow);
    QObject::connect(&trains, &TrainsView::picked, &tabs, [&tabs, &trains] {
        // Another tab may be about the selected train already.
        if (!trains.listed())
            tabs.setCurrentIndex(SubBlocksTab);
    });
    follow();
}

/// Says which period is compared. It shows only if the scenario has periods.
QWidget* periodChooser(Workspace& workspace) {
    auto* box = new QComboBox;
    box->setObjectName("period");
    box->setAccessibleName(Page::tr("Period"));
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(16);
    auto* note = new Label({}, Label::Tone::Muted);
    note->setMinimumWidth(1);
    auto* bar = new QWidget;
    auto* layout = row(bar);
    layout->addWidget(new Label(Page::tr("Period"), Label::Tone::Heading));
    layout->addWidget(box);
    layout->addWidget(note, 1);

    QObject::connect(box, &QComboBox::activated, bar, [&workspace](int index) {
        workspace.changeView(
            [&](View& view) { view.period = index > 0 ? std::optional(index - 1) : std::nullopt; });
    });
    const auto follow = [=, &workspace, listed = QStringList()]() mutable {
        QStringList names{Page::tr("All time")};
        for (const Period& period : workspace.document().scenario().periods)
            names << userText(period.name);
        if (std::exchange(listed, names) != names) {
            box->clear();
            box->addItems(names);
        }
        box->setCurrentIndex(workspace.view().period.value_or(-1) + 1);
        note->setText(
            workspace.view().period
                ? Page::tr("One block of this period, under the query kinds that meet it.")
                : Page::tr("Time ranges are ignored: every query kind counts."));
        bar->setHidden(names.size() == 1);
    };
    QObject::connect(&workspace, &Workspace::displayChanged, bar, follow);
    bar->hide();
    return bar;
}

QScrollBar* scrollBarFor(TrainsView& trains) {
    constexpr double whole = 100000;
    auto* bar = new QScrollBar(Qt::Horizontal);
    bar->setAccessibleName(Page::tr("Scroll along the trains"));
    bar->setFocusPolicy(Qt::TabFocus);
    bar->hide();
    QObject::connect(&trains, &TrainsView::frameChanged, bar, [bar, &trains] {
        const QSignalBlocker quiet(bar);
        bar->setPageStep(qRound(whole / trains.zoom()));
        bar->setSingleStep(bar->pageStep() / 10);
        bar->setMaximum(qRound(whole) - bar->pageStep());
        bar->setValue(qRound(whole * trains.scrolled()));
        bar->setVisible(trains.zoom() > 1);
    });
    QObject::connect(bar, &QScrollBar::valueChanged, &trains,
                     [&trains](int value) { trains.scrollTo(value / whole); });
    return bar;
}

QWidget* trainsCard(Workspace& workspace, TrainsView& trains) {
    auto* scroller = new QScrollArea;
    scroller->setWidget(&trains);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* hint = new Label({}, Label::Tone::Note);
    hint->setObjectName("ownLayoutHint");
    hint->setWordWrap(false);
    hint->hide();
    QObject::connect(&trains, &TrainsView::frameChanged, hint, [hint, &trains] {
        hint->setText(trains.ownLayoutEditor().hint());
        hint->setHidden(hint->text().isEmpty());
    });

    auto* card = new Card;
    auto* layout = column(card, 0, 2);
    layout->setContentsMargins(12, 6, 12, 4);
    layout->addWidget(periodChooser(workspace));
    layout->addWidget(scroller, 1);
    layout->addWidget(scrollBarFor(trains));
    layout->addWidget(hint);
    return card;
}

QWidget* detailsCard(Workspace& workspace, TrainsView& trains, CompareActions& actions) {
    auto* charts = new QWidget;
    auto* pair = row(charts, 0, 20);
    const auto addChart = [&](BytesChart::Measure measure, const QString& name,
                              const QString& title) {
        auto* view = new ChartView(workspace, std::make_unique<BytesChart>(measure, true), title);
        view->setObjectName(name);
        pair->addWidget(view, 1);
    };
    addChart(BytesChart::Measure::Read, "bytesRead", Page::tr("Chart of what a query costs"));
    addChart(BytesChart::Measure::Stored, "bytesStored",
             Page::tr("Chart of the bytes stored per block"));

    auto* tabs = new TabStrip(Page::tr("Details"));
    tabs->setObjectName("details");
    auto* stack = new QStackedWidget;
    stack->setContentsMargins(10, 0, 10, 0);
    const auto addTab = [&](const QString& title, QWidget* content) {
        tabs->addTab(title);
        stack->addWidget(content);
    };
    addTab(Page::tr("Read and stored"), charts);
    addTab(Page::tr("By query kind"), new QueryCostsTable(workspace));
    addTab(Page::tr("What if"), whatIfTab(workspace, trains));
    addTab(Page::tr("Sub-blocks"), new SubBlocksPanel(workspace, trains, actions));
    QObject::connect(tabs, &QTabBar::currentChanged, stack, &QStackedWidget::setCurrentIndex);
    openByItself(*tabs, trains, workspace);

    auto* card = new Card;
    auto* layout = column(card, 0, 5);
    layout->setContentsMargins(2, 3, 2, 7);
    layout->addWidget(tabs);
    layout->addWidget(stack, 1);
    return card;
}

class ComparePage : public Page {
public:
    explicit ComparePage(Workspace& workspace) {
        auto* trains = new TrainsView(workspace);
        actions_ = new CompareActions(workspace, *trains, *this);

        auto* tradeoff = new Card;
        column(tradeoff, 9)->addWidget(new TradeoffView(workspace));
        auto* bottom = new QSplitter;
        bottom->setHandleWidth(6);
        bottom->addWidget(tradeoff);
        bottom->addWidget(detailsCard(workspace, *trains, *actions_));

        auto* splitter = new QSplitter(Qt::Vertical);
        splitter->setHandleWidth(6);
        splitter->addWidget(trainsCard(workspace, *trains));
        splitter->addWidget(bottom);
        splitter->setCollapsible(0, false);
        shareRoom(*splitter, *bottom, *trains, workspace);
        column(this)->addWidget(splitter);
    }

    std::string name() const override { return "compare"; }
    QString title() const override { return tr("Compare"); }
    QString manualPage() const override { return "compare.md"; }
    QWidget* makeToolbar() override { return actions_->makeToolbar(); }
    void addViewActions(QMenu& menu) override { actions_->addTo(menu); }

private:
    CompareActions* actions_;
};

} // namespace

Page* comparePage(Workspace& workspace) {
    return new ComparePage(workspace);
}

} // namespace railway

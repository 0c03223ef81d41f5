#include "widgets/pages/compare/compare_actions.h"

#include "core/io/pasted_rows.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/trains_view.h"
#include "widgets/page/choosers.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QComboBox>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QToolButton>

#include <algorithm>

namespace railway {

CompareActions::CompareActions(Workspace& workspace, TrainsView& trains, QWidget& page)
    : QObject(&page), workspace_(workspace), trains_(trains),
      ownLayout_(new QMenu(tr("&Your Layout"), &page)) {
    pin_ = addSwitch("pin", tr("&Pin for Before and After"), Qt::CTRL | Qt::Key_P,
                     tr("Keep what is shown now, to compare it with your next edits"),
                     [this](View& view, bool on) {
                         view.pinned = on ? workspace_.scheduler().comparison() : nullptr;
                     });
    pin_->setIconText(tr("Pin"));
    perAttribute_ = addSwitch("perAttribute", tr("Sub-block per &Attribute"), Qt::CTRL | Qt::Key_B,
                              tr("Show the baseline with a sub-block for each attribute"),
                              [](View& view, bool on) { view.showPerAttribute = on; });
    perAttribute_->setIconText(tr("Per attribute"));
    for (const Algorithm* algorithm : algorithmsWithGuests())
        if (algorithm->guest)
            addGuest(*algorithm);
    greedy_ = addSwitch(
        "greedy", tr("&Greedy Reads (Algorithm 1)"), Qt::CTRL | Qt::Key_G, {},
        [](View& view, bool on) { view.plan = on ? PlanChoice::Greedy : PlanChoice::Cheapest; });

    fold_ = addSwitch("fold", tr("Fol&d Cold Attributes"), Qt::CTRL | Qt::Key_L, {},
                      [](View& view, bool on) { view.folding = on; });

    paste_ = new QAction(tr("&Paste Sub-blocks"), this);
    connect(paste_, &QAction::triggered, this, &CompareActions::pasteOwnLayout);
    page.installEventFilter(this);

    const auto addZoom = [this](const QString& text, const QString& sign,
                                const QList<QKeySequence>& keys,
                                const std::function<void()>& zoom) {
        auto* action = new QAction(text, this);
        action->setIconText(sign);
        action->setShortcuts(keys);
        action->setToolTip(QString(text).remove('&') + " (" +
                           keys.front().toString(QKeySequence::NativeText) + ')');
        connect(action, &QAction::triggered, this, zoom);
        return action;
    };
    zoomIn_ =
        addZoom(tr("Zoom &In on the Trains"), "+",
                {Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal}, [this] { trains_.zoomBy(2); });
    zoomOut_ =
        addZoom(tr("Zoom &Out"), "−", {Qt::CTRL | Qt::Key_Minus}, [this] { trains_.zoomBy(0.5); });
    fit_ = addZoom(tr("&Fit the Trains"), tr("Fit"), {Qt::CTRL | Qt::Key_0},
                   [this] { trains_.fit(); });

    ownLayout_->setObjectName("ownLayoutMenu");
    ownLayout_->menuAction()->setIconText(tr("Your layout"));
    ownLayout_->menuAction()->setToolTip(tr("Build a train of your own, and have it scored"));
    connect(ownLayout_, &QMenu::aboutToShow, this, &CompareActions::fillOwnLayoutMenu);
    connect(&workspace, &Workspace::viewChanged, this, &CompareActions::follow);
    connect(&trains, &TrainsView::frameChanged, this, &CompareActions::follow);
    follow();
}

QAction* CompareActions::addSwitch(const QString& name, const QString& text,
                                   const QKeySequence& keys, const QString& tip,
                                   const std::function<void(View&, bool)>& set) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setCheckable(true);
    action->setShortcut(keys);
    action->setToolTip(tip);
    connect(action, &QAction::triggered, this,
            [this, set](bool on) { workspace_.changeView([&](View& view) { set(view, on); }); });
    return action;
}

void CompareActions::addGuest(const Algorithm& guest) {
    const QString name = QString::fromStdString(guest.name);
    guests_ << addSwitch(name, tr("%1 (Not in the Report)").arg(userText(guest.title)), {}, {},
                         [&guest](View& view, bool on) {
                             std::erase(view.guests, guest.name);
                             if (on)
                                 view.guests.push_back(guest.name);
                         });
    guests_.back()->setData(name);
}

void CompareActions::follow() {
    const View& view = workspace_.view();
    pin_->setChecked(view.pinned != nullptr);
    perAttribute_->setChecked(view.showPerAttribute);
    for (QAction* guest : guests_)
        guest->setChecked(std::ranges::count(view.guests, guest->data().toString().toStdString()) >
                          0);
    greedy_->setChecked(view.plan == PlanChoice::Greedy);
    zoomOut_->setEnabled(trains_.zoom() > 1);
    fit_->setEnabled(trains_.zoom() > 1);
    const TrainDiagram* diagram = trains_.diagram();
    const bool folded = diagram && !diagram->fold().empty();
    fold_->setChecked(folded);
    fold_->setEnabled(folded || (!view.folding && !foldOf(*workspace_.comparedScenario()).empty()));
}

QString CompareActions::setOwnLayout(const QString& undoText, const std::optional<Layout>& layout) {
    QString refusal = workspace_.document().apply(
        undoText, [&](Scenario& scenario) { scenario.ownLayout = layout; });
    workspace_.showComparison();
    if (layout)
        trains_.select(ownLayoutAlgorithm());
    trains_.setFocus();
    return refusal;
}

void CompareActions::startOwnLayout(const Layout& layout) {
    setOwnLayout(tr("Start Your Layout"), layout);
}

void CompareActions::pasteOwnLayout() {
    Layout layout;
    QString refusal = refusalOf([&] {
        layout = pastedLayout(workspace_.document().scenario(),
                              QGuiApplication::clipboard()->text().toStdString());
    });
    if (refusal.isEmpty())
        refusal = setOwnLayout(tr("Paste Your Layout"), layout);
    showRefusal(trains_, {trains_.width() / 4, 0, 1, 1}, refusal);
}

/// Ctrl+V anywhere in the window while the page shows, where no field takes it.
bool CompareActions::eventFilter(QObject*, QEvent* event) {
    // The page has no window before it is shown.
    if (event->type() == QEvent::Show)
        trains_.window()->installEventFilter(this);
    // Other text, such as SQL, is for the window.
    const bool pasting = event->type() == QEvent::KeyPress && trains_.isVisible() &&
                         static_cast<QKeyEvent*>(event)->matches(QKeySequence::Paste) &&
                         startsLikeLayout(workspace_.document().scenario(),
                                          QGuiApplication::clipboard()->text().toStdString());
    if (pasting)
        pasteOwnLayout();
    return pasting;
}

void CompareActions::fillOwnLayoutMenu() {
    ownLayout_->clear();
    const Display display = workspace_.display();
    for (const Algorithm* algorithm : offeredAlgorithms(workspace_.view())) {
        const Answer* answer = workspace_.scheduler().current()
                                   ? display.comparison->answer(algorithm->name)
                                   : nullptr;
        QAction* start = ownLayout_->addAction(tr("Start from %1").arg(userText(algorithm->title)));
        start->setEnabled(answer && display.reveals(*answer));
        connect(
            start, &QAction::triggered, this,
            [this, layout = answer ? answer->result.layout : Layout()] { startOwnLayout(layout); });
    }
    ownLayout_->addAction(paste_);
    ownLayout_->addSeparator();
    ownLayout_
        ->addAction(tr("&Remove Your Layout"), this,
                    [this] { setOwnLayout(tr("Remove Your Layout"), std::nullopt); })
        ->setEnabled(workspace_.document().scenario().ownLayout.has_value());
}

QWidget* CompareActions::makeToolbar() {
    auto* plan = new QComboBox;
    plan->setObjectName("plan");
    plan->setAccessibleName(tr("Read plan"));
    plan->setToolTip(
        tr("Which sub-blocks a query reads: the cheapest set, or the report's Algorithm 1"));
    plan->addItems({tr("Cheapest reads"), tr("Greedy reads")});
    connect(greedy_, &QAction::toggled, plan, &QComboBox::setCurrentIndex);
    connect(plan, &QComboBox::activated, this, [this](int index) {
        if (greedy_->isChecked() != (index == 1))
            greedy_->trigger();
    });

    auto* bar = new QWidget;
    auto* layout = row(bar, 0, 2);
    for (QAction* action : {pin_, ownLayout_->menuAction(), perAttribute_})
        layout->addWidget(toolButton(action));
    layout->addWidget(plan);
    layout->addWidget(zoomButtons(workspace_, {zoomOut_, zoomIn_, fit_}));
    return bar;
}

void CompareActions::addTo(QMenu& menu) const {
    menu.addActions({pin_, ownLayout_->menuAction(), perAttribute_});
    menu.addActions(guests_);
    menu.addAction(greedy_);
    menu.addSeparator();
    menu.addActions({fold_, zoomIn_, zoomOut_, fit_});
    menu.addSeparator();
}

} // namespace railway

#include "widgets/pages/timeline/timeline_page.h"

#include "core/lessons/lesson.h"
#include "core/model/cost_model.h"
#include "core/study/what_if.h"
#include "widgets/common/text.h"
#include "widgets/page/choosers.h"
#include "widgets/pages/timeline/bar_editor.h"
#include "widgets/pages/timeline/index_list.h"
#include "widgets/pages/timeline/period_bar.h"
#include "widgets/pages/timeline/period_offer.h"
#include "widgets/pages/timeline/policy_chart.h"
#include "widgets/pages/timeline/timeline_figure.h"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QComboBox>
#include <QMouseEvent>
#include <QScrollBar>
#include <QSplitter>
#include <QToolButton>

namespace railway {
namespace {

/// A click on a policy shows its trains.
class PolicyView : public Canvas {
public:
    explicit PolicyView(TimelineState& state)
        : Canvas(tr("Chart of I/O and storage under the four policies")), state_(state) {
        setObjectName("policies");
        setCursor(Qt::PointingHandCursor);
        connect(&state, &TimelineState::changed, this, &PolicyView::follow);
    }

    QSize minimumSizeHint() const override { return {300, 120}; }

protected:
    void paint(QPainter& painter) override {
        if (const TimelineScene scene = state_.scene(); scene.timeline)
            chart_.paint(painter, area(), scene, theme());
    }

    QString tooltipAt(const QPointF& point) const override {
        const TimelineScene scene = state_.scene();
        const std::optional<Policy> policy = chart_.policyAt(point);
        return policy && scene.timeline && !scene.stale ? describePolicy(*scene.timeline, *policy)
                                                        : QString();
    }

    void mousePressEvent(QMouseEvent* event) override {
        const std::optional<Policy> policy = chart_.policyAt(toUnits(event->position()));
        if (policy && state_.scene().timeline)
            state_.setPolicy(*policy);
    }

private:
    void follow() {
        const TimelineScene scene = state_.scene();
        QStringList spoken;
        for (const Policy policy : policies)
            if (scene.timeline && !scene.stale)
                spoken << describePolicy(*scene.timeline, policy);
        setAccessibleDescription(spoken.join('\n'));
        setStale(scene.stale);
        update();
    }

    TimelineState& state_;
    PolicyChart chart_;
};

QWidget* diagramCard(TimelineState& state, TimelineView& view) {
    auto* card = new Card;
    auto* layout = column(card, 0, 2);
    layout->setContentsMargins(10, 4, 10, 6);
    layout->addWidget(periodBar(state, view));
    auto* middle = row(nullptr, 0, 2);
    layout->addLayout(middle, 1);
    middle->addWidget(&view, 1);
    middle->addWidget(view.laneScrollBar(), 0, Qt::AlignTop);
    layout->addWidget(view.timeScrollBar());
    return card;
}

QWidget* sideBySide(QWidget* left, int leftShare, QWidget* right, int rightShare) {
    auto* pair = new QWidget;
    auto* layout = row(pair);
    layout->addWidget(left, leftShare);
    layout->addWidget(right, rightShare);
    return pair;
}

class TimelinePage : public Page {
public:
    explicit TimelinePage(Workspace& workspace)
        : state_(new TimelineState(workspace, this)), view_(new TimelineView(*state_)),
          algorithms_(new LayoutChooser(workspace, "timelineAlgorithm", false)),
          offer_(periodOffer(*state_)), content_(new QSplitter(Qt::Vertical)) {
        auto* chart = new Card;
        column(chart, 9)->addWidget(new PolicyView(*state_));
        content_->setHandleWidth(6);
        content_->addWidget(sideBySide(diagramCard(*state_, *view_), 1, indexList(*state_), 0));
        content_->addWidget(sideBySide(new BarEditor(*state_), 39, chart, 61));
        content_->setCollapsible(0, false);
        content_->setSizes({7150, 2850});
        content_->hide();
        auto* layout = column(this);
        layout->addWidget(offer_);
        layout->addWidget(content_);
        algorithms_->setAccessibleName(tr("Algorithm"));
        algorithms_->choose(state_->algorithm().name);
        connect(algorithms_, &QComboBox::currentIndexChanged, this,
                [this] { state_->setAlgorithm(algorithmNamed(algorithms_->algorithm())); });
        connect(state_, &TimelineState::changed, this, &TimelinePage::follow);
        connect(state_, &TimelineState::changed, this, &Page::budgetMarksChanged);
    }

    std::string name() const override { return "timeline"; }
    QString title() const override { return tr("Timeline"); }
    QString manualPage() const override { return "timeline.md"; }
    void cue(const PageCue& cue) override { algorithms_->choose(cue.algorithm); }

    std::vector<FigureKind> figures() const override {
        if (!state_->selected())
            return {};
        return {timelineFigure(state_->algorithm(), state_->policy())};
    }

    std::optional<BudgetMarks> budgetMarks() const override {
        const TimelineScene scene = state_->scene();
        if (!scene.selected)
            return std::nullopt;
        BudgetMarks marks{.storeBytes =
                              budgetBytes(bytesInPeriods(*scene.scenario), scene.scenario->alpha)};
        if (scene.timeline && !scene.stale)
            marks.changes = scene.timeline->under(scene.policy).changes;
        return marks;
    }

    QWidget* makeToolbar() override {
        auto* bar = new QWidget;
        auto* layout = row(bar, 0, 2);
        layout->addWidget(algorithms_);
        layout->addWidget(policyBox());
        const auto addZoom = [&](const QString& sign, const QString& text, auto zoom) {
            auto* action = new QAction(text, bar);
            action->setIconText(sign);
            connect(action, &QAction::triggered, view_, zoom);
            return action;
        };
        QAction* out = addZoom("−", tr("Zoom Out"), [this] { view_->zoomBy(0.5); });
        QAction* in = addZoom("+", tr("Zoom In on Time"), [this] { view_->zoomBy(2); });
        QAction* fit = addZoom(tr("Fit"), tr("Fit All Periods"), [this] { view_->fit(); });
        layout->addWidget(zoomButtons(state_->workspace(), {out, in, fit}));
        connect(view_, &TimelineView::spanChanged, bar, [=, this] {
            bar->setEnabled(state_->selected().has_value());
            out->setEnabled(!view_->fitted());
            fit->setEnabled(!view_->fitted());
        });
        return bar;
    }

protected:
    void showEvent(QShowEvent*) override { state_->setActive(true); }
    void hideEvent(QHideEvent*) override { state_->setActive(false); }

private:
    QComboBox* policyBox() {
        auto* box = new QComboBox;
        box->setObjectName("timelinePolicy");
        box->setAccessibleName(tr("Policy"));
        box->setToolTip(tr("Whose trains and layout index are shown"));
        for (const Policy policy : policies)
            box->addItem(userText(policyTitle(policy)));
        connect(box, &QComboBox::activated, this,
                [this](int index) { state_->setPolicy(policies.at(index)); });
        connect(state_, &TimelineState::changed, box,
                [box, this] { box->setCurrentIndex(static_cast<int>(state_->policy())); });
        return box;
    }

    void follow() {
        QWidget* shown = state_->selected() ? content_ : offer_;
        QWidget* other = shown == offer_ ? content_ : offer_;
        if (!shown->isHidden())
            return;
        const bool hadFocus = other->isAncestorOf(QApplication::focusWidget());
        other->hide();
        shown->show();
        if (hadFocus && shown == content_)
            view_->setFocus();
    }

    TimelineState* state_;
    TimelineView* view_;
    LayoutChooser* algorithms_; ///< The toolbar owns it.
    QWidget* offer_;
    QSplitter* content_;
};

} // namespace

Page* timelinePage(Workspace& workspace) {
    return new TimelinePage(workspace);
}

} // namespace railway

#include "widgets/pages/compare/what_if_tab.h"

#include "widgets/common/controls.h"
#include "widgets/diagrams/trains_view.h"
#include "widgets/pages/compare/budget_view.h"
#include "widgets/pages/compare/drift_view.h"
#include "widgets/pages/compare/move_view.h"
#include "widgets/pages/compare/run_view.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QStackedWidget>
#include <QToolButton>

namespace railway {
namespace {

class WhatIfTab : public QWidget {
public:
    WhatIfTab(Workspace& workspace, TrainsView& trains)
        : trains_(trains), outlook_(new Outlook(workspace, trains, this)),
          controls_(driftControls(workspace, *outlook_)) {
        addQuestion("askBudget", Outlook::tr("What budget?"), budgetView(workspace),
                    Outlook::Wanted::Nothing);
        addQuestion("askRun", Outlook::tr("What run?"), runView(workspace),
                    Outlook::Wanted::Nothing);
        addQuestion("askDrift", Outlook::tr("Will it last?"), driftView(workspace, *outlook_),
                    Outlook::Wanted::Drift);
        addQuestion("askMove", Outlook::tr("Does moving pay?"), moveView(workspace, *outlook_),
                    Outlook::Wanted::Move);
        buttons_->button(0)->setChecked(true);
        connect(buttons_, &QButtonGroup::idToggled, this, &WhatIfTab::follow);

        head_->addStretch();
        head_->addWidget(controls_);
        controls_->hide();
        auto* layout = column(this, 0, 3);
        layout->addLayout(head_);
        layout->addWidget(views_, 1);
    }

protected:
    void showEvent(QShowEvent*) override { follow(); }

    void hideEvent(QHideEvent*) override {
        outlook_->want(Outlook::Wanted::Nothing);
        trains_.setListed(false);
    }

private:
    void addQuestion(const QString& name, const QString& text, QWidget* view,
                     Outlook::Wanted wanted) {
        auto* button = new QToolButton;
        button->setObjectName(name);
        button->setText(text);
        button->setCheckable(true);
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::TabFocus);
        buttons_->addButton(button, views_->addWidget(view));
        head_->addWidget(button);
        wanted_.push_back(wanted);
    }

    void follow() {
        const Outlook::Wanted wanted = wanted_[buttons_->checkedId()];
        views_->setCurrentIndex(buttons_->checkedId());
        controls_->setVisible(wanted == Outlook::Wanted::Drift);
        trains_.setListed(wanted != Outlook::Wanted::Nothing);
        outlook_->want(wanted);
    }

    TrainsView& trains_;
    Outlook* outlook_;
    QWidget* controls_;
    QBoxLayout* head_ = row(nullptr, 0, 2);
    QButtonGroup* buttons_ = new QButtonGroup(this);
    QStackedWidget* views_ = new QStackedWidget;
    std::vector<Outlook::Wanted> wanted_;
};

} // namespace

QWidget* whatIfTab(Workspace& workspace, TrainsView& trains) {
    return new WhatIfTab(workspace, trains);
}

} // namespace railway

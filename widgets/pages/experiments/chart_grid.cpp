#include "widgets/pages/experiments/chart_grid.h"

#include "widgets/pages/experiments/series_key.h"

#include <QAction>
#include <QEvent>
#include <QGridLayout>
#include <QToolButton>

namespace railway {
namespace {

class KeyView : public Canvas {
public:
    explicit KeyView(ExperimentState& state) : Canvas(tr("Legend of the charts")), state_(state) {
        connect(&state, &ExperimentState::resultsChanged, this, &KeyView::fit);
    }

protected:
    void paint(QPainter& painter) override { key().paint(painter, area().adjusted(5, 0, 0, 0)); }
    void showEvent(QShowEvent*) override { fit(); }
    void resizeEvent(QResizeEvent*) override { fit(); }
    void changeEvent(QEvent* event) override {
        if (event->type() == QEvent::FontChange)
            fit();
    }

private:
    SeriesKey key() const { return {state_.summaries(), experimentMeasures(), theme()}; }

    void fit() {
        if (isVisible())
            setFixedHeight(toPixels({0, key().height(area().width() - 5)}).y());
        update();
    }

    ExperimentState& state_;
};

} // namespace

ChartGrid::ChartGrid(ExperimentState& state, const std::function<void(bool)>& showRuns)
    : state_(state), hint_(new Label({}, Label::Tone::Note)) {
    auto* layout = column(this, 0, 4);
    layout->setContentsMargins(7, 8, 7, 5);
    layout->addWidget(new KeyView(state));
    auto* grid = new QGridLayout;
    grid->setSpacing(2);
    layout->addLayout(grid, 1);
    for (int row = 0; row < std::ssize(experimentMeasures()); ++row)
        for (int sweep = 0; sweep < std::ssize(parameters()); ++sweep) {
            auto* view =
                views_.emplace_back(new SweepView(state, sweep, experimentMeasures()[row]));
            grid->addWidget(view, row, sweep);
            connect(view, &SweepView::runsWanted, this, showRuns);
            connect(view, &SweepView::sizeToggled, this,
                    [this, view] { enlarge(enlarged_ ? nullptr : view); });
        }

    auto* showAll = new QAction(tr("Show all charts"), this);
    connect(showAll, &QAction::triggered, this, [this] { enlarge(nullptr); });
    showAll_ = toolButton(showAll);
    showAll_->setObjectName("showAllCharts");
    showAll_->setAutoRaise(false);
    auto* foot = row();
    foot->addSpacing(5);
    foot->addWidget(hint_, 1);
    foot->addWidget(showAll_);
    layout->addLayout(foot);

    connect(&state, &ExperimentState::resultsChanged, this, &ChartGrid::follow);
    follow();
}

void ChartGrid::enlarge(SweepView* view) {
    if (SweepView* focused = view ? view : enlarged_)
        focused->setFocus();
    enlarged_ = view;
    follow();
}

void ChartGrid::follow() {
    if (enlarged_ && !enlarged_->hasSweep())
        enlarged_ = nullptr;
    for (SweepView* view : views_) {
        view->setEnlarged(view == enlarged_);
        view->setHidden(enlarged_ ? view != enlarged_ : !view->hasSweep());
    }
    showAll_->setHidden(!enlarged_);
    hint_->setText(state_.experiment().done() == 0
                       ? tr("Each run draws a random workload and gives it to every algorithm. The "
                            "charts fill in as the runs finish.")
                       : tr("Means, with bars of one standard deviation. Click a point to list its "
                            "runs. In a chart, the arrow keys choose a point and Space enlarges."));
}

} // namespace railway

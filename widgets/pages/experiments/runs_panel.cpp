#include "widgets/pages/experiments/runs_panel.h"

#include "widgets/common/text.h"
#include "widgets/pages/experiments/measures.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>

namespace railway {
namespace {

using Tone = NumberTable::Tone;

NumberTable::Cell statusCell(const Outcome& outcome) {
    if (outcome.timedOut())
        return {RunsPanel::tr("time limit"), Tone::Alert,
                RunsPanel::tr("Time ran out. This is the best layout found by then.")};
    if (outcome.status == Status::OptimalCapped)
        return {RunsPanel::tr("capped"), Tone::Muted,
                RunsPanel::tr("The best layout of no more sub-blocks than there are attributes.")};
    return {userText(std::string(statusName(outcome.status))), Tone::Muted};
}

} // namespace

RunsPanel::RunsPanel(ExperimentState& state, std::function<void(const Scenario&)> open)
    : state_(state), open_(std::move(open)),
      hint_(new Label(tr("Click a point of a chart to list its runs."), Label::Tone::Note)),
      content_(new QWidget), point_(new Label({}, Label::Tone::Heading)), series_(new QComboBox),
      summary_(new Label({}, Label::Tone::Note)), table_(new NumberTable(tr("Runs"))) {
    hint_->setAlignment(Qt::AlignTop);
    point_->setObjectName("chosenPoint");
    summary_->setObjectName("chosenSummary");
    series_->setObjectName("chosenSeries");
    series_->setAccessibleName(tr("Algorithm"));
    table_->setObjectName("runList");
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    auto* button = new QPushButton(tr("&Open on the Compare Page"));
    button->setObjectName("openRun");
    setFocusProxy(table_);

    auto* parts = column(content_);
    for (QWidget* part : std::initializer_list<QWidget*>{point_, series_, summary_, table_, button})
        parts->addWidget(part);
    auto* layout = column(this);
    layout->addWidget(hint_);
    layout->addWidget(content_);

    connect(series_, &QComboBox::activated, this, [this](int series) {
        if (const std::optional<ChosenPoint> chosen = state_.chosen())
            state_.choose({chosen->sweep, chosen->point, series});
    });
    connect(button, &QPushButton::clicked, this, &RunsPanel::openCurrent);
    connect(table_, &NumberTable::activated, this, &RunsPanel::openCurrent);
    connect(&state, &ExperimentState::resultsChanged, this, &RunsPanel::follow);
    connect(&state, &ExperimentState::chosenChanged, this, &RunsPanel::follow);
    follow();
}

void RunsPanel::follow() {
    const std::optional<ChosenPoint> chosen = state_.chosen();
    hint_->setHidden(chosen.has_value());
    content_->setHidden(!chosen);
    if (!chosen) {
        listed_.clear();
        series_->clear();
        return;
    }
    showSeries(*chosen);
    showRuns(*chosen);
}

void RunsPanel::showSeries(const ChosenPoint& chosen) {
    const SweepSummary& sweep = state_.summaries()[chosen.sweep];
    if (series_->count() == 0)
        for (const Series* series : sweep.series)
            series_->addItem(userText(series->title));
    series_->setCurrentIndex(chosen.series);
    point_->setText(pointText(sweep, chosen.point) +
                    (state_.stale() ? tr(", under the earlier settings") : QString()));
    summary_->setText(summaryText(sweep.points[chosen.point].series[chosen.series]));
}

void RunsPanel::showRuns(const ChosenPoint& chosen) {
    const int row = table_->currentIndex().row();
    const int current = row >= 0 && row < std::ssize(listed_) ? listed_[row].number : 0;
    listed_.clear();
    NumberTable::Rows rows;
    for (const Run& run : state_.experiment().runsAt(chosen.sweep, chosen.point)) {
        const Outcome& outcome = run.outcomes[chosen.series];
        listed_.push_back(run.id);
        rows.push_back({{QString::number(run.id.number)},
                        {bytesText(outcome.ioPerQuery)},
                        {percentText(outcome.overhead)},
                        {durationText(outcome.seconds)},
                        statusCell(outcome)});
    }
    table_->setContent({tr("Run"), tr("I/O"), tr("Overhead"), tr("Solved in"), tr("Status")},
                       std::move(rows));
    // A run that arrives resets the table, which must not move the user's place in it.
    const auto kept = std::ranges::find(listed_, current, &RunId::number);
    table_->setCurrentIndex(table_->model()->index(
        kept == listed_.end() ? 0 : static_cast<int>(kept - listed_.begin()), 0));
}

void RunsPanel::openCurrent() {
    if (const int row = table_->currentIndex().row(); row >= 0 && row < std::ssize(listed_))
        open_(state_.experiment().workload(listed_[row]));
}

} // namespace railway

#include "widgets/measuring/measurement_view.h"

#include "core/model/cost_model.h"
#include "widgets/common/canvas.h"
#include "widgets/common/number_table.h"
#include "widgets/common/text.h"
#include "widgets/figures/measurement_figure.h"

#include <QBoxLayout>

namespace railway {
namespace {

using Cell = NumberTable::Cell;
using Tone = NumberTable::Tone;

/// "81–95 µs", "980 µs–1.1 ms"
QString spreadText(const Timing& timing) {
    const QString least = durationText(timing.fastest);
    const QString most = durationText(timing.slowest);
    const bool oneUnit = least.section(' ', -1) == most.section(' ', -1);
    return (oneUnit ? least.section(' ', 0, -2) : least) + "–" + most;
}

Cell verdictOf(const Timing& timing, const Timing* standard) {
    if (!standard || standard == &timing || standard->measured == 0)
        return {};
    const double change = changeOf(timing.measured, standard->measured);
    if (timing.fastest <= standard->measured && standard->measured <= timing.slowest)
        return {changeText(change), Tone::Muted, Label::tr("Within the spread of its rounds.")};
    return change > 0 ? Cell{Label::tr("%1 slower").arg(percentText(change)), Tone::Alert}
                      : Cell{Label::tr("%1 faster").arg(percentText(change))};
}

std::vector<Cell> rowOf(const Timing& timing, const Timing* standard) {
    return {{userText(timing.algorithm->title), Tone::Plain, userText(timing.algorithm->title)},
            {durationText(timing.predicted)},
            {durationText(timing.measured), Tone::Strong},
            {spreadText(timing), Tone::Muted, Label::tr("From the fastest round to the slowest.")},
            {changeText(changeOf(timing.predicted, timing.measured)), Tone::Muted,
             Label::tr("Of the prediction.")},
            verdictOf(timing, standard)};
}

} // namespace

class MeasurementView::ChartCanvas : public Canvas {
public:
    ChartCanvas() : Canvas(tr("Chart of the predicted and the measured times")) {}

    void setMeasurement(std::shared_ptr<const Measurement> measurement) {
        measurement_ = std::move(measurement);
        update();
    }

protected:
    void paint(QPainter& painter) override {
        if (measurement_)
            paintMeasurement(painter, area(), *measurement_, theme());
    }

    void changeEvent(QEvent* event) override {
        Canvas::changeEvent(event);
        setStale(!isEnabled());
    }

private:
    std::shared_ptr<const Measurement> measurement_;
};

MeasurementView::MeasurementView()
    : introduction_(new Label(
          tr("This writes the layouts that the window shows into the folder, replays the query "
             "kinds on them,\nand finds the disk's latency and bandwidth.\n\n"
             "It touches none of your files, and leaves nothing behind."),
          Label::Tone::Muted)),
      chart_(new ChartCanvas), table_(new NumberTable(tr("Predicted and measured times"))) {
    introduction_->setAlignment(Qt::AlignCenter);
    introduction_->setWordWrap(true);
    table_->setObjectName("measuredTimes");
    auto* layout = row(this, 12, 20);
    layout->addWidget(introduction_);
    layout->addWidget(chart_, 42);
    layout->addWidget(table_, 58);
    chart_->hide();
    table_->hide();
}

void MeasurementView::setMeasurement(const std::shared_ptr<const Measurement>& measurement) {
    NumberTable::Rows rows;
    for (const Timing& timing : measurement->timings)
        rows.push_back(rowOf(timing, measurement->standard()));
    table_->setContent({tr("Layout"), tr("Predicted"), tr("Measured"), tr("Spread"), tr("Error"),
                        tr("Against the\nsingle block")},
                       std::move(rows));
    chart_->setMeasurement(measurement);
    introduction_->hide();
    chart_->show();
    table_->show();
}

} // namespace railway

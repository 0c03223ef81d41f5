#include "widgets/pages/experiments/experiment_figures.h"

#include "core/io/experiment_tables.h"
#include "widgets/common/text.h"
#include "widgets/pages/experiments/series_key.h"
#include "widgets/pages/experiments/sweep_chart.h"

namespace railway {
namespace {

constexpr double gap = 10;
constexpr double narrowestChart = 170;

/// Every measure against every sweep.
struct Charts {
    std::vector<ExperimentMeasure> measures;
    std::vector<SweepSummary> sweeps;

    int count() const { return static_cast<int>(measures.size() * sweeps.size()); }
};

QString headingOf(const Experiment& experiment) {
    const ExperimentSettings& settings = experiment.settings();
    const QString seed =
        QString(", seed %1").arg(settings.seed) +
        (settings.workload.generator == Generator::Authors ? ", the authors' generator" : "");
    if (experiment.complete())
        return "Mean and standard deviation of " + countText(settings.runs, "run") + seed;
    return "Unfinished: mean and standard deviation after " + amountText(experiment.done()) +
           " of " + countText(experiment.planned(), "run") + seed;
}

/// A column for each sweep, where the width allows it.
int columnsFor(const Charts& charts, double width) {
    const auto sweeps = static_cast<int>(charts.sweeps.size());
    const auto fitting = static_cast<int>((width + gap) / (narrowestChart + gap));
    return std::min(sweeps > 1 ? sweeps : charts.count(), fitting);
}

Sheet sheetOf(const Charts& charts, const QString& heading, const FigureStyle& style) {
    const Theme theme = style.theme();
    const double width = contentWidth(style);
    const SeriesKey key(charts.sweeps, charts.measures, theme);
    const int columns = columnsFor(charts, width);
    const int rows = (charts.count() + columns - 1) / columns;
    QSizeF cell((width + gap) / columns, 0);
    cell.setHeight(std::clamp(0.8 * cell.width(), 160.0, rows > 1 ? 220.0 : 340.0));
    if (style.width.name == "slide") {
        const double frame = framedSheet(style, heading, key.height(width), {}).size.height();
        cell.setHeight(std::min(cell.height(), (style.width.units * 9 / 16 - frame - 1) / rows));
    }
    const double keyTop = rows * cell.height();
    return framedSheet(style, heading, keyTop + key.height(width), [=](QPainter& painter) {
        int index = 0;
        for (const ExperimentMeasure& measure : charts.measures)
            for (const SweepSummary& sweep : charts.sweeps) {
                const auto [row, column] = std::div(index++, columns);
                const QRectF area(QPointF(column * cell.width(), row * cell.height()),
                                  cell - QSizeF(gap, gap / 2));
                SweepChart().paint(painter, area, sweep, measure, theme);
            }
        key.paint(painter, {0, keyTop, width, 0});
    });
}

} // namespace

std::string chartFigureName(const std::string& measure, const std::string& parameter) {
    return measure + '-' + parameter;
}

std::vector<FigureKind> experimentFigures(const Experiment& experiment) {
    const std::vector<SweepSummary> sweeps = summarize(experiment);
    const QString heading = headingOf(experiment);
    const bool empty = experiment.done() == 0;
    std::vector<FigureKind> kinds;
    const auto add = [&](const std::string& name, const QString& title, const Charts& charts) {
        const auto make = [=](const FigureRequest&) {
            if (empty)
                throw InputError("there are no charts until an experiment has run");
            const auto sheets = [=](const FigureStyle& style) {
                return std::vector{sheetOf(charts, heading, style)};
            };
            return Figure{title, sheets, summaryCsv(charts.sweeps)};
        };
        kinds.push_back({name, title, make, FigureKind::Algorithms::None});
    };

    add("experiment", "All charts", {experimentMeasures(), sweeps});
    for (const ExperimentMeasure& measure : experimentMeasures()) {
        add(chartFigureName(measure.name, "all"), measure.shortTitle + ": All sweeps",
            {{measure}, sweeps});
        for (const SweepSummary& sweep : sweeps)
            add(chartFigureName(measure.name, sweep.parameter->name),
                measure.shortTitle + ": " + userText(sweep.parameter->title), {{measure}, {sweep}});
    }
    return kinds;
}

} // namespace railway

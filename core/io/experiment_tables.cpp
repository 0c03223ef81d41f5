#include "core/io/experiment_tables.h"

#include "core/io/json.h"
#include "core/io/text_table.h"
#include "core/model/wording.h"

#include <QString>

#include <cmath>

namespace railway {
namespace {

/// The clock gives no more than nanoseconds.
double roundedSeconds(double seconds) {
    return std::round(seconds * 1e9) / 1e9;
}

/// The CSV and the JSON hold the same measures under the same names.
std::vector<std::pair<std::string, double>> measuresOf(const Summary& summary) {
    return {{"runs", summary.runs},
            {"timed_out", summary.timedOut},
            {"io_per_query_mean", summary.ioPerQuery.mean},
            {"io_per_query_sd", summary.ioPerQuery.deviation},
            {"overhead_mean", summary.overhead.mean},
            {"overhead_sd", summary.overhead.deviation},
            {"seconds_mean", roundedSeconds(summary.seconds.mean)},
            {"seconds_sd", roundedSeconds(summary.seconds.deviation)},
            {"io_saved", summary.saved}};
}

template <typename Visit>
void forEachSummary(const std::vector<SweepSummary>& sweeps, const Visit& visit) {
    for (const SweepSummary& sweep : sweeps)
        for (const PointSummary& point : sweep.points)
            for (std::size_t i = 0; i < point.series.size(); ++i)
                visit(sweep.parameter->name, point.value, sweep.series[i]->name, point.series[i]);
}

std::string savingsTable(const SweepSummary& sweep) {
    std::vector<TextRow> rows{{sweep.parameter->title}};
    for (const Series* series : sweep.series)
        rows.push_back({series->name});
    for (const PointSummary& point : sweep.points) {
        if (!point.series.empty())
            rows.front().push_back(numberText(point.value) + ' ');
        for (std::size_t i = 0; i < point.series.size(); ++i) {
            const Summary& summary = point.series[i];
            rows[i + 1].push_back(QString::number(100 * summary.saved, 'f', 1).toStdString() +
                                  (summary.timedOut > 0 ? '*' : ' '));
        }
    }
    return textTable(rows, 'l' + std::string(sweep.points.size(), 'r'));
}

Json jsonNumbers(const std::vector<double>& numbers) {
    Json list = Json::array();
    for (const double number : numbers)
        list.push_back(jsonNumber(number));
    return list;
}

Json settingsJson(const ExperimentSettings& settings) {
    const SimulatorSettings& workload = settings.workload;
    Json sweeps = Json::object();
    for (const Sweep& sweep : settings.sweeps)
        sweeps[sweep.parameter] = jsonNumbers(sweep.values);
    return {{"sweeps", sweeps},
            {"algorithms", settings.series},
            {"runs", settings.runs},
            {"seed", settings.seed},
            {"time_limit", jsonNumber(settings.timeLimit)},
            {"attributes", workload.attributes},
            {"queries", workload.queryKinds},
            {"alpha", jsonNumber(workload.alpha)},
            {"sizes", jsonNumbers(workload.sizes)},
            {"size_exponent", jsonNumber(workload.sizeExponent)},
            {"weight_exponent", jsonNumber(workload.weightExponent)},
            {"query_length", jsonNumber(workload.queryLengthMean)},
            {"query_length_sd", jsonNumber(workload.queryLengthDeviation)},
            {"edges", jsonNumber(workload.block.edges)},
            {"lists", jsonNumber(workload.block.lists)},
            {"edge_bytes", jsonNumber(workload.block.edgeBytes)},
            {"list_bytes", jsonNumber(workload.block.listBytes)},
            {"generator", generatorNames()[static_cast<std::size_t>(workload.generator)]}};
}

std::string runLines(const ExperimentSettings& settings, const Run& run) {
    const Sweep& sweep = settings.sweeps[run.id.sweep];
    std::string lines;
    for (std::size_t i = 0; i < run.outcomes.size(); ++i) {
        const Outcome& outcome = run.outcomes[i];
        lines += csvLine(
            {sweep.parameter, numberText(sweep.values[run.id.point]), std::to_string(run.id.number),
             settings.series[i], numberText(outcome.ioPerQuery), numberText(outcome.overhead),
             numberText(roundedSeconds(outcome.seconds)), std::string(statusName(outcome.status))});
    }
    return lines;
}

} // namespace

std::string runsCsv(const Experiment& experiment) {
    const ExperimentSettings& settings = experiment.settings();
    std::string csv = csvLine(
        {"sweep", "value", "run", "algorithm", "io_per_query", "overhead", "seconds", "status"});
    for (int sweep = 0; sweep < std::ssize(settings.sweeps); ++sweep)
        for (int point = 0; point < std::ssize(settings.sweeps[sweep].values); ++point)
            for (const Run& run : experiment.runsAt(sweep, point))
                csv += runLines(settings, run);
    return csv;
}

std::string summaryCsv(const std::vector<SweepSummary>& sweeps) {
    TextRow header{"sweep", "value", "algorithm"};
    for (const auto& measure : measuresOf({}))
        header.push_back(measure.first);
    std::string csv = csvLine(header);
    forEachSummary(sweeps, [&](const std::string& sweep, double value, const std::string& series,
                               const Summary& summary) {
        TextRow row{sweep, numberText(value), series};
        for (const auto& measure : measuresOf(summary))
            row.push_back(numberText(measure.second));
        csv += csvLine(row);
    });
    return csv;
}

std::string savingsTables(const Experiment& experiment) {
    const ExperimentSettings& settings = experiment.settings();
    std::string text = "I/O saved against the single block, in percent. Runs a point: " +
                       std::to_string(settings.runs) + ". Seed: " + std::to_string(settings.seed) +
                       ".\n";
    for (const SweepSummary& sweep : summarize(experiment))
        text += '\n' + savingsTable(sweep);
    if (experiment.timedOut() > 0)
        text += "\n* Some runs hit the time limit, and count with the best layout found by then.\n";
    return text;
}

std::string experimentJsonText(const Experiment& experiment) {
    Json rows = Json::array();
    forEachSummary(summarize(experiment), [&](const std::string& sweep, double value,
                                              const std::string& series, const Summary& summary) {
        Json row{{"sweep", sweep}, {"value", jsonNumber(value)}, {"algorithm", series}};
        for (const auto& [name, measure] : measuresOf(summary))
            row[name] = jsonNumber(measure);
        rows.push_back(std::move(row));
    });
    return jsonText({{"settings", settingsJson(experiment.settings())},
                     {"complete", experiment.complete()},
                     {"summary", rows}},
                    2);
}

} // namespace railway

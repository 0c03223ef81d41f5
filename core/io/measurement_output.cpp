#include "core/io/measurement_output.h"

#include "core/io/layout_json.h"
#include "core/io/text_table.h"
#include "core/model/cost_model.h"
#include "core/model/wording.h"

#include <cmath>

namespace railway {
namespace {

std::string signedPercent(double share) {
    const long percent = std::lround(100 * share);
    return (percent > 0 ? "+" : "") + std::to_string(percent) + "%";
}

} // namespace

std::string measurementJsonText(const Measurement& measurement) {
    Json results = Json::array();
    for (const Timing& timing : measurement.timings)
        results.push_back({{"algorithm", timing.algorithm->name},
                           {"sub_blocks", layoutJson(*measurement.scenario, timing.layout)},
                           {"predicted_seconds", jsonNumber(timing.predicted)},
                           {"measured_seconds", jsonNumber(timing.measured)},
                           {"fastest_seconds", jsonNumber(timing.fastest)},
                           {"slowest_seconds", jsonNumber(timing.slowest)},
                           {"bytes_per_query", jsonNumber(timing.traffic.bytes)},
                           {"requests_per_query", jsonNumber(timing.traffic.requests)}});
    Json probes = Json::array();
    for (const Probe& probe : measurement.probes)
        probes.push_back(
            {{"bytes", jsonNumber(probe.bytes)}, {"seconds", jsonNumber(probe.seconds)}});
    return jsonText({{"device",
                      {{"latency", jsonNumber(measurement.device.latency)},
                       {"bandwidth", jsonNumber(measurement.device.bandwidth)}}},
                     {"uncached", measurement.uncached},
                     {"bytes_written", jsonNumber(measurement.bytesWritten)},
                     {"blocks", jsonNumber(measurement.blocks)},
                     {"rounds", measurement.rounds},
                     {"weight_replayed", jsonNumber(measurement.weightReplayed)},
                     {"results", results},
                     {"probes", probes}},
                    2);
}

std::string measurementTable(const Measurement& measurement) {
    const Timing* standard = measurement.standard();
    std::vector<TextRow> rows{{"Algorithm", "Predicted", "Measured", "Fastest", "Slowest", "Error",
                               standard ? "Against the single block" : ""}};
    for (const Timing& timing : measurement.timings)
        rows.push_back({timing.algorithm->name, secondsText(timing.predicted),
                        secondsText(timing.measured), secondsText(timing.fastest),
                        secondsText(timing.slowest),
                        signedPercent(changeOf(timing.predicted, timing.measured)),
                        standard && standard != &timing
                            ? signedPercent(changeOf(timing.measured, standard->measured))
                            : ""});
    Scenario found = *measurement.scenario;
    setDevice(found, measurement.device);
    const std::string basis =
        "The layouts were chosen for " +
        (measurement.scenario->device ? deviceText(*measurement.scenario->device)
                                      : std::string("bytes only")) +
        ", at α = " + numberText(found.alpha) + ".\n";
    return deviceLine(found) + basis + "Times are for one block and the mean query, over " +
           std::to_string(measurement.rounds) + " rounds on tracks of " +
           groupedNumber(measurement.blocks) + " blocks.\n\n" + textTable(rows, "lrrrrrr");
}

std::string measurementCsv(const Measurement& measurement) {
    std::string csv = csvLine({"algorithm", "predicted_seconds", "measured_seconds",
                               "fastest_seconds", "slowest_seconds", "bytes_per_query",
                               "requests_per_query", "latency", "bandwidth", "uncached"});
    for (const Timing& timing : measurement.timings)
        csv += csvLine({timing.algorithm->name, numberText(timing.predicted),
                        numberText(timing.measured), numberText(timing.fastest),
                        numberText(timing.slowest), numberText(timing.traffic.bytes),
                        numberText(timing.traffic.requests), numberText(measurement.device.latency),
                        numberText(measurement.device.bandwidth),
                        measurement.uncached ? "true" : "false"});
    return csv;
}

std::vector<std::string> caveatsOf(const Measurement& measurement) {
    std::vector<std::string> caveats;
    if (!measurement.uncached)
        caveats.emplace_back("the cache could not be bypassed in this folder, so these times are "
                             "of memory, not of a disk");
    if (measurement.weightReplayed < 1)
        caveats.push_back("the times are only for the heaviest query kinds, with " +
                          numberText(std::floor(1000 * measurement.weightReplayed) / 10) +
                          "% of the weight; allow more seconds for the rest");
    if (totalWeight(*measurement.scenario) == 0)
        caveats.emplace_back("no query kind is on, so only the disk itself was timed");
    return caveats;
}

} // namespace railway

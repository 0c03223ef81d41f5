#include "widgets/common/device_text.h"

#include "core/model/devices.h"
#include "widgets/common/text.h"

namespace railway {

QString speedsText(const Device& device) {
    return durationText(device.latency) + " a request, " + bytesText(device.bandwidth) + "/s";
}

QString runsText(const Scenario& scenario) {
    const auto [shortest, longest] = runsOf(scenario);
    return (shortest == longest ? "run " : "runs " + amountText(shortest) + " to ") +
           amountText(longest);
}

QString deviceSummary(const Scenario& scenario) {
    if (!scenario.device)
        return "bytes only";
    const Device& device = *scenario.device;
    return (device.name.empty() ? speedsText(device) : userText(device.name).left(80)) + ", " +
           runsText(scenario);
}

QString costTitle(const Scenario& scenario) {
    return scenario.device ? "Time" : "I/O";
}

QString costVerb(const Scenario& scenario) {
    return scenario.device ? "takes" : "reads";
}

QString runMeaning() {
    return "The neighboring blocks that one request fetches:\n1 for a look-up, thousands for a "
           "scan.";
}

} // namespace railway

// Devices as the user reads about them.
#pragma once

#include <railway/scenario.h>

#include <QString>

namespace railway {

/// "81 µs a request, 785 MB/s"
QString speedsText(const Device& device);
/// "run 64", "runs 1 to 256"
QString runsText(const Scenario& scenario);
/// "SATA SSD, run 64", or "bytes only". A device with no name goes by its speeds.
QString deviceSummary(const Scenario& scenario);
/// What costs are called at the start of a label: "I/O" or "Time".
QString costTitle(const Scenario& scenario);
/// What a layout does with its cost: "reads" or "takes".
QString costVerb(const Scenario& scenario);
/// For a tooltip.
QString runMeaning();

} // namespace railway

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

} // namespace railway

// Times as the scenario file spells them.
#pragma once

#include <railway/scenario.h>

#include <optional>
#include <string>
#include <string_view>

namespace railway {

/// Seconds since 1970 for an ISO 8601 month, date, or date and time; UTC where no zone is given.
std::optional<double> parseIsoTime(std::string_view text);

/// A number as it is; a date in ISO 8601 and UTC, with the time of day unless that is midnight.
std::string timeText(double time, TimeKind kind);

} // namespace railway

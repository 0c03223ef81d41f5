// Dates and times of day in their usual spellings. Qt's parsers take microseconds a call and need
// to be told the format, which is too slow and too narrow for millions of rows.
#pragma once

#include "core/import/request/request.h"

#include <optional>
#include <string_view>

namespace railway::importer {

constexpr double secondsPerDay = 86400;

struct Date {
    double seconds = 0; ///< Since 1970, in UTC where no zone is given.
    bool hasClock = false;
    /// The order that the text proves, as 13/01/2026 does.
    std::optional<DateOrder> order{};
    /// 02/03/2026 is read day first; this many days later is its reading with the month first.
    int daysIfMonthFirst = 0;
};

/// 2026-03-01, 2026-03, 1/3/26, 1 Mar 2026, March 1, 2026 and the like, with or without a time.
std::optional<Date> parseDate(std::string_view text);

/// Seconds from midnight for 9:05, 09:05:30.25, 9:05 PM or 09:05+01:00.
std::optional<double> parseClock(std::string_view text);

/// 1 to 12 for an English month name, whole or short.
std::optional<int> parseMonthName(std::string_view text);

/// The midnight that starts a day, if there is such a day.
std::optional<double> dayStart(int year, int month, int day);

/// The time that digits like 202603, 20260301, 2026030109 or 20260301093000 spell.
std::optional<double> parseCompactTime(std::string_view text);

/// Seconds from midnight for 940, which is 9:40, or for 94015 if it has seconds.
std::optional<double> compactClock(double number, bool hasSeconds);

/// The unit in which a number is a time between 1990 and 2100, or else Plain.
TimeUnit epochUnit(double number);
double unitsPerSecond(TimeUnit unit);
/// Whether programs write this number in place of a time since 1970 that they do not know.
inline bool marksNoTime(double number) {
    return number == 0 || number == -1;
}

} // namespace railway::importer

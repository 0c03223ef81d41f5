// Changes to a scenario's periods, and the calendar that they follow.
#pragma once

#include <railway/scenario.h>

namespace railway {

constexpr double secondsADay = 86400;

/// The month that holds the date, counted from January of the year 0, in UTC.
int monthOf(double time);
double startOfMonth(int month);

/// Replaces the periods by `count` that fill [from, to): whole months where those come out even,
/// and else of equal length. Throws InputError.
void makePeriods(Scenario& scenario, double from, double to, int count);

/// Adds a period like the given one: in the gap after it if there is one, and else after the last.
/// Returns its index.
int addPeriod(Scenario& scenario, int like);

/// Cuts the period in two near its middle, and shares out its blocks. The later part follows it in
/// the list. Throws InputError if it is too short.
void splitPeriod(Scenario& scenario, int period);

/// The query kinds whose range meets none of the periods.
std::vector<int> queriesOutsidePeriods(const Scenario& scenario);

} // namespace railway

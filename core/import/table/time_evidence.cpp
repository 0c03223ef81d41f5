#include "core/import/table/evidence.h"
#include "core/import/text/dates.h"

#include <algorithm>

namespace railway::importer {
namespace {

using Kind = ColumnLook::Kind;
using Columns = std::vector<int>;

/// These never name a length of time, as "time" may.
constexpr std::string_view stampWords =
    "timestamp timestamps stamp ts datetime epoch unix unixtime unixts step timestep tick snapshot";
constexpr std::string_view dateWords = "date dt day datum fecha jour";
constexpr std::string_view clockWords = "time hour uhrzeit zeit heure hora hhmm hhmmss tm";
/// An edge belongs to the time when it began.
constexpr std::string_view earlyWords =
    "start started begin created create creation sent pickup departure dep first";
constexpr std::string_view lateWords =
    "end ended stop stopped finish finished dropoff arrival arr last updated update modified "
    "deleted deletion closed due expires expiry";
constexpr std::string_view otherWords = "birth birthday born dob signup joined registered";

double namePoints(const ColumnName& name) {
    const bool isPlain = name.without("utc local s ms us ns sec seconds").hasOnly(vocabulary::time);
    const double base = isPlain                      ? (name.has(stampWords) ? 8 : 6)
                        : name.has(vocabulary::time) ? 3
                                                     : 0;
    return base + (name.has(earlyWords) ? 2.5 : 0) + (name.has(lateWords) ? -2 : 0) +
           (name.has(otherWords) ? -8 : 0);
}

/// For numbers that no calendar explains.
double plainPoints(const ColumnLook& look, bool byOrder) {
    const ColumnName& name = look.name;
    if (!look.isNamed()) {
        const bool isUnlikely = look.least < 0 || look.isScale() || look.padded ||
                                (look.values.size() == 1 && look.count > 2);
        const bool numbersRows = look.countsRows && look.count >= 10 && look.least <= 1;
        return (byOrder ? 0 : -4) + (numbersRows ? 0.5 : look.inOrder ? 3 : isUnlikely ? -1 : 0);
    }
    // Beside a date, a number named "time" may as well be a duration.
    const double order = look.inOrder ? 1.5 : 0;
    if (name.has(stampWords) || name.hasOnly(vocabulary::time))
        return namePoints(name) - 3 + order;
    return namePoints(name) - (name.has(earlyWords) && !name.has(vocabulary::time) ? 2 : 5) + order;
}

/// Nothing if the column cannot be a time by itself.
std::optional<double> pointsOf(const ColumnLook& look, bool byOrder) {
    const ColumnName& name = look.name;
    const bool saysTime = name.has(vocabulary::time);
    const double rest = namePoints(name) + (look.inOrder ? (look.isNamed() ? 1.5 : 3) : 0);
    if (look.isDate())
        return (look.kind == Kind::DateAndClock ? 8 : 6) + rest;
    if (look.kind == Kind::Clock)
        return name.has(vocabulary::measure) ? std::nullopt : std::optional(rest - 1);
    if (!look.isNumber()) // Then the rows will say what is wrong with it.
        return namePoints(name) >= 6 ? std::optional(0.25) : std::nullopt;
    if (name.has(vocabulary::measure) || (!saysTime && name.has(vocabulary::identifier)))
        return std::nullopt;

    // Phone numbers pass for seconds since 1970, but mostly of years to come.
    constexpr double year2036 = 2.083e9;
    const bool isEpoch = look.epochUnit != TimeUnit::Plain && !look.padded;
    const bool isFar = isEpoch && look.median / unitsPerSecond(look.epochUnit) > year2036;
    if (!isEpoch && look.compactDigits < (saysTime ? 6 : 8))
        return plainPoints(look, byOrder);
    return (!isEpoch && look.compactDigits <= 8 ? 6 : 8) + rest + (isFar ? -4 : 0) +
           (look.isNamed() && !saysTime ? -4 : 0);
}

/// 940 may be a time of day, but 35 is rather a length of time.
bool holdsClocks(const ColumnLook& look) {
    if (look.kind == Kind::Clock || !look.fitsClock || look.digits < 3)
        return look.kind == Kind::Clock;
    if (look.digits > 4)
        return look.padded || look.isNamed() || look.values.size() >= 3;
    return look.padded || (look.isNamed() && (look.median >= 600 || look.values.size() >= 30));
}

class TimeJudge {
public:
    TimeJudge(const TableHead& head, const ColumnLooks& looks, const Roles& given)
        : head_(head), looks_(looks) {
        for (int column = 0; column < std::ssize(looks); ++column)
            if (!given.holds(column) && !looks[column].isIndex)
                columns_.push_back(column);
    }

    std::vector<TimeReading> readings() const {
        std::vector<TimeReading> readings;
        for (const int column : columns_)
            if (const auto points = pointsOf(looks_[column], goesByOrder(looks_)))
                readings.push_back({{column}, *points + (looks_[column].isSparse ? -8 : 0)});
        if (const Columns parts = calendarParts(); parts.size() >= 2)
            readings.push_back({parts, parts.size() > 2 ? 8.0 : 7.0});

        for (TimeReading& reading : readings) {
            Columns& parts = reading.columns;
            if (parts.size() == 1 ? !looks_[parts[0]].isDay() : parts.size() != 3)
                continue;
            if (const auto clock = clockFor(parts.back())) {
                parts.push_back(*clock);
                reading.points += 4;
            }
        }
        return readings;
    }

private:
    Columns calendarParts() const {
        std::vector<Columns> ranked(6);
        for (const int column : columns_)
            if (const auto rank = calendarRank(head_.names[column]))
                ranked[*rank].push_back(column);
        Columns parts;
        for (const Columns& found : ranked) {
            if (found.size() != 1 || looks_[found[0]].isDate())
                break;
            parts.push_back(found[0]);
        }
        return parts;
    }

    /// The time of day that goes with a day: by its name, or else as the next column.
    std::optional<int> clockFor(int day) const {
        std::optional<int> best;
        int bestFit = 0;
        const ColumnName stem = looks_[day].name.without(dateWords);
        for (const int column : columns_) {
            const ColumnLook& look = looks_[column];
            if (column == day || !holdsClocks(look) ||
                (look.isNamed() && !look.name.has(clockWords)))
                continue;
            const ColumnName rest = look.name.without(clockWords);
            const int fit = (look.isNamed() && rest == stem ? 4 : 0) +
                            (look.isNamed() && rest.words().empty() ? 2 : 0) +
                            (column == day + 1 ? 1 : 0) +
                            (column == day - 1 && look.kind == Kind::Clock ? 1 : 0);
            if (fit > 0 && fit >= bestFit) {
                best = column;
                bestFit = fit;
            }
        }
        return best;
    }

    const TableHead& head_;
    const ColumnLooks& looks_;
    Columns columns_;
};

} // namespace

std::vector<TimeReading> readTimes(const TableHead& head, const ColumnLooks& looks,
                                   const Roles& given) {
    if (!given.time.empty())
        return {{given.time, 100}};
    return TimeJudge(head, looks, given).readings();
}

} // namespace railway::importer

#include "core/import/text/dates.h"

#include "core/import/request/names.h"
#include "core/import/text/values.h"

#include <QDateTime>
#include <QTimeZone>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <map>

namespace railway::importer {
namespace {

struct Digits {
    int value = 0;
    int length = 0;

    bool isDayOrMonth() const { return length == 1 || length == 2; }
    bool isYear() const { return length == 2 || length == 4; }
    int asYear() const { return length == 4 ? value : value + (value < 69 ? 2000 : 1900); }
};

class Cursor {
public:
    explicit Cursor(std::string_view text) : rest_(text) {}

    bool hasZone = false; ///< Whether one was taken.

    std::string_view rest() const { return rest_; }
    bool atEnd() const { return rest_.empty(); }
    char peek() const { return rest_.empty() ? '\0' : rest_.front(); }

    /// Takes the next character if it is one of these.
    bool take(std::string_view choices) {
        for (const char choice : choices)
            if (peek() == choice) {
                rest_.remove_prefix(1);
                return true;
            }
        return false;
    }
    void skip(std::string_view choices) {
        while (take(choices)) {
        }
    }
    void skipBlanks() {
        skip(" ");
        if (rest_.starts_with("\u202F")) // Newer systems put this before AM and PM.
            rest_.remove_prefix(3);
    }
    Digits digits(int most = 9) {
        Digits digits;
        for (; digits.length < most && isDigit(peek()); ++digits.length, rest_.remove_prefix(1))
            digits.value = digits.value * 10 + (peek() - '0');
        return digits;
    }
    /// Takes the next word, in lower case.
    std::string word() {
        std::string word;
        for (; isAsciiLetter(peek()); rest_.remove_prefix(1))
            word += static_cast<char>(peek() | 0x20);
        return word;
    }
    bool takeWord(std::string_view choices) {
        Cursor after = *this;
        if (!isAsciiLetter(peek()) || !isOneOf(after.word(), choices))
            return false;
        *this = after;
        return true;
    }

private:
    std::string_view rest_;
};

/// Seconds ahead of UTC; 0 if there is no zone.
double takeZone(Cursor& text) {
    static constexpr std::pair<std::string_view, int> zones[] = {{"z utc gmt ut wet", 0},
                                                                 {"cet bst west", 1},
                                                                 {"cest eet", 2},
                                                                 {"eest msk", 3},
                                                                 {"jst kst", 9},
                                                                 {"edt", -4},
                                                                 {"est cdt", -5},
                                                                 {"cst mdt", -6},
                                                                 {"mst pdt", -7},
                                                                 {"pst akdt", -8},
                                                                 {"akst", -9},
                                                                 {"hst", -10},
                                                                 {"hkt sgt awst", 8},
                                                                 {"aest", 10},
                                                                 {"aedt", 11},
                                                                 {"nzst", 12},
                                                                 {"nzdt", 13}};
    double offset = 0;
    for (const auto& [names, hours] : zones)
        if (text.takeWord(names)) {
            offset = hours * 3600;
            text.hasZone = true;
        }

    Cursor after = text;
    const int sign = after.peek() == '-' ? -1 : 1;
    if (!after.take("+-"))
        return offset;
    const Digits hours = after.digits(2);
    after.take(":");
    const Digits minutes = after.digits(2);
    if (hours.length == 0 || hours.value > 15 || minutes.value > 59)
        return offset;
    text = after;
    text.skipBlanks();
    text.hasZone = true;
    if (Cursor named = text; named.word().size() <= 5 && named.peek() != '/')
        text = named; // The offset has said what a name like CET would.
    return sign * (hours.value * 3600 + minutes.value * 60);
}

/// Seconds ahead of UTC in a zone such as Europe/Berlin, when its clocks show this time.
std::optional<double> regionOffset(std::string_view name, double localTime) {
    const auto isPlain = [](char c) {
        return isAsciiLetter(c) || c == '/' || c == '_' || c == '-';
    };
    if (name.find('/') == std::string_view::npos || !isAsciiLetter(name.front()) ||
        !std::ranges::all_of(name, isPlain))
        return std::nullopt;
    // Qt reads a file for each zone.
    thread_local std::map<std::string, QTimeZone, std::less<>> zones;
    if (zones.size() > 1000)
        zones.clear();
    auto known = zones.find(name);
    if (known == zones.end())
        known = zones.emplace(name, QTimeZone(QByteArray(name.data(), std::ssize(name)))).first;
    const auto offsetAt = [&](double time) {
        return known->second.offsetFromUtc(
            QDateTime::fromSecsSinceEpoch(std::llround(time), QTimeZone::utc()));
    };
    if (!known->second.isValid())
        return std::nullopt;
    return offsetAt(localTime - offsetAt(localTime));
}

/// For the (PST), [Europe/Berlin] or Europe/Berlin that ends a time. After an offset, it adds
/// nothing.
std::optional<double> trailingOffset(Cursor text, double localTime) {
    std::string_view name = trimmed(text.rest());
    const bool enclosed = (name.starts_with('(') && name.ends_with(')')) ||
                          (name.starts_with('[') && name.ends_with(']'));
    if (enclosed)
        name = name.substr(1, name.size() - 2);
    if (text.hasZone && (enclosed || regionOffset(name, localTime)))
        return 0;
    Cursor inner(name);
    const double offset = enclosed ? takeZone(inner) : 0;
    return inner.hasZone && inner.atEnd() ? offset : regionOffset(name, localTime);
}

double takeFraction(Cursor& text) {
    if (!text.take(".,"))
        return 0;
    const Digits digits = text.digits();
    text.skip("0123456789");
    return digits.value / std::pow(10.0, digits.length);
}

/// `separators` is empty for the compact form of ISO 8601.
std::optional<double> takeClock(Cursor& text, std::string_view separators) {
    Digits hour = text.digits(2);
    const bool hasMinute = separators.empty() || text.take(separators);
    const Digits minute = hasMinute ? text.digits(2) : Digits{0, 2};
    const bool hasSecond = separators.empty() ? isDigit(text.peek()) : text.take(separators);
    const Digits second = hasSecond ? text.digits(2) : Digits{0, 2};
    if (hour.length == 0 || minute.length != 2 || second.length != 2 || minute.value > 59 ||
        second.value > 60)
        return std::nullopt;
    const double rest = minute.value * 60 + second.value + (hasSecond ? takeFraction(text) : 0);

    text.skipBlanks();
    const bool afternoon = text.takeWord("pm");
    const bool twelveHours = afternoon || text.takeWord("am");
    if (hour.value > (twelveHours ? 12 : 24) || !(hasMinute || twelveHours))
        return std::nullopt;
    if (twelveHours)
        hour.value = hour.value % 12 + (afternoon ? 12 : 0);
    text.skipBlanks();
    return hour.value * 3600 + rest - (text.atEnd() ? 0 : takeZone(text));
}

/// After a date, where 09:30, 09.30, 09-30 and 0930 are all clear.
std::optional<double> takeAnyClock(Cursor& text) {
    Cursor afterHour = text;
    afterHour.digits(2);
    const char next = afterHour.peek();
    return takeClock(text, isDigit(next) ? "" : next == '-' ? "-" : ":.");
}

std::optional<Date> dateOf(int year, int month, int day) {
    const auto start = dayStart(year, month, day);
    return start ? std::optional(Date{*start}) : std::nullopt;
}

std::optional<Date> dateOfEitherOrder(int first, int second, int year) {
    const auto dayFirst = dayStart(year, second, first);
    const auto monthFirst = dayStart(year, first, second);
    if (dayFirst && monthFirst)
        return Date{.seconds = *dayFirst,
                    .daysIfMonthFirst =
                        static_cast<int>((*monthFirst - *dayFirst) / secondsPerDay)};
    if (dayFirst)
        return Date{.seconds = *dayFirst, .order = DateOrder::DayFirst};
    if (monthFirst)
        return Date{.seconds = *monthFirst, .order = DateOrder::MonthFirst};
    return std::nullopt;
}

/// After the first number and its separator: 2026-|03-01, 2026-|03, 03/|2026 or 1.|3.2026.
std::optional<Date> takeNumericDate(Cursor& text, Digits first, char separator) {
    const Digits second = text.digits();
    if (text.atEnd() && separator != '.') {
        if (first.length == 4 && second.length == 2 && first.value >= 1000)
            return dateOf(first.value, second.value, 1);
        if (first.length == 2 && second.length == 4 && second.value / 200 == 10)
            return dateOf(second.value, first.value, 1);
    }
    if (!second.isDayOrMonth() || !text.take({&separator, 1}))
        return std::nullopt;
    const Digits third = text.digits();
    if (first.length == 4 && third.isDayOrMonth())
        return dateOf(first.value, second.value, third.value);
    const bool isVersion =
        separator == '.' && third.length == 2 && first.length + second.length < 4;
    if (!first.isDayOrMonth() || !third.isYear() || isVersion)
        return std::nullopt;
    return dateOfEitherOrder(first.value, second.value, third.asYear());
}

std::optional<Date> takeDateFromNumber(Cursor& text) {
    const Digits first = text.digits();
    // 20260301-0001 is rather the number of an order.
    if (first.length == 8 && !text.atEnd() && (text.peek() != '-' || text.rest().size() > 6))
        return first.value / 1000000 >= 19 && first.value / 1000000 <= 20
                   ? dateOf(first.value / 10000, first.value / 100 % 100, first.value % 100)
                   : std::nullopt;
    const char separator = text.peek();
    if (text.take("-/.") && isDigit(text.peek()))
        return takeNumericDate(text, first, separator);

    text.takeWord("st nd rd th");
    text.skip(" ");
    const auto month = parseMonthName(text.word());
    text.skip("-/., ");
    const Digits last = text.digits();
    if (month && first.length == 4 && last.isDayOrMonth())
        return dateOf(first.value, *month, last.value);
    if (month && first.isDayOrMonth() && last.isYear())
        return dateOf(last.asYear(), *month, first.value);
    return std::nullopt;
}

/// March 1, 2026; Mar 2026; or the C library's Mar 1 09:00:00 UTC 2026.
std::optional<Date> takeDateFromMonth(Cursor& text) {
    const auto month = parseMonthName(text.word());
    if (!month)
        return std::nullopt;
    text.skip("-/. ");
    const Digits day = text.digits();
    if (day.length == 4)
        return dateOf(day.value, *month, 1);
    text.takeWord("st nd rd th");
    text.skip("-/, ");

    Cursor afterClock = text;
    const auto clock = takeClock(afterClock, ":");
    if (clock) {
        text = afterClock;
        text.skipBlanks();
    }
    const Digits year = text.digits();
    const auto start = year.isYear() ? dayStart(year.asYear(), *month, day.value) : std::nullopt;
    return start ? std::optional(Date{*start + clock.value_or(0), clock.has_value()})
                 : std::nullopt;
}

} // namespace

std::optional<Date> parseDate(std::string_view spelling) {
    if (spelling.size() < 6 || spelling.size() > 96)
        return std::nullopt;
    Cursor text(spelling);
    if (text.takeWord("mon tue wed thu fri sat sun monday tuesday wednesday thursday friday "
                      "saturday sunday"))
        text.skip("., ");
    auto date = isDigit(text.peek()) ? takeDateFromNumber(text) : takeDateFromMonth(text);
    if (!date || text.atEnd())
        return date;
    if (!date->hasClock) {
        if (!text.take("Tt ,:_-"))
            return std::nullopt;
        text.skip(" ");
        if (text.takeWord("at"))
            text.skip(" ");
        const auto clock = takeAnyClock(text);
        if (!clock)
            return std::nullopt;
        date->seconds += *clock;
        date->hasClock = true;
    }
    const auto offset = text.atEnd() ? 0 : trailingOffset(text, date->seconds);
    if (!offset)
        return std::nullopt;
    date->seconds -= *offset;
    return date;
}

std::optional<double> parseClock(std::string_view spelling) {
    Cursor text(spelling);
    const auto clock = takeClock(text, ":");
    return text.atEnd() ? clock : std::nullopt;
}

std::optional<int> parseMonthName(std::string_view text) {
    static constexpr std::array<std::string_view, 12> months{
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december"};
    const std::string name = foldedName(text);
    for (int month = 0; month < 12 && name.size() >= 3; ++month)
        if (months[month].starts_with(name))
            return month + 1;
    return std::nullopt;
}

std::optional<double> dayStart(int year, int month, int day) {
    if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31)
        return std::nullopt;
    const auto date = std::chrono::year(year) / month / day;
    if (!date.ok())
        return std::nullopt;
    return static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) *
           secondsPerDay;
}

std::optional<double> parseCompactTime(std::string_view spelling) {
    const auto length = std::ranges::find_if_not(spelling, isDigit) - spelling.begin();
    if (length < 6 || (length > 14 ? length != 17 : length % 2 != 0))
        return std::nullopt;
    Cursor text(spelling);
    const int year = text.digits(4).value;
    const int month = text.digits(2).value;
    const auto day = dayStart(year, month, length > 6 ? text.digits(2).value : 1);
    const int hour = text.digits(2).value;
    const int minute = text.digits(2).value;
    const int second = text.digits(2).value;
    const double fraction = text.digits(3).value / 1000.0 + takeFraction(text);
    if (!day || year < 1900 || year > 2100 || hour > 24 || minute > 59 || second > 60 ||
        !text.atEnd() || (fraction > 0 && length < 14))
        return std::nullopt;
    return *day + hour * 3600 + minute * 60 + second + fraction;
}

std::optional<double> compactClock(double number, bool hasSeconds) {
    const double digits = hasSeconds ? number : number * 100;
    const double minutes = std::fmod(std::floor(digits / 100), 100);
    const double seconds = std::fmod(digits, 100);
    if (!(digits >= 0 && digits <= 240000) || minutes >= 60 || seconds >= (hasSeconds ? 60 : 1))
        return std::nullopt;
    return std::floor(digits / 10000) * 3600 + minutes * 60 + seconds;
}

TimeUnit epochUnit(double number) {
    constexpr double year1990 = 631152000;
    constexpr double year2100 = 4102444800;
    for (const TimeUnit unit :
         {TimeUnit::Seconds, TimeUnit::Milliseconds, TimeUnit::Microseconds, TimeUnit::Nanoseconds})
        if (const double time = number / unitsPerSecond(unit); time >= year1990 && time < year2100)
            return unit;
    return TimeUnit::Plain;
}

double unitsPerSecond(TimeUnit unit) {
    constexpr std::array<double, 5> units{1, 1, 1e3, 1e6, 1e9};
    return units.at(static_cast<std::size_t>(unit));
}

} // namespace railway::importer

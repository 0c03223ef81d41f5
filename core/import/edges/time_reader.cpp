#include "core/import/edges/time_reader.h"

#include "core/import/table/roles.h"
#include "core/import/text/values.h"
#include "core/model/wording.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace railway::importer {
namespace {

using Kind = ColumnLook::Kind;

/// Leaves room for whole periods around every time within what a scenario takes.
bool isInRange(double time, TimeKind kind) {
    constexpr double year1 = -62135596800;
    constexpr double year5000 = 95617584000;
    return kind == TimeKind::Dates ? time >= year1 && time < year5000 : std::abs(time) < 1e25;
}

std::string orderText(DateOrder order) {
    return order == DateOrder::DayFirst ? "day first" : "month first";
}

} // namespace

TimeReader::TimeReader(std::vector<int> columns, const TableHead& head,
                       const std::vector<ColumnLook>& looks, const ImportRequest& request,
                       DecimalMark mark, std::string source)
    : source_(std::move(source)), columns_(std::move(columns)), mark_(mark),
      isMarkProven_(request.decimalMark.has_value()), order_(request.dateOrder) {
    const auto rank = [&](int column) {
        if (looks[column].isDate() || looks[column].compactDigits > 6)
            return std::optional(-1);
        return looks[column].kind == Kind::Clock ? 6 : calendarRank(head.names[column]);
    };
    if (std::ranges::all_of(columns_, [&](int column) { return rank(column).has_value(); }))
        std::ranges::stable_sort(columns_, {}, rank);

    const ColumnLook& first = looks[columns_.front()];
    if (columns_.size() == 1 && first.isNumber() &&
        (request.timeUnit || first.compactDigits == 0)) {
        parts_ = {Part::Number};
        unit_ = request.timeUnit.value_or(first.epochUnit);
        liesFarFrom1970_ = unit_ != TimeUnit::Plain && first.epochUnit != TimeUnit::Plain;
    } else {
        isMarkProven_ = true; // No part of a date reaches a thousand with a mark in it.
        chooseParts(head, looks);
    }
}

void TimeReader::chooseParts(const TableHead& head, const std::vector<ColumnLook>& looks) {
    std::optional<Part> expected = Part::Year;
    for (const int column : columns_) {
        const ColumnLook& look = looks[column];
        if (!expected)
            throw UnclearInput(
                source_ + ": the time is complete without column " + quotedName(head.names[column]),
                "give --time a date and a time of day, or year,month,day,hour,minute");
        const bool isLast = column == columns_.back();
        const bool alone = isLast && parts_.empty();
        if (parts_.empty() && look.compactDigits > 0) {
            parts_.push_back(Part::Compact);
            expected = look.isDay() ? std::optional(Part::Hour) : std::nullopt;
        } else if (alone
                       ? look.kind == Kind::Clock
                       : expected == Part::Hour && isLast &&
                             (look.kind == Kind::Clock || look.greatest > 24 || look.digits > 2)) {
            parts_.push_back(Part::Clock);
            clockHasSeconds_ = look.digits > 4 || look.greatest > 2400;
        } else if (parts_.empty() && !look.isNumber()) {
            parts_.push_back(Part::Date);
            expected = look.kind == Kind::DateAndClock ? std::nullopt : std::optional(Part::Hour);
        } else {
            parts_.push_back(*expected);
            expected = expected == Part::Second
                           ? std::nullopt
                           : std::optional(static_cast<Part>(static_cast<int>(*expected) + 1));
        }
    }
}

std::optional<Date> TimeReader::read(Cells cells, LineNumber line) {
    const auto date = readParts(cells);
    if (!date || !isInRange(date->seconds, kind()))
        return std::nullopt;
    learnOrder(*date, cells[columns_.front()], line);
    if (!isMarkProven_)
        learnMark(cells[columns_.front()], line);
    return date;
}

bool TimeReader::isBlank(std::string_view cell) const {
    const auto number = liesFarFrom1970_ ? parseNumber(cell, mark_) : std::nullopt;
    return number ? marksNoTime(number->value) : isMissing(cell);
}

std::optional<Date> TimeReader::readParts(Cells cells) const {
    Date date;
    std::array<int, 3> calendar{0, 1, 1};
    for (std::size_t i = 0; i < parts_.size(); ++i) {
        const Part part = parts_[i];
        const std::string_view cell = cells[columns_[i]];
        if (part == Part::Date) {
            const auto parsed = parseDate(cell);
            if (!parsed)
                return std::nullopt;
            date = *parsed;
            continue;
        }
        const auto value = readNumber(part, cell);
        if (!value)
            return std::nullopt;
        if (part >= Part::Year && part <= Part::Day)
            calendar[i] = static_cast<int>(*value);
        else
            date.seconds += *value;
    }
    if (parts_.front() != Part::Year)
        return date;
    const auto start = dayStart(calendar[0], calendar[1], calendar[2]);
    return start ? std::optional(Date{*start + date.seconds}) : std::nullopt;
}

/// In seconds, but for the year, the month and the day.
std::optional<double> TimeReader::readNumber(Part part, std::string_view cell) const {
    if (part == Part::Compact)
        return parseCompactTime(cell);
    const auto number = parseNumber(cell, mark_);
    if (!number && part == Part::Month)
        return parseMonthName(cell);
    if (!number)
        return part == Part::Clock ? parseClock(cell) : std::nullopt;

    const double value = number->value;
    const auto upTo = [&](double most, double scale) {
        return value >= 0 && value <= most ? std::optional(value * scale) : std::nullopt;
    };
    switch (part) {
    case Part::Number:
        if (liesFarFrom1970_ && marksNoTime(value))
            return std::nullopt;
        return value / unitsPerSecond(unit_);
    case Part::Clock:
        return compactClock(value, clockHasSeconds_);
    case Part::Hour:
        return upTo(24, 3600);
    case Part::Minute:
        return upTo(60, 60);
    case Part::Second:
        return upTo(61, 1);
    default:
        return upTo(9999, 1);
    }
}

void TimeReader::learnOrder(const Date& date, std::string_view cell, LineNumber line) {
    if (date.daysIfMonthFirst != 0 && firstUnclear_.empty())
        firstUnclear_ = placeText(source_, line) + quotedName(cell);
    if (!date.order || date.order == order_)
        return;
    if (!order_) {
        order_ = date.order;
        orderLine_ = line;
        return;
    }
    const std::string fault =
        placeText(source_, line) + quotedName(cell) + " cannot be read " + orderText(*order_);
    if (orderLine_ == 0)
        throw UnclearInput(fault, "change --date-order");
    throw UnclearInput(fault + ", as line " + std::to_string(orderLine_) + " must be",
                       "no --date-order fits both, so write all dates in one order");
}

void TimeReader::learnMark(std::string_view cell, LineNumber line) {
    if (std::ranges::none_of(cell, [](char c) { return c == '.' || c == ','; }))
        return;
    if (!parseNumber(cell, mark_ == DecimalMark::Point ? DecimalMark::Comma : DecimalMark::Point))
        isMarkProven_ = true;
    else if (firstMarked_.line == 0)
        firstMarked_ = {line, std::string(cell)};
}

DateOrder TimeReader::settledOrder() const {
    if (!order_ && !firstUnclear_.empty())
        throw UnclearInput(firstUnclear_ + " could have the day first or the month first, and no " +
                               "other date tells",
                           "choose with --date-order dmy or --date-order mdy");
    return order_.value_or(DateOrder::DayFirst);
}

TimeKind TimeReader::kind() const {
    const bool plain = (parts_.front() == Part::Number && unit_ == TimeUnit::Plain) ||
                       parts_.front() == Part::Clock;
    return plain ? TimeKind::Numbers : TimeKind::Dates;
}

std::string TimeReader::description() const {
    static const std::array<std::string, 5> units{
        "plain numbers", "seconds since 1970", "milliseconds since 1970", "microseconds since 1970",
        "nanoseconds since 1970"};
    if (parts_.front() == Part::Number)
        return units.at(static_cast<std::size_t>(unit_));
    if (parts_.front() == Part::Clock)
        return "seconds since midnight";
    return order_ ? "dates, " + orderText(*order_) : "dates";
}

} // namespace railway::importer

#include "core/import/sql/time_bounds.h"

#include "core/import/text/dates.h"
#include "core/import/text/values.h"

#include <QDateTime>
#include <QTimeZone>

namespace railway::importer {
namespace {

using Grain = TimeAxis::Grain;

double justBefore(double time) {
    return std::nextafter(time, -INFINITY);
}

std::string textOf(const Constant& constant, TokenSpan statement) {
    if (constant.position < 0)
        return constant.text;
    const Token& token = statement[constant.position];
    const bool isNegative = token.kind == Token::Kind::Number && constant.text.starts_with('-');
    return isNegative ? "-" + token.text : token.text;
}

/// Adds or takes away an interval like "3 months".
std::optional<double> shifted(double time, const std::string& text, int sign) {
    if (std::abs(time) > 1e12)
        return std::nullopt;
    const std::size_t space = std::min(text.find(' '), text.size());
    const auto count = parseNumber(text.substr(0, space), DecimalMark::Point);
    std::string unit = foldedName(text.substr(space));
    if (unit.ends_with('s'))
        unit.pop_back();
    if (!count || !count->isInteger || std::abs(count->value) > 1e6)
        return std::nullopt;

    const int amount = sign * static_cast<int>(count->value);
    if (unit == "month" || unit == "year") {
        const auto start = QDateTime::fromSecsSinceEpoch(std::llround(time), QTimeZone::utc());
        return static_cast<double>(
            start.addMonths(amount * (unit == "year" ? 12 : 1)).toSecsSinceEpoch());
    }
    static constexpr std::pair<std::string_view, double> units[] = {
        {"second", 1}, {"minute", 60}, {"hour", 3600}, {"day", 86400}, {"week", 604800}};
    for (const auto& [name, seconds] : units)
        if (unit == name)
            return time + amount * seconds;
    return std::nullopt;
}

std::optional<double> readTime(const std::string& text, const TimeAxis& axis) {
    if (const auto number = parseNumber(text, DecimalMark::Point)) {
        if (axis.kind == TimeKind::Numbers)
            return number->value;
        if (const auto compact = parseCompactTime(text); compact && !axis.unit)
            return compact;
        const TimeUnit unit = axis.unit.value_or(epochUnit(number->value));
        return unit == TimeUnit::Plain ? std::nullopt
                                       : std::optional(number->value / unitsPerSecond(unit));
    }
    const auto date = axis.kind == TimeKind::Dates ? parseDate(text) : std::nullopt;
    if (!date || (date->daysIfMonthFirst != 0 && !axis.dateOrder))
        return std::nullopt;
    const bool monthFirst = axis.dateOrder == DateOrder::MonthFirst;
    return date->seconds + (monthFirst ? date->daysIfMonthFirst * secondsPerDay : 0);
}

/// The times at which the column equals the constant.
std::optional<TimeRange> spanOf(const TimeConstant& constant, Grain grain, TokenSpan statement,
                                const TimeAxis& axis) {
    const std::string text = textOf(constant.start, statement);
    if (grain == Grain::Year) {
        const auto year = constant.shifts.empty() ? parseNumber(text) : std::nullopt;
        const int number = year && std::abs(year->value) < 9999 ? static_cast<int>(year->value) : 0;
        const auto start = dayStart(number, 1, 1);
        const auto end = dayStart(number + 1, 1, 1);
        return start && end ? std::optional(TimeRange{*start, justBefore(*end)}) : std::nullopt;
    }
    auto time = readTime(text, axis);
    for (const auto& [sign, interval] : constant.shifts)
        time = time ? shifted(*time, textOf(interval, statement), sign) : std::nullopt;
    if (!time)
        return std::nullopt;
    const bool wholeDay = grain == Grain::Day && std::fmod(*time, secondsPerDay) == 0;
    return TimeRange{*time, wholeDay ? justBefore(*time + secondsPerDay) : *time};
}

} // namespace

struct TimeBounds::Term {
    enum class Kind { Equal, Below, Above, AllOf, AnyOf };

    Kind kind;
    std::vector<TimeBounds> parts{};
    TimeConstant constant{};
    Grain grain = Grain::Instant;
    bool isStrict = false;
};

TimeBounds::TimeBounds(std::string_view sign, TimeConstant constant, Grain grain, bool mirrored) {
    if (!isOneOf(sign, "= == < <= > >="))
        return;
    const Term::Kind kind = sign.front() == '='                 ? Term::Kind::Equal
                            : (sign.front() == '<') != mirrored ? Term::Kind::Below
                                                                : Term::Kind::Above;
    term_ = std::make_shared<Term>(Term{kind, {}, std::move(constant), grain, sign.size() == 1});
}

TimeBounds TimeBounds::allOf(std::vector<TimeBounds> parts) {
    std::erase_if(parts, [](const TimeBounds& part) { return !part.term_; });
    TimeBounds all;
    if (!parts.empty())
        all.term_ = parts.size() == 1
                        ? parts.front().term_
                        : std::make_shared<Term>(Term{Term::Kind::AllOf, std::move(parts)});
    return all;
}

TimeBounds TimeBounds::anyOf(std::vector<TimeBounds> parts) {
    TimeBounds any;
    if (!parts.empty() && std::ranges::all_of(parts, [](auto& part) { return !!part.term_; }))
        any.term_ = std::make_shared<Term>(Term{Term::Kind::AnyOf, std::move(parts)});
    return any;
}

TimeRange TimeBounds::range(TokenSpan statement, const TimeAxis& axis) const {
    if (!term_)
        return {};
    if (!term_->parts.empty()) {
        const bool needsAll = term_->kind == Term::Kind::AllOf;
        TimeRange range = needsAll ? TimeRange() : TimeRange::none();
        for (const TimeBounds& part : term_->parts) {
            const TimeRange allowed = part.range(statement, axis);
            range = needsAll ? range.within(allowed) : range.joined(allowed);
        }
        return range;
    }
    const auto span = spanOf(term_->constant, term_->grain, statement, axis);
    if (!span || term_->kind == Term::Kind::Equal)
        return span.value_or(TimeRange());
    if (term_->kind == Term::Kind::Below)
        return {.to = term_->isStrict ? justBefore(span->from) : span->to};
    return {.from = term_->isStrict ? std::nextafter(span->to, INFINITY) : span->from};
}

} // namespace railway::importer

#include "core/import/sql/time_bounds.h"

#include "core/import/text/dates.h"
#include "core/import/text/values.h"

#include <QDateTime>
#include <QTimeZone>

namespace railway::importer {
namespace {

using Grain = TimeAxis::Grain;

/// Real conditions are shallow. A deeper one gives no bound, which is always safe.
constexpr int mostDepth = 32;

double justBefore(double time) {
    return std::nextafter(time, -INFINITY);
}

std::string_view lastName(Node list) {
    const auto names = list.names();
    return names.empty() ? "" : names.back();
}

std::optional<std::string> constantText(Node node) {
    const Node constant = node["A_Const"];
    if (const Node integer = constant["ival"])
        return std::to_string(integer["ival"].number());
    const Node text = constant["fval"] ? constant["fval"] : constant["sval"];
    return text ? std::optional(std::string(text.inner().text())) : std::nullopt;
}

/// Adds or takes away INTERVAL '3 months' or INTERVAL '3' MONTH.
std::optional<double> shifted(double time, Node interval, int sign) {
    const Node cast = interval["TypeCast"];
    const auto text = constantText(cast["arg"]);
    if (!text || lastName(cast["typeName"]["names"]) != "interval" || std::abs(time) > 1e12)
        return std::nullopt;
    const std::size_t space = std::min(text->find(' '), text->size());
    const auto count = parseNumber(text->substr(0, space), DecimalMark::Point);
    std::string unit = foldedName(text->substr(space));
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

class BoundsReader {
public:
    BoundsReader(const TimeAxis& axis, const std::function<bool(Node)>& isTime)
        : axis_(axis), isTime_(isTime) {}

    TimeRange condition(Node node, int depth) const {
        if (const Node comparison = node["A_Expr"])
            return compare(comparison);
        const std::string_view operation = node["BoolExpr"]["boolop"].text();
        if (depth > mostDepth || (operation != "AND_EXPR" && operation != "OR_EXPR"))
            return {};
        TimeRange range = operation == "AND_EXPR" ? TimeRange() : TimeRange::none();
        for (const Node part : node["BoolExpr"]["args"]) {
            const TimeRange allowed = condition(part, depth + 1);
            range = operation == "AND_EXPR" ? range.within(allowed) : range.joined(allowed);
        }
        return range;
    }

private:
    TimeRange compare(Node comparison) const {
        const std::string_view kind = comparison["kind"].text();
        const std::string_view sign = lastName(comparison["name"]);
        const Node right = comparison["rexpr"];
        const auto grain = grainOf(comparison["lexpr"]);
        if (!grain) {
            const auto mirrored = kind == "AEXPR_OP" ? grainOf(right) : std::nullopt;
            return mirrored ? bound(sign, comparison["lexpr"], *mirrored, true) : TimeRange();
        }
        if (kind == "AEXPR_OP")
            return bound(sign, right, *grain, false);

        const bool isBetween = kind == "AEXPR_BETWEEN";
        if (!isBetween && !(kind == "AEXPR_IN" && sign == "="))
            return {};
        TimeRange range = isBetween ? TimeRange() : TimeRange::none();
        const Node items = right["List"]["items"];
        for (const Node item : items)
            range =
                isBetween
                    ? range.within(bound(item == items.inner() ? ">=" : "<=", item, *grain, false))
                    : range.joined(bound("=", item, *grain, false));
        return range;
    }

    TimeRange bound(std::string_view sign, Node constant, Grain grain, bool mirrored) const {
        const auto span = spanOf(constant, grain);
        if (!span || !isOneOf(sign, "= == < <= > >="))
            return {};
        if (sign.front() == '=')
            return *span;
        const bool strict = sign.size() == 1;
        if ((sign.front() == '<') != mirrored)
            return {.to = strict ? justBefore(span->from) : span->to};
        return {.from = strict ? std::nextafter(span->to, INFINITY) : span->from};
    }

    /// Nothing if the expression is not the time column, or its day.
    std::optional<Grain> grainOf(Node node) const {
        if (const Node column = node["ColumnRef"])
            return isTime_(column) ? std::optional(axis_.grain) : std::nullopt;
        const Node cast = node["TypeCast"];
        const Node call = node["FuncCall"];
        const std::string_view type = lastName(cast ? cast["typeName"]["names"] : call["funcname"]);
        const Node column = (cast ? cast["arg"] : call["args"].inner())["ColumnRef"];
        if (!column || axis_.kind != TimeKind::Dates || axis_.grain == Grain::Year ||
            (call && call["args"].span() != call["args"].inner().span() + 1) ||
            !isOneOf(type, "date datetime timestamp timestamptz") || !isTime_(column))
            return std::nullopt;
        return type == "date" ? Grain::Day : axis_.grain;
    }

    /// The times at which the column equals the constant.
    std::optional<TimeRange> spanOf(Node constant, Grain grain) const {
        if (grain == Grain::Year) {
            const auto year = parseNumber(constantText(constant).value_or(""));
            const int number =
                year && std::abs(year->value) < 9999 ? static_cast<int>(year->value) : 0;
            const auto start = dayStart(number, 1, 1);
            const auto end = dayStart(number + 1, 1, 1);
            return start && end ? std::optional(TimeRange{*start, justBefore(*end)}) : std::nullopt;
        }
        const auto time = timeOf(constant, 0);
        if (!time)
            return std::nullopt;
        const bool wholeDay = grain == Grain::Day && std::fmod(*time, secondsPerDay) == 0;
        return TimeRange{*time, wholeDay ? justBefore(*time + secondsPerDay) : *time};
    }

    std::optional<double> timeOf(Node node, int depth) const {
        if (const auto text = constantText(node))
            return readTime(*text);
        if (depth > mostDepth)
            return std::nullopt;
        if (const Node cast = node["TypeCast"])
            return timeOf(cast["arg"], depth + 1);
        if (const Node arguments = node["FuncCall"]["args"])
            return arguments.span() == arguments.inner().span() + 1 &&
                           isOneOf(lastName(node["FuncCall"]["funcname"]),
                                   "date datetime timestamp to_timestamp from_unixtime "
                                   "unix_timestamp unixepoch")
                       ? timeOf(arguments.inner(), depth + 1)
                       : std::nullopt;
        const Node sum = node["A_Expr"];
        const std::string_view sign = lastName(sum["name"]);
        const auto start = isOneOf(sign, "+ -") ? timeOf(sum["lexpr"], depth + 1) : std::nullopt;
        return start ? shifted(*start, sum["rexpr"], sign == "+" ? 1 : -1) : std::nullopt;
    }

    std::optional<double> readTime(const std::string& text) const {
        if (const auto number = parseNumber(text, DecimalMark::Point)) {
            if (axis_.kind == TimeKind::Numbers)
                return number->value;
            if (const auto compact = parseCompactTime(text); compact && !axis_.unit)
                return compact;
            const TimeUnit unit = axis_.unit.value_or(epochUnit(number->value));
            return unit == TimeUnit::Plain ? std::nullopt
                                           : std::optional(number->value / unitsPerSecond(unit));
        }
        const auto date = axis_.kind == TimeKind::Dates ? parseDate(text) : std::nullopt;
        if (!date || (date->daysIfMonthFirst != 0 && !axis_.dateOrder))
            return std::nullopt;
        const bool monthFirst = axis_.dateOrder == DateOrder::MonthFirst;
        return date->seconds + (monthFirst ? date->daysIfMonthFirst * secondsPerDay : 0);
    }

    const TimeAxis& axis_;
    const std::function<bool(Node)>& isTime_;
};

} // namespace

TimeRange timeBounds(Node condition, const TimeAxis& axis,
                     const std::function<bool(Node)>& isTime) {
    return BoundsReader(axis, isTime).condition(condition, 0);
}

} // namespace railway::importer

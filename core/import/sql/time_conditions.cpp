// Finds the bounds on the time in a condition of SQL.
#include "core/import/sql/time_bounds.h"

namespace railway::importer {
namespace {

using Grain = TimeAxis::Grain;

/// Real conditions are shallow. A deeper one gives no bound, which is always safe.
constexpr int mostDepth = 32;

std::string_view lastName(Node list) {
    const auto names = list.names();
    return names.empty() ? "" : names.back();
}

std::optional<Constant> constantOf(Node node) {
    const Node constant = node["A_Const"];
    if (const Node integer = constant["ival"])
        return Constant{std::to_string(integer["ival"].number()), constant.position()};
    const Node text = constant["fval"] ? constant["fval"] : constant["sval"];
    if (!text)
        return std::nullopt;
    return Constant{std::string(text.inner().text()), constant.position()};
}

std::optional<TimeConstant> timeOf(Node node, int depth) {
    if (auto constant = constantOf(node))
        return TimeConstant{std::move(*constant)};
    if (depth > mostDepth)
        return std::nullopt;
    if (const Node cast = node["TypeCast"])
        return timeOf(cast["arg"], depth + 1);
    if (const Node arguments = node["FuncCall"]["args"])
        return arguments.span() == arguments.inner().span() + 1 &&
                       isOneOf(lastName(node["FuncCall"]["funcname"]),
                               "date datetime timestamp to_timestamp from_unixtime "
                               "unix_timestamp unixepoch todate todatetime")
                   ? timeOf(arguments.inner(), depth + 1)
                   : std::nullopt;
    const Node sum = node["A_Expr"];
    const std::string_view sign = lastName(sum["name"]);
    const Node cast = sum["rexpr"]["TypeCast"];
    const auto interval = constantOf(cast["arg"]);
    if (!isOneOf(sign, "+ -") || !interval || lastName(cast["typeName"]["names"]) != "interval")
        return std::nullopt;
    auto time = timeOf(sum["lexpr"], depth + 1);
    if (time)
        time->shifts.emplace_back(sign == "+" ? 1 : -1, *interval);
    return time;
}

TimeBounds bound(std::string_view sign, Node constant, Grain grain, bool mirrored = false) {
    auto time = timeOf(constant, 0);
    return time ? TimeBounds(sign, std::move(*time), grain, mirrored) : TimeBounds();
}

class BoundsReader {
public:
    BoundsReader(const TimeAxis& axis, const std::function<bool(Node)>& isTime)
        : axis_(axis), isTime_(isTime) {}

    TimeBounds condition(Node node, int depth) const {
        if (const Node comparison = node["A_Expr"])
            return compare(comparison);
        const std::string_view operation = node["BoolExpr"]["boolop"].text();
        if (depth > mostDepth || (operation != "AND_EXPR" && operation != "OR_EXPR"))
            return {};
        std::vector<TimeBounds> parts;
        for (const Node part : node["BoolExpr"]["args"])
            parts.push_back(condition(part, depth + 1));
        return operation == "AND_EXPR" ? TimeBounds::allOf(parts) : TimeBounds::anyOf(parts);
    }

private:
    TimeBounds compare(Node comparison) const {
        const std::string_view kind = comparison["kind"].text();
        const std::string_view sign = lastName(comparison["name"]);
        const Node right = comparison["rexpr"];
        const auto grain = grainOf(comparison["lexpr"]);
        if (!grain) {
            const auto mirrored = kind == "AEXPR_OP" ? grainOf(right) : std::nullopt;
            return mirrored ? bound(sign, comparison["lexpr"], *mirrored, true) : TimeBounds();
        }
        if (kind == "AEXPR_OP")
            return bound(sign, right, *grain);

        const bool isBetween = kind == "AEXPR_BETWEEN";
        if (!isBetween && !(kind == "AEXPR_IN" && sign == "="))
            return {};
        std::vector<TimeBounds> parts;
        for (const Node item : right["List"]["items"])
            parts.push_back(bound(!isBetween ? "=" : parts.empty() ? ">=" : "<=", item, *grain));
        return isBetween ? TimeBounds::allOf(parts) : TimeBounds::anyOf(parts);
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

    const TimeAxis& axis_;
    const std::function<bool(Node)>& isTime_;
};

} // namespace

TimeBounds timeBounds(Node condition, const TimeAxis& axis,
                      const std::function<bool(Node)>& isTime) {
    return BoundsReader(axis, isTime).condition(condition, 0);
}

} // namespace railway::importer

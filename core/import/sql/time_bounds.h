// The time range that a statement's conditions allow.
#pragma once

#include "core/import/request/request.h"
#include "core/import/sql/syntax_tree.h"

#include <algorithm>
#include <cmath>
#include <memory>

namespace railway::importer {

/// Closed, and empty if it ends before it starts.
struct TimeRange {
    double from = -INFINITY;
    double to = INFINITY;

    static TimeRange none() { return {INFINITY, -INFINITY}; }
    bool isEmpty() const { return from > to; }
    TimeRange within(TimeRange other) const {
        return {std::max(from, other.from), std::min(to, other.to)};
    }
    /// The least range that holds both.
    TimeRange joined(TimeRange other) const {
        if (isEmpty() || other.isEmpty())
            return isEmpty() ? other : *this;
        return {std::min(from, other.from), std::max(to, other.to)};
    }
};

/// How to read a constant that the time column is compared with.
struct TimeAxis {
    /// What one value of the column stands for, where the time is spread over several.
    enum class Grain { Instant, Day, Year };

    TimeKind kind = TimeKind::Numbers;
    Grain grain = Grain::Instant;
    std::optional<DateOrder> dateOrder{};
    std::optional<TimeUnit> unit{};
};

/// A constant, which statements of one shape each have a value of their own for.
struct Constant {
    std::string text{};
    int position = -1; ///< As in Token.
};

/// A constant time, and the intervals that are added to it (1) or taken from it (-1).
struct TimeConstant {
    Constant start{};
    std::vector<std::pair<int, Constant>> shifts{};
};

/// Conditions on the time column, kept as a formula, so that one serves all statements of a shape.
class TimeBounds {
public:
    /// No bound.
    TimeBounds() = default;
    /// "column sign constant", or the other way round if it is mirrored.
    TimeBounds(std::string_view sign, TimeConstant constant, TimeAxis::Grain grain,
               bool mirrored = false);
    static TimeBounds allOf(std::vector<TimeBounds> parts);
    static TimeBounds anyOf(std::vector<TimeBounds> parts);

    /// A range outside which the conditions cannot hold, with the constants of this statement.
    TimeRange range(TokenSpan statement, const TimeAxis& axis) const;

private:
    struct Term;
    std::shared_ptr<const Term> term_;
};

/// The bounds in a condition of SQL. `isTime` is asked about ColumnRef nodes.
TimeBounds timeBounds(Node condition, const TimeAxis& axis,
                      const std::function<bool(Node)>& isTime);

} // namespace railway::importer

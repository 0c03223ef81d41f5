// The time range that a WHERE clause allows.
#pragma once

#include "core/import/request/request.h"
#include "core/import/sql/syntax_tree.h"

#include <algorithm>
#include <cmath>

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

/// A range outside which the condition cannot hold. `isTime` is asked about ColumnRef nodes.
TimeRange timeBounds(Node condition, const TimeAxis& axis, const std::function<bool(Node)>& isTime);

} // namespace railway::importer

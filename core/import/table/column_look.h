#pragma once

#include "core/import/table/column_name.h"
#include "core/import/table/table_head.h"

#include <set>

namespace railway::importer {

/// What most of a column's sampled values look like. A few bad rows do not change it.
struct ColumnLook {
    enum class Kind { Empty, Text, Integer, Fraction, Date, DateAndClock, Clock };

    ColumnName name{""}; ///< With no words if it is made up, or says nothing, as V1, V2, V3.
    Kind kind = Kind::Empty;
    int count = 0;                       ///< Of the cells with a value.
    std::set<std::string_view> values{}; ///< They point into the sample.
    bool isSparse = false; ///< Some cells have a value, but most are empty, or 0 among times.
    bool isBoolean = false;
    bool inOrder = false; ///< Numbers or dates that rise, or fall, from row to row.

    // The rest is about numbers.
    TimeUnit epochUnit = TimeUnit::Plain; ///< If they pass for times since 1970.
    int compactDigits = 0;                ///< 8 if they are like 20260301, 14 with a time of day.
    int digits = 0;                       ///< The most that one has before its decimal mark.
    bool fitsClock = false;               ///< Like 940 or 94015.
    bool padded = false;                  ///< Some start with a zero or a plus, as codes do.
    bool decimalComma = false;
    bool countsRows = false; ///< They rise by one from row to row.
    bool isIndex = false;    ///< The row numbers that pandas and R put first, with no name.
    double least = 0;
    double median = 0;
    double greatest = 0;

    bool isNumber() const { return kind == Kind::Integer || kind == Kind::Fraction; }
    bool isDate() const { return kind == Kind::Date || kind == Kind::DateAndClock; }
    /// Dates with no time of day.
    bool isDay() const { return kind == Kind::Date || compactDigits == 8; }
    bool isNamed() const { return !name.words().empty(); }
    /// A few values over and over, as of a rating or a category.
    bool isScale() const {
        return !inOrder && values.size() <= 12 && count >= 5 * std::ssize(values);
    }
};
using ColumnLooks = std::vector<ColumnLook>;

ColumnLooks lookAtColumns(const TableHead& head);

} // namespace railway::importer

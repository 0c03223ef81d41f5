#pragma once

#include "core/import/table/table_head.h"

#include <set>

namespace railway::importer {

/// What most of a column's sampled values look like. A few bad rows do not change it.
struct ColumnLook {
    enum class Kind { Empty, Text, Integer, Fraction, Date, DateAndClock, Clock };

    Kind kind = Kind::Empty;
    TimeUnit epochUnit = TimeUnit::Plain; ///< Of numbers that pass for times since 1970.
    bool compactDays = false;             ///< Numbers like 20260301.
    bool decimalComma = false;
    bool countsRows = false; ///< Rises by one from row to row.
    double greatest = 0;
    std::set<std::string_view> values{}; ///< They point into the sample.

    bool isNumber() const { return kind == Kind::Integer || kind == Kind::Fraction; }
    bool isDate() const { return kind == Kind::Date || kind == Kind::DateAndClock; }
};

std::vector<ColumnLook> lookAtColumns(const TableHead& head);

} // namespace railway::importer

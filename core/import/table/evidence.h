// The ways to read the ends and the time of a table, each with points for its evidence. A name that
// states a role is worth about 10, values that clearly suit it about 7, and a hint 1 to 3.
#pragma once

#include "core/import/request/report.h"
#include "core/import/table/column_look.h"

namespace railway::importer {

/// Readings that differ by fewer points are too close to choose between.
constexpr double clearLead = 2;

struct EndsReading {
    int source = 0;
    int target = 0;
    double points = 0;
    /// False for an end that nothing speaks for, even if it is the best there is.
    bool sourceIsBacked = true;
    bool targetIsBacked = true;
};

struct TimeReading {
    std::vector<int> columns{};
    double points = 0;
};

/// Whether the first columns have no names, so that their order is what tells.
inline bool goesByOrder(const ColumnLooks& looks) {
    return !looks[0].isNamed() && !looks[1].isNamed();
}

bool mayHoldVertices(const ColumnLook& look);

/// Those that agree with the given roles. The order of the columns is left to `orderPoints`.
std::vector<EndsReading> readEnds(const TableHead& head, const ColumnLooks& looks,
                                  const Roles& given);

/// Those that leave the given ends alone. Below 0 points, a reading is only a candidate.
std::vector<TimeReading> readTimes(const TableHead& head, const ColumnLooks& looks,
                                   const Roles& given);

} // namespace railway::importer

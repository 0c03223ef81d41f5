// Which columns of the imported table a statement reads, and over what time.
#pragma once

#include "core/import/sql/catalog.h"
#include "core/import/sql/time_bounds.h"

#include <set>

namespace railway::importer {

struct StatementReads {
    bool readsTable = false;
    bool writes = false; ///< To any table.
    std::set<int> attributes{};
    TimeBounds bounds{};
    std::set<std::string> unknownColumns{};
    bool isElsewhere = false; ///< It names tables, and the imported one is none of them.
    std::string doubt{};      ///< What could not be followed, if the rest could.
    /// The positions of the constants on which the attributes depend, like the 2 of GROUP BY 2.
    std::vector<int> decisive{};
};

/// Follows names through aliases, joins, subqueries, views and common table expressions. Throws
/// StatementError if the statement does not parse, or nests too deeply.
StatementReads findReads(TokenSpan statement, Catalog& catalog, const TimeAxis& axis);

} // namespace railway::importer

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
    TimeRange range = TimeRange::none();
    std::set<std::string> unknownColumns{};
};

/// Follows names through aliases, joins, subqueries, views and common table expressions. Throws
/// StatementError if the statement nests too deeply.
StatementReads findReads(Node statement, Catalog& catalog, const TimeAxis& axis);

} // namespace railway::importer

#pragma once

#include "core/import/sql/catalog.h"
#include "core/import/workload/query_log.h"

namespace railway::importer {

/// An edge list has no table name, so this finds the table of the log that it stands for: the one
/// with the name of `edges`, or else the one whose columns fit best. Empty if none does. Throws
/// UnclearInput on a tie. The log starts from its beginning again.
std::string guessTableName(QueryLog& log, const SqlTable& edges, ImportReport& report);

} // namespace railway::importer

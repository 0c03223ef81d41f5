// Which columns are the source, the target and the time.
#pragma once

#include "core/import/request/report.h"
#include "core/import/table/column_look.h"

namespace railway::importer {

/// The roles that the request names. Throws UnclearInput if a column is unknown or taken twice.
Roles givenRoles(const std::vector<std::string>& names, const ImportRequest& request,
                 const std::string& source);

/// Completes the report's roles by the reading with the most evidence. Where another comes close,
/// it fills in what they agree on, and throws UnclearInput with the candidates for the rest.
void guessRoles(ImportReport& report, const TableHead& head, const ColumnLooks& looks,
                const std::string& source);

} // namespace railway::importer

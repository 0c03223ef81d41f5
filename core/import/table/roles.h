// Which columns are the source, the target and the time.
#pragma once

#include "core/import/request/report.h"
#include "core/import/table/column_look.h"

namespace railway::importer {

/// The roles that the request names. Throws UnclearInput if a column is unknown or taken twice.
Roles givenRoles(const std::vector<std::string>& names, const ImportRequest& request,
                 const std::string& source);

/// Fills in the missing roles from names and values. Throws UnclearInput with the candidates for
/// those that stay open, after filling in the others.
void guessRoles(Roles& roles, const TableHead& head, const std::vector<ColumnLook>& looks,
                const std::string& source);

/// Whether a header suggests a role.
bool isRoleName(std::string_view name);

/// 0 for a header that means the year, 1 for the month, and so on to 5 for the second.
std::optional<int> calendarRank(std::string_view name);

} // namespace railway::importer

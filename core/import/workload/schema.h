#pragma once

#include "core/import/request/report.h"
#include "core/import/request/request.h"
#include "core/import/sql/catalog.h"

namespace railway::importer {

/// Takes the attributes from one table of a schema or a dump. The catalog gets all its tables and
/// views, with that one marked as imported.
Scenario importSchema(const ImportSource& source, const ImportRequest& request,
                      const ImportControl& control, ImportReport& report, Catalog& catalog);

/// The schema and the table of a name like public.calls, as keys.
std::pair<std::string, std::string> splitTableName(const std::string& name);

} // namespace railway::importer

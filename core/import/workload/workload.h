#pragma once

#include "core/import/request/report.h"
#include "core/import/request/request.h"
#include "core/import/sql/catalog.h"

namespace railway::importer {

/// Adds the query kinds of a log to a scenario. If the scenario came from a schema, the catalog
/// has its table; if not, the table is made of its attributes and its origin.
void importQueries(const ImportSource& source, const ImportRequest& request,
                   const ImportControl& control, ImportReport& report, Catalog& catalog,
                   Scenario& scenario);

} // namespace railway::importer

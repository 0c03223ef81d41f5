#pragma once

#include "core/import/request/report.h"
#include "core/import/request/request.h"

namespace railway::importer {

/// Measures the attributes, the block and the periods of an edge list in one pass.
Scenario importEdgeList(const ImportSource& source, const ImportRequest& request,
                        const ImportControl& control, ImportReport& report);

} // namespace railway::importer

// A scenario from the user's own files: an edge list or a schema, and a query log.
#pragma once

#include "core/import/request/names.h"
#include "core/import/request/report.h"
#include "core/import/request/request.h"

namespace railway {

/// Returns a valid scenario, or throws InputError or ImportCancelled. Either way, the report holds
/// all that was found until then. Safe on any thread.
Scenario importScenario(const ImportRequest& request, ImportReport& report,
                        const ImportControl& control = {});

enum class SourceKind { Edges, Schema, Queries };

/// What a file holds, judged by its start.
SourceKind guessSourceKind(const ImportSource& source, const ImportControl& control = {});

} // namespace railway

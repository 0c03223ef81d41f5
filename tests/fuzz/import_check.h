#pragma once

#include "core/import/import.h"

#include <railway/scenario_file.h>

namespace railway {

/// An import may be refused, but what it gives must save and open again, or this throws.
inline void importAndReopen(const ImportRequest& request) {
    Scenario scenario;
    try {
        ImportReport report;
        scenario = importScenario(request, report);
    } catch (const InputError&) {
        return;
    }
    parseScenario(scenarioText(scenario), "the imported scenario");
}

} // namespace railway

// Any bytes as an edge list give a scenario that saves and opens again, or an InputError.
#include "core/io/import/import.h"

#include <railway/scenario_file.h>

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace railway;
    const ImportSource edges{"edges.csv", std::string(data, data + size)};
    guessSourceKind(edges);
    // With its roles given, a file gets past the guessing, which refuses most.
    for (const ImportRequest& request :
         {ImportRequest{.edges = edges},
          ImportRequest{
              .edges = edges, .source = "1", .target = "2", .time = {"3"}, .periods = 7}}) {
        Scenario scenario;
        try {
            ImportReport report;
            scenario = importScenario(request, report);
        } catch (const InputError&) {
            continue;
        }
        parseScenario(scenarioText(scenario), "the imported scenario");
    }
    return 0;
}

#include <railway/scenario_file.h>

#include <cstdint>
#include <cstdlib>

/// Any bytes are refused with an InputError, or give a scenario that saves and opens the same.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace railway;
    Scenario opened;
    try {
        opened = parseScenario({reinterpret_cast<const char*>(data), size}, "x").scenario;
    } catch (const InputError&) {
        return 0;
    }
    const std::string saved = scenarioText(opened);
    if (scenarioText(parseScenario(saved, "x").scenario) != saved)
        std::abort();
    return 0;
}

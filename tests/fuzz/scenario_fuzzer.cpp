#include <railway/scenario_file.h>

#include <cstdint>
#include <cstdlib>

/// Any bytes are refused with an InputError, or give a scenario that saves and opens the same.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace railway;
    std::string saved;
    try {
        saved =
            scenarioText(parseScenario({reinterpret_cast<const char*>(data), size}, "x").scenario);
    } catch (const InputError&) {
        return 0;
    }
    if (scenarioText(parseScenario(saved, "x").scenario) != saved)
        std::abort();
    return 0;
}

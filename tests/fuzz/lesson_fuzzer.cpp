#include "core/lessons/lesson_file.h"

#include <cstdint>

namespace {

/// Stands in for every scenario that a lesson names, so that no file is opened.
railway::LoadedScenario anyScenario(const std::string& /*name*/) {
    return {{.attributes = {{"time", 8}, {"duration", 4}, {"tower", 4}, {"imei", 8}},
             .queries = {{"q1", {1, 2}}, {"q2", {3}}, {"Billing", {0, 1}}},
             .periods = {{"early"}}}};
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        railway::parseLesson(
            {reinterpret_cast<const char*>(data), size}, "input",
            {{"compare", "steps", "block", "timeline", "experiments"}, anyScenario});
    } catch (const railway::InputError&) {
        // A refusal is the right answer to most input.
    }
    return 0;
}

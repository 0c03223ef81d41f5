#include "core/io/pasted_rows.h"

#include <charconv>
#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace railway;
    const auto readNumber = [](const std::string& text) {
        double value = 0;
        const bool valid =
            std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc();
        return valid ? std::optional(value) : std::nullopt;
    };
    const auto pasteLayout = [](Scenario& scenario, std::string_view text, const NumberReader&) {
        scenario.ownLayout = pastedLayout(scenario, text);
    };
    for (const auto paste : {pasteAttributes, pasteQueries, +pasteLayout}) {
        Scenario scenario{.attributes = {{"a", 1}, {"b", 2}}, .queries = {{"q", {0}}}};
        try {
            paste(scenario, {reinterpret_cast<const char*>(data), size}, readNumber);
            validate(scenario);
        } catch (const InputError&) {
            continue;
        }
    }
    return 0;
}

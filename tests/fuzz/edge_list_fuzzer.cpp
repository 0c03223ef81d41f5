#include "tests/fuzz/import_check.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace railway;
    const ImportSource edges{"edges.csv", std::string(data, data + size)};
    guessSourceKind(edges);
    // With its roles given, a file gets past the guessing, which refuses most.
    for (const ImportRequest& request :
         {ImportRequest{.edges = edges},
          ImportRequest{.edges = edges, .source = "1", .target = "2", .time = {"3"}, .periods = 7}})
        importAndReopen(request);
    return 0;
}

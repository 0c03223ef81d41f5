#include "tests/fuzz/import_check.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace railway;
    const std::string text(data, data + size);
    importAndReopen({.edges = ImportSource{"edges.csv", "caller,callee,at,duration,tower\n"
                                                        "ann,bob,2026-03-01,600,north\n"
                                                        "bob,cy,2026-03-20,45,east\n"},
                     .queries = ImportSource{"input", "MATCH p = ()-[r:CALLS]->() " + text}});
    return 0;
}

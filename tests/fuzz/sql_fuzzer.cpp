#include "tests/fuzz/import_check.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace railway;
    const ImportSource sql{"input.sql", std::string(data, data + size)};
    const ImportSource edges{"calls.csv", "caller,callee,at,duration,tower\n"
                                          "ann,bob,2026-03-01,600,north\n"
                                          "bob,cy,2026-03-20,45,east\n"};
    for (const ImportRequest& request : {ImportRequest{.schema = sql, .queries = sql},
                                         ImportRequest{.edges = edges, .queries = sql}})
        importAndReopen(request);
    return 0;
}

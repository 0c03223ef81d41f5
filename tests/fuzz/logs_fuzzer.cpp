#include "tests/fuzz/import_check.h"

#include <array>
#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace railway;
    // Each leads to one reader, whatever follows it.
    static constexpr std::array starts{
        "LOG:  statement: SELECT imei FROM calls\n",
        "0:00,,,1,,a.b,,,,,,LOG,00000,statement: SELECT imei FROM calls,,,,,,,,,\n",
        "{\"error_severity\": \"LOG\", \"message\": \"statement: SELECT imei FROM calls\"}\n",
        "\t\t1 Query\tSELECT imei FROM calls\n",
        "# Query_time: 1\n",
        "  Load (0.1ms)  SELECT imei FROM calls\n",
        "(0.001) SELECT imei FROM calls; args=()\n",
        "[{\"calls\": 2, \"query\": \"SELECT imei FROM calls\"},\n",
        " calls | query\n-------+------\n",
        "-[ RECORD 1 ]\nquery | SELECT imei FROM calls\n",
        " Column | Type\n--------+-----\n imei   | int\n",
        "calls,query\n2,SELECT imei FROM calls\n",
        "calls\tquery\n"};
    const std::string text(data, data + size);
    const ImportSource edges{"calls.csv", "caller,callee,at,duration,tower,imei,note,price\n"
                                          "ann,bob,2026-03-01,600,7,1,x,2\n"
                                          "bob,cy,2026-03-20,45,8,1,y,3\n"};
    for (const char* start : {"", starts[size % starts.size()]}) {
        const ImportSource log{"input.log", start + text};
        guessSourceKind(log);
        importAndReopen({.edges = edges, .queries = log});
        importAndReopen({.schema = log});
    }
    return 0;
}

#include "tests/fuzz/import_check.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace railway;
    // A sound first edge picks the reader and the roles, which most mutations would lose.
    for (const std::string start :
         {"{\"from\":1,\"to\":2,\"time\":3,\"x\":4}\n", R"([{"from":1,"to":2,"time":3,"x":4},)",
          R"({"nodes":[{"id":1}],"links":[{"from":1,"to":2,"time":3,"x":)",
          "#fields\tfrom\tto\ttime\tx\n1\t2\t3\t4\n", "1 2 {'time': 3, 'x': 4}\n"})
        importAndReopen({.edges = ImportSource{"edges", start + std::string(data, data + size)},
                         .time = {"time"}});
    return 0;
}

#include "tests/support/catch_runner.h"

#define CATCH_CONFIG_RUNNER
#include "tests/support/catch.h"

namespace railway::test {

int runCatch(int argc, char** argv) {
    return Catch::Session().run(argc, argv);
}

} // namespace railway::test

#include "tests/gui_support/gui.h"
#include "tests/support/catch_runner.h"

int main(int argc, char** argv) {
    using namespace railway::test;
    return runWithApplication(argc, argv, [&] { return runCatch(argc, argv); });
}

#include "core/study/simulator.h"

#include "tests/support/catch.h"

using namespace railway;

TEST_CASE("two attributes allow only three query kinds") {
    CHECK(simulate({.attributes = 2, .queryKinds = 5}, 1).queries.size() == 3);
}

#pragma once

namespace railway::test {

int runCatch(int argc, char** argv);

} // namespace railway::test

#pragma once

#include <string>

namespace railway::test {

/// The full path of a file in the source tree, such as "tests/cases/small/expected.json".
std::string sourcePath(const std::string& relativePath);

} // namespace railway::test

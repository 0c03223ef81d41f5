#include "tests/support/paths.h"

namespace railway::test {

std::string sourcePath(const std::string& relativePath) {
    return RAILWAY_SOURCE_DIR "/" + relativePath;
}

} // namespace railway::test

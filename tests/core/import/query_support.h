// A small schema, and what statements read of it.
#pragma once

#include "tests/core/import/import_support.h"

namespace railway::test {

inline Imported importQueries(const std::string& log, ImportRequest request = {}) {
    request.queries = {"log.sql", log};
    request.table = "calls";
    request.source = "caller";
    request.time = {"at"};
    return importSchema("CREATE TABLE calls (caller int, at timestamp, a int, b int, c int);"
                        "CREATE TABLE towers (id int, c int);"
                        "CREATE VIEW ab (x, y) AS SELECT a, b FROM calls;"
                        "CREATE VIEW loop AS SELECT * FROM loop;",
                        request);
}

/// Each text reads these attributes once, and gives no warning.
inline void checkReads(const std::vector<std::pair<std::string, std::string>>& cases) {
    for (const auto& entry : cases) {
        INFO(entry.first);
        const Imported imported = importQueries(entry.first);
        INFO(imported.warnings());
        CHECK(imported.kinds() == Figures{{entry.second, 1}});
        CHECK(imported.warnings().empty());
    }
}

inline void checkKinds(const std::vector<std::pair<std::string, Figures>>& cases) {
    for (const auto& entry : cases) {
        INFO(entry.first);
        const Imported imported = importQueries(entry.first);
        INFO(imported.warnings());
        CHECK(imported.kinds() == entry.second);
    }
}

} // namespace railway::test

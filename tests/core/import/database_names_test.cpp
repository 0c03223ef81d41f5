#include "tests/core/import/import_support.h"

#include <railway/scenario_file.h>

using namespace railway;
using namespace railway::test;

namespace {

using Names = std::vector<std::string>;

Names columnsOf(const Scenario& scenario) {
    Names columns;
    for (const Attribute& attribute : scenario.attributes)
        columns.push_back(attribute.column.empty() ? attribute.name : attribute.column);
    return columns;
}

} // namespace

TEST_CASE("A schema's names are recorded as the database has them", "[import]") {
    const Scenario scenario =
        importSchema(R"(CREATE TABLE "Sales".Calls (Caller int, "Callee" int, At date,
                            WatchID int, "URL" int, GRÖßE int, old int);
                        ALTER TABLE "Sales".calls RENAME COLUMN old TO Newer;)",
                     {.source = "caller", .target = "callee", .time = {"at"}})
            .scenario;
    CHECK(scenario.database == Database{"calls", {"caller", "Callee", "at"}, "Sales"});
    CHECK(scenario.attributes.front().name == "WatchID");
    CHECK(columnsOf(scenario) == Names{"watchid", "URL", "grÖße", "newer"});
    CHECK(parseScenario(scenarioText(scenario), "saved").scenario == scenario);

    CHECK(importSchema(R"(CREATE TABLE t (a int); ALTER TABLE t RENAME TO "Big T")")
              .scenario.database == Database{"Big T"});
}

TEST_CASE("Statements tell how the database spells an edge list's headings", "[import]") {
    const std::string edges = "Source,Target,Time,Trip Km,VendorID\na,b,1,2,3\nb,c,2,3,4\n";
    const auto withLog = [&](const std::string& log) {
        return importEdges(edges, {.queries = ImportSource{"q.sql", log}}).scenario;
    };
    CHECK(importEdges(edges).scenario.database == Database{"", {"Source", "Target", "Time"}});
    CHECK(importEdges(edges, {.table = "trips"}).scenario.database->table == "trips");

    const Scenario quoted = withLog(R"(SELECT "Trip Km" FROM city."Trips" WHERE "Source" = 'a')");
    CHECK(quoted.database == Database{"Trips", {"Source", "Target", "Time"}, "city"});
    CHECK(columnsOf(quoted) == Names{"Trip Km", "VendorID"});

    const Scenario folded = withLog("SELECT VendorID FROM Trips");
    CHECK(folded.database == Database{"trips", {"source", "target", "time"}});
    CHECK(columnsOf(folded) == Names{"trip km", "vendorid"});

    CHECK(columnsOf(withLog("SELECT trip_km FROM trips")).front() == "trip_km");
}

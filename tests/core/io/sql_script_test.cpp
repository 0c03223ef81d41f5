#include "core/io/sql_script.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"
#include "tests/support/databases.h"

#include <QString>

using namespace railway;
using namespace railway::test;

namespace {

using Names = std::vector<std::string>;

const Engine& postgres = engineNamed("postgresql");
const Engine& sqlite = engineNamed("sqlite");

/// Runs the check on an empty database of each engine.
void inEachEngine(const std::function<void(const TestDatabase&, const Engine&)>& check) {
    check(SqliteFile(), sqlite);
    static const PostgresCluster cluster;
    cluster.run("DROP SCHEMA public CASCADE; CREATE SCHEMA public;");
    check(cluster, postgres);
}

std::string inQuotes(const std::string& name) {
    return '"' + QString::fromStdString(name).replace("\"", "\"\"").toStdString() + '"';
}

std::string listOf(const Scenario& scenario, const std::vector<int>& attributes) {
    std::string list = R"("from", "to", "at")";
    for (const int attribute : attributes)
        list += ", " + inQuotes(scenario.attributes[attribute].name);
    return list;
}

std::vector<int> everyAttribute(const Scenario& scenario) {
    return solve(scenario, "single-partition").layout.front();
}

/// Edges that repeat, some of them in every value, and NULLs in every column.
void fillTable(const TestDatabase& database, const Scenario& scenario, const std::string& table) {
    std::string sql = "CREATE TABLE " + table + R"( ("from" integer, "to" text, "at" real)";
    for (const Attribute& attribute : scenario.attributes)
        sql += ", " + inQuotes(attribute.name) + " integer";
    sql += ");\n";
    for (const int row : {0, 1, 2, 3, 4, 5, 6, 3, 3}) {
        sql += "INSERT INTO " + table +
               (row == 2 ? " VALUES (NULL, NULL, NULL" : " VALUES (1, '07', 2");
        for (int column = 0; column < std::ssize(scenario.attributes); ++column)
            sql += (row + column) % 5 == 0 ? ", NULL" : ", " + std::to_string(1000 * row + column);
        sql += ");\n";
    }
    database.run(sql);
}

std::string scriptFor(const Scenario& scenario, const std::string& algorithm, const Engine& engine,
                      const Database& table = {"calls", {"from", "to", "at"}}) {
    const Result result = solve(scenario, algorithm, {.effort = unhurried()});
    return sqlScript({scenario, result, engine, searchJoinFree(scenario, result, unhurried())},
                     table);
}

void checkViews(const TestDatabase& database, const Scenario& scenario, const std::string& script) {
    std::string original;
    std::string views;
    const auto add = [&](const std::string& view, const std::vector<int>& attributes) {
        const std::string order = " ORDER BY " + listOf(scenario, attributes) + ";\n";
        original += "SELECT " + listOf(scenario, attributes) + " FROM calls" + order;
        views += "SELECT * FROM " + view + order;
    };
    add("calls_whole", everyAttribute(scenario));
    for (std::size_t i = 0; i < scenario.queries.size(); ++i)
        add("calls_query" + std::to_string(i + 1), scenario.queries[i].attributes);

    fillTable(database, scenario, "calls");
    const std::string rows = database.run(original);
    REQUIRE(std::ranges::count(rows, '\n') == 9 * (1 + std::ssize(scenario.queries)));
    database.run(script);
    CHECK(database.run(original) == rows);
    CHECK(database.run("DELETE FROM calls;\n" + views) == rows);
}

Scenario awkwardNames() {
    return {.name = "x\nDROP TABLE calls; */",
            .attributes = {{"order", 16},
                           {"say \"x\"", 32},
                           {"größe\n(m²) :v \\q", 48},
                           {"EDGE_ID", 64},
                           {"edge_id2", 8},
                           {"a'); DROP TABLE calls; --", 80}},
            .queries = {{"q\rDROP TABLE calls;\nDROP TABLE calls;", {0, 1}},
                        {"q2", {1, 2, 3}},
                        {"walk", {}},
                        {"off", {0, 5}, 0}}};
}

/// The head as one line.
std::string headOf(const std::string& script) {
    return QString::fromStdString(script.substr(0, script.find("\nBEGIN")))
        .replace("\n--", "")
        .toStdString();
}

} // namespace

TEST_CASE("Every view returns the rows of the original", "[script]") {
    const Scenario scenario = GENERATE(caseNamed("small/telecom"), awkwardNames());
    const std::string algorithm =
        GENERATE(as<std::string>(), overlapping, nonOverlapping, "single-partition");
    inEachEngine([&](const TestDatabase& database, const Engine& engine) {
        CAPTURE(engine.name, algorithm);
        checkViews(database, scenario, scriptFor(scenario, algorithm, engine));
    });
}

TEST_CASE("A view may span more tables than SQLite can join", "[script]") {
    Scenario scenario;
    for (int i = 0; i < 66; ++i)
        scenario.attributes.push_back({"a" + std::to_string(i)});
    checkViews(SqliteFile(), scenario, scriptFor(scenario, "partition-per-attribute", sqlite));
}

TEST_CASE("Columns keep their types, also from a view or under another name", "[script]") {
    const Scenario scenario{.attributes = {{"Fare", 8, "", "fare"}, {"plan", 10}, {"at", 8}},
                            .queries = {{"q", {0, 2}}}};
    inEachEngine([&](const TestDatabase& database, const Engine& engine) {
        database.run("CREATE TABLE t (at timestamp, fare numeric(6, 2), plan varchar(10));"
                     "CREATE VIEW v AS SELECT * FROM t;" +
                     scriptFor(scenario, "partition-per-attribute", engine, {"v", {"at", "at"}}));
        if (engine.dialect == Dialect::Sqlite)
            CHECK(database.run("SELECT type FROM pragma_table_info('v_whole');") ==
                  "'NUM'\n'NUM'\n'TEXT'\n");
        else
            CHECK(database.run("SELECT format_type(atttypid, atttypmod) FROM pg_attribute "
                               "WHERE attrelid = 'v_whole'::regclass ORDER BY attnum;") ==
                  "timestamp without time zone\n\"numeric(6,2)\"\ncharacter varying(10)\n");
    });
}

TEST_CASE("A script that fails leaves the database as it was", "[script]") {
    const Scenario scenario = caseNamed("small/telecom");
    const std::string obstacle =
        GENERATE(as<std::string>(), "CREATE TABLE calls_part2 (edge_id integer);",
                 "CREATE TABLE calls_whole (x integer);", "ALTER TABLE calls DROP COLUMN imei;");
    inEachEngine([&](const TestDatabase& database, const Engine& engine) {
        const std::string list = engine.dialect == Dialect::Sqlite
                                     ? "SELECT name FROM sqlite_master;"
                                     : "SELECT relname FROM pg_class WHERE relname ~ '^calls';";
        fillTable(database, scenario, "calls");
        const std::string before = database.run(obstacle + list);
        CHECK_FALSE(database.tryRun(scriptFor(scenario, overlapping, engine)).ok);
        CHECK(database.run(list) == before);
    });
}

TEST_CASE("Long names stay distinct, and new tables lie in their table's schema", "[script]") {
    const Scenario scenario = caseNamed("small/telecom");
    std::string stem = "x";
    while (stem.size() < 60)
        stem += "ä";
    inEachEngine([&](const TestDatabase& database, const Engine& engine) {
        const bool schemas = engine.dialect == Dialect::PostgreSql;
        database.run(schemas ? R"(CREATE SCHEMA "My Sales";)" : "");
        for (const std::string& table : {stem + '1', stem + '2'}) {
            fillTable(database, scenario, (schemas ? R"("My Sales".)" : "") + inQuotes(table));
            database.run(scriptFor(scenario, overlapping, engine, {table, {"at"}, "My Sales"}));
        }
        CHECK(database.run(schemas ? "SELECT count(*) FROM pg_views WHERE schemaname = 'My Sales';"
                                   : "SELECT count(*) FROM sqlite_master WHERE type = 'view';") ==
              "12\n");
    });
}

TEST_CASE("Names that a database cannot tell apart are refused", "[script]") {
    const auto check = [](const Names& names, const Engine& engine) {
        return SqlNames({.attributes = {{names[0]}, {names[1]}}}, {"t"}, engine.dialect);
    };
    const std::string stem(63, 'x');
    CHECK_NOTHROW(check({"km", "KM"}, postgres));
    CHECK_THROWS_AS(check({"km", "KM"}, sqlite), InputError);
    CHECK_NOTHROW(check({"a", "True"}, postgres));
    CHECK_THROWS_AS(check({"a", "True"}, sqlite), InputError);
    CHECK_NOTHROW(check({stem + 'a', stem + 'b'}, sqlite));
    CHECK_THROWS_AS(check({stem + 'a', stem + 'b'}, postgres), InputError);
    CHECK_THROWS_AS(check({"a", std::string("b\0c", 3)}, sqlite), InputError);
}

TEST_CASE("A table and its columns are typed as the database stores them", "[script]") {
    const auto tableOf = [](const std::string& text, const Engine& engine) {
        Database database;
        setTable(database, text, engine.dialect);
        Database again;
        setTable(again, tableText(database, engine.dialect), engine.dialect);
        CHECK(again == database);
        return Names{database.schema, database.table};
    };
    CHECK(tableOf("Sales.My Calls", postgres) == Names{"Sales", "My Calls"});
    CHECK(tableOf(R"("a.b"."c""d")", postgres) == Names{"a.b", "c\"d"});
    CHECK(tableOf("say \"x\"", postgres) == Names{"", "say \"x\""});
    CHECK(tableOf("a.b", sqlite) == Names{"", "a.b"});

    const Names columns{"from", "a, b", " c", "say \"x\"", "\"d"};
    CHECK(columnsIn(R"(from , "a, b"," c",say "x",,"""d")") == columns);
    CHECK(columnsIn(columnsText(columns)) == columns);
}

TEST_CASE("The head names the joins, and the budgets that have none", "[script]") {
    // Parting the unread attribute costs 10 bytes, and a sub-block for each query kind 100 more.
    const Scenario scenario{.block = {.edges = 1, .lists = 1, .edgeBytes = 10, .listBytes = 0},
                            .alpha = 0.03,
                            .attributes = {{"a", 40}, {"b", 40}, {"unread", 910}},
                            .queries = {{"qa", {0}}, {"qb", {1}}, {"both", {0, 1}}}};
    const std::string head = headOf(scriptFor(scenario, overlapping, postgres));
    CAPTURE(head);
    CHECK(head.find("as before: \"both\".") != std::string::npos);
    CHECK(head.find("none joins is at α = 0.01 (91% less I/O), and the first past this budget at "
                    "α = 0.11 (94% less I/O).") != std::string::npos);
    CHECK(head.find("later inserts") != std::string::npos);
    CHECK(head.find("--rows postgresql") != std::string::npos);

    Scenario rows = atAlpha(scenario, 1);
    rows.block = postgres.rowsOf(rows.block);
    const std::string calm = headOf(scriptFor(rows, overlapping, postgres));
    CHECK(calm.find("No query kind joins") != std::string::npos);
    CHECK(calm.find("--rows") == std::string::npos);
}

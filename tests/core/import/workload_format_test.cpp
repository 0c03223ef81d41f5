#include "core/io/files.h"
#include "core/io/json.h"
#include "tests/core/import/query_support.h"
#include "tests/support/paths.h"

#include <QStringList>

#include <filesystem>
#include <fstream>

using namespace railway;
using namespace railway::test;

namespace {

const std::string inputs = sourcePath("tests/inputs/workloads/");

Imported importLog(const std::string& path) {
    return Imported({.schema = ImportSource{inputs + "faults/schema.sql"},
                     .queries = ImportSource{path},
                     // With no heading, nothing tells the calls from the rows.
                     .countColumn = path.ends_with("psql-tuples.txt") ? "1" : "",
                     .source = "caller",
                     .target = "callee",
                     .time = {"at"}});
}

std::vector<std::string> filesIn(const std::string& folder) {
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::directory_iterator(inputs + folder))
        paths.push_back(entry.path());
    REQUIRE_FALSE(paths.empty());
    return paths;
}

ImportRequest requestOf(const std::vector<std::string>& arguments) {
    std::map<std::string, std::string> options;
    for (std::size_t i = 0; i + 1 < arguments.size(); i += 2)
        options[arguments[i]] = arguments[i + 1];
    ImportRequest request{.schema = ImportSource{inputs + "faults/" + options["--schema"]},
                          .table = options["--table"],
                          .source = options["--source"],
                          .target = options["--target"]};
    if (options.contains("--time"))
        request.time = {options["--time"]};
    if (options.contains("--queries"))
        request.queries = {inputs + "faults/" + options["--queries"]};
    return request;
}

/// With the names of each kind in the order of the alphabet.
Figures sortedKinds(const Imported& imported) {
    Figures kinds;
    for (const auto& [names, weight] : imported.kinds()) {
        QStringList words = QString::fromStdString(names).split(' ');
        words.sort();
        kinds[words.join(' ').toStdString()] = weight;
    }
    return kinds;
}

} // namespace

TEST_CASE("Workloads as people bring them give their known answers", "[import][workload]") {
    for (const Json& known : Json::parse(std::ifstream(inputs + "faults/expected.json"))) {
        INFO(known["args"].dump());
        const ImportRequest request = requestOf(known["args"]);
        if (known.contains("refused")) {
            CHECK_THROWS_WITH(Imported(request), CONTAINS(known["refused"][0].get<std::string>()));
            continue;
        }
        const Imported imported(request);
        CHECK(imported.scenario.attributes.size() == known["attributes"].get<std::size_t>());
        CHECK(sortedKinds(imported) == known.value("kinds", Figures()));
        if (known.contains("sizes"))
            CHECK(imported.sizes() == known["sizes"].get<Figures>());
        if (known.contains("warns"))
            CHECK_THAT(imported.warnings(), CONTAINS(known["warns"][0].get<std::string>()));
    }
}

// PostgreSQL 15, MariaDB 10.11, Rails 6.1 and Django 3.2 wrote these files.
TEST_CASE("One workload reads the same from every program that records it", "[import][workload]") {
    for (const std::string& path : filesIn("statements")) {
        INFO(path);
        const Imported imported = importLog(path);
        CHECK(imported.kinds() ==
              Figures{{"duration tower", 1}, {"price", 2}, {"note", 1}, {"imei", 3}});
        CHECK_THAT(imported.warnings(),
                   CONTAINS("1 statement for only writing") && !CONTAINS("could not read"));
        CHECK(guessSourceKind({path}) == SourceKind::Queries);
    }
    // MariaDB keeps no digest of what is prepared.
    for (const std::string& path : filesIn("digests")) {
        INFO(path);
        CHECK(importLog(path).kinds() == Figures{{"duration tower", 1}, {"note", 1}, {"imei", 3}});
    }
}

TEST_CASE("What is copied from a web page reads the same", "[import][workload]") {
    for (const char* name : {"psql-aligned.txt", "mariadb-general.log", "postgres-french.log"}) {
        const std::string text = readFile(inputs + "statements/" + name, 1 << 20);
        const auto kindsOf = [](const std::string& log) {
            return Imported({.schema = ImportSource{inputs + "faults/schema.sql"},
                             .queries = ImportSource{"log", log}})
                .kinds();
        };
        CHECK(kindsOf(replaced(text, " ", "\u00A0")) == kindsOf(text));
    }
}

TEST_CASE("A table that a shell describes is a schema", "[import][workload]") {
    const Figures declared =
        Imported({.schema = ImportSource{inputs + "faults/schema.sql"}}).sizes();
    for (const std::string& path : filesIn("columns")) {
        INFO(path);
        CHECK(Imported({.schema = ImportSource{path}}).sizes() == declared);
        CHECK(guessSourceKind({path}) == SourceKind::Schema);
    }
}

TEST_CASE("PostgreSQL's log may have any prefix", "[import][workload]") {
    for (const std::string prefix :
         {"", "[81] ", "2026-03-01 09:00:00 UTC:10.0.0.1(5):app@shop:[81]:",
          "Mar  1 09:00:00 db postgres[81]: [3-1] user=app,db=shop ", "<app%shop> 00000 "}) {
        INFO(prefix);
        CHECK(importQueries(replaced("@LOG:  statement: SELECT a\n\tFROM calls\n"
                                     "@ERROR:  division by zero\n"
                                     "@STATEMENT:  SELECT c FROM calls\n"
                                     "@LOG:  execute <unnamed>: SELECT b FROM calls\n"
                                     "@LOG:  execute fetch from S_1/C_2: SELECT b FROM calls\n"
                                     "@LOG:  duration: 0.2 ms\n",
                                     "@", prefix))
                  .kinds() == Figures{{"a", 1}, {"b", 1}});
    }
}

TEST_CASE("A log needs no banner, known language or statement on its first line",
          "[import][workload]") {
    const Figures both{{"a", 1}, {"b", 1}};
    checkKinds({
        {"LOG:  statement: \n\t  SELECT a\n\t  FROM calls\n\t\n"
         "LOG:  duration: 0.1 ms  execute S_1: \n\tSELECT b FROM calls\n",
         both},
        {"DZIENNIK:  wyrażenie: SELECT a FROM calls\n"
         "DZIENNIK:  wykonanie S_1: SELECT b FROM calls\n",
         both},
        {R"({"message": "statement: SELECT a FROM calls"})"
         "\n"
         R"({"payload": {"message": "statement: SELECT b FROM calls"}})",
         both},
        {R"(FROM calls"})"
         "\n"
         R"({"error_severity": "LOG", "message": "statement: SELECT a FROM calls"})",
         {{"a", 1}}},
        {"260301  9:00:00\t    3 Connect\troot@localhost on shop using TCP/IP\n"
         "\t\t    3 Query\tSELECT a\nFROM calls\n\t\t    3 Prepare\tSELECT b FROM calls\n"
         "\t\t    3 Execute\tSELECT b FROM calls\n",
         both},
        {"2026-03-01T09:00:00.1+01:00\t 1234567 Query\tSELECT a FROM calls\n", {{"a", 1}}},
        {"09:00;;;1;;a.b;;;;;;LOG;00000;statement: SELECT a, b FROM calls;;;;;;;;;\n",
         {{"a b", 1}}},
        {"LOG:  durée : 0,1 ms  instruction : SELECT a FROM calls\n", {{"a", 1}}},
        {"09:00,,,1,,s1,,,,,,LOG,00000,statement: SELECT a FROM calls,,,,,,,,,\n", {{"a", 1}}},
        {"  Call Load (1ms)  SELECT a FROM calls\n   (12ms)  SELECT b FROM calls\n", both},
        {"event_time,thread_id,command_type,argument\n09:00,8,Query,SELECT a FROM calls\n"
         "09:01,8,Query,SELECT b FROM calls\n",
         both},
    });
}

TEST_CASE("Each session has its own search path", "[import][workload]") {
    const auto kindsOf = [](const std::string& log) {
        return importSchema("CREATE TABLE calls (a int, b int); CREATE TABLE old.calls (a int);",
                            {.queries = ImportSource{"log", log}, .table = "calls"})
            .kinds();
    };
    CHECK(kindsOf("SET search_path = old, public; SELECT a FROM calls; RESET search_path;\n"
                  "BEGIN; SET LOCAL search_path = old; SELECT a FROM calls; COMMIT;\n"
                  "SELECT b FROM calls;") == Figures{{"b", 1}});
    CHECK(kindsOf("[1] LOG:  statement: SET search_path = old\n"
                  "[2] LOG:  statement: SELECT b FROM calls\n"
                  "[1] LOG:  statement: SELECT a FROM calls\n") == Figures{{"b", 1}});
}

TEST_CASE("Each session has its own prepared statements", "[import][workload]") {
    checkKinds({
        {"[1] LOG:  statement: PREPARE p AS SELECT a FROM calls\n"
         "[2] LOG:  statement: PREPARE p AS SELECT b FROM calls\n"
         "[1] LOG:  statement: EXECUTE p\n[1] LOG:  statement: EXECUTE p\n"
         "[2] LOG:  statement: EXECUTE p\n",
         {{"a", 2}, {"b", 1}}},
        {"PREPARE p AS SELECT a FROM calls; EXECUTE p; EXECUTE p; DEALLOCATE p;\n"
         "PREPARE p FROM 'SELECT b FROM calls'; EXECUTE p; EXECUTE p; EXECUTE p;",
         {{"a", 2}, {"b", 3}}},
        {"SET @s = 'SELECT a FROM calls'; PREPARE p FROM @s; EXECUTE p; EXECUTE p USING @x;\n"
         "SET @s = CONCAT('SELECT ', @c, ' FROM calls'); PREPARE p FROM @s; EXECUTE p;",
         {{"a", 2}}},
    });
}

TEST_CASE("A script that quotes a log is a script", "[import][workload]") {
    checkReads({
        {"-- LOG:  statement: SELECT b FROM calls\nSELECT a FROM calls;", "a"},
        {"SELECT a FROM calls WHERE a = 'LOG:  statement: SELECT b FROM calls';", "a"},
        {"/*\n  Load (0.2ms)  SELECT b FROM calls\n*/\nSELECT a FROM calls;", "a"},
        {"-- query, calls\n-- -----------\nSELECT a\nFROM calls;", "a"},
    });
}

TEST_CASE("Among MySQL's statements, a list in double quotes holds texts", "[import][workload]") {
    checkKinds({
        {R"(SELECT `a` FROM calls; SELECT 1 FROM calls WHERE b IN ("a", "c"))",
         {{"a", 1}, {"b", 1}}},
        {R"(SELECT `a` FROM calls; SELECT 1 FROM calls WHERE b IN (SELECT "c"))",
         {{"a", 1}, {"b c", 1}}},
    });
}

TEST_CASE("Any statement of a file may show that it is MySQL's", "[import][workload]") {
    const Figures texts{{"a", 1}, {"b", 1}};
    const Figures names{{"a", 1}, {"b c", 1}};
    checkKinds({
        {R"(SELECT 1 FROM calls WHERE b = "c"; SELECT `a` FROM calls)", texts},
        {R"(SELECT a FROM calls LIMIT 5, 5; SELECT ifnull(b, "c") AS "x" FROM calls)", texts},
        {R"(SELECT `a` FROM calls; SELECT CASE WHEN b > 1 THEN "c" END FROM calls)", texts},
        {"calls\tquery\n1\tSELECT `a` FROM calls\n1\tSELECT 1 FROM calls WHERE b = \"c\"\n", texts},
        {"count\tQUERY_SAMPLE_TEXT\n1\tSELECT a FROM calls\n1\tSELECT b, \"c\" FROM calls\n",
         texts},
        {R"(SELECT `a` FROM calls; SELECT b, "c" FROM calls)", names},
        {R"(SELECT date_format(a) FROM "calls"; SELECT 1 FROM calls WHERE b = "c")", names},
        {R"(PRAGMA foreign_keys; SELECT `a` FROM calls; SELECT 1 FROM calls WHERE b = "c")", names},
    });
}

TEST_CASE("Ids and times are never weights", "[import][workload]") {
    for (const std::string heading :
         {"queryid", "pid", "spid", "backend", "total_exec_time", "rows", ""}) {
        const Imported imported =
            importQueries(heading + ",query\n812,SELECT a FROM calls\n77,SELECT b FROM calls\n");
        CHECK(imported.kinds() == Figures{{"a", 1}, {"b", 1}});
        CHECK_THAT(imported.warnings(), CONTAINS("each row counts once"));
    }
}

TEST_CASE("Weight that is lost is reported in percent", "[import][workload]") {
    for (const std::string lost :
         {"<insufficient privilege>", "", "SELECT b FROM calls WHERE c IN ( ...", "SELECT b FROM",
          "SELECT typo FROM calls", "EXECUTE unknown"}) {
        INFO(lost);
        const Imported imported = importQueries("calls,query\n30,SELECT a FROM calls\n10," + lost);
        CHECK(imported.kinds() == Figures{{"a", 30}});
        CHECK_THAT(imported.warnings(),
                   CONTAINS("could not read 1 statement (line 3), 25% of the weight"));
    }
}

TEST_CASE("A file with nothing to read is refused", "[import][workload]") {
    CHECK_THROWS_WITH(importQueries("LOG:  checkpoint starting: time\n"),
                      CONTAINS("it is a PostgreSQL log, but there is no statement in it"));
    CHECK_THROWS_WITH(importQueries("SELECT typo FROM calls; COMMIT;"),
                      CONTAINS("no statement in it could be read"));
    CHECK_THROWS_WITH(importQueries("-- none yet\n"), CONTAINS("there is no statement in it"));
}

TEST_CASE("A log's record obeys the limit of a statement", "[import][workload]") {
    CHECK_THROWS_WITH(importQueries("LOG:  statement: COMMIT\nLOG:  statement: SELECT a\n" +
                                    repeated("\t, '" + std::string(9000, 'x') + "'\n", 120)),
                      CONTAINS("line 2") && CONTAINS("1 MiB"));
}

TEST_CASE("Statements of one shape differ where their constants decide", "[import][workload]") {
    checkKinds({
        {"SELECT 1 FROM (SELECT a, b FROM calls ORDER BY 1) s;"
         "SELECT 1 FROM (SELECT a, b FROM calls ORDER BY 2) s;",
         {{"a", 1}, {"b", 1}}},
        {"MATCH ()-[r:calls]->() RETURN r['a']; MATCH ()-[r:calls]->() RETURN r['b'];",
         {{"a", 1}, {"b", 1}}},
        {"CREATE VIEW v AS SELECT a FROM calls; SELECT * FROM v;"
         "CREATE OR REPLACE VIEW v AS SELECT b FROM calls; SELECT * FROM v;",
         {{"a", 1}, {"b", 1}}},
    });
}

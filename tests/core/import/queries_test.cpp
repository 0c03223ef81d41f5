#include "core/io/times.h"
#include "tests/core/import/query_support.h"
#include "tests/support/paths.h"

#include <thread>

using namespace railway;
using namespace railway::test;

namespace {

/// Four periods of a day each.
const std::string fourDays =
    "from,to,at,Trip Distance,b\nx,y,2026-03-01 00:00,1,1\nx,y,2026-03-04 23:59,1,1\n";

Imported besideEdges(const std::string& log, ImportRequest request = {}) {
    request.queries = {"log.sql", log};
    request.periods = 4;
    return importEdges(fourDays, request);
}

/// The days of March that a statement's kind counts for.
std::string daysOf(const std::string& statement) {
    const Scenario scenario = besideEdges(statement).scenario;
    std::string days;
    for (const Period& period : scenario.periods)
        if (scenario.queries.at(0).meets(period))
            days += timeText(period.from, TimeKind::Dates).back();
    return days;
}

} // namespace

TEST_CASE("Columns are followed through aliases, joins, subqueries, views and CTEs", "[import]") {
    checkReads({
        {"SELECT A, sum(k.b) FROM public.Calls k GROUP BY 1", "a b"},
        {"SELECT t.c FROM calls JOIN towers t ON t.id = a", "a"},
        {"SELECT t.* FROM calls k JOIN towers t USING (c)", "c"},
        {"SELECT id FROM calls NATURAL JOIN towers", "c"},
        {"SELECT j.b FROM (calls CROSS JOIN towers) j", "b"},
        {"SELECT a FROM calls WHERE b IN (SELECT c FROM towers)", "a b"},
        {"SELECT (SELECT max(id) FROM towers WHERE id = b) FROM calls", "b"},
        {"SELECT c FROM (SELECT a AS c FROM calls) s", "a"},
        {"SELECT z FROM calls k (v, w, z)", "a"},
        {"SELECT l.b FROM calls, LATERAL (SELECT b) l, unnest(ARRAY[a]) u", "a b"},
        {"WITH calls AS (SELECT id AS a FROM towers) SELECT k.b, calls.a FROM calls, public.calls "
         "k",
         "b"},
        {"WITH RECURSIVE r AS (SELECT a FROM calls UNION SELECT b FROM r, calls) TABLE r", "a b"},
        {"SELECT x FROM ab, loop", "a"},
        {"CREATE VIEW v AS SELECT c FROM calls; SELECT * FROM v; DROP VIEW v", "c"},
        {"SELECT count(*) AS b FROM calls GROUP BY a ORDER BY b", "a"},
        {"SELECT a + 1 AS b FROM calls GROUP BY b", "a b"},
        {"SELECT sum(a) FILTER (WHERE b > 0) OVER w FROM calls WINDOW w AS (ORDER BY c)", "a b c"},
        {"EXPLAIN ANALYZE SELECT 'a; b' /* c */ FROM calls -- a", ""},
    });
}

TEST_CASE("A result that nothing uses is not read, unless it decides the rows", "[import]") {
    checkReads({
        {"SELECT a FROM (SELECT * FROM calls WHERE b > 0) s", "a b"},
        {"SELECT count(*) FROM ab", ""},
        {"WITH unused AS (SELECT c FROM calls) SELECT a FROM calls", "a"},
        {"SELECT a FROM (SELECT a, b FROM calls UNION ALL SELECT a, c FROM calls) s", "a"},
        {"SELECT a FROM (SELECT a, b FROM calls UNION SELECT a, c FROM calls) s", "a b c"},
        {"SELECT a FROM (SELECT DISTINCT a, b FROM calls) s", "a b"},
        {"SELECT n FROM (SELECT b, count(*) AS n, max(c) FROM calls GROUP BY 1) s", "b"},
        {"SELECT a FROM (SELECT a, unnest(b) FROM calls) s", "a b"},
    });
}

TEST_CASE("A name that a subquery's unknown table may have is reported", "[import]") {
    const Imported imported =
        importQueries("SELECT a FROM calls WHERE caller IN (SELECT id FROM users WHERE b = 1)");
    CHECK(imported.kinds() == Figures{{"a b", 1}});
    CHECK_THAT(imported.warnings(), CONTAINS("\"b\" counts as read"));
    checkReads(
        {{"SELECT a FROM calls WHERE caller IN (SELECT id FROM towers WHERE b = 1)", "a b"},
         {"SELECT a FROM calls WHERE EXISTS (SELECT FROM users WHERE id = calls.b)", "a b"}});
}

TEST_CASE("The spellings of other systems lose and invent no column", "[import]") {
    checkReads({
        {"SELECT `a` FROM calls WHERE b = \"c\"", "a b"},
        {"CREATE ALGORITHM=MERGE DEFINER=`ann`@`%` VIEW v AS SELECT c FROM calls; TABLE v", "c"},
        {"SELECT a 'Total', sum(b) 'c' FROM calls", "a b"},
        {"SELECT `a` ? , `b` ? FROM `calls`", "a b"},
        {"SELECT a, count(*) AS c FROM calls GROUP BY a HAVING c > 1 AND max(b) > 1", "a b"},
        {"SELECT TOP (10) a, b FROM calls WITH (NOLOCK)", "a b"},
        {"SELECT a FROM calls WHERE at > date_add(now(), INTERVAL -1 DAY)", "a"},
        {"SELECT a FROM calls WHERE at > NOW ( ) - INTERVAL ? SQL_TSI_DAY", "a"},
        {"SELECT `a` FROM `calls` LIMIT ?, ...", "a"},
        {"SELECT @total := a FROM `calls`", "a"},
        {"SELECT a FROM calls FINAL PREWHERE b > 1 WHERE c > 1 SETTINGS max_threads = 1", "a b c"},
        {"\\copy (SELECT a FROM calls) TO 'a.csv' CSV HEADER\n", "a"},
    });
}

TEST_CASE("Double quotes that may hold a text are reported, unless something tells", "[import]") {
    for (const std::string log :
         {R"(SELECT a FROM calls WHERE b = "c")", R"(SELECT "c", a, b FROM calls)",
          R"(SELECT a, "C" label FROM calls WHERE b IN (1, 2))"}) {
        INFO(log);
        const Imported imported = importQueries("\n" + log);
        CHECK(imported.kinds() == Figures{{"a b c", 1}});
        CHECK_THAT(imported.warnings(), CONTAINS("in MySQL double quotes make a text (line 2)"));
        for (const char* mark : {"SELECT a::text FROM calls", R"(SELECT sum("a") FROM calls)"})
            CHECK(importQueries(log + ";\n" + mark).warnings().empty());
    }
    checkReads({{R"(SELECT "a", "b" FROM calls)", "a b"},
                {R"(SELECT "a" FROM "calls")", "a"},
                {R"(SELECT a AS "b" FROM calls)", "a"},
                {R"(SELECT "a", sum(a) FROM calls)", "a"},
                {R"(SELECT b FROM calls WHERE "a" > 1)", "a b"},
                {R"(2026-03-01 09:00:00 UTC [7] LOG:  statement: SELECT "a" FROM calls)", "a"}});
    CHECK(besideEdges(R"(SELECT "Trip Distance" FROM calls)").warnings().empty());
    CHECK(importSchema("CREATE TABLE t (a timestamp without time zone)",
                       {.queries = ImportSource{"q", R"(SELECT "a" FROM t)"}})
              .warnings()
              .empty());
}

TEST_CASE("A # starts a comment, unless SQL goes on after it", "[import]") {
    checkReads({{"SELECT a # total\nFROM calls", "a"},
                {"SELECT a, # c\n b #it's c\nFROM calls # c is left out", "a b"},
                {"SELECT a # c\nFROM `calls`", "a"},
                {"SELECT a # b FROM calls", "a b"},
                {"SELECT (a#b), c # 1,\n c #> '{x}', c #- '{x}' FROM calls", "a b c"},
                {"SELECT a FROM calls WHERE b # c = 0", "a b c"},
                {"UPDATE calls SET c = c # 4 WHERE a = 1", "a c"},
                {"SELECT a FROM calls WHERE a = a # $1 AND b", "a b"},
                {"SELECT a FROM calls ORDER BY b # c LIMIT 5", "a b c"},
                {"SELECT a # 1 IN (b, c)\nFROM calls", "a b c"},
                {"SELECT a # 4, b # 4 & c\nFROM calls", "a b c"},
                {"SELECT a FROM calls WHERE b =\n#{b}", "a b"}});
    const Imported unclear = importQueries("SELECT a FROM calls WHERE b > 1 # c\n;");
    CHECK(unclear.kinds() == Figures{{"a b", 1}});
    CHECK_THAT(unclear.warnings(), CONTAINS("\"# c\" counts as a comment") && CONTAINS("(line 1)"));
    CHECK(importQueries("SELECT b FROM calls, #temporary x;\nSELECT a FROM calls").kinds() ==
          Figures{{"a", 1}});
    CHECK(importSchema("CREATE TABLE t (a int, # first\n b int # second\n)").sizes() ==
          Figures{{"a", 4}, {"b", 4}});
}

TEST_CASE("Nothing in the body of a routine counts as run", "[import]") {
    const std::string body = "\nSELECT b FROM calls;\nDROP VIEW ab;\nSELECT c FROM calls;\n";
    for (const char* routine :
         {"DELIMITER //\nCREATE DEFINER=`root`@`%` PROCEDURE p()\nBEGIN@END//\nDELIMITER ;",
          "CREATE PROCEDURE p(begin int) BEGIN IF 1 THEN@END IF; CASE WHEN 1 THEN@END CASE;@END;",
          "CREATE PROCEDURE p()\nSELECT b AS x FROM calls;",
          "CREATE OR REPLACE FUNCTION f() RETURNS int LANGUAGE sql\nBEGIN ATOMIC@END;",
          "CREATE FUNCTION f() RETURNS int AS $$@$$ LANGUAGE sql",
          "CREATE FUNCTION f AS (x) -> x + 1;",
          "CREATE TRIGGER t AFTER INSERT ON calls BEGIN\nSELECT CASE WHEN new.end THEN 1 END;@END;",
          "CREATE EVENT e ON SCHEDULE EVERY 1 DAY DO\nDELETE FROM calls WHERE b > 1;",
          "CREATE TRIGGER t AFTER\nINSERT ON calls FOR EACH ROW EXECUTE FUNCTION f()",
          "CREATE TRIGGER t AFTER INSERT ON calls BEGIN@END",
          "CREATE TRIGGER t ON calls AFTER INSERT AS SET NOCOUNT ON;@GO", "CREATE PROC p AS@GO",
          "ALTER PROCEDURE p AS BEGIN\nBEGIN TRAN;@COMMIT;@END;",
          "CREATE PROCEDURE p IS n int; BEGIN@END p;", "CALL p();"}) {
        const std::string log =
            replaced(replaced(replaced(routine, "`@`", "`~`"), "@", body), "`~`", "`@`");
        INFO(log);
        const Imported imported = importQueries(log + "\nSELECT x FROM ab;");
        CHECK(imported.kinds() == Figures{{"a", 1}});
        CHECK_THAT(imported.warnings(), CONTAINS("1 statement for defining or calling a routine"));
    }
    CHECK_THAT(importQueries("SELECT a FROM calls;\nCREATE PROCEDURE p() BEGIN" + body).warnings(),
               CONTAINS("a routine on line 2 is never closed"));
    CHECK_THAT(importSchema("CREATE TABLE t (a int);\nCREATE PROC p AS SELECT 1;\nDROP TABLE t;")
                   .warnings(),
               CONTAINS("a routine on line 2 is never closed"));
}

TEST_CASE("A virtual column takes no space, and reads what it is computed from", "[import]") {
    const ImportRequest request{.queries = ImportSource{"q", "SELECT v FROM t"}};
    for (const std::string column :
         {"v int GENERATED ALWAYS AS (`a` + abs(b)) VIRTUAL COMMENT 'c'",
          "v int AS (a + b) NOT NULL", "v AS a + b", "v int AS (CAST(a AS c) + EXTRACT(c FROM b))",
          "v int AS (c)); ALTER TABLE t MODIFY v bigint AS (a + b) VIRTUAL; SELECT (1",
          "v int AS (a + b)); ALTER TABLE t ALTER v TYPE bigint; SELECT (1", "v Int32 ALIAS a + b",
          "v int AS (w + a), w int AS (b + v)",
          R"(v int); ALTER TABLE t DROP v, ADD z int, DROP b, ADD v int AS (a + z) AFTER c;
             ALTER TABLE t RENAME z TO b; SELECT (1)"}) {
        INFO(column);
        const Imported imported =
            importSchema("CREATE TABLE t (c int, a int, b int, " + column + ")", request);
        CHECK(imported.sizes() == Figures{{"a", 4}, {"b", 4}, {"c", 4}});
        CHECK(imported.kinds() == Figures{{"a b", 1}});
        CHECK(imported.warnings().empty());
    }
    for (const std::string options :
         {"GENERATED ALWAYS AS (a) STORED", "AS (a) PERSISTENT",
          "ALIAS a); ALTER TABLE t MODIFY COLUMN v Int32 MATERIALIZED (a",
          "GENERATED ALWAYS AS IDENTITY (START WITH 1)"})
        CHECK(importSchema("CREATE TABLE t (a int, v int " + options + ")", request).kinds() ==
              Figures{{"v", 1}});
    ImportRequest stored = request;
    stored.sizes = {{"v", 2}};
    CHECK(importSchema("CREATE TABLE t (a int, v int AS (a))", stored).kinds() ==
          Figures{{"v", 1}});

    const Imported described =
        importSchema("Field\tType\tExtra\na\tint\t\nv\tint\tVIRTUAL GENERATED\n");
    CHECK(described.sizes() == Figures{{"a", 4}});
    CHECK_THAT(described.warnings(), CONTAINS("nothing counts as read for \"v\""));
}

// From version 16 on, PostgreSQL's parser takes these for syntax.
TEST_CASE("A column may have the name of a newer keyword", "[import]") {
    for (const std::string name : {"system_user", "json_objectagg", "json_table", "merge_action"})
        for (const char* log :
             {"SELECT @ FROM t", "SELECT t.@ FROM t", "SELECT 1 FROM t JOIN u USING (@)",
              "SELECT x AS @ FROM (SELECT @ x FROM t) s ORDER BY @", "UPDATE t SET @ = @ + 1",
              "INSERT INTO t (@) VALUES (1) ON CONFLICT (@) DO NOTHING",
              "CREATE VIEW v (@) AS SELECT @ FROM t; SELECT @ FROM v", "COPY t (@) TO STDOUT"}) {
            const std::string sql = replaced(log, "@", name);
            INFO(sql);
            CHECK(importSchema(replaced("CREATE TABLE t (@ int, b int); ALTER TABLE t ALTER @ TYPE "
                                        "bigint",
                                        "@", name),
                               {.queries = ImportSource{"log.sql", sql}})
                      .kinds() == Figures{{name, 1}});
        }
}

TEST_CASE("A partition counts as its table", "[import]") {
    checkReads({
        {"CREATE TABLE march PARTITION OF calls DEFAULT; SELECT a FROM march", "a"},
        {"CREATE TABLE march (a int); ALTER TABLE ONLY calls ATTACH PARTITION march DEFAULT;"
         "SELECT b FROM march",
         "b"},
    });
}

TEST_CASE("A star reads all columns, except in count and EXISTS", "[import]") {
    checkReads({
        {"SELECT * FROM calls", "a b c"},
        {"SELECT row_to_json(k) FROM calls k", "a b c"},
        {"COPY calls (b) TO STDOUT", "b"},
        {"SELECT count(*), count(k.*) FROM calls k", ""},
        {"SELECT * FROM towers WHERE EXISTS (SELECT * FROM calls WHERE a = id)", "a"},
        {"SELECT EXISTS (SELECT * FROM (SELECT * FROM calls) s WHERE s.b > 0)", "b"},
    });
}

TEST_CASE("Placeholders and other dialects parse", "[import]") {
    checkReads({
        {"SELECT a::text FROM calls WHERE b IN ($1, ?, ?2, :c, @c, %s, %(c)s) AND b=?", "a b"},
        {"SELECT SQL_NO_CACHE `a` FROM `calls` USE INDEX (i) WHERE b REGEXP 'x' LIMIT 1, 2", "a b"},
        {"SELECT [a] FROM calls WHERE at > date_sub(now(), INTERVAL 2 WEEK) AND b DIV 2", "a b"},
        {"SELECT extract($1 FROM at), a FROM calls WHERE at > now() - interval $2", "a"},
        {"SELECT group_concat(a SEPARATOR ', ') AS 'all' FROM calls WHERE b IN (...)", "a b"},
        {"SELECT a[1:b] FROM calls WHERE c ? 'key' AND a <> 'it\\'s'", "a b c"},
        {"SELECT a FROM (SELECT a FROM calls), ((SELECT b FROM calls) UNION (SELECT 2)) JOIN "
         "(VALUES (1)) ON true",
         "a b"},
        {"SELECT extract(year FROM (SELECT at + 14 days)) FROM calls WHERE a IS DISTINCT FROM "
         "(SELECT 1)",
         "a"},
        {"SELECT id FROM calls JOIN towers WHERE a IS NOT ? GROUP BY b DESC", "a b"},
        {"```sql\nSELECT\u00A0a FROM calls\n```", "a"},
    });
}

TEST_CASE("Statements that write count for what they read", "[import]") {
    checkReads({
        {"INSERT INTO towers SELECT a, b FROM calls", "a b"},
        {"UPDATE calls SET a = 1 WHERE b > 2", "b"},
        {"DELETE FROM towers USING calls WHERE id = a", "a"},
        {"DELETE FROM calls WHERE a > 1 ORDER BY b LIMIT 10", "a b"},
        {"UPDATE calls k JOIN towers t ON t.id = k.a SET k.b = t.c", "a"},
        {"INSERT INTO calls (a, b) VALUES (1, 2) ON CONFLICT (caller) DO UPDATE SET a = calls.a + "
         "excluded.b",
         "a"},
        {"INSERT INTO calls (a, b) VALUES (1, 2) ON DUPLICATE KEY UPDATE a = a + VALUES(b)", "a"},
    });
    const Imported none = importQueries(
        "INSERT INTO calls (a) VALUES (1);\nUPDATE calls SET a = 1 WHERE caller = 2;\n"
        "DELETE FROM calls;\nSELECT c FROM towers;\nCOMMIT;");
    CHECK(none.kinds().empty());
    CHECK_THAT(none.warnings(),
               CONTAINS("only writing (lines 1, 2, 3)") && CONTAINS("(lines 4, 5)"));
}

TEST_CASE("A broken statement is reported, and the rest go on", "[import]") {
    for (const std::string broken :
         {"SELEKT a FROM calls", "SELECT (a FROM calls", "SELECT 'open FROM calls"}) {
        const Imported imported = importQueries("SELECT a FROM calls;\n" + broken +
                                                ";\nSELECT b FROM calls WHERE b = 'x';");
        CHECK(imported.kinds() == Figures{{"a", 1}, {"b", 1}});
        CHECK_THAT(imported.warnings(), CONTAINS("log.sql, line 2"));
    }
    CHECK_THAT(importQueries("SELECT a, typo FROM calls").warnings(), CONTAINS("\"typo\""));
}

TEST_CASE("Statements need no semicolons between their lines", "[import]") {
    CHECK(
        importQueries("SELECT a FROM calls\nSELECT b\nFROM calls\nUNION ALL\nSELECT c FROM calls\n"
                      "WITH w AS (SELECT a FROM calls)\nSELECT * FROM w\nCOMMIT\n")
            .kinds() == Figures{{"a", 2}, {"b c", 1}});
}

TEST_CASE("No statement overflows the stack of the calling thread", "[import]") {
    Figures kinds;
    std::string warnings;
    std::thread([&] {
        const Imported imported = importQueries(
            "SELECT a" + repeated("+1", 20'000) + " FROM calls;\nSELECT b" +
            repeated("+1", 120'000) + " FROM calls;\nSELECT " + repeated("(", 20'000) +
            "c FROM calls;\nSELECT c FROM calls" + repeated(" UNION SELECT 1", 3000));
        kinds = imported.kinds();
        warnings = imported.warnings();
    }).join();
    CHECK(kinds == Figures{{"a", 1}});
    CHECK_THAT(warnings, CONTAINS("line 2") && CONTAINS("line 3") && CONTAINS("line 4"));
}

TEST_CASE("A CSV gives statements their counts", "[import]") {
    const Figures expected{{"a b", 1200}, {"c", 3}};
    for (const char* log :
         {"userid,query,calls\n7,\"SELECT a,\n b FROM calls\",1200\n7,SELECT c FROM "
          "calls,3\n7,COMMIT,9\n",
          "Top statements\n Calls ; Query \n1.200;SELECT a, b FROM calls\n3;\"SELECT c FROM "
          "calls;\"\n",
          "COUNT_STAR\tDIGEST_TEXT\n1,200\tSELECT `a` , `b` FROM `calls`\n3\tSELECT c FROM calls\n",
          "\"SELECT a, b FROM calls\",1200\nSELECT c FROM calls,3\n"}) {
        INFO(log);
        CHECK(importQueries(log).kinds() == expected);
    }
    CHECK(importQueries("query,weight\nSELECT a FROM calls,1.250\nSELECT b FROM calls,0.500\n")
              .kinds() == Figures{{"a", 1.25}, {"b", 0.5}});
    const std::string unclear = "query,x,y\nSELECT a FROM calls,2,5\nSELECT b FROM calls,1,many\n";
    CHECK_THROWS_WITH(importQueries(unclear), CONTAINS("--count"));
    const Imported chosen = importQueries(unclear, {.countColumn = "y"});
    CHECK(chosen.kinds() == Figures{{"a", 5}});
    CHECK_THAT(chosen.warnings(), CONTAINS("(line 3)"));
}

TEST_CASE("The shipped kinds of log give their known kinds", "[import]") {
    const auto kindsOf = [](const std::string& file) {
        return Imported({.schema = ImportSource{sourcePath("tests/inputs/schema.sql")},
                         .queries = ImportSource{sourcePath("tests/inputs/" + file)},
                         .table = "calls",
                         .source = "caller",
                         .target = "callee",
                         .time = {"at"}})
            .kinds();
    };
    CHECK(kindsOf("statements.csv") == Figures{{"duration tower", 1250}, {"imei", 300}});
    CHECK(kindsOf("queries.sql") == Figures{{"duration tower", 2},
                                            {"tower", 1},
                                            {"", 1},
                                            {"imei note", 1},
                                            {"tower roaming", 1},
                                            {"duration tower imei note roaming", 1}});
}

TEST_CASE("Too many kinds point to --top, which reports what it leaves out", "[import]") {
    std::string table = "CREATE TABLE t (z int";
    std::string log = "query,calls\n";
    for (int i = 0; i < 600; ++i) {
        table += ", c" + std::to_string(i) + " int";
        log += "SELECT c" + std::to_string(i) + " FROM t," + (i == 77 ? "1797" : "1") + '\n';
    }
    ImportRequest request{.queries = ImportSource{"log.csv", log}};
    CHECK_THROWS_WITH(importSchema(table + ")", request),
                      CONTAINS("600 query kinds") && CONTAINS("--top"));
    request.top = 1;
    const Imported top = importSchema(table + ")", request);
    CHECK(top.kinds() == Figures{{"c77", 1797}});
    CHECK_THAT(top.warnings(), CONTAINS("25% of the weight"));
}

TEST_CASE("Constant bounds on the time give whole periods", "[import]") {
    const std::map<std::string, std::string> days{
        {"at >= '2026-03-02 15:00'", "234"},
        {"at < '2026-03-03'", "12"},
        {"at <= TIMESTAMP '2026-03-03'", "123"},
        {"'2026-03-03'::date <= at AND b > 1", "34"},
        {"at BETWEEN '2026-03-02' AND '2026-03-03 01:00'", "23"},
        {"at >= DATE '2026-03-02' AND at < DATE '2026-03-02' + INTERVAL '1' DAY", "2"},
        {"date(at) > '2026-03-02'", "34"},
        {"at::date IN ('2026-03-02', '2026-03-03')", "23"},
        {"at = '2026-03-02' OR at = '2026-03-03'", "23"},
        {"at >= 1772582400", "4"},
        {"at > '2026-03-03' OR b = 1", "1234"},
        {"NOT at > '2026-03-03'", "1234"},
        {"at > now() - interval '1 day' AND at < $1", "1234"},
        {"at > '2027-01-01'", ""}};
    for (const auto& entry : days) {
        INFO(entry.first);
        CHECK(daysOf("SELECT b FROM calls WHERE " + entry.first) == entry.second);
    }
    CHECK(daysOf("SELECT b FROM (SELECT b, at AS t FROM calls) s WHERE t >= '2026-03-04'") == "4");
    for (const auto& [results, read] : {std::pair<std::string, std::string>("DISTINCT b", "4"),
                                        {"DISTINCT ON (b) b", "1234"},
                                        {"rank() OVER (ORDER BY at) AS b", "1234"}})
        CHECK(daysOf("SELECT b FROM (SELECT " + results +
                     ", at FROM calls) s WHERE at >= '2026-03-04'") == read);
    CHECK(daysOf("SELECT 1 FROM calls k, calls l WHERE k.at >= '2026-03-04'") == "1234");
    CHECK(besideEdges("SELECT b FROM calls WHERE at > '2026-03-02 01:00'; SELECT b FROM calls "
                      "WHERE at > '2026-03-02 02:00';"
                      "SELECT b FROM calls WHERE at > '2020-01-01'; SELECT b FROM calls")
              .scenario.queries.size() == 2);
    const Imported negative = importEdges(
        "from,to,time,n\na,b,-10,1\na,b,9,1\n",
        {.queries = ImportSource{"q", "SELECT n FROM t WHERE time >= -5"}, .periods = 4});
    CHECK(negative.scenario.queries.at(0).from == -5);
}

TEST_CASE("An edge list is the table whose columns fit", "[import]") {
    const Imported fitting =
        besideEdges("SELECT trip_distance FROM trips; SELECT b, city FROM zones;"
                    "SELECT z.b, \"trip distance\" FROM trips JOIN zones z ON true");
    CHECK(fitting.report.table == "trips");
    CHECK(fitting.kinds() == Figures{{"Trip Distance", 2}});
    const std::string tie = "SELECT b FROM one; SELECT b FROM two; SELECT b FROM two";
    CHECK_THROWS_WITH(besideEdges(tie), CONTAINS("\"one\", \"two\"") && CONTAINS("--table"));
    CHECK(besideEdges(tie, {.table = "two"}).kinds() == Figures{{"b", 2}});
}

TEST_CASE("Queries join those of a scenario", "[import]") {
    const Scenario base{.attributes = {{"a"}, {"b"}}, .queries = {{"b", {0}, 2}}};
    const Imported imported(
        {.base = base,
         .queries = ImportSource{
             "q", "SELECT a FROM t;\nSELECT b FROM t;\n-- Billing\nSELECT a, b FROM t;"}});
    CHECK(imported.scenario.queries ==
          std::vector<QueryKind>{{"b", {0}, 3}, {"b (2)", {1}, 1}, {"Billing", {0, 1}, 1}});
    CHECK(imported.report.kinds.at(2).statements.at(0).text == "SELECT a, b FROM t");
    CHECK(imported.report.kinds.at(2).statements.at(0).line == 4);
}

#include "tests/core/import/import_support.h"
#include "tests/support/paths.h"

using namespace railway;
using namespace railway::test;

TEST_CASE("Declared types give sizes", "[import]") {
    const Figures sizes{{"boolean", 1},
                        {"tinyint(1) unsigned", 1},
                        {"smallint", 2},
                        {"int(11)", 4},
                        {"real", 4},
                        {"date", 4},
                        {"serial", 4},
                        {"bigint", 8},
                        {"UNSIGNED BIG INT", 8},
                        {"float(7,4)", 8},
                        {"double precision", 8},
                        {"numeric(15, 2)", 8},
                        {"time", 8},
                        {"datetime(6)", 8},
                        {"timestamp(3) with time zone", 8},
                        {"uuid", 16},
                        {"char", 1},
                        {"char(15) character set ascii", 15},
                        {"character varying(40)", 40},
                        {"VARYING CHARACTER(70)", 70},
                        {"pg_catalog.varchar(9)", 9},
                        {"varchar", 32},
                        {"text CHARACTER SET utf8 COLLATE utf8_bin", 32},
                        {"jsonb", 32},
                        {"int[]", 32},
                        {"enum('a,b','c')", 32},
                        {"public.mood", 32},
                        {"interval day to second", 32},
                        {"", 32}};
    for (const auto& entry : sizes) {
        INFO(entry.first);
        const Imported imported = importSchema("CREATE TABLE t (x " + entry.first + " NOT NULL)");
        CHECK(imported.sizes() == Figures{{"x", entry.second}});
        CHECK(imported.warnings().empty() == (entry.second != 32));
    }
}

TEST_CASE("Only options give a schema's columns a role", "[import]") {
    for (const char* file : {"schema.sql", "schema-mysql.sql"}) {
        ImportRequest request{.schema =
                                  ImportSource{sourcePath(std::string("tests/inputs/") + file)},
                              .table = "CALLS"};
        CHECK(Imported(request).sizes().size() == 8);
        request.source = "caller";
        request.target = "2";
        request.time = {"at"};
        CHECK(Imported(request).sizes() ==
              Figures{{"duration", 4}, {"tower", 2}, {"imei", 15}, {"note", 32}, {"roaming", 1}});
    }
}

TEST_CASE("Columns keep their own names", "[import]") {
    const std::string longName(80, 'n');
    CHECK(importSchema(
              "CREATE TABLE t (WatchID int, URL int, \"a \"\"b\" int, order int, key varchar(3), "
              "größe int, " +
              longName + " int, KEY k (order))")
              .sizes() == Figures{{"WatchID", 4},
                                  {"URL", 4},
                                  {"a \"b", 4},
                                  {"order", 4},
                                  {"key", 3},
                                  {"größe", 4},
                                  {longName, 4}});
    CHECK(importSchema("CREATE TABLE T (L_TAX INT)").sizes() == Figures{{"l_tax", 4}});
}

TEST_CASE("A whole dump is a schema", "[import]") {
    const std::string dump = GENERATE(as<std::string>(), R"sql(\restrict abc
SET client_encoding = 'UTF8';
SELECT pg_catalog.set_config('search_path', '', false);
CREATE FUNCTION public.f() RETURNS TABLE (a int) AS $body$ BEGIN; CREATE TABLE x (a int); END $body$;
CREATE TABLE public.calls (
    id bigint DEFAULT nextval('s'::regclass) NOT NULL,
    note character varying(9) DEFAULT 'C:\'::character varying,
    CONSTRAINT positive CHECK ((id > 0))
)
PARTITION BY RANGE (id);
ALTER TABLE public.calls OWNER TO me;
CREATE TABLE public.calls_1 (id bigint, note character varying(9));
ALTER TABLE ONLY public.calls ATTACH PARTITION public.calls_1 FOR VALUES FROM (0) TO (9);
CREATE TABLE calls_2 PARTITION OF calls DEFAULT;
COPY public.calls (id, note) FROM stdin;
1	it's; CREATE TABLE y (a int);
\.
CREATE VIEW public.notes AS
 WITH n AS (SELECT calls.note FROM public.calls)
 SELECT note FROM n;
ALTER TABLE ONLY public.calls ADD CONSTRAINT k PRIMARY KEY (id);
)sql",
                                      R"sql(# MySQL
/*!40101 SET NAMES utf8mb4 */;
CREATE TABLE IF NOT EXISTS `calls` (
  `id` bigint(20) unsigned NOT NULL AUTO_INCREMENT COMMENT 'it\'s; \'odd\'',
  `note` varchar(9) CHARACTER SET utf8 DEFAULT NULL,
  PRIMARY KEY (`id`), UNIQUE KEY `u` (`note`(3)), KEY `k` (`note`) USING BTREE, FULLTEXT KEY f (note)
) ENGINE=InnoDB /*!50100 PARTITION BY HASH (id) */;
LOCK TABLES `calls` WRITE;
INSERT INTO `calls` VALUES (1,'a\';\n'),(2,'\\');
DELIMITER ;;
CREATE PROCEDURE p() BEGIN SELECT 1; CREATE TABLE x (a int); END ;;
DELIMITER ;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`root`@`%` SQL SECURITY DEFINER */
/*!50001 VIEW `notes` AS select `calls`.`note` AS `note` from `calls` */;
)sql",
                                      R"sql(PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "calls" ([id] BIGINT PRIMARY KEY ON CONFLICT REPLACE, 'note' NVARCHAR(9)) WITHOUT ROWID;
INSERT INTO calls VALUES(1,'C:\');
CREATE TABLE sqlite_sequence(name,seq);
CREATE TRIGGER t AFTER INSERT ON calls BEGIN UPDATE calls SET note = ''; END;
CREATE VIEW IF NOT EXISTS notes AS SELECT [note] FROM calls;
COMMIT;
)sql",
                                      R"sql(CREATE TABLE old (a int);
DROP TABLE IF EXISTS old;
CREATE TABLE draft (id int, gone int, memo text);
ALTER TABLE draft DROP COLUMN gone, MODIFY id bigint NOT NULL, ADD INDEX i (id), ADD extra int;
ALTER TABLE draft CHANGE memo remark varchar(5), DROP extra;
ALTER TABLE draft RENAME COLUMN remark TO note;
ALTER TABLE draft ALTER COLUMN note TYPE varchar(9) USING note::varchar;
ALTER TABLE draft RENAME TO calls;
CREATE OR REPLACE VIEW notes AS SELECT note FROM calls;
)sql");
    INFO(dump);
    const Imported imported =
        importSchema(dump, {.queries = ImportSource{"q.sql", "SELECT * FROM notes"}});
    CHECK(imported.sizes() == Figures{{"id", 8}, {"note", 9}});
    CHECK(imported.kinds() == Figures{{"note", 1}});
    CHECK(imported.warnings().empty());
}

TEST_CASE("A dump's data may be longer than a statement", "[import]") {
    const std::string value = "'" + std::string(1 << 20, 'x') + "'";
    const std::string table = "CREATE TABLE t (a int);\n";
    CHECK(importSchema("INSERT INTO t VALUES (" + value + ");" + table).sizes().size() == 1);
    CHECK_THROWS_WITH(importSchema(table + "SELECT " + value),
                      CONTAINS("line 2") && CONTAINS("1 MiB"));
}

TEST_CASE("The table is never guessed among several", "[import]") {
    const std::string two =
        "CREATE TABLE live.calls (a int); CREATE TABLE old.calls (LIKE live.calls, b int);";
    CHECK_THROWS_WITH(importSchema(two),
                      CONTAINS("\"live.calls\", \"old.calls\"") && CONTAINS("--table"));
    CHECK(importSchema(two, {.table = "old.calls"}).sizes() == Figures{{"a", 4}, {"b", 4}});
    CHECK_THROWS_WITH(importSchema(two, {.table = "cells"}), CONTAINS("no table \"cells\""));
    CHECK_THROWS_WITH(importSchema("SELECT 1"), CONTAINS("no CREATE TABLE"));
}

TEST_CASE("A missing comma loses no column in silence", "[import]") {
    for (const char* columns : {"a int\n b int", "a int NOT NULL\n b varchar(3)"}) {
        ImportReport report;
        const std::string text =
            std::string("CREATE TABLE u (c int);\nCREATE TABLE t (") + columns + ")";
        CHECK_THROWS_WITH(importScenario({.schema = ImportSource{"s.sql", text}}, report),
                          CONTAINS("could not be read"));
        CHECK_THAT(report.warnings.at(0).text, CONTAINS("line 2") && CONTAINS("\"b\" on line 3"));
    }
}

TEST_CASE("A migration's down half is passed over", "[import]") {
    for (const auto& [up, down] : {std::pair("-- +goose Up", "-- +goose Down"),
                                   {"-- migrate:up", "-- migrate:down transaction:false"},
                                   {"-- +migrate Up", "-- +migrate Down"},
                                   {"# --- !Ups", "# --- !Downs"}}) {
        const std::string migrations = "UP\nCREATE TABLE t (a int);\nDOWN\nDROP TABLE t;\n"
                                       "UP\nALTER TABLE t ADD b date;\nDOWN\nALTER TABLE t DROP b;";
        CHECK(importSchema(replaced(replaced(migrations, "UP", up), "DOWN", down)).sizes() ==
              Figures{{"a", 4}, {"b", 4}});
    }
}

TEST_CASE("Migrations lose no column", "[import]") {
    CHECK(importSchema("CREATE TABLE t (a int)\nALTER TABLE t ADD b int\nALTER TABLE t\nDROP a")
              .sizes() == Figures{{"b", 4}});
    CHECK(importSchema("CREATE TABLE IF NOT EXISTS t (a int); ALTER TABLE t ADD b int, c bigint;"
                       "ALTER TABLE t ADD COLUMN IF NOT EXISTS c int;"
                       "CREATE TABLE IF NOT EXISTS t (a int);")
              .sizes() == Figures{{"a", 4}, {"b", 4}, {"c", 8}});
}

TEST_CASE("ClickHouse's types count bits", "[import]") {
    CHECK(
        importSchema("CREATE TABLE db.t ON CLUSTER main (a Int8, b Nullable(UInt16) CODEC(Delta, "
                     "ZSTD(3)), c LowCardinality(FixedString(3)), d DateTime64(3, 'UTC'), e UInt8 "
                     "ALIAS a + 1, INDEX i b TYPE minmax GRANULARITY 1) ENGINE = MergeTree ORDER "
                     "BY d")
            .sizes() == Figures{{"a", 1}, {"b", 2}, {"c", 3}, {"d", 8}});
    CHECK(importSchema("CREATE TABLE t (a int8, b INT8)").sizes() == Figures{{"a", 8}, {"b", 8}});
    for (const std::string rest :
         {") ENGINE = ReplacingMergeTree ORDER BY a", ") ENGINE Log", " CODEC(ZSTD))"})
        CHECK(importSchema("CREATE TABLE t (a int8, b INT8" + rest).sizes() ==
              Figures{{"a", 1}, {"b", 1}});
    CHECK(importSchema("CREATE TABLE t (a INT8) ENGINE = Memory").sizes() == Figures{{"a", 8}});
}

TEST_CASE("A column may be named like a part of a table", "[import]") {
    CHECK(importSchema("CREATE TABLE t (key Nullable(Int16), index varchar(max), KEY k (key));"
                       "ALTER TABLE t ADD system date, ADD SYSTEM VERSIONING")
              .sizes() == Figures{{"key", 2}, {"index", 32}, {"system", 4}});
}

TEST_CASE("A dump of several databases keeps the tables of each", "[import]") {
    const std::string dump = "USE a; DROP TABLE IF EXISTS t; CREATE TABLE t (x int);"
                             "USE b; DROP TABLE IF EXISTS t; CREATE TABLE t (y int);";
    CHECK_THROWS_WITH(importSchema(dump), CONTAINS("\"a.t\", \"b.t\""));
    CHECK(importSchema(dump, {.table = "a.t"}).sizes() == Figures{{"x", 4}});
    CHECK(importSchema(dump + "DROP TABLE t").sizes() == Figures{{"x", 4}});
}

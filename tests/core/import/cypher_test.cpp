#include "tests/core/import/query_support.h"

using namespace railway;
using namespace railway::test;

TEST_CASE("Cypher reads the properties of one type of relationship", "[import][workload]") {
    checkReads({
        {"MATCH (p {b: 1})-[r:CALLS]->(q) WHERE q.c > 2 RETURN r.a", "a"},
        {"MATCH (p)<-[:CALLS {a: $x}]-(q)-[k:KNOWS]->() RETURN k.b", "a"},
        {"MATCH ()-[r:KNOWS|CALLS WHERE r.b > 1]-() RETURN r.since", "b"},
        {"MATCH ()-[r]->() RETURN r {.a, twice: 2 * r.c}", "a c"},
        {"MATCH ()-[r:CALLS]->() WITH r AS s ORDER BY s.b RETURN sum(s.a)", "a b"},
        {"MATCH (p)-[r:CALLS]->() WITH p AS r RETURN r.a", ""},
        {"MATCH (p)-[r:CALLS]->() RETURN p, count(r), type(r) // r.a", ""},
        {"MATCH (p) WHERE EXISTS { (p)-[r:CALLS]->() WHERE r.c = 'r.a' } RETURN p", "c"},
        {"MATCH (p) CALL { WITH p MATCH (p)-[r:CALLS]->() RETURN r } RETURN r.b", "b"},
        {"MATCH (p) RETURN [(p)-[r:CALLS]->() WHERE r.a > 1 | r.b]", "a b"},
        {"WITH\u00A01 AS n \u00A0MATCH ()-[r:CALLS]->() RETURN r.a", "a"},
        {"MATCH ()-[r:CALLS]->() SET r.a = r.b + 1", "b"},
    });
}

TEST_CASE("Cypher follows relationships over paths and lists", "[import][workload]") {
    checkReads({
        {"MATCH p = ()-[:CALLS*1..3]->() RETURN [e IN relationships(p) | e.a], length(p)", "a"},
        {"MATCH ()-[rs:CALLS*]->() WHERE all(e IN rs WHERE e.b > 0) RETURN rs[0].c", "b c"},
        {"MATCH p = shortestPath(()-[:CALLS*]-()) "
         "RETURN reduce(s = 0, e IN relationships(p) | s + e.a)",
         "a"},
        {"MATCH ()-[r:CALLS]->() WITH collect(r) AS all UNWIND all AS e RETURN e.b", "b"},
        {"MATCH (p) (()-[r:CALLS]->() WHERE r.c > 0){1,3} (q) RETURN q", "c"},
    });
}

TEST_CASE("Returning a relationship reads all of it", "[import][workload]") {
    for (const std::string result : {"r", "*", "p", "properties(r)", "collect(r)", "{edge: r}"})
        checkReads({{"MATCH p = ()-[r:CALLS]->() RETURN " + result, "a b c"}});
}

TEST_CASE("Cypher that cannot be followed is reported", "[import][workload]") {
    const std::string good = "MATCH ()-[r:CALLS]->() RETURN r.a;\n";
    for (const std::string& lost :
         {std::string("MATCH ()-[r:CALLS]->( RETURN r.b"),
          std::string("CALL gds.degree('g') YIELD x"),
          std::string("MATCH ()-[r:CALLS]->() RETURN r.typo"), "RETURN " + repeated("[", 5000)}) {
        const Imported imported = importQueries(good + lost);
        CHECK(imported.kinds() == Figures{{"a", 1}});
        CHECK_THAT(imported.warnings(), CONTAINS("(line 2), 50% of the weight"));
    }
    CHECK_THAT(importQueries("MATCH ()-[r]->() WHERE type(r) = 'KNOWS' RETURN r.a").warnings(),
               CONTAINS("type is not followed"));
    const Imported opaque = importQueries("MATCH ()-[r:CALLS]->() RETURN my.score(r)");
    CHECK(opaque.kinds() == Figures{{"a b c", 1}});
    CHECK_THAT(opaque.warnings(), CONTAINS("\"my.score\""));
}

TEST_CASE("Beside an edge list, Cypher has a type and a time range", "[import][workload]") {
    const Imported imported = importEdges(
        "from,to,at,amount\nx,y,2026-03-01 00:00,1\nx,y,2026-03-04 23:59,1\n",
        {.queries = ImportSource{"log", "MATCH ()-[o:OWNS]->()-[t:PAYS]->() WHERE t.at >= "
                                        "datetime('2026-03-03') RETURN o.since, t.amount"},
         .periods = 4});
    CHECK(imported.report.table == "pays");
    CHECK(imported.kinds() == Figures{{"amount", 1}});
    CHECK(imported.scenario.queries.at(0).from == imported.scenario.periods.at(2).from);
}

TEST_CASE("Kuzu's relationship table is a schema", "[import][workload]") {
    CHECK(importSchema("CREATE NODE TABLE Person (id INT64, PRIMARY KEY (id));\n"
                       "CREATE REL TABLE Pays (FROM Person TO Person, FROM Person TO Shop, "
                       "kind INT8, amount DOUBLE, MANY_MANY);")
              .sizes() == Figures{{"kind", 1}, {"amount", 8}});
}

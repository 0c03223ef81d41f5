// The formats whose records name their own fields, and the one that is refused.
#include "tests/core/import/import_support.h"
#include "tests/support/paths.h"

#include "core/io/files.h"

#include <nlohmann/json.hpp>

using namespace railway;
using namespace railway::test;

namespace {

const std::string first =
    R"({"from": "ann", "to": "bob", "time": 1772355600, "n": 300, "note": "n\u00f6 ]}\""})";
const std::string second = R"({"to": "cy", "from": "bob", "n": null, "time": 1772359200})";

} // namespace

TEST_CASE("Each kind of awkward edge list gives its known answer", "[import]") {
    const std::string folder = sourcePath("tests/inputs/edges/");
    for (const auto& known : nlohmann::json::parse(readFile(folder + "expected.json", 1 << 20))) {
        INFO(known["file"]);
        const Imported imported({.edges = ImportSource{folder + known["file"].get<std::string>()}});
        CHECK(imported.origin() == Origin{known["rows"],
                                          0,
                                          known["source"],
                                          known["target"],
                                          {known["time"].get<std::string>()}});
        CHECK(imported.sizes() == known["sizes"].get<Figures>());
    }
}

TEST_CASE("JSON gives the scenario of the same table in CSV", "[import]") {
    const Scenario expected = importEdges("from,to,time,n,note\nann,bob,1772355600,300,nö ]}\"\n"
                                          "bob,cy,1772359200,,\n")
                                  .scenario;
    const std::string array = "[\n" + first + ",\n" + second + "\n]";
    const std::string nodes = R"("nodes": [{"id": 1, "links": [{"a": 1}]}])";
    const std::vector<std::string> texts{
        first + '\n' + second,
        "\n" + first + ",\r\n\r\n" + second + ",\r\n",
        first + second,
        array,
        replaced(array, "\n", ""),
        replaced(array, ", ", ",\n    "),
        replaced(first + '\n' + second, ", ", ",\n  "),
        '[' + first + "]\n[" + second + "]\n",
        R"({"directed": true, "groups": [{"a": 1}], )" + nodes + R"(, "links": )" + array + "}",
        R"({"count": 2, "result": {"calls": )" + array + "}}",
        R"({"graphs": [{"edges": [)" + first + R"(]}, {"edges": [)" + second + "]}]}",
        first + '\n' + replaced(second, "null", "NaN"),
        first + '\n' + replaced(replaced(second, "null", "None"), "\"", "'"),
        first + '\n' + replaced(second, "1772359200", R"({"$numberLong": "1772359200"})")};
    for (const std::string& text : texts) {
        INFO(text);
        CHECK(importEdges(text).scenario == expected);
    }
    CHECK(importEdges(first).origin().rows == 1);
    CHECK(importEdges("[[1, 2, 1772355600, 0.5], [2, 1, 1772355601, 1]]").sizes() ==
          Figures{{"column 4", 8}});
}

TEST_CASE("Objects within JSON give columns, and arrays give values", "[import]") {
    const Imported imported = importEdges(
        R"({"sender": {"id": 1, "vip": true}, "receiver": {"id": 2}, "ts": 5, "tags": ["a", [1], {"b": null}], "x": 1.0})");
    CHECK(imported.origin() == Origin{1, 0, "sender.id", "receiver.id", {"ts"}});
    CHECK(imported.sizes() == Figures{{"sender.vip", 1}, {"tags", 20}, {"x", 8}});
}

TEST_CASE("A key that shows late is an attribute all the same", "[import]") {
    const Imported imported = importEdges(
        repeated(second + '\n', 1999) +
        replaced(second, R"("n": null)", R"("late": ")" + std::string(5000, 'x') + '"'));
    CHECK(imported.sizes() == Figures{{"n", 1}, {"late", 2.5}});
    CHECK(imported.report.firstRows.at(0).size() == imported.report.columns.size());
}

TEST_CASE("Broken JSON is reported with its line", "[import]") {
    const Imported lines =
        importEdges(first + "\n{\"from\": oops}\nplain\n" + second + "\n{\"to\": \"a");
    CHECK(lines.origin().rows == 2);
    CHECK_THAT(lines.warnings(), CONTAINS("not a JSON object (lines 2, 3, 5)"));
    CHECK(importEdges("{\"from\": \"a\n" + first + '\n' + second).origin().skipped == 1);

    CHECK_THROWS_WITH(importEdges("[\n" + first + ",\n{\"a\" 1}]"), CONTAINS("line 3"));
    CHECK_THROWS_WITH(importEdges("[" + first + ",\n" + second), CONTAINS("cut short"));
    CHECK_THROWS_WITH(importEdges("{\"links\": [" + first + ",\n{\"a"), CONTAINS("line 2"));
    CHECK_THROWS_WITH(importEdges("[]"), CONTAINS("no rows"));
    CHECK_THROWS_WITH(importEdges(R"({"a": 1})"), CONTAINS("1 field"));
    CHECK_THROWS_WITH(
        importEdges(first + "\n{\"a\": " + repeated("[", 70) + repeated("]", 70) + "}"),
        CONTAINS("line 2") && CONTAINS("64 levels"));
    CHECK_THROWS_WITH(importEdges(first + "\n{\"a\": \"" + std::string(17 << 20, 'x') + "\"}"),
                      CONTAINS("line 2") && CONTAINS("16 MiB"));
    std::string manyKeys;
    for (int key = 0; key < 1100; ++key)
        manyKeys += "{\"k" + std::to_string(key) + "\": 1}\n";
    CHECK_THROWS_WITH(importEdges(first + '\n' + manyKeys), CONTAINS("1,024"));
}

TEST_CASE("A preview stops early in a JSON array on one line", "[import]") {
    const std::string record = replaced(second, "null", '"' + std::string(50'000, 'x') + '"');
    const Imported preview({.edges = ImportSource{"a.json", '[' + repeated(record + ',', 100)}},
                           {.preview = true});
    CHECK(preview.report.partial);
}

TEST_CASE("The dictionaries of networkx give columns", "[import]") {
    const std::string text =
        "# written by networkx\n"
        "1 2 {}\n"
        "1 7 {'t': datetime.datetime(2026, 3, 1, 9, 5), 'w': np.float64(0.5), 'ok': True}\n"
        "2 9 {'say': \"it's, {so}\", 't': Timestamp('2026-03-01 09:05:00'), 'at': (1, 2), 'w': "
        "nan}\n"
        "oops\n";
    for (const char* separator : {" ", ",", "\t"}) {
        const std::string joined =
            replaced(replaced(replaced(text, "\n1 ", std::string("\n1") + separator), "\n2 ",
                              std::string("\n2") + separator),
                     " {'", std::string(separator) + "{'");
        const Imported imported =
            importEdges(replaced(joined, "2 {}", std::string("2") + separator + "{}"));
        CHECK(imported.origin() == Origin{2, 2, "column 1", "column 2", {"t"}});
        CHECK(imported.sizes() == Figures{{"w", 8}, {"ok", 1}, {"say", 5}, {"at", 2.5}});
        CHECK(imported.scenario.periods.at(0).name == "2026-03-01T09:05:00Z");
    }
    CHECK(importEdges("a,b,\"{'time': 5, 'n': 300}\"\n").sizes() == Figures{{"n", 2}});
    CHECK(importEdges("a b {\"time\": 5, \"source\": \"web\"}\n").sizes() ==
          Figures{{"source", 3}});
}

TEST_CASE("A line #fields names the columns, until the next one does", "[import]") {
    const Imported zeek = importEdges("#separator \\x09\n#fields\tts\tid.orig_h\tid.resp_h\tagent\n"
                                      "#types\ttime\taddr\taddr\tstring\n"
                                      "1772355600.5\ta\tb\t\"open quote\n"
                                      "1772355601.5\ta\t-\tx\n"
                                      "#close\t2026-03-01-10-00-00\n"
                                      "#fields\tid.resp_h\tid.orig_h\tts\tn\n"
                                      "a\tb\t1772355602.5\t300\n");
    CHECK(zeek.origin() == Origin{2, 1, "id.orig_h", "id.resp_h", {"ts"}});
    CHECK(zeek.sizes() == Figures{{"agent", 5.5}, {"n", 2}});

    const Imported web = importEdges("#Version: 1.0\n#Fields: date time s-ip cs-method c-ip\n"
                                     "2026-03-01 09:00:00 192.0.2.1 GET 192.0.2.7\n");
    CHECK(web.origin() == Origin{1, 0, "c-ip", "s-ip", {"date", "time"}});
}

TEST_CASE("The files of graph tools are refused by their names", "[import]") {
    const auto [text, name] = GENERATE(table<std::string, std::string>(
        {{"Creator \"x\"\ngraph\n[\n edge [ source 1 target 2 time 5 ]\n]\n", "GML"},
         {"*Vertices 2\n1 \"a\"\n2 \"b\"\n*Arcs\n1 2 5\n", "Pajek"},
         {"digraph calls {\n 1 -> 2 [time=5];\n}\n", "Graphviz"},
         {"nodedef>name\na\nedgedef>node1,node2,time\na,a,5\n", "GDF"}}));
    CHECK_THROWS_WITH(importEdges(text), CONTAINS(name));
}

TEST_CASE("XML is refused by that name", "[import]") {
    CHECK_THROWS_WITH(importEdges("<?xml version='1.0'?>\n<gexf/>"), CONTAINS("XML (GEXF)"));
    CHECK_THROWS_WITH(importEdges("\n<graphml xmlns=\"x\"><graph/></graphml>"),
                      CONTAINS("XML (GraphML)"));
    for (const char* text :
         {"<calls>\n <call a='1'/>\n</calls>", "<!-- calls -->\n<a/>", "<a><b/></a>"})
        CHECK_THROWS_WITH(importEdges(text), CONTAINS("it is XML"));
}

TEST_CASE("A list of columns names the items of records that are arrays", "[import]") {
    const Imported imported =
        importEdges(R"({"columns":["target","source","time","w"],"index":[0,1],)"
                    R"("data":[[1,2,1772355600,500],[2,3,1772355700,700]]})");
    CHECK(imported.origin() == Origin{2, 0, "source", "target", {"time"}});
    CHECK(imported.sizes() == Figures{{"w", 2}});
}

#include "core/io/pasted_rows.h"

#include "core/io/text_table.h"
#include "core/model/wording.h"
#include "tests/support/catch.h"

#include <QString>

using namespace railway;

namespace {

std::optional<double> readNumber(const std::string& text) {
    bool valid = false;
    const double value = QString::fromStdString(text).toDouble(&valid);
    return valid ? std::optional(value) : std::nullopt;
}

Scenario threeAttributes() {
    return {.attributes = {{"a", 1}, {"b", 2}, {"c, d", 3}}};
}

} // namespace

TEST_CASE("pasted attributes change known names and add the rest") {
    Scenario scenario = threeAttributes();
    pasteAttributes(
        scenario,
        GENERATE("Name\tBytes\r\nb\t20\r\n\r\ne\t0.5\t\r\n", "b;20\ne;0.5", "b, 20\ne, 0.5"),
        readNumber);
    CHECK(scenario.attributes ==
          std::vector<Attribute>{{"a", 1}, {"b", 20}, {"c, d", 3}, {"e", 0.5}});
}

TEST_CASE("pasted query kinds list their attributes or tick them") {
    Scenario scenario = threeAttributes();
    pasteQueries(scenario,
                 GENERATE("q\t5\ta\tb\nr\t1\tc, d",
                          "name\tweight\tattributes\nq\t5\tb, a\nr\t\tc, d",
                          "Name\tWeight\tb\ta\tc, d\nq\t5\tx\t1\t0.0\nr\t1\t\tFALSE\tTRUE"),
                 readNumber);
    CHECK(scenario.queries == std::vector<QueryKind>{{"q", {0, 1}, 5}, {"r", {2}, 1}});
}

TEST_CASE("a bad pasted row is named") {
    Scenario scenario = threeAttributes();
    CHECK_THROWS_WITH(pasteAttributes(scenario, "x\tfour", readNumber),
                      CONTAINS("row 1") && CONTAINS("four"));
    CHECK_THROWS_WITH(pasteAttributes(scenario, "x\t1\nx\t2", readNumber), CONTAINS("row 2"));
    CHECK_THROWS_WITH(pasteAttributes(scenario, "x\t1\t2", readNumber), CONTAINS("3 cells"));
    CHECK_THROWS_WITH(pasteQueries(scenario, "q\t1\tz", readNumber), CONTAINS("\"z\""));
    CHECK_THROWS_WITH(pasteQueries(scenario, "\n\n", readNumber), CONTAINS("no rows"));
    CHECK_THROWS_WITH(pasteAttributes(scenario, "Name\tSize\n", readNumber), CONTAINS("a header"));
    CHECK_THROWS_WITH(pasteAttributes(scenario, "x\t1\n\"y\t2\nz\t3\n", readNumber),
                      CONTAINS("row 2") && CONTAINS("quotation mark"));
    CHECK_THROWS_WITH(pasteQueries(scenario, "name;weight;a\nq;1;FALSCH", readNumber),
                      CONTAINS("row 2") && CONTAINS("\"FALSCH\""));
    CHECK_THROWS_WITH(pasteQueries(scenario, "q\t1\trun=long", readNumber), CONTAINS("\"long\""));
}

TEST_CASE("copied rows paste back the same") {
    const Scenario original{.attributes = {{"tab\there", 1.5}, {"say \"x\"", 2}},
                            .queries = {{" q ", {0, 1}, 3}}};
    Scenario pasted;
    pasteAttributes(pasted, copyAttributes(original, {0, 1}, numberText), readNumber);
    pasteQueries(pasted, copyQueries(original, {0}, numberText), readNumber);
    CHECK(pasted == original);
}

TEST_CASE("a copied query kind keeps its run, its range and its lack of attributes", "[paste]") {
    Scenario original = threeAttributes();
    original.timeKind = GENERATE(TimeKind::Dates, TimeKind::Numbers);
    original.queries = {{.name = "q", .from = 1772355600, .to = 1772359199.5, .run = 8},
                        {.name = "r", .attributes = {1}, .to = -86400}};
    const std::string text = copyQueries(original, {0, 1}, numberText);
    Scenario pasted = threeAttributes();
    pasted.queries = {{"q", {0}}};
    pasteQueries(pasted, text, readNumber);
    CHECK(pasted == original);

    pasteQueries(pasted, "r\t1\trun=2", readNumber);
    CHECK(pasted.queries[1] == QueryKind{.name = "r", .attributes = {1}, .to = -86400, .run = 2});
    pasted.timeKind = pasted.timeKind == TimeKind::Dates ? TimeKind::Numbers : TimeKind::Dates;
    CHECK_THROWS_WITH(pasteQueries(pasted, text, readNumber),
                      CONTAINS("row 1") && CONTAINS("the scenario's times are"));
}

TEST_CASE("a copied name that looks like a formula stays text", "[paste]") {
    const Scenario original{.attributes = {{"=1+1", 1}, {"'=1+1", 2}, {"-", 3}},
                            .queries = {{"@q", {0, 1, 2}, 3}}};
    CHECK(copyQueries(original, {0}, numberText) == "'@q\t3\t'=1+1\t''=1+1\t-\n");
    Scenario pasted;
    pasteAttributes(pasted, copyAttributes(original, {0, 1, 2}, numberText), readNumber);
    pasteQueries(pasted, copyQueries(original, {0}, numberText), readNumber);
    CHECK(pasted == original);
}

TEST_CASE("a CSV cell that looks like a formula stays text") {
    CHECK(csvLine({"=1+1", "-2.5", "@a", "a,\"b\""}) == "'=1+1,-2.5,'@a,\"a,\"\"b\"\"\"\n");
}

TEST_CASE("a layout is pasted with a header or without, in one column or many", "[paste]") {
    const Scenario scenario = threeAttributes();
    const Layout layout{{0, 1}, {2}};
    for (const char* text : {"a, b\n\"c, d\"", "b\ta\r\nc, d\r\n", "1\ta,b\t96\n2\tc, d\t72\n",
                             "Bytes\tNote\tattributes\n96\tb\ta, b\n72\t\tc, d\n"}) {
        CAPTURE(text);
        CHECK(pastedLayout(scenario, text) == layout);
    }
    CHECK_THROWS_WITH(pastedLayout(scenario, "a\nb, e"),
                      "pasted row 2: there is no attribute named \"e\"");
    CHECK_THROWS_WITH(pastedLayout(scenario, "Sub-block\tAttributes\n"), CONTAINS("no sub-block"));
    CHECK(startsLikeLayout(scenario, "b, a\n"));
    CHECK_FALSE(startsLikeLayout(scenario, "SELECT a, b FROM t"));
}

#include "core/import/edges/blocks.h"
#include "core/io/times.h"
#include "tests/core/import/import_support.h"

using namespace railway;
using namespace railway::importer;
using namespace railway::test;

namespace {

Imported importColumn(const std::vector<std::string>& cells, ImportRequest request = {}) {
    request.time = {"time"};
    std::string text = "source\ttarget\ttime\tx\n";
    for (const std::string& cell : cells)
        text += "a\tb\t1\t" + cell + '\n';
    return importEdges(text, request);
}

double sizeOf(const std::vector<std::string>& cells) {
    return importColumn(cells).sizes().at("x");
}

std::string iso(std::string_view spelling) {
    const auto date = parseDate(spelling);
    return date ? timeText(date->seconds, TimeKind::Dates) : "no date";
}

std::string startOf(const std::string& text, ImportRequest request = {}) {
    const Scenario scenario = importEdges(text, std::move(request)).scenario;
    return timeText(scenario.periods.front().from, scenario.timeKind);
}

} // namespace

TEST_CASE("A column's size follows from its values", "[import]") {
    CHECK(sizeOf({"true", "FALSE", "yes"}) == 1);
    CHECK(sizeOf({"-128", "127", "NA", ""}) == 1);
    CHECK(sizeOf({"128"}) == 2);
    CHECK(sizeOf({"-32769"}) == 4);
    CHECK(sizeOf({"2147483647", "-2147483648"}) == 4);
    CHECK(sizeOf({"2147483648"}) == 8);
    CHECK(sizeOf({"1", "2.5"}) == 8);
    CHECK(sizeOf({"1e3", "#DIV/0!"}) == 8);
    CHECK(sizeOf({"1.024,25", "3"}) == 8);
    CHECK(sizeOf({"$1,024.25", "(3.50)"}) == 8);
    CHECK(sizeOf({"1,234,567", "1,000"}) == 4);
    CHECK(sizeOf({"1.234.567"}) == 4);
    CHECK(sizeOf({"12\u00A0345", "−7"}) == 2);
    CHECK(sizeOf({"2026-03-01", "null", "02/03/2026"}) == 4);
    CHECK(sizeOf({"2026-03-01", "2026-03-01T10:00Z"}) == 8);
    CHECK(sizeOf({"00501", "12345"}) == 5);
    CHECK(sizeOf({"größe", "", "ab"}) == 3);
    CHECK(sizeOf({"10.0.0.1", "1.2.10"}) == 7);
    CHECK(sizeOf({"a", "", ""}) == 1);
    CHECK(sizeOf({"", "N/A"}) == 1);
    CHECK(importColumn({"1"}, {.sizes = {{" X ", 2.5}}}).sizes() == Figures{{"x", 2.5}});
}

TEST_CASE("Doubtful sizes come with a warning", "[import]") {
    CHECK_THAT(importColumn({"1,234"}).warnings(), CONTAINS("line 2") && CONTAINS("--decimal"));
    CHECK(sizeOf({"1,234"}) == 2);
    CHECK(importColumn({"1,234"}, {.decimalMark = DecimalMark::Comma}).sizes().at("x") == 8);
    CHECK(importEdges("from;to;time;n;m\na;b;1;1.234;0,5\n").sizes().at("n") == 2);
    CHECK_THAT(importColumn({"1", "2", "about 3"}).warnings(), CONTAINS("line 4: \"about 3\""));
}

TEST_CASE("Dates are read in their usual spellings", "[import]") {
    for (const char* spelling :
         {"2026-03-14T13:05:00Z",
          "2026-03-14 13:05",
          "2026/3/14 1:05 PM",
          "14.03.2026 13:05:00",
          "3/14/26, 1:05 pm",
          "14 Mar 2026 13:05",
          "14-MAR-26 01.05.00.000 PM",
          "March 14th, 2026 at 1:05 PM",
          "Sat, 14 Mar 2026 14:05:00 +0100",
          "Sat Mar 14 13:05:00 UTC 2026",
          "14/Mar/2026:08:05:00 -0500",
          "20260314T130500Z",
          "2026-03-14 18:35:00.000000+05:30",
          "2026-03-14 14:05:00+01",
          "2026-03-14 05:05 PST",
          "Sat, 14 Mar 2026 05:05:00 -0800 (PST)",
          "2026-03-14T14:05+01:00[Europe/Berlin]",
          "2026-03-14T14:05[Europe/Berlin]",
          "2026-03-14 09:05:00 America/New_York",
          "2026-03-14 05:05 (PST)",
          "2026-03-14 14:05:00 +0100 CET",
          "2026-03-14T13:05Z[UTC]",
          "Sat Mar 14 2026 14:05:00 GMT+0100 (Central European Standard Time)",
          "Sat Mar 14 14:05:00 +0100 2026",
          "20260314 130500",
          "20260314_1305",
          "20260314-130500",
          "20260314 13:05:00",
          "2026-03-14 130500",
          "2026-03-14-13.05.00",
          "2026-03-14_13-05-00"}) {
        INFO(spelling);
        CHECK(iso(spelling) == "2026-03-14T13:05:00Z");
    }
    CHECK(iso("2026-07-14 15:05 Europe/Berlin") == "2026-07-14T13:05:00Z");
    CHECK(iso("2019-08") == "2019-08-01");
    CHECK(iso("2026-02-28 24:00") == "2026-03-01");
    for (const char* other :
         {"2026-02-30", "13/13/2026", "2026-03-14 25:00", "555-1234", "May Day", "20260314-0001",
          "2026-03-14 13:05 [Nowhere/Else]", "2026-03-14 13:05 (late)"})
        CHECK(iso(other) == "no date");
}

TEST_CASE("A time may be spread over columns", "[import]") {
    CHECK(startOf("from,to,date,time,n\na,b,2026-03-14,13:05,1\n") == "2026-03-14T13:05:00Z");
    CHECK(startOf("from,to,day,month,year,hour,minute,n\na,b,31,12,2013,24,0,1\n") == "2014-01-01");
    CHECK(startOf("from,to,y,m,d,dep,n\na,b,2013,Jun,30,940,1\n", {.time = {"y,m,d,dep"}}) ==
          "2013-06-30T09:40:00Z");
    CHECK(startOf("from,to,date,n\na,b,20260314,1\n") == "2026-03-14");
    CHECK(startOf("from,to,time,n\na,b,1773491400,1\n", {.timeUnit = TimeUnit::Plain}) ==
          "1773491400");
}

TEST_CASE("Compact times are read by the calendar", "[import]") {
    const auto startAt = [](const std::string& cells, const std::string& names = "time") {
        return startOf("from,to," + names + ",n\na,b," + cells + ",1\n");
    };
    CHECK(startAt("202603") == "2026-03-01");
    CHECK(startAt("2026031413") == "2026-03-14T13:00:00Z");
    CHECK(startAt("202603141305") == "2026-03-14T13:05:00Z");
    for (const char* spelling : {"20260314130507", "20260314130507.25", "20260314130507250"})
        CHECK(startAt(spelling) == "2026-03-14T13:05:07Z");
    CHECK(startAt("20260314,130507", "date,time") == "2026-03-14T13:05:07Z");
    CHECK(startAt("2026-03-14,90507", "call_date,call_time") == "2026-03-14T09:05:07Z");
    CHECK(startAt("000015,20260314", "time,date") == "2026-03-14T00:00:15Z");
    CHECK(startAt("20260314,0015", "date,time") == "2026-03-14T00:15:00Z");
    CHECK(startAt("20260314,1305", "date,time") == "2026-03-14T13:05:00Z");
    CHECK(startAt("20260314,35", "date,time") == "2026-03-14");
    CHECK(startOf("a b 20260314 090507 1\n") == "2026-03-14T09:05:07Z");
    CHECK(startOf("from,to,time,n\na,b,2026031413,1\n", {.timeUnit = TimeUnit::Seconds})
              .starts_with("2034"));

    const Imported bounded = importEdges(
        "from,to,time,n\na,b,2026031400,1\na,b,2026031423,1\n",
        {.queries = ImportSource{"q.sql", "SELECT n FROM calls WHERE time >= 2026031412"},
         .periods = 2});
    CHECK(bounded.scenario.queries.at(0).from == bounded.scenario.periods.at(1).from);
}

TEST_CASE("Long data falls into calendar months", "[import]") {
    const auto boundsOf = [](const char* first, const char* last, int count = 0) {
        const auto periods = equalPeriods(parseIsoTime(first).value_or(0),
                                          parseIsoTime(last).value_or(0), count, TimeKind::Dates);
        return std::to_string(periods.size()) + ": " + periods[0].name + " " + periods[1].name +
               " " + timeText(periods.back().to, TimeKind::Dates);
    };
    CHECK(boundsOf("2024-01-01T05:00", "2024-12-31T23:00") ==
          "12: 2024-01-01 2024-02-01 2025-01-01");
    CHECK(boundsOf("2024-03-15", "2025-03-14") == "13: 2024-03-01 2024-04-01 2025-04-01");
    CHECK(boundsOf("2019-08", "2019-10") == "3: 2019-08-01 2019-09-01 2019-11-01");
    CHECK(boundsOf("2024-02-10", "2026-08-01") == "11: 2024-01-01 2024-04-01 2026-10-01");
    CHECK(boundsOf("1965-06-01", "1974-02-03") == "10: 1965-01-01 1966-01-01 1975-01-01");
    CHECK(boundsOf("2024-01-03", "2024-12-30", 4) == "4: 2024-01-01 2024-04-01 2025-01-01");
    CHECK(boundsOf("2024-01-30", "2024-02-02T23:00", 2) == "2: 2024-01-30 2024-02-01 2024-02-03");
}

TEST_CASE("Attributes that a file lacks can be added", "[import]") {
    const ImportRequest request{.queries = ImportSource{"q.sql", "SELECT text FROM calls"},
                                .blockSize = 300,
                                .addedAttributes = {{"text", 120}, {"flag", 1}}};
    const Imported bare = importEdges("1 2 10\n1 3 20\n1 2 30\n1 4 40\n", request);
    CHECK(bare.sizes() == Figures{{"text", 120}, {"flag", 1}});
    CHECK(bare.scenario.block == Block{2, 1});
    CHECK(bare.kinds() == Figures{{"text", 1}});
    CHECK(importSchema("CREATE TABLE calls (n int)", request).kinds() == Figures{{"text", 1}});
    CHECK_THROWS_WITH(importEdges("1 2 10\n1 3 20\n"), CONTAINS("--attribute"));
    CHECK_THROWS_WITH(importEdges("from,to,time,Text\na,b,1,x\n", request), CONTAINS("--size"));
}

TEST_CASE("The order of day and month is learned from any row", "[import]") {
    const std::string unclear = "from,to,time,n\n" + repeated("a,b,02/03/2026,1\n", 1500);
    CHECK_THROWS_WITH(importEdges(unclear), CONTAINS("line 2") && CONTAINS("--date-order"));
    CHECK(startOf(unclear, {.dateOrder = DateOrder::DayFirst}) == "2026-03-02");
    CHECK(startOf(unclear + "a,b,02/13/2026,1\n") == "2026-02-03");
    CHECK_THROWS_WITH(importEdges(unclear + "a,b,02/13/2026,1\na,b,13/02/2026,1\n"),
                      CONTAINS("line 1503") && CONTAINS("line 1502"));
    CHECK_THROWS_WITH(
        importEdges(unclear + "a,b,13/02/2026,1\n", {.dateOrder = DateOrder::MonthFirst}),
        CONTAINS("line 1502"));
}

TEST_CASE("Edges fill blocks in time order", "[import]") {
    // An edge takes 17 bytes and a list 12. In time order the sources are a a a a, b a, b b.
    const std::string text = "from,to,time,n\nb,x,4,1\na,x,5,1\nb,x,6,1\nb,x,7,1\n"
                             "a,x,0,1\na,x,1,1\na,x,2,1\na,x,3,1\n";
    const Scenario whole = importEdges(text).scenario;
    CHECK(whole.block == Block{8, 2});
    CHECK(whole.storeEdges == 8);

    const Scenario split = importEdges(text, {.blockSize = 80, .periods = 2}).scenario;
    CHECK(split.block == Block{2.67, 1.33});
    CHECK(split.periods == std::vector<Period>{{"0", 0, 4, 1.5}, {"4", 4, 8, 1.5}});
    CHECK_THAT(importEdges(text, {.blockSize = 10}).warnings(), CONTAINS("--block-size"));
}

TEST_CASE("Periods are equal and cover every time", "[import]") {
    const auto [first, last] = GENERATE(table<double, double>({{0, 0},
                                                               {1, 100},
                                                               {-5.5, 0.25},
                                                               {0.001, 0.002},
                                                               {0.5, 0.5},
                                                               {1772355600, 1774029900},
                                                               {1772355600, 1772355601},
                                                               {-6e10, 9e10}}));
    const int count = GENERATE(0, 1, 7, 1000);
    Scenario scenario{.attributes = {{"a"}},
                      .timeKind = GENERATE(TimeKind::Numbers, TimeKind::Dates)};
    scenario.periods = equalPeriods(first, last, count, scenario.timeKind);
    const auto& periods = scenario.periods;
    CAPTURE(first, last, count);
    CHECK_NOTHROW(validate(scenario));
    CHECK((count == 0 ? periods.size() <= 12 : std::ssize(periods) == count));
    CHECK(periods.front().from <= first);
    CHECK(periods.back().to > last);
    // The calendar has no year 0, so its first period may be short.
    const Period& early = periods[periods[0].name == "0001-01-01" ? 1 : 0];
    CHECK(periods.back().to - periods.back().from == Approx(early.to - early.from).epsilon(1e-3));
}

TEST_CASE("A time that stands for none is skipped or reported", "[import]") {
    const std::string start = "from,to,time,n\na,b,1772355600,1\nb,a,1772355700,1\n";
    for (const std::string none : {"0", "-1", "0.0"})
        for (const int count : {1, 3}) {
            const std::string row = "a,b," + none + ",1\n";
            const Imported imported = importEdges(start + repeated(row, count));
            CHECK(imported.origin().rows == 2);
            CHECK(imported.scenario.periods.front().from == 1772355600);
            CHECK_THAT(imported.warnings(), CONTAINS("no time, such as \"" + none + "\" (line"));
        }
    CHECK(importEdges(start + "a,b,0,1\n", {.timeUnit = TimeUnit::Plain}).origin().rows == 3);
    CHECK(importEdges("from,to,time,n\na,b,0,1\nb,a,60,1\n", {.timeUnit = TimeUnit::Seconds})
              .origin()
              .rows == 2);
    CHECK(importEdges("from,to,day,n\na,b,20260301,1\nb,a,0,1\nb,a,20260302,1\n").origin().rows ==
          2);

    for (const std::string none : {"0", ""})
        CHECK(importEdges("from,to,sent,read_time\na,c,1772355500,1772455600\n" +
                          repeated(replaced("a,b,1772355600,?\nb,a,1772355700,?\n", "?", none), 2))
                  .origin() == Origin{5, 0, "from", "to", {"sent"}});

    const std::string dated = "from,to,time,n\na,b,2026-03-01,1\nb,a,2026-03-09,1\n";
    for (const std::string stray : {"1970-01-01", "1899-12-30", "0001-01-01", "2099-12-31"})
        CHECK_THAT(importEdges(replaced(dated + "a,b,?,1\n", "?", stray)).warnings(),
                   CONTAINS("line 4: the time " + stray + " lies far"));
    CHECK(importEdges(dated + "a,b,2006-03-01,1\nb,a,2006-03-09,1\n").warnings().empty());
}

TEST_CASE("A time like 30.000 follows the file's decimal mark, or is reported", "[import]") {
    const auto check = [](const std::string& rows, double start, const std::string& warning,
                          const ImportRequest& request = {}) {
        INFO(rows.substr(0, 100));
        const Imported imported = importEdges("from;to;time;n\n" + rows, request);
        CHECK(imported.scenario.periods.front().from == start);
        CHECK_THAT(imported.warnings(), CONTAINS(warning));
        CHECK(imported.warnings().empty() == warning.empty());
    };
    const std::string rows = "a;b;30.000;1\nb;a;40.000;1\n";
    check(rows, 30, R"(line 2: "30.000" in column "time" was read as a fraction)");
    check(rows, 30000, "", {.decimalMark = DecimalMark::Comma});
    check(rows + "a;b;35.000;2,5\n", 30000, "");
    check(rows + "a;b;35.5;2\n", 30, "");
    check(replaced(rows, ".", ","), 30, "\"30,000\"");
    CHECK(importEdges("from,to,time,ids\na,b,1.250,\"1,2\"\nb,a,2.500,\"3,4\"\n")
              .scenario.periods.front()
              .from < 2);
    check(repeated("a;b;30;1\n", 1500) + rows, 30, "line 1502");
    CHECK(importEdges(replaced("from;to;time;n\n" + rows, ";", ",")).warnings().empty());
}

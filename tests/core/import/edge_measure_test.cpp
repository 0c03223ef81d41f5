#include "core/import/edges/blocks.h"
#include "core/io/times.h"
#include "tests/core/import/import_support.h"

using namespace railway;
using namespace railway::importer;
using namespace railway::test;

namespace {

Imported importColumn(const std::vector<std::string>& cells, const ImportRequest& request = {}) {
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

/// The source, the target and the time, with spaces between them.
std::string rolesOf(const std::string& text, const ImportRequest& request = {}) {
    const Origin origin = importEdges(text, request).origin();
    std::string roles = origin.source + " " + origin.target;
    for (const std::string& column : origin.time)
        roles += " " + column;
    return roles;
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
         {"2026-03-14T13:05:00Z", "2026-03-14 13:05", "2026/3/14 1:05 PM", "14.03.2026 13:05:00",
          "3/14/26, 1:05 pm", "14 Mar 2026 13:05", "14-MAR-26 01.05.00.000 PM",
          "March 14th, 2026 at 1:05 PM", "Sat, 14 Mar 2026 14:05:00 +0100",
          "Sat Mar 14 13:05:00 UTC 2026", "14/Mar/2026:08:05:00 -0500", "20260314T130500Z",
          "2026-03-14 18:35:00.000000+05:30", "2026-03-14 14:05:00+01", "2026-03-14 05:05 PST"}) {
        INFO(spelling);
        CHECK(iso(spelling) == "2026-03-14T13:05:00Z");
    }
    CHECK(iso("2019-08") == "2019-08-01");
    CHECK(iso("2026-02-28 24:00") == "2026-03-01");
    for (const char* other :
         {"2026-02-30", "13/13/2026", "2026-03-14 25:00", "555-1234", "May Day"})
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

TEST_CASE("Roles are guessed from names and values", "[import]") {
    CHECK(rolesOf("createTime,toId,fromId,n\n1669691328406,1,2,3\n") == "fromId toId createTime");
    CHECK(rolesOf("src_port,src_ip,dst_port,dst_ip,ts\n1,a,2,b,5\n") == "src_ip dst_ip ts");
    CHECK(rolesOf("x,y,seen,n\na,b,2026-03-01,1\nb,c,2026-03-02,1\n") == "x y seen");
    CHECK(rolesOf("node1,node2,step,n\n1,2,3,4\n") == "node1 node2 step");

    const std::string trips = "pickup,dropoff,pickup_zone,dropoff_zone,pickup_city,dropoff_city\n"
                              "2026-03-01 09:00,2026-03-01 09:20,a,b,c,d\n";
    CHECK_THROWS_WITH(importEdges(trips),
                      CONTAINS("\"pickup_zone\", \"pickup_city\"; choose with --source") &&
                          CONTAINS("\"pickup\", \"dropoff\"; choose with --time"));
    CHECK(rolesOf(trips, {.source = " PICKUP_zone", .time = {"1"}}) ==
          "pickup_zone dropoff_zone pickup");
    CHECK_THROWS_WITH(importEdges(trips, {.source = "zone"}), CONTAINS("no column \"zone\""));
    CHECK_THROWS_WITH(importEdges(trips, {.source = "3", .target = "3"}), CONTAINS("two roles"));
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
    CHECK(periods.back().to - periods.back().from ==
          Approx(periods[0].to - periods[0].from).epsilon(1e-3));
}

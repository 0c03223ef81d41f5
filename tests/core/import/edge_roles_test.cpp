#include "tests/core/import/import_support.h"

#include <algorithm>
#include <array>
#include <random>

using namespace railway;
using namespace railway::test;

namespace {

/// The source, the target and the time, with spaces between them; or else the questions.
std::string rolesOf(const std::string& text, ImportRequest request = {}) {
    request.addedAttributes = {{"added", 1}};
    try {
        const Origin origin = importEdges(text, request).origin();
        std::string roles = origin.source + " " + origin.target;
        for (const std::string& column : origin.time)
            roles += " " + column;
        return replaced(roles, "column ", "");
    } catch (const UnclearInput& error) {
        return error.what();
    }
}

/// Seeded rows, with a letter for each column.
std::string madeUp(std::string_view columns, int rows, unsigned seed = 1) {
    std::mt19937 random(seed);
    const auto below = [&](unsigned end) { return static_cast<long long>(random() % end); };
    const unsigned people = 4 + rows / 5;
    std::string text;
    for (int row = 0; row < rows; ++row) {
        const long long source = below(people);
        const std::array ends{source, (source + 1 + below(people - 1)) % people};
        const auto number = [](long long value) { return std::to_string(value); };
        std::map<char, int> seen;
        for (const char column : columns) {
            const long long end = ends[seen[column]++ % 2];
            const std::map<char, std::string> cells{
                {'v', number(1 + end)},                  // A vertex, numbered without gaps.
                {'V', number(1100 + 7 * end)},           // One of sparse numbers.
                {'n', "p" + number(end) + "x"},          // One by name.
                {'p', number(2125550100 + end)},         // One by phone number.
                {'c', "class" + number(end % 3)},        // A property of it.
                {'u', number(1 + row / 20)},             // A user, by which the file is sorted.
                {'i', number(1 + below(3000))},          // An item.
                {'r', below(2) == 0 ? "meets" : "asks"}, // A relation.
                {'w', number(1 + below(5))},             // A rating.
                {'f', number(below(90)) + ".25"},
                {'1', "1"},
                {'#', number(row)},
                {'t', number(30000 + row / 2 * 20)},
                {'s', number(below(90'000'000))}, // A plain time, in no order.
                {'e', number(1772355600 + 900 * row)},
                {'E', number(1772355600 + below(9'000'000))},
                {'d', "2026-03-" + number(10 + below(20))}};
            text += cells.at(column) + '\t';
        }
        text.back() = '\n';
    }
    return text;
}

} // namespace

TEST_CASE("With no header, roles follow from the values and the order", "[import]") {
    const auto [columns, roles] = GENERATE(table<std::string, std::string>(
        {{"vvt", "1 2 3"},  {"vvs", "1 2 3"},  {"vv1t", "1 2 4"},  {"vvwE", "1 2 4"},
         {"vvtw", "1 2 3"}, {"tVV", "2 3 1"},  {"tVVcc", "2 3 1"}, {"tnn", "2 3 1"},
         {"evvw", "2 3 1"}, {"dnnf", "2 3 1"}, {"nrnd", "1 3 4"},  {"VwVt", "1 3 4"},
         {"nenw", "1 3 2"}, {"#nnE", "2 3 4"}, {"#VVEw", "2 3 4"}, {"rnne", "2 3 4"},
         {"ppew", "1 2 3"}, {"ppE", "1 2 3"},  {"Eppf", "2 3 1"},  {"ppdw", "1 2 3"},
         {"uiwE", "1 2 4"}, {"nifE", "1 2 4"}, {"ncnce", "1 3 5"}, {"fwnnd", "3 4 5"}}));
    const int rows = GENERATE(30, 300);
    CAPTURE(columns, rows);
    CHECK(rolesOf(madeUp(columns, rows)) == roles);
}

TEST_CASE("Columns in any order are read rightly or asked about", "[import]") {
    std::string columns = GENERATE(as<std::string>(), "ennrw", "VVdfw", "Eppw");
    std::ranges::sort(columns);
    unsigned seed = 0;
    do {
        const auto place = [](std::size_t index) { return std::to_string(index + 1); };
        const std::string right = place(columns.find_first_of("nVp")) + " " +
                                  place(columns.find_last_of("nVp")) + " " +
                                  place(columns.find_first_of("edE"));
        const std::string found = rolesOf(madeUp(columns, 25, ++seed));
        CAPTURE(columns, found);
        CHECK((found == right || found.find("which column") != std::string::npos));
    } while (std::ranges::next_permutation(columns).found);
}

TEST_CASE("Roles follow from the names that people use", "[import]") {
    const auto [header, columns, roles] = GENERATE(table<std::string, std::string, std::string>({
        {"createTime toId fromId n", "evvw", "fromId toId createTime"},
        {"src_port src_ip dst_port dst_ip ts", "VnVnt", "src_ip dst_ip ts"},
        {"x y seen n", "nndw", "x y seen"},
        {"node2 node1 step n", "vvtw", "node1 node2 step"},
        {"V1 V2 V3 V4", "vvwe", "V1 V2 V4"},
        {"u i ts label idx", "uitw#", "u i ts"},
        {"head relation tail date", "nrnd", "head tail date"},
        {"userId movieId rating timestamp", "uiwE", "userId movieId timestamp"},
        {"customer_id store_id date n", "vidw", "customer_id store_id date"},
        {"transaction_id customer_id merchant_id date", "#vid", "customer_id merchant_id date"},
        {"seller_id seller_name buyer_id buyer_name date", "VnVnd", "seller_id buyer_id date"},
        {"itemId userId rating timestamp", "iuwE", "userId itemId timestamp"},
        {"user_id user_name item_id item_name ts", "vnirE", "user_id item_id ts"},
        {"user_id item_id source ts", "virE", "user_id item_id ts"},
        {"source source_id target target_id ts", "nvnvE", "source_id target_id ts"},
        {"from_name from_id to_name to_id ts", "nVnVE", "from_id to_id ts"},
        {"start_station start_station_code end_station end_station_code start_date end_date",
         "nvnvdd", "start_station_code end_station_code start_date"},
        {"PULocationID DOLocationID pickup_datetime dropoff_datetime", "vvdd",
         "PULocationID DOLocationID pickup_datetime"},
        {"step nameOrig oldbalanceOrig nameDest oldbalanceDest", "tnfnf", "nameOrig nameDest step"},
        {"src dst start end", "vvee", "src dst start"},
        {"a_number b_number when n", "ppEw", "a_number b_number when"},
        {"from to day time", "nndw", "from to day"},
        {"from to time created", "nniE", "from to created"},
        {"from to time happened", "nnfd", "from to happened"},
        {"from to birth_date timestamp", "nndt", "from to timestamp"},
    }));
    const int rows = GENERATE(6, 200);
    CAPTURE(header, rows);
    CHECK(rolesOf(replaced(header, " ", "\t") + '\n' + madeUp(columns, rows)) == roles);
}

TEST_CASE("A column that fills after the sample puts the guess in doubt", "[import]") {
    const std::string text =
        repeated("1;2;None;2026-03-01\n2;1;None;2026-03-02\n", 500) + "1;2;3;2026-03-03\n";
    CHECK_THAT(importEdges(text).warnings(), CONTAINS("no value in \"column 3\""));
    CHECK(importEdges(text, {.source = "1", .target = "2", .time = {"4"}}).warnings().empty());
}

TEST_CASE("Close readings are a question that lists just their columns", "[import]") {
    CHECK(rolesOf(madeUp("vvEE", 30)) == "calls.csv: which column is the time? It could be "
                                         "\"column 3\", \"column 4\"; choose with --time");
    CHECK_THAT(rolesOf(madeUp("vvis", 30)), CONTAINS("--time"));
    CHECK_THAT(rolesOf("from\tto\tweight\n" + madeUp("vvt", 30)), CONTAINS("--time"));
    CHECK_THAT(rolesOf("from\tto\ttravel_time\n" + madeUp("vvi", 30)), CONTAINS("--time"));
    CHECK_THAT(rolesOf("city\tcolor\tdate\tn\n" + madeUp("nrdf", 30)), CONTAINS("--source"));
    CHECK_THAT(rolesOf("user_id\titem_id\tshop_id\tts\n" + madeUp("uiie", 30)),
               CONTAINS("\"item_id\", \"shop_id\"; choose with --target"));
    CHECK_THAT(importEdges(madeUp("vvsr", 30)).warnings(), CONTAINS("was taken for the time"));

    const std::string trips = "left,back,pickup_zone,dropoff_zone,pickup_city,dropoff_city\n"
                              "2026-03-01 09:00,2026-03-01 09:20,a,b,c,d\n";
    CHECK_THAT(rolesOf(trips), CONTAINS("\"pickup_zone\", \"pickup_city\"; choose with --source") &&
                                   CONTAINS("\"left\", \"back\"; choose with --time"));
    CHECK(rolesOf(trips, {.source = " PICKUP_zone", .time = {"1"}}) ==
          "pickup_zone dropoff_zone left");
    CHECK_THAT(rolesOf(trips, {.source = "zone"}), CONTAINS("no column \"zone\""));
    CHECK_THAT(rolesOf(trips, {.source = "3", .target = "3"}), CONTAINS("two roles"));
}

TEST_CASE("A day that is written as its midnight takes a time of day", "[import]") {
    CHECK(importEdges("from,to,date,time,n\na,b,2026-03-01 00:00:00,09:10:00,1\n"
                      "b,a,2026-03-02 00:00:00,08:15:00,1\n")
              .origin() == Origin{2, 0, "from", "to", {"date", "time"}});
}

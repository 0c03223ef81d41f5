#include "core/io/files.h"
#include "core/io/times.h"
#include "core/model/edits.h"
#include "tests/support/catch.h"
#include "tests/support/paths.h"

#include <railway/scenario_file.h>

#include <QDir>
#include <QStringEncoder>
#include <QTemporaryDir>

#include <cmath>
#include <csignal>
#include <sys/resource.h>

using namespace railway;

namespace {

std::string versionOne() {
    return readFile(test::sourcePath("tests/formats/version-1.railway.json"), 1 << 20);
}

Scenario parse(const std::string& text) {
    return parseScenario(text, "x.json").scenario;
}

std::string withOneAttribute(const std::string& more) {
    return R"({"attributes": [{"name": "a", "size": 4}], )" + more + "}";
}

std::string listOf(int count, const std::function<std::string(const std::string&)>& entry) {
    std::string list;
    for (int i = 0; i < count; ++i)
        list += (i == 0 ? "[" : ",") + entry(std::to_string(i));
    return list + "]";
}

} // namespace

TEST_CASE("a file of version 1 opens whole and is saved unchanged") {
    const auto [scenario, warnings] = parseScenario(versionOne(), "x.json");
    CHECK(scenario.block == Block{30.5, 6, 12, 8});
    CHECK(scenario.queries[0] == QueryKind{"recent", {0, 2}, 0.3, 1769938200});
    CHECK(scenario.periods[1] == Period{"February", 1769904000, 1772323200, 3, 20, 4});
    CHECK(scenario.timeKind == TimeKind::Dates);
    CHECK(scenario.storeEdges == 2e9);
    CHECK(scenario.ownLayout == Layout{{0, 2}, {}, {1}});
    CHECK(scenario.origin == Origin{426, 2, "from", "to", {"date", "hour"}});
    REQUIRE(warnings.size() == 2);
    CHECK_THAT(warnings[0], CONTAINS("\"note\"") && CONTAINS("\"unit\""));
    CHECK_THAT(warnings[1], CONTAINS("\"author\""));
    CHECK(scenarioText(scenario) == versionOne());
}

TEST_CASE("only the attributes are required") {
    CHECK(parse(R"({"attributes": [{"name": "a", "size": 4}]})") ==
          Scenario{.attributes = {{"a", 4}}});
}

TEST_CASE("encodings and line ends change nothing") {
    const QString text = QString::fromStdString(versionOne()).replace("\n", "\r\n");
    const auto encoding =
        GENERATE(QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE);
    const auto flags = GENERATE(QStringConverter::Flag::Default, QStringConverter::Flag::WriteBom);
    const QByteArray bytes = QStringEncoder(encoding, flags)(text);
    CHECK(parse(bytes.toStdString()) == parse(versionOne()));
}

TEST_CASE("a bad file is refused with the place and the cause") {
    const auto period = [](const std::string& name, const std::string& from,
                           const std::string& to) {
        return R"({"name": ")" + name + R"(", "from": )" + from + R"(, "to": )" + to + "}";
    };
    const std::vector<std::pair<std::string, std::string>> cases{
        {" \n", "it is empty"},
        {"[1]", "must be an object"},
        {"{\n\"attributes\": [\n{\"name\": }", "line 3, column 10"},
        {"{\"name\": \"gr\xF6\xDF\"}", "not UTF-8"},
        {"{}", "\"attributes\" is missing"},
        {R"({"attributes": []})", "at least one attribute"},
        {R"({"attributes": [{"size": 1}]})", "attribute 1: the key \"name\" is missing"},
        {R"({"attributes": [{"name": "a", "size": 0}]})", "attribute \"a\": size must be above 0"},
        {R"({"attributes": [{"name": "a", "size": true}]})", "\"a\": size must be a number"},
        {R"({"attributes": [{"name": "a", "size": 1e999}]})", "line 1"},
        {R"({"attributes": [{"name": "a", "size": 1, "size": 2}]})",
         R"("size" stands twice in "a")"},
        {withOneAttribute(R"("version": 2)"), "newer"},
        {withOneAttribute(R"("alpha": null)"), "alpha must be a number, not null"},
        {withOneAttribute(R"("format": "other")"), "format must be"},
        {withOneAttribute(R"("alpha": 1000.5)"), "alpha must be at most 1000"},
        {withOneAttribute(R"("block": {"edges": 2, "lists": 3})"), "3 lists"},
        {withOneAttribute(R"("queries": [{"name": "q", "attributes": ["b"]}])"),
         R"("q": there is no attribute named "b")"},
        {withOneAttribute(R"("queries": [{"name": "q", "attributes": [], "weight": 2e15}])"),
         "\"q\": weight must be at most"},
        {withOneAttribute(R"("queries": [{"name": "q", "attributes": [], "from": 2, "to": 1}])"),
         "\"q\": its range ends before"},
        {withOneAttribute("\"periods\": [" + period("p", "0", "5") + "," + period("r", "4", "6") +
                          "]"),
         R"("r": it overlaps period "p")"},
        {withOneAttribute("\"periods\": [" + period("p", "0", "\"2026-01-01\"") + "]"),
         "\"p\": to is a date"},
        {withOneAttribute("\"periods\": [" + period("p", "\"2026-02-30\"", "1") + "]"),
         "\"p\": from must be a number or an ISO"},
        {withOneAttribute(R"("own_layout": [["z"]])"), "own_layout: sub-block 1"},
        {withOneAttribute(R"("example_edges": [{"source": "u"}])"),
         R"(example edge 1: the key "target" is missing)"},
        {withOneAttribute(R"("example_edges": [{"source": "u", "target": "v", "values": [1]}])"),
         "example edge 1: values: it must be an object"},
    };
    for (const auto& [text, message] : cases) {
        CAPTURE(text);
        CHECK_THROWS_WITH(parse(text), CONTAINS("x.json: ") && CONTAINS(message));
    }
}

TEST_CASE("a file at each limit opens, and one just past it is refused") {
    const auto attributes = [](int count) {
        return R"({"attributes": )" +
               listOf(
                   count,
                   [](const std::string& i) { return R"({"size": 1e9, "name": ")" + i + "\"}"; }) +
               "}";
    };
    const auto queries = [](int count) {
        return withOneAttribute(R"("queries": )" + listOf(count, [](const std::string& i) {
                                    return R"({"attributes": [], "weight": 1e15, "name": ")" + i +
                                           "\"}";
                                }));
    };
    const auto periods = [](int count) {
        return withOneAttribute(R"("periods": )" + listOf(count, [](const std::string& i) {
                                    return R"({"from": )" + i + R"(, "to": )" + i +
                                           R"(.5, "name": ")" + i + "\"}";
                                }));
    };
    const auto levels = [](int count) {
        return withOneAttribute(R"("x": )" + std::string(count - 1, '[') +
                                std::string(count - 1, ']'));
    };
    const auto bytes = [](int count) {
        std::string text = withOneAttribute(R"("name": "")");
        text.resize(count, ' ');
        return text;
    };
    const std::vector<std::pair<std::function<std::string(int)>, int>> limits{
        {attributes, 1024}, {queries, 512}, {periods, 1000}, {levels, 64}, {bytes, 16 << 20}};
    for (const auto& [make, limit] : limits) {
        CAPTURE(limit);
        CHECK_NOTHROW(parse(make(limit)));
        CHECK_THROWS_WITH(parse(make(limit + 1)), CONTAINS("limit"));
    }
}

TEST_CASE("ISO times are read in UTC unless they name a zone") {
    CHECK(parseIsoTime("1970-01-02") == 86400);
    CHECK(parseIsoTime("1970-02") == 31 * 86400);
    CHECK(parseIsoTime("1970-01-01 01:00") == 3600);
    CHECK(parseIsoTime("1970-01-01T01:00:00.5+01:00") == 0.5);
    CHECK(parseIsoTime("1970-01-01T00:00-0530") == 19800);
    CHECK(parseIsoTime("1970-01-01T24:00:00Z") == 86400);
    CHECK_FALSE(parseIsoTime("01/02/1970"));
    CHECK_FALSE(parseIsoTime("1970-01-01T25:00"));
}

TEST_CASE("a save that runs out of room leaves the old file whole") {
    const QTemporaryDir folder;
    const std::string path = folder.filePath("a.railway.json").toStdString();
    Scenario scenario{.attributes = {{"a", 4}}};
    saveScenario(scenario, path);

    // Short notes fail only when the buffer is flushed, and long ones already in the write.
    scenario.notes.assign(GENERATE(2000, 200000), 'x');
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{1000, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    std::string message;
    try {
        saveScenario(scenario, path);
    } catch (const InputError& error) {
        message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);

    CHECK_THAT(message,
               CONTAINS("a.railway.json: cannot be written") && !CONTAINS("Unknown error"));
    CHECK(loadScenario(path).scenario.notes.empty());
    CHECK(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size() == 1);
}

TEST_CASE("a scenario that would not open again is not saved") {
    using Spoil = void (*)(Scenario&);
    const std::vector<std::pair<Spoil, std::string>> cases{
        {[](Scenario& s) { s.alpha = NAN; }, "alpha"},
        {[](Scenario& s) { s.attributes[0].size = INFINITY; }, "size"},
        {[](Scenario& s) {
             s.queries = {{"q", {1}}};
         },
         "indices"},
        {[](Scenario& s) { s.ownLayout = Layout{{-1}}; }, "own_layout"},
        {[](Scenario& s) {
             s.exampleEdges = {{.values = {{1, "x"}}}};
         },
         "belongs to no attribute"},
        {[](Scenario& s) { s.exampleEdges.resize(17); }, "17 example edges"},
        {[](Scenario& s) { s.origin = Origin{.skipped = NAN}; }, "origin: rows and skipped"},
        {[](Scenario& s) { s.attributes[0].name = "caf\xE9"; },
         R"(/attributes/0/name: "caf\xE9" is not UTF-8)"},
        {[](Scenario& s) { s.notes = "\xFF"; }, "/notes"},
        {[](Scenario& s) { s.unknownKeys = "[1]"; }, "must be a JSON object"},
        {[](Scenario& s) { s.block.unknownKeys = "{"; }, "unknownKeys of the block: line 1"},
        {[](Scenario& s) { s.attributes[0].unknownKeys = R"({"size": 9})"; }, "is a known one"},
        {[](Scenario& s) { s.unknownKeys = R"({"periods": 3})"; }, "periods must be a list"},
        {[](Scenario& s) {
             s.block.unknownKeys = R"({"x": )" + std::string(63, '[') + std::string(63, ']') + "}";
         },
         "64 levels"},
        {[](Scenario& s) {
             s.timeKind = TimeKind::Dates;
             s.periods = {{"blink", 0, 1e-4}};
         },
         "would not open again: period \"blink\""},
        {[](Scenario& s) { s.notes.assign(16 << 20, 'x'); }, "16 MiB"},
    };
    const QTemporaryDir folder;
    const std::string path = folder.filePath("a.json").toStdString();
    const Scenario good{.attributes = {{"a", 4}}};
    saveScenario(good, path);
    for (const auto& [spoil, message] : cases) {
        CAPTURE(message);
        Scenario bad = good;
        spoil(bad);
        CHECK_THROWS_AS(scenarioText(bad), InputError);
        CHECK_THROWS_WITH(saveScenario(bad, path), CONTAINS("a.json: ") && CONTAINS(message));
        CHECK(loadScenario(path).scenario == good);
    }
}

TEST_CASE("the values of example edges follow their attribute") {
    Scenario calls =
        loadScenario(test::sourcePath("resources/examples/four-calls.railway.json")).scenario;
    calls.attributes[1].name = "seconds";
    arrangeAttributes(calls, {3, 1});
    CHECK(calls.exampleEdges.at(3) ==
          ExampleEdge{"Dave", "Bob", "12:02", {{0, "200"}, {1, "300"}}});
    CHECK_THAT(scenarioText(calls), CONTAINS(R"("values": {"imei": "200", "seconds": "300"})"));
    CHECK(parse(scenarioText(calls)) == calls);
}

TEST_CASE("a value of no attribute gets a warning") {
    const std::string edges =
        R"("example_edges": [{"source": "u", "target": "v", "values": {"b": "1"}}])";
    const LoadedScenario loaded = parseScenario(withOneAttribute(edges), "x.json");
    REQUIRE(loaded.warnings.size() == 1);
    CHECK_THAT(loaded.warnings[0], CONTAINS(R"(example edge 1: values: the key "b")"));
}

// Pipes and odd file names, which take a shell to give.
#include "core/io/utf8.h"
#include "tests/support/catch.h"
#include "tests/support/paths.h"

#include <QCoreApplication>
#include <QProcess>
#include <QTemporaryDir>

#include <nlohmann/json.hpp>

#include <filesystem>

using namespace railway;

namespace {

/// Runs a script in an empty folder, and returns all that it printed. No line of it may fail.
std::string shell(const QString& script) {
    const QTemporaryDir folder;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("PATH",
                       QCoreApplication::applicationDirPath() + ':' + environment.value("PATH"));
    environment.insert("resources", QString::fromStdString(test::sourcePath("resources")));
    environment.insert("LC_ALL", "C.UTF-8");
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder.path());
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.start("bash", {"-euo", "pipefail", "-c", script});
    REQUIRE(process.waitForFinished(-1));
    std::filesystem::remove_all(folder.path().toStdString());
    std::string printed = process.readAll().toStdString();
    CAPTURE(script.toStdString(), legible(printed));
    REQUIRE(process.exitCode() == 0);
    CHECK(isUtf8(printed));
    return printed;
}

} // namespace

TEST_CASE("-o writes into pipes and open streams", "[files]") {
    const QString script = GENERATE(
        "railway-explorer generate -o /dev/stdout | cat",
        "railway-explorer generate -o >(cat); wait $!",
        "mkfifo pipe; timeout 60 cat pipe & railway-explorer generate -o pipe; wait; test -p pipe",
        "echo >log; railway-explorer generate -o /dev/stdout >>log; tail -n +2 log");
    CHECK(shell(script) == shell("railway-explorer generate"));
}

TEST_CASE("a figure goes from a pipe to a pipe", "[files]") {
    CHECK_THAT(
        shell(R"(railway-explorer export <(cat "$resources/examples/four-calls.railway.json") \
                            --format svg -o >(cat); wait $!)"),
        CONTAINS("imei") && CONTAINS("</svg>"));
}

TEST_CASE("an import reads from pipes", "[files]") {
    const auto scenario = nlohmann::json::parse(shell(R"(cd "$resources/samples"
        railway-explorer import --edges <(gzip <rides.csv) --queries <(cat rides-queries.sql) 2>&-)"));
    CHECK(scenario["name"] == "Imported edges");
    CHECK(scenario["origin"]["rows"] > 200);
    CHECK_FALSE(scenario["queries"].empty());
}

TEST_CASE("every command takes a name that is not UTF-8, or starts with a colon", "[files]") {
    const auto [spelling, shown] = GENERATE(
        table<QString, std::string>({{R"($'caf\xE9')", R"(caf\xE9)"}, {":rides", ":rides"}}));
    const QString prelude = "name=" + spelling + R"(
        cp "$resources/samples/rides.csv" "$name.csv"
        cp "$resources/samples/rides-queries.sql" "$name.sql"
        railway-explorer import --edges "$name.csv" --queries "$name.sql" -o "$name.json" 2>log
    )";
    CHECK(nlohmann::json::parse(shell(prelude + R"(cat "$name.json")"))["name"] == shown);
    CHECK_THAT(shell(prelude + R"(
        railway-explorer export "$name.json" --algorithm single-partition -o "$name.svg"
        test -s "$name.svg"
        railway-explorer experiment --sweep alpha --values 0 --runs 1 -o "$name"
        test -s "$name/runs.csv"
        railway-explorer solve "$name.none" || test $? = 1
        railway-explorer export "$name.json" -o "$name.doc" || test $? = 2)"),
               CONTAINS("are in " + shown + ".") && CONTAINS(shown + ".none: cannot be read") &&
                   CONTAINS(shown + ".doc"));
}

TEST_CASE("measure saves the device that it finds, and leaves nothing else", "[measure]") {
    const std::string printed = shell(R"script(
        mkdir disk
        railway-explorer measure "$resources/examples/telecom.railway.json" --dir disk --run 8 \
            --size 1e6 --seconds 0.05 -o found.json --export times.svg --json 2>/dev/null >out.json
        test -z "$(ls -A disk)"
        grep -q predicted times.svg
        echo "[$(cat out.json), $(cat found.json), $(railway-explorer solve found.json --json \
            --algorithm single-partition --device object-store --run 100)]")script");
    const auto all = nlohmann::json::parse(printed);
    CHECK(all[0]["bytes_written"] <= 1e6);
    CHECK(all[0]["results"].size() == 6);
    CHECK(all[0]["results"][0]["bytes_per_query"] == 3168);
    CHECK(all[0]["results"][0]["requests_per_query"] == 0.125);
    CHECK(all[1]["device"]["latency"] == all[0]["device"]["latency"]);
    CHECK(all[1]["queries"][0]["run"] == 8);
    CHECK(all[2]["results"][0]["io_per_query"] == 3168 + 27000);
}

TEST_CASE("measure says when its times are of memory", "[measure]") {
    const std::string printed = shell(R"script(
        test "$(stat -f -c %T /dev/shm)" = tmpfs -a -w /dev/shm || { echo "no tmpfs"; exit; }
        railway-explorer measure "$resources/examples/telecom.railway.json" --dir /dev/shm \
            --size 1e6 --seconds 0.05 --json)script");
    if (printed != "no tmpfs\n")
        CHECK_THAT(printed, CONTAINS("of memory") && CONTAINS("\"uncached\": false"));
}

TEST_CASE("a killed measurement leaves nothing behind", "[measure]") {
    CHECK(shell(R"(
        mkdir disk
        railway-explorer measure "$resources/examples/telecom.railway.json" --dir disk \
            --size 1e6 --seconds 600 &
        until find -L /proc/$!/fd -links 0 -size +900k 2>/dev/null | grep . >/dev/null; do
            kill -0 $!
            sleep 0.05
        done
        { kill -9 $!; wait $! || true; } 2>/dev/null
        ls -A disk)")
              .empty());
}

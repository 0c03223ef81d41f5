// The commands that lead from a layout to a database.
#include "core/io/files.h"
#include "tests/support/catch.h"
#include "tests/support/databases.h"
#include "tests/support/paths.h"

#include <QCoreApplication>
#include <QFile>

#include <nlohmann/json.hpp>

using namespace railway;

namespace {

struct Printed {
    int status;
    std::string out;
    std::string errors;
};

/// In a folder that is empty but for the source tree's resources.
Printed shell(const std::string& script,
              QProcessEnvironment environment = QProcessEnvironment::systemEnvironment()) {
    const QTemporaryDir folder;
    QFile::link(QString::fromStdString(test::sourcePath("resources")),
                folder.filePath("resources"));
    environment.insert("PATH",
                       QCoreApplication::applicationDirPath() + ':' + environment.value("PATH"));
    environment.insert("telecom", "resources/examples/telecom.railway.json");
    environment.insert("LC_ALL", "C.UTF-8");
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder.path());
    process.start("bash", {"-euo", "pipefail", "-c", QString::fromStdString(script)});
    REQUIRE(process.waitForFinished(-1));
    QFile::remove(folder.filePath("resources"));
    return {process.exitCode(), process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

bool has(const std::string& text, const std::string& part) {
    UNSCOPED_INFO(text);
    return text.find(part) != std::string::npos;
}

} // namespace

TEST_CASE("The manual's example leads from the samples to a running database", "[deciding]") {
    const std::string page = readFile(test::sourcePath("resources/docs/deciding.md"), 1 << 20);
    const std::size_t start = page.find("```sh\n") + 6;
    const test::PostgresCluster cluster;
    const Printed example =
        shell(page.substr(start, page.find("```", start) - start), cluster.environment());
    CAPTURE(example.errors);
    REQUIRE(example.status == 0);
    CHECK_FALSE(has(example.errors, "ERROR"));
    CHECK(has(example.out, "day pass"));
    CHECK(cluster.run("\\connect bikes\nSELECT count(*) FROM rides_whole;"
                      "SELECT count(*) FROM (TABLE rides EXCEPT ALL TABLE rides_whole) AS lost;"
                      "SELECT count(*) > 1 FROM pg_tables WHERE tablename ~ '^rides_part';") ==
          "242\n0\nt\n");
}

TEST_CASE("drift gives each changed weight, reading everything, and the move", "[deciding]") {
    const auto drift =
        nlohmann::json::parse(shell("railway-explorer drift $telecom --factor 2 --json").out);
    REQUIRE(drift.at("kinds").size() == 5);
    // Billing weighs 30, and reads 1,344 bytes.
    const auto& billing = drift["kinds"][0];
    CHECK(billing.at("up").at("io") == 153'600 + 30 * 1344);
    CHECK(billing.at("down").at("io") == 153'600 - 15 * 1344);
    CHECK(drift.at("read_everything") == 4704);
    CHECK(drift.at("move").at("pays_after").get<double>() ==
          Approx((3168 + 4704) / (3168 - 1536.0)));

    CHECK(has(shell("railway-explorer drift $telecom").out, "Fraud check matters most."));
    CHECK(
        has(shell("railway-explorer drift $telecom --alpha 0 --json").out, "\"pays_after\": null"));
    CHECK(has(
        shell("railway-explorer drift $telecom --algorithm partition-per-attribute --device hdd")
            .out,
        "It never pays"));
    CHECK(shell("railway-explorer drift $telecom --factor 0.5").status == 2);
}

TEST_CASE("A script that lacks a name says which option gives it", "[deciding]") {
    const std::string command = "railway-explorer export $telecom -o - --format sql";
    const Printed bare = shell(command);
    CHECK(bare.status == 1);
    CHECK(bare.out.empty());
    CHECK(has(bare.errors, "--table"));
    CHECK(has(bare.errors, "--structure"));
    CHECK_FALSE(has(shell(command + " --table calls").errors, "--table"));
    CHECK(has(shell(command + " --table sales.calls --structure a,b").out,
              R"("sales"."calls_part1")"));
    CHECK(shell("railway-explorer export $telecom -o out.svg --table calls").status == 2);
}

// Nothing here depends on how long a real disk takes.
#include "core/io/measurement_output.h"
#include "core/io/scratch_disk.h"
#include "core/model/cost_model.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <QByteArray>
#include <QDir>
#include <QTemporaryDir>

#include <cmath>
#include <csignal>
#include <map>
#include <set>

#include <sys/resource.h>

using namespace railway;
using namespace railway::test;

namespace {

/// Follows the device model to the letter, on a clock of its own.
struct ModelDisk : Disk {
    struct Request {
        std::uint64_t offset;
        std::uint64_t bytes;
    };

    double freeBytes() const override { return free; }
    void append(std::span<const std::byte> bytes) override {
        REQUIRE(bytes.size() % page == 0);
        sample.append(reinterpret_cast<const char*>(bytes.data()), page);
        written += bytes.size();
        clock += static_cast<double>(bytes.size()) / bandwidth;
    }
    double read(std::uint64_t offset, std::uint64_t bytes) override {
        if (bytes == 0 || offset + bytes > written)
            FAIL("a request lies outside the file");
        requests.push_back({offset, bytes});
        const double seconds = (latency + static_cast<double>(bytes) / bandwidth) * slowdown();
        clock += seconds;
        return seconds;
    }
    bool uncached() const override { return true; }
    double now() const override { return clock; }

    double latency = 1e-3;
    double bandwidth = 1e8;
    double free = 1e12;
    std::function<double()> slowdown = [] { return 1; };
    double clock = 0;
    std::uint64_t written = 0;
    QByteArray sample;
    std::vector<Request> requests;
};

std::optional<Measurement> measure(const Scenario& scenario, Disk& disk,
                                   const MeasureOptions& options) {
    std::vector<Result> results;
    for (const char* name :
         {"single-partition", "heuristic-overlapping", "partition-per-attribute"})
        results.push_back(solve(scenario, name));
    return measureLayouts(std::make_shared<const Scenario>(scenario), results, disk, options);
}

Scenario telecom(double run) {
    Scenario scenario = caseNamed("small/telecom");
    setRun(scenario, run);
    return scenario;
}

} // namespace

TEST_CASE("a disk that follows the model is found, and measures as predicted", "[measure]") {
    Scenario scenario = telecom(16);
    scenario.queries[0].run = 1;
    scenario.queries[1].run = 200;
    scenario.queries[2].weight = 0;
    ModelDisk disk;
    // Now and then the thread is held up, which is no fault of the disk.
    disk.slowdown = [&] { return disk.requests.size() % 997 == 0 ? 20 : 1; };
    const Measurement found = measure(scenario, disk, {.size = 5e6, .seconds = 20}).value();
    CHECK(found.device.latency == 1e-3);
    CHECK(found.device.bandwidth == 1e8);
    CHECK(caveatsOf(found).empty());
    CHECK(disk.clock < 21);

    setDevice(scenario, found.device);
    for (const Timing& timing : found.timings) {
        CHECK(nearlyEqual(timing.measured, timing.predicted));
        if (!timing.algorithm->overlapping)
            CHECK(nearlyEqual(timing.measured,
                              evaluate(scenario, timing.layout).cheapest.ioPerQuery / 1e8));
    }
}

TEST_CASE("a query reads the same run of blocks from each track of its plan", "[measure]") {
    // The sub-blocks take 128 and 228 bytes, and the single block 328.
    const Scenario scenario{.block = {1, 1},
                            .attributes = {{"a", 100}, {"b", 200}},
                            .queries = {{.name = "q", .attributes = {0, 1}, .run = 7}}};
    ModelDisk disk;
    const Measurement found = measureLayouts(std::make_shared<const Scenario>(scenario),
                                             {solve(scenario, "single-partition"),
                                              solve(scenario, "partition-per-attribute")},
                                             disk, {.size = 1e6, .seconds = 2})
                                  .value();
    const auto blocks = static_cast<std::uint64_t>(found.blocks);
    CHECK(disk.written == 999424);
    CHECK(blocks == disk.written / (328 + 128 + 228));

    std::map<std::uint64_t, int> counts;
    std::set<std::uint64_t> firstBlocks;
    int singleFirst = 0;
    for (std::size_t i = 0; i < disk.requests.size(); ++i) {
        const auto [offset, bytes] = disk.requests[i];
        ++counts[bytes];
        if (bytes == 7 * 328UL) {
            REQUIRE(offset % 328 == 0);
            REQUIRE(offset / 328 + 7 <= blocks);
            singleFirst += disk.requests[i - 1].bytes % 7 != 0 ? 1 : 0;
        } else if (bytes == 7 * 128UL) {
            const std::uint64_t first = (offset - 328 * blocks) / 128;
            REQUIRE(first + 7 <= blocks);
            REQUIRE(offset == 328 * blocks + 128 * first);
            REQUIRE(disk.requests.at(i + 1).offset == (328 + 128) * blocks + 228 * first);
            firstBlocks.insert(first);
        }
    }
    const int passes = counts[7 * 328UL];
    CHECK(counts[7 * 128UL] == passes);
    CHECK(counts[7 * 228UL] == passes);
    CHECK(std::ssize(firstBlocks) > passes / 2);
    // The layouts take turns in going first.
    CHECK(singleFirst > 0);
    CHECK(singleFirst < passes);
}

TEST_CASE("a disk that slows down shows in the spread, and in all layouts alike", "[measure]") {
    ModelDisk disk;
    disk.slowdown = [&] { return disk.clock < 15 ? 1 : 2; };
    const Measurement found = measure(telecom(4), disk, {.size = 1e6, .seconds = 20}).value();
    for (const Timing& timing : found.timings) {
        CHECK(nearlyEqual(timing.measured, timing.fastest));
        CHECK(nearlyEqual(timing.slowest, 2 * timing.fastest));
    }
}

TEST_CASE("a slow disk gets less to write, and the heaviest query kinds", "[measure]") {
    ModelDisk disk;
    disk.bandwidth = 4e6;
    disk.latency = 0.1;
    const Measurement found = measure(telecom(1), disk, {.seconds = 16}).value();
    CHECK(disk.written == 16 << 20);
    CHECK(qCompress(disk.sample).size() >= disk.sample.size());
    CHECK(found.weightReplayed == 0.3);
    CHECK_THAT(caveatsOf(found).at(0), CONTAINS("30% of the weight"));
    for (const Timing& timing : found.timings)
        CHECK(nearlyEqual(timing.measured, timing.predicted));
}

TEST_CASE("what does not fit is refused before anything is written", "[measure]") {
    ModelDisk disk;
    CHECK_THROWS_WITH(measure(telecom(1e6), disk, {}),
                      CONTAINS("run is too large") && CONTAINS("1 GB"));
    Scenario huge = telecom(1);
    huge.block.edges = 1e9;
    CHECK_THROWS_WITH(measure(huge, disk, {}), CONTAINS("block is too large"));
    CHECK_THROWS_WITH(measure(telecom(1), disk, {.size = 1e5}), CONTAINS("at least"));
    disk.free = 2e6;
    CHECK_THROWS_WITH(measure(telecom(1), disk, {.size = 1.9e6}), CONTAINS("2 MB are free"));
    CHECK_THROWS_WITH(measure(telecom(100), disk, {}), CONTAINS("half of the free space"));
    CHECK(disk.written == 0);

    CHECK(measure(telecom(1), disk, {.seconds = 1}));
    CHECK(disk.written == 999424);
}

TEST_CASE("odd scenarios can be measured", "[measure]") {
    forRandomScenarios(3, 4, 4, [](Scenario scenario) {
        for (Attribute& attribute : scenario.attributes)
            attribute.size = std::min(attribute.size, 300.0);
        setRun(scenario, 2.5);
        ModelDisk disk;
        const Measurement found = measure(scenario, disk, {.size = 6e5, .seconds = 0.5}).value();
        for (const Timing& timing : found.timings)
            CHECK(std::abs(changeOf(timing.measured, timing.predicted)) < 1e-3);
    });
    Scenario idle = telecom(1);
    idle.queries.clear();
    ModelDisk disk;
    const Measurement found = measure(idle, disk, {.size = 6e5, .seconds = 0.5}).value();
    CHECK(found.device.latency == 1e-3);
    CHECK(found.timings[0].measured == 0);
}

TEST_CASE("a fit is a valid device, however odd the probes", "[measure]") {
    for (const std::vector<Probe>& probes : {std::vector<Probe>{{1e3, 2e-3}, {1e6, 1e-3}},
                                             {{1e3, 1e-9}, {1e6, 1}},
                                             {{1e3, 0}, {1e6, 0}},
                                             {{1e3, 1e5}, {1e6, 1e9}}}) {
        Scenario scenario = telecom(1);
        scenario.device = fitDevice(probes);
        CHECK_NOTHROW(validate(scenario));
    }
}

TEST_CASE("a stop ends a measurement in either phase, and the folder stays empty", "[measure]") {
    const auto phase = GENERATE(MeasureOptions::Phase::Writing, MeasureOptions::Phase::Reading);
    const QTemporaryDir folder;
    std::stop_source source;
    const auto stopIn = [&](MeasureOptions::Phase now, double) {
        // What has no name while it is in use cannot be left behind by a kill either.
        CHECK(QDir(folder.path()).isEmpty(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot));
        if (now == phase)
            source.request_stop();
    };
    const auto disk = openScratchDisk(folder.path().toStdString(), source.get_token());
    CHECK_FALSE(measure(telecom(1), *disk, {5e6, mostMeasureSeconds, source.get_token(), stopIn}));
}

TEST_CASE("a disk that fills up while it is written to is an error", "[measure]") {
    const QTemporaryDir folder;
    const auto disk = openScratchDisk(folder.path().toStdString());
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    const auto fillUp = [&](MeasureOptions::Phase, double) {
        const rlimit small{5 << 20, before.rlim_max};
        setrlimit(RLIMIT_FSIZE, &small);
    };
    std::string message;
    try {
        measure(telecom(1), *disk, {.size = 9e6, .onProgress = fillUp});
    } catch (const InputError& error) {
        message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);
    CHECK_THAT(message, CONTAINS("cannot be written"));
    CHECK_THROWS_WITH(openScratchDisk(folder.filePath("none").toStdString()),
                      CONTAINS("No such file"));
}

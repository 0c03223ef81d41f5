#include "core/study/measurement.h"

#include "core/model/cost_model.h"
#include "core/model/wording.h"
#include "core/study/comparison.h"
#include "core/study/replay.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace railway {
namespace {

using Phase = MeasureOptions::Phase;

constexpr double writingShare = 0.25; // Of the time.
constexpr double leastBytes = 512 * 1024;
constexpr std::uint64_t pieceBytes = 4 << 20;

/// To three digits: a measurement has no more.
double rounded(double value) {
    if (value <= 0)
        return 0;
    const int decimals = 2 - static_cast<int>(std::floor(std::log10(value)));
    const double scale = std::pow(10, std::abs(decimals));
    return decimals > 0 ? std::round(value * scale) / scale : std::round(value / scale) * scale;
}

std::string sizeText(double bytes) {
    if (bytes < 1e6)
        return numberText(std::ceil(bytes)) + " B";
    return bytes < 1e9 ? numberText(rounded(bytes / 1e6)) + " MB"
                       : numberText(rounded(bytes / 1e9)) + " GB";
}

double wholePages(double bytes) {
    return std::floor(bytes / Disk::page) * Disk::page;
}

/// The most that may be written. Throws InputError unless that holds `run` blocks.
double roomFor(double storage, double run, const Disk& disk, const MeasureOptions& options) {
    const double free = disk.freeBytes();
    // Other programs need some of the disk meanwhile.
    if (options.size && *options.size > 0.9 * free)
        throw InputError("there is no room for " + sizeText(*options.size) + ": " + sizeText(free) +
                         " are free, and a tenth of that must stay so");
    const double size = options.size.value_or(std::min(usualMeasureBytes, free / 2));
    const std::string allowed =
        ", and the size is " + sizeText(size) +
        (!options.size && size < usualMeasureBytes ? ", half of the free space" : "");
    const double room = wholePages(size);
    if (storage > room)
        throw InputError("the block is too large: one in each layout takes " + sizeText(storage) +
                         allowed + "; allow a larger size, or measure fewer layouts");
    if (storage * run > room)
        throw InputError("the run is too large: " + numberText(run) +
                         " blocks in each layout take " + sizeText(storage * run) + allowed +
                         "; allow a larger size, or a run of at most " +
                         numberText(std::floor(room / storage)));
    if (room < leastBytes)
        throw InputError("measuring takes " + sizeText(leastBytes) + " at least" + allowed);
    return room;
}

/// Random bytes, so that nothing below can compress them or store them once. Returns how many.
double fill(Disk& disk, double least, double most, const MeasureOptions& options) {
    std::mt19937_64 random(std::random_device{}());
    std::vector<std::uint64_t> words(pieceBytes / sizeof(std::uint64_t));
    const double start = disk.now();
    double written = 0;
    for (double done = 0; done < 1 && !options.stop.stop_requested();) {
        const auto bytes = static_cast<std::size_t>(std::min<double>(pieceBytes, most - written));
        std::ranges::generate(words, std::ref(random));
        disk.append(std::as_bytes(std::span(words)).first(bytes));
        written += static_cast<double>(bytes);

        const double time = (disk.now() - start) / (writingShare * options.seconds);
        done = std::max(written / most, options.size ? 0 : std::min(time, written / least));
        if (options.onProgress)
            options.onProgress(Phase::Writing, writingShare * std::min(done, 1.0));
    }
    return written;
}

const Algorithm& algorithmOf(const Result& result) {
    return result.algorithm == ownLayoutAlgorithm().name ? ownLayoutAlgorithm()
                                                         : algorithmNamed(result.algorithm);
}

} // namespace

const Timing* Measurement::standard() const {
    const auto found =
        std::ranges::find(timings, &algorithmNamed("single-partition"), &Timing::algorithm);
    return found == timings.end() ? nullptr : &*found;
}

Device fitDevice(const std::vector<Probe>& probes) {
    // Each probe asks that latency × r + secondsAByte × b be 1.
    double rr = 0, rb = 0, bb = 0, sumR = 0, sumB = 0;
    for (const Probe& probe : probes) {
        const double r = 1 / std::max(probe.seconds, 1e-9);
        const double b = probe.bytes * r;
        rr += r * r;
        rb += r * b;
        bb += b * b;
        sumR += r;
        sumB += b;
    }
    double latency = (sumR * bb - sumB * rb) / (rr * bb - rb * rb);
    latency = latency > 0 ? std::min(latency, sumR / rr) : 0;
    const double secondsAByte = (sumB - latency * rb) / bb;
    const double bandwidth = 1 / std::max(secondsAByte, 1 / limits::bandwidth);
    return {.latency = std::min(rounded(latency), limits::latency),
            .bandwidth = std::clamp(rounded(bandwidth), 1.0, limits::bandwidth)};
}

std::optional<Measurement> measureLayouts(std::shared_ptr<const Scenario> scenario,
                                          const std::vector<Result>& results, Disk& disk,
                                          const MeasureOptions& options) {
    if (results.empty())
        throw InputError("there is no layout to measure");
    double storage = 0;
    for (const Result& result : results)
        storage += result.costs.storage;
    const double run = std::ceil(runsOf(*scenario).longest);
    const double room = roomFor(storage, run, disk, options);

    const double start = disk.now();
    const double written = fill(disk, std::max(leastBytes, storage * run), room, options);
    const double blocks = std::floor(written / storage);
    const double seconds =
        std::max(options.seconds - (disk.now() - start), (1 - writingShare) * options.seconds);
    Replay replay(*scenario, results, disk, written, blocks);
    const bool finished = replay.run(seconds, options.stop, [&](double done) {
        if (options.onProgress)
            options.onProgress(Phase::Reading, std::lerp(writingShare, 1, done));
    });
    if (!finished)
        return std::nullopt;

    Measurement measurement{.scenario = std::move(scenario),
                            .uncached = disk.uncached(),
                            .bytesWritten = written,
                            .blocks = blocks,
                            .rounds = replay.rounds(),
                            .probes = replay.probes()};
    measurement.device = fitDevice(measurement.probes);
    measurement.device.name = measurement.uncached ? "Measured disk" : "Measured memory";
    if (const double weight = totalWeight(*measurement.scenario); weight > 0)
        measurement.weightReplayed = totalWeight(replay.replayed()) / weight;
    for (std::size_t index = 0; index < results.size(); ++index) {
        const Result& result = results[index];
        const Traffic traffic = trafficOf(replay.replayed(), result.costs.cheapest);
        measurement.timings.push_back(
            {&algorithmOf(result), result.layout, traffic, traffic.secondsOn(measurement.device)});
        replay.report(index, measurement.timings.back());
    }
    return measurement;
}

} // namespace railway

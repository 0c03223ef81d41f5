#include "core/study/replay.h"

#include "core/model/cost_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace railway {
namespace {

constexpr int leastRounds = 3;
constexpr int mostRounds = 9;
constexpr int mostPasses = 5000; // In a round. More would only fill the memory.
constexpr std::size_t kindsBetweenProbes = 8;
constexpr double smallestProbe = 1024;
constexpr double largestProbe = 4 << 20;

double medianOf(std::vector<double> values) {
    std::ranges::sort(values);
    return std::midpoint(values[(values.size() - 1) / 2], values[values.size() / 2]);
}

} // namespace

void Replay::Times::closeRound() {
    ofRounds.push_back(medianOf(std::exchange(thisRound, {})));
}

Replay::Replay(const Scenario& scenario, const std::vector<Result>& results, Disk& disk,
               double bytes, double blocks)
    : scenario_(scenario), disk_(disk), bytes_(bytes), blocks_(blocks), turns_(results.size()) {
    std::iota(turns_.begin(), turns_.end(), 0);
    for (int query = 0; query < std::ssize(scenario.queries); ++query)
        if (scenario.queries[query].weight > 0)
            kinds_.push_back({query, runOf(scenario, scenario.queries[query])});
    std::ranges::sort(kinds_, {}, [&](const Kind& kind) {
        return std::pair(-scenario.queries[kind.query].weight, kind.query);
    });

    double end = 0;
    for (const Result& result : results) {
        std::vector<Request> tracks;
        for (const SubBlock& subBlock : result.layout) {
            tracks.push_back({end, subBlockBytes(scenario, subBlock)});
            end += blocks * tracks.back().subBlock;
        }
        for (Kind& kind : kinds_) {
            std::vector<Request>& plan = kind.plans.emplace_back();
            for (const int subBlock : result.costs.cheapest.plans[kind.query].subBlocks)
                plan.push_back(tracks[subBlock]);
        }
    }
    for (int step = 0; std::ldexp(smallestProbe, step) <= std::min(largestProbe, bytes); ++step)
        probes_.push_back({std::ldexp(smallestProbe, step)});
}

bool Replay::run(double seconds, const std::stop_token& stop,
                 const std::function<void(double)>& onProgress) {
    const double start = disk_.now();
    const auto spent = [&] { return (disk_.now() - start) / seconds; };
    const auto runPass = [&](bool first) {
        runProbes();
        for (std::size_t done = 1; done <= kinds_.size() && !stop.stop_requested(); ++done) {
            runQuery(kinds_[done - 1], stop);
            if (first && spent() > 1.0 / leastRounds)
                keepKinds(done);
            if (done % kindsBetweenProbes == 0)
                runProbes();
            onProgress(std::min(spent(), 1.0));
        }
        onProgress(std::min(spent(), 1.0));
    };
    while (rounds_ < leastRounds || (rounds_ < mostRounds && spent() < 1)) {
        int passes = 0;
        do {
            if (!stop.stop_requested())
                runPass(rounds_ == 0 && passes == 0);
            if (stop.stop_requested())
                return false;
        } while (++passes < mostPasses && spent() < (rounds_ + 1.0) / mostRounds);
        closeRound();
    }
    return true;
}

std::vector<Probe> Replay::probes() const {
    std::vector<Probe> probes;
    probes.reserve(probes_.size());
    for (const ProbeSize& size : probes_)
        probes.push_back({size.bytes, medianOf(size.times.ofRounds)});
    return probes;
}

void Replay::runQuery(Kind& kind, const std::stop_token& stop) {
    std::ranges::shuffle(turns_, random_);
    for (const std::size_t layout : turns_) {
        // Each layout reads other blocks, so that none finds its own in the drive's cache.
        const double first = draw(blocks_ - std::ceil(kind.run));
        for (Request& request : kind.plans[layout])
            if (!stop.stop_requested())
                request.times.thisRound.push_back(
                    read(request.track + first * request.subBlock, kind.run * request.subBlock));
    }
}

/// In rising size: a small request that follows a large one finds the processor asleep.
void Replay::runProbes() {
    for (ProbeSize& size : probes_)
        size.times.thisRound.push_back(read(draw(bytes_ - size.bytes), size.bytes));
}

void Replay::keepKinds(std::size_t count) {
    for (; kinds_.size() > count; kinds_.pop_back())
        scenario_.queries[kinds_.back().query].weight = 0;
}

void Replay::closeRound() {
    for (Kind& kind : kinds_)
        for (std::vector<Request>& plan : kind.plans)
            for (Request& request : plan)
                request.times.closeRound();
    for (ProbeSize& size : probes_)
        size.times.closeRound();
    ++rounds_;
}

double Replay::meanQuery(std::size_t layout,
                         const std::function<double(const Times&)>& secondsOf) const {
    double seconds = 0;
    for (const Kind& kind : kinds_)
        for (const Request& request : kind.plans[layout])
            seconds += scenario_.queries[kind.query].weight * secondsOf(request.times) / kind.run;
    return perQuery(scenario_, seconds);
}

void Replay::report(std::size_t layout, Timing& timing) const {
    timing.measured = timing.fastest = timing.slowest =
        meanQuery(layout, [](const Times& times) { return medianOf(times.ofRounds); });
    for (int round = 0; round < rounds_; ++round) {
        const double seconds =
            meanQuery(layout, [round](const Times& times) { return times.ofRounds[round]; });
        timing.fastest = std::min(timing.fastest, seconds);
        timing.slowest = std::max(timing.slowest, seconds);
    }
}

double Replay::draw(double most) {
    return std::floor(std::uniform_real_distribution(0.0, std::max(0.0, most) + 1)(random_));
}

double Replay::read(double offset, double bytes) {
    // Sizes may have decimals, or be 0.
    const double length = std::clamp(std::round(bytes), 1.0, bytes_);
    return disk_.read(static_cast<std::uint64_t>(std::min(std::round(offset), bytes_ - length)),
                      static_cast<std::uint64_t>(length));
}

} // namespace railway

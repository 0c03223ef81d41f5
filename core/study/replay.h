// The reading half of a measurement.
#pragma once

#include "core/study/measurement.h"

#include <random>

namespace railway {

/// Reads in rounds. A round is many passes, and in a pass each query kind runs once on each layout,
/// in a new order every time, so that noise falls on all alike. Probes take their turns among them.
class Replay {
public:
    /// The disk holds `bytes`: for each sub-block of each layout in turn, a track of `blocks`.
    Replay(const Scenario& scenario, const std::vector<Result>& results, Disk& disk, double bytes,
           double blocks);

    /// Returns false if it is stopped.
    bool run(double seconds, const std::stop_token& stop,
             const std::function<void(double)>& onProgress);

    /// The scenario, with the query kinds off for which there was no time.
    const Scenario& replayed() const { return scenario_; }
    int rounds() const { return rounds_; }
    /// Fills in the times that were measured.
    void report(std::size_t layout, Timing& timing) const;
    std::vector<Probe> probes() const;

private:
    /// The times of one kind of request. Medians, since a pause of this thread is not the disk's.
    struct Times {
        std::vector<double> thisRound;
        std::vector<double> ofRounds;

        void closeRound();
    };
    /// What one query kind asks of one track.
    struct Request {
        double track;    ///< Where that starts.
        double subBlock; ///< Its size.
        Times times{};
    };
    struct Kind {
        int query;
        double run;
        std::vector<std::vector<Request>> plans{}; ///< One for each layout.
    };
    struct ProbeSize {
        double bytes;
        Times times{};
    };

    void runQuery(Kind& kind, const std::stop_token& stop);
    void runProbes();
    void keepKinds(std::size_t count);
    void closeRound();
    /// For one block and the mean query.
    double meanQuery(std::size_t layout,
                     const std::function<double(const Times&)>& secondsOf) const;
    /// A whole number from 0 to `most`.
    double draw(double most);
    double read(double offset, double bytes);

    Scenario scenario_;
    Disk& disk_;
    double bytes_;
    double blocks_;
    std::vector<Kind> kinds_; ///< Those that are on, the heaviest first.
    std::vector<ProbeSize> probes_;
    std::vector<std::size_t> turns_;
    int rounds_ = 0;
    std::mt19937_64 random_{std::random_device{}()};
};

} // namespace railway

#pragma once

#include "core/solvers/base/steps.h"

namespace railway {

/// Collects the steps of an algorithm, in bounded memory. Algorithms take a pointer, which is null
/// when nobody watches.
class Recorder {
public:
    explicit Recorder(const Scenario& scenario) : scenario_(scenario) {}

    /// Notes a candidate of the coming step. Those of the least rank are kept.
    void weigh(const Candidate& candidate, double rank);
    /// Fills in the step's storage, and its candidates if one was chosen.
    void add(Step step, const std::optional<Candidate>& chosen = {});
    Recording finish(bool stopped);

private:
    struct Ranked {
        double rank;
        Candidate candidate;
    };

    bool hasRoomFor(StepKind kind) const;
    void attachCandidates(Step& step, const Candidate& chosen);

    const Scenario& scenario_;
    Recording recording_;
    std::vector<Ranked> best_; ///< Rising in rank.
    int weighed_ = 0;
    std::size_t bytesHeld_ = 0;
};

} // namespace railway

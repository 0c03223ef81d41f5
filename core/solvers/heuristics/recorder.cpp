#include "core/solvers/heuristics/recorder.h"

#include "core/model/cost_model.h"

#include <algorithm>

namespace railway {
namespace {

constexpr std::size_t mostBytes = std::size_t{48} << 20;

std::size_t bytesOf(const Step& step) {
    std::size_t bytes = sizeof step + step.candidates.size() * sizeof(Candidate) +
                        (step.read.size() + step.stillNeeded.size()) * sizeof(int);
    for (const SubBlock& subBlock : step.layout)
        bytes += 2 * sizeof(SubBlock) + subBlock.size() * sizeof(int);
    return bytes;
}

std::pair<int, int> placeOf(const Candidate& candidate) {
    return {candidate.subBlock, candidate.partner};
}

} // namespace

void Recorder::weigh(const Candidate& candidate, double rank) {
    ++weighed_;
    if (std::ssize(best_) == mostCandidates) {
        if (rank >= best_.back().rank)
            return;
        best_.pop_back();
    }
    best_.insert(std::ranges::upper_bound(best_, rank, {}, &Ranked::rank), {rank, candidate});
}

void Recorder::add(Step step, const std::optional<Candidate>& chosen) {
    if (hasRoomFor(step.kind)) {
        if (chosen)
            attachCandidates(step, *chosen);
        const bool withinRound = step.kind == StepKind::OpenRound || step.kind == StepKind::Place;
        for (const SubBlock& subBlock : step.layout)
            if (!withinRound || !subBlock.empty())
                step.storage += subBlockBytes(scenario_, subBlock);
        step.overhead = overheadOf(step.storage, blockBytes(scenario_));
        bytesHeld_ += bytesOf(step);
        recording_.steps.push_back(std::move(step));
    } else {
        ++recording_.omitted;
    }
    best_.clear();
    weighed_ = 0;
}

Recording Recorder::finish(bool stopped) {
    recording_.stopped = stopped;
    return std::move(recording_);
}

bool Recorder::hasRoomFor(StepKind kind) const {
    return kind == StepKind::Answer ||
           bytesHeld_ < (kind == StepKind::Place ? mostBytes / 2 : mostBytes);
}

void Recorder::attachCandidates(Step& step, const Candidate& chosen) {
    for (const Ranked& ranked : best_)
        step.candidates.push_back(ranked.candidate);
    // Among many near ties, rounding may rank the first of equals too low to be kept.
    if (std::ranges::count(step.candidates, placeOf(chosen), placeOf) == 0)
        step.candidates.back() = chosen;
    std::ranges::sort(step.candidates, {}, placeOf);
    step.chosen = static_cast<int>(std::ranges::find(step.candidates, placeOf(chosen), placeOf) -
                                   step.candidates.begin());
    step.candidateCount = weighed_;
}

} // namespace railway

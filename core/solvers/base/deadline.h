#pragma once

#include "core/model/work.h"

#include <railway/solve.h>

#include <algorithm>
#include <chrono>

namespace railway {

/// The end of a search: its time limit, or a request to stop. Each thread works on its own copy.
///
/// It also counts work. Decisions that shape an answer go by that count and never by the clock, so
/// that every run takes the same path.
class Deadline {
public:
    explicit Deadline(const Effort& effort) : limit_(effort.timeLimit), stop_(effort.stop) {}

    /// Counts work done, and now and then looks whether the time is up.
    bool passedAfter(Work work) {
        work_ += work;
        return work_ >= nextLook_ ? passed() : passed_;
    }
    bool passed() {
        nextLook_ = work_ + workBetweenLooks;
        passed_ = passed_ || stop_.stop_requested() || seconds() >= limit_;
        return passed_;
    }

    const std::stop_token& stop() const { return stop_; }
    Work work() const { return work_; }
    double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

    /// A deadline that passes once the given share of the remaining time is used. Like a new one,
    /// it allows a little work in any case.
    Deadline share(double fraction) const {
        Deadline sooner = *this;
        sooner.limit_ -= (1 - fraction) * std::max(0.0, limit_ - seconds());
        sooner.nextLook_ = work_ + workBetweenLooks;
        sooner.passed_ = false;
        return sooner;
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr Work workBetweenLooks = 100'000;

    Clock::time_point start_ = Clock::now();
    double limit_;
    std::stop_token stop_;
    Work work_ = 0;
    Work nextLook_ = workBetweenLooks;
    bool passed_ = false;
};

} // namespace railway

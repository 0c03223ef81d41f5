#pragma once

#include <cmath>

namespace railway {

/// The time that "Go on" gives a search. A search starts its proof anew, so each round gets twice
/// the time of the one before.
class SearchRounds {
public:
    void reset() { rounds_ = 0; }
    double next(double timeLimit) { return std::ldexp(timeLimit, ++rounds_); }

private:
    int rounds_ = 0;
};

} // namespace railway

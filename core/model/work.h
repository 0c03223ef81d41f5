#pragma once

#include <cstdint>

namespace railway {

/// An amount of computing, in units of roughly a nanosecond. 32 bits would hold two seconds.
using Work = std::int64_t;

constexpr Work millisecond = 1'000'000;

} // namespace railway

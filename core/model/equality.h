// The model's rule for ties: values within 1e-9 of each other, relatively, are equal.
#pragma once

namespace railway {

constexpr double tolerance = 1e-9;

/// Less, and not just by rounding. Scanning with it finds the first of equals.
inline bool clearlyLess(double a, double b) {
    return a < b * (b > 0 ? 1 - tolerance : 1 + tolerance);
}

} // namespace railway

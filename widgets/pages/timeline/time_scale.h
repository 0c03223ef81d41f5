// Time along a horizontal axis, in numbers or dates.
#pragma once

#include <railway/scenario.h>

#include <QString>

namespace railway {

struct TimeSpan {
    double from = 0;
    double to = 1;

    double length() const { return to - from; }
    bool operator==(const TimeSpan&) const = default;
};

/// Every period, the query kinds' bounds that lie near them, and a margin.
TimeSpan wholeSpan(const Scenario& scenario);

/// Every digit: a number in the user's locale, or a date in ISO 8601.
QString exactTimeText(double time, TimeKind kind);
/// "0 to 10", "from 2025-03-01 on", "all time".
QString rangeText(std::optional<double> from, std::optional<double> to, TimeKind kind);
/// Throws InputError.
double parseTime(const QString& text, TimeKind kind);

class TimeScale {
public:
    struct Tick {
        double time;
        QString label;
    };

    TimeScale(TimeSpan span, TimeKind kind, double left, double right)
        : span_(span), kind_(kind), left_(left), right_(right) {}

    const TimeSpan& span() const { return span_; }
    double place(double time) const;
    double timeAt(double x) const;

    /// Round times, far enough apart for their labels.
    std::vector<Tick> ticks() const;
    /// The nearest round time, of those that lie a few drawing units apart, and `steps` further.
    double rounded(double time, int steps = 0) const;

private:
    double timeFor(double units) const { return units * span_.length() / (right_ - left_); }
    std::vector<Tick> monthTicks() const;

    TimeSpan span_;
    TimeKind kind_;
    double left_;
    double right_;
};

} // namespace railway

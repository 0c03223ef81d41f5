#include "widgets/pages/timeline/time_scale.h"

#include "core/io/times.h"
#include "core/model/wording.h"
#include "core/study/period_edits.h"
#include "widgets/common/drawing.h"
#include "widgets/common/text.h"

#include <QDateTime>
#include <QLocale>
#include <QTimeZone>

#include <cmath>

namespace railway {
namespace {

constexpr double hour = 3600;
constexpr double day = secondsADay;
constexpr double meanMonth = 30.44 * day;
constexpr double margin = 0.02;

/// 1, 2 or 5 times a power of ten.
double roundStep(double least) {
    // A period may be so short that a share of it is 0.
    return roundTicks(10 * std::max(least, 1e-300), 10).at(1);
}

double clockStep(double least) {
    for (const double step : {1.0, 5.0, 15.0, 60.0, 300.0, 900.0, hour, 3 * hour, 6 * hour, day})
        if (step >= least)
            return step;
    return day * roundStep(least / day);
}

/// The double nearest to the decimal product: 3 steps of 0.1 are 0.3.
double multiple(double count, double step) {
    return (step < 1 ? count / std::round(1 / step) : count * step) + 0.0;
}

QString dateText(double time, const QString& format) {
    return QLocale().toString(QDateTime::fromSecsSinceEpoch(std::llround(time), QTimeZone::utc()),
                              format);
}

QString clockLabel(double time, double step, bool first) {
    if (std::fmod(time, day) == 0)
        return dateText(time, first ? "d MMM yyyy" : "d MMM");
    return dateText(time, QString(first ? "d MMM " : "") + (step < 60 ? "HH:mm:ss" : "HH:mm"));
}

} // namespace

TimeSpan wholeSpan(const Scenario& scenario) {
    if (scenario.periods.empty())
        return {};
    const TimeSpan periods{std::ranges::min_element(scenario.periods, {}, &Period::from)->from,
                           std::ranges::max_element(scenario.periods, {}, &Period::to)->to};
    TimeSpan span = periods;
    for (const QueryKind& query : scenario.queries)
        for (const std::optional<double>& bound : {query.from, query.to})
            if (bound && *bound > periods.from - periods.length() / 2 &&
                *bound < periods.to + periods.length() / 2)
                span = {std::min(span.from, *bound), std::max(span.to, *bound)};
    return {span.from - margin * span.length(), span.to + margin * span.length()};
}

QString exactTimeText(double time, TimeKind kind) {
    return kind == TimeKind::Numbers ? exactText(time)
                                     : QString::fromStdString(timeText(time, kind));
}

QString rangeText(std::optional<double> from, std::optional<double> to, TimeKind kind) {
    if (from && to)
        return exactTimeText(*from, kind) + " to " + exactTimeText(*to, kind);
    if (from)
        return "from " + exactTimeText(*from, kind) + " on";
    return to ? "up to " + exactTimeText(*to, kind) : "all time";
}

double parseTime(const QString& text, TimeKind kind) {
    const bool numbers = kind == TimeKind::Numbers;
    const std::optional<double> number = parseNumber(text);
    const std::optional<double> date = parseIsoTime(text.toStdString());
    if (const std::optional<double>& time = numbers ? number : date)
        return *time;
    throw InputError(quotedName(text.trimmed().left(40).toStdString()) +
                     (numbers ? " is not a number"
                              : " is not a date such as 2026-03-01 or 2026-03-01T09:00+01:00") +
                     (number || date ? "; times must be all numbers or all dates" : ""));
}

double TimeScale::place(double time) const {
    return left_ + (time - span_.from) / span_.length() * (right_ - left_);
}

double TimeScale::timeAt(double x) const {
    return span_.from + timeFor(x - left_);
}

std::vector<TimeScale::Tick> TimeScale::ticks() const {
    const bool dates = kind_ == TimeKind::Dates;
    if (dates && timeFor(80) > 10 * day)
        return monthTicks();
    const double largest = std::max(std::abs(span_.from), std::abs(span_.to));
    const double step = dates
                            ? clockStep(timeFor(80))
                            : roundStep(timeFor(50 + 7 * std::clamp(std::log10(largest), 0., 16.)));
    std::vector<Tick> ticks;
    const double first = std::ceil(span_.from / step);
    for (int i = 0; i <= span_.length() / step; ++i) {
        const double time = multiple(first + i, step);
        if (time <= span_.to)
            ticks.push_back({time, dates ? clockLabel(time, step, i == 0) : exactText(time)});
    }
    return ticks;
}

std::vector<TimeScale::Tick> TimeScale::monthTicks() const {
    const double least = timeFor(44) / meanMonth;
    const int step = least <= 1   ? 1
                     : least <= 3 ? 3
                     : least <= 6 ? 6
                                  : 12 * static_cast<int>(roundStep(std::max(1.0, least / 12)));
    std::vector<Tick> ticks;
    for (int month = monthOf(span_.from) / step * step; month <= monthOf(span_.to); month += step) {
        const double time = startOfMonth(month);
        if (time >= span_.from)
            ticks.push_back({time, dateText(time, month % 12 == 0 ? "yyyy"
                                                  : ticks.empty() ? "MMM yyyy"
                                                                  : "MMM")});
    }
    return ticks;
}

double TimeScale::rounded(double time, int steps) const {
    const double step = kind_ == TimeKind::Dates ? clockStep(timeFor(1)) : roundStep(timeFor(4));
    return multiple(std::round(time / step) + steps, step);
}

} // namespace railway

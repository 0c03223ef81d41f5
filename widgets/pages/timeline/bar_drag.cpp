#include "widgets/pages/timeline/bar_drag.h"

#include <QObject>

#include <cmath>

namespace railway {
namespace {

constexpr double magnetReach = 4;

} // namespace

BarDrag::BarDrag(std::shared_ptr<const Scenario> before, const TimeScale& scale, const Grip& grip,
                 double startX)
    : before_(std::move(before)), scale_(scale), grip_(grip), startX_(startX) {}

QString BarDrag::undoText() const {
    return grip_.bar.isPeriod() ? QObject::tr("Move Period") : QObject::tr("Move Time Range");
}

void BarDrag::apply(Scenario& scenario, double x, bool apart) const {
    scenario = *before_;
    if (grip_.bar.isPeriod())
        movePeriod(scenario, x, apart);
    else
        moveRange(scenario.queries[grip_.bar.index], x);
}

/// Where the drag takes a time: to the nearest end of a period within reach, or to a round time.
double BarDrag::shifted(double time, double x) const {
    const double target = scale_.place(time) + x - startX_;
    double result = scale_.rounded(scale_.timeAt(target));
    double least = magnetReach;
    for (const Period& period : before_->periods)
        for (const double end : {period.from, period.to})
            if (const double distance = std::abs(scale_.place(end) - target); distance < least) {
                least = distance;
                result = end;
            }
    return result;
}

void BarDrag::movePeriod(Scenario& scenario, double x, bool apart) const {
    const std::vector<int> order = periodsInTimeOrder(scenario);
    const auto place = std::ranges::find(order, grip_.bar.index);
    Period& period = scenario.periods[*place];
    Period* earlier = place == order.begin() ? nullptr : &scenario.periods[place[-1]];
    Period* later = place + 1 == order.end() ? nullptr : &scenario.periods[place[1]];
    const double least = earlier ? earlier->to : -HUGE_VAL;
    const double most = later ? later->from : HUGE_VAL;
    // The nearest that an end may come to the other end of its period.
    const auto lastStart = [&](const Period& p) {
        return std::max(p.from, scale_.rounded(p.to, -1));
    };
    const auto firstEnd = [&](const Period& p) {
        return std::min(p.to, scale_.rounded(p.from, 1));
    };

    if (grip_.part == Grip::Part::Start) {
        const bool shared = !apart && earlier && least == period.from;
        period.from = std::clamp(shifted(period.from, x), shared ? firstEnd(*earlier) : least,
                                 lastStart(period));
        if (shared)
            earlier->to = period.from;
    } else if (grip_.part == Grip::Part::End) {
        const bool shared = !apart && later && most == period.to;
        period.to =
            std::clamp(shifted(period.to, x), firstEnd(period), shared ? lastStart(*later) : most);
        if (shared)
            later->from = period.to;
    } else {
        const double length = period.to - period.from;
        period.from = std::max(least, std::min(shifted(period.from, x), most - length));
        period.to = std::min(period.from + length, most);
    }
}

void BarDrag::moveRange(QueryKind& query, double x) const {
    const TimeSpan& span = scale_.span();
    const auto movedEnd = [&](double end) {
        // A range includes its end, so on the start of a period it would count for all of it.
        const double time = shifted(end, x);
        const bool touches =
            std::ranges::find(before_->periods, time, &Period::from) != before_->periods.end();
        return touches ? scale_.rounded(time, -1) : time;
    };
    if (grip_.part == Grip::Part::Start) {
        query.from =
            std::min(shifted(query.from.value_or(span.from), x), query.to.value_or(HUGE_VAL));
        if (scale_.timeAt(x) <= span.from)
            query.from.reset();
    } else if (grip_.part == Grip::Part::End) {
        query.to = std::max(movedEnd(query.to.value_or(span.to)), query.from.value_or(-HUGE_VAL));
        if (scale_.timeAt(x) >= span.to)
            query.to.reset();
    } else if (query.from) {
        const double from = shifted(*query.from, x);
        if (query.to)
            query.to = from + (*query.to - *query.from);
        query.from = from;
    } else if (query.to) {
        query.to = movedEnd(*query.to);
    }
}

} // namespace railway

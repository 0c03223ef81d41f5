#include "core/study/period_edits.h"

#include "core/model/edits.h"
#include "core/model/wording.h"
#include "core/study/timeline.h"

#include <chrono>
#include <cmath>

namespace railway {
namespace {

/// 0 unless the range is made of whole months.
int wholeMonths(double from, double to, TimeKind kind) {
    const auto startsMonth = [](double time) { return startOfMonth(monthOf(time)) == time; };
    return kind == TimeKind::Dates && startsMonth(from) && startsMonth(to)
               ? monthOf(to) - monthOf(from)
               : 0;
}

/// The end of the first `part` of `parts` that [from, to) is cut into. It is a whole month, day or
/// number where the parts are long enough for that.
double cut(double from, double to, int part, int parts, TimeKind kind) {
    if (const int months = wholeMonths(from, to, kind); months > 0 && months % parts == 0)
        return startOfMonth(monthOf(from) + months / parts * part);
    const double time = std::lerp(from, to, static_cast<double>(part) / parts);
    const double length = (to - from) / parts;
    const double unit = kind == TimeKind::Dates && length >= 3 * secondsADay ? secondsADay : 1;
    if (length >= 3 * unit)
        return std::round(time / unit) * unit;
    // The scenario file holds dates to the millisecond.
    return kind == TimeKind::Dates ? std::round(time * 1000) / 1000 : time;
}

std::string nextPeriodName(const Scenario& scenario) {
    return unusedName(scenario.periods, "Period " + std::to_string(scenario.periods.size() + 1));
}

} // namespace

int monthOf(double time) {
    using namespace std::chrono;
    const year_month_day date{sys_days(days(std::llround(std::floor(time / secondsADay))))};
    return 12 * int(date.year()) + static_cast<int>(unsigned(date.month())) - 1;
}

double startOfMonth(int month) {
    using namespace std::chrono;
    const sys_days first{(year(0) / January + months(month)) / 1};
    return secondsADay * static_cast<double>(first.time_since_epoch().count());
}

void makePeriods(Scenario& scenario, double from, double to, int count) {
    if (count < 1 || count > limits::periods)
        throw InputError("there can be 1 to " + std::to_string(limits::periods) + " periods");
    if (!(from < to))
        throw InputError("the periods must end after they start");
    scenario.periods.clear();
    double start = from;
    for (int part = 1; part <= count; ++part) {
        const double end = part == count ? to : cut(from, to, part, count, scenario.timeKind);
        scenario.periods.push_back({nextPeriodName(scenario), start, end});
        start = end;
    }
}

int addPeriod(Scenario& scenario, int like) {
    std::vector<Period>& periods = scenario.periods;
    const std::vector<int> order = periodsInTimeOrder(scenario);
    const auto next = std::next(std::ranges::find(order, like));
    const bool gap = next != order.end() && periods[*next].from > periods[like].to;
    const int before = gap ? like : order.back();

    const Period& model = periods[like];
    Period added{
        nextPeriodName(scenario), periods[before].to, 0, model.blocks, model.edges, model.lists};
    const int months = wholeMonths(model.from, model.to, scenario.timeKind);
    added.to = months > 0 ? startOfMonth(monthOf(added.from) + months)
                          : added.from + (model.to - model.from);
    if (gap)
        added.to = std::min(added.to, periods[*next].from);
    periods.insert(periods.begin() + before + 1, std::move(added));
    return before + 1;
}

void splitPeriod(Scenario& scenario, int period) {
    Period& early = scenario.periods[period];
    const double middle = cut(early.from, early.to, 1, 2, scenario.timeKind);
    if (middle <= early.from || middle >= early.to)
        throw InputError("period " + quotedName(early.name) + " is too short to split");
    Period late = early;
    late.name = unusedName(scenario.periods, early.name);
    const bool whole = early.blocks >= 2 && early.blocks == std::floor(early.blocks);
    early.blocks = whole ? std::ceil(early.blocks / 2) : early.blocks / 2;
    late.blocks -= early.blocks;
    early.to = late.from = middle;
    scenario.periods.insert(scenario.periods.begin() + period + 1, std::move(late));
}

std::vector<int> queriesOutsidePeriods(const Scenario& scenario) {
    std::vector<int> outside;
    for (int query = 0; query < std::ssize(scenario.queries); ++query)
        if (std::ranges::none_of(scenario.periods, [&](const Period& period) {
                return scenario.queries[query].meets(period);
            }))
            outside.push_back(query);
    return outside;
}

} // namespace railway

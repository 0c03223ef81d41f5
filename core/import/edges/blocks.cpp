#include "core/import/edges/blocks.h"

#include "core/io/times.h"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace railway::importer {
namespace {

double hundredths(double value) {
    return std::round(value * 100) / 100;
}

/// The sources of one block. Clearing it costs nothing, which a standard set cannot offer.
class SourceSet {
public:
    explicit SourceSet(std::size_t most) : slots_(most + most / 2 + 1) {}

    void clear() { ++block_; }
    /// Returns whether the source is new.
    bool insert(std::int64_t source) {
        // Half of the hash tells sources apart, after the other half has found their place.
        const auto hash = static_cast<std::uint64_t>(source);
        const auto mark = static_cast<std::uint32_t>(hash >> 22);
        std::size_t place = hash % slots_.size();
        for (; slots_[place].block == block_; place = (place + 1) % slots_.size())
            if (slots_[place].mark == mark)
                return false;
        slots_[place] = {mark, block_};
        return true;
    }

private:
    struct Slot {
        std::uint32_t mark = 0;
        std::uint32_t block = 0;
    };
    std::vector<Slot> slots_;
    std::uint32_t block_ = 1;
};

/// Rising lengths that people would choose, none so small that it is lost in `magnitude`.
std::vector<double> roundLengths(TimeKind kind, double magnitude) {
    std::vector<double> lengths;
    if (kind == TimeKind::Numbers) {
        for (int power = -9; power <= 26; ++power)
            for (const int factor : {1, 2, 5})
                if (const double length = factor * std::pow(10.0, power);
                    length > magnitude * 1e-12)
                    lengths.push_back(length);
        return lengths;
    }
    for (const int seconds : {1, 2, 5, 10, 15, 30})
        lengths.push_back(seconds);
    for (const int minutes : {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720})
        lengths.push_back(minutes * 60);
    for (const int days : {1, 2, 3, 7, 14, 30, 61, 91, 183})
        lengths.push_back(days * secondsPerDay);
    for (const int years : {1, 2, 4, 8, 20, 40, 100, 200, 500})
        lengths.push_back(std::round(years * 365.25) * secondsPerDay);
    return lengths;
}

struct Grid {
    double start;
    double length;
};

/// Dates start at midnight rather than at a multiple of a week since 1970.
double roundedDown(double time, double length, TimeKind kind) {
    const double step = kind == TimeKind::Dates ? std::min(length, secondsPerDay) : length;
    return std::floor(time / step) * step;
}

/// How many steps go strictly past a distance, even if it is a rounding error short of a step.
double stepsPast(double distance, double step) {
    return std::floor(distance / step + 1e-6) + 1;
}

/// The roundest grid of so many periods that is hardly longer than the data.
Grid gridOf(int count, double first, double last, TimeKind kind,
            const std::vector<double>& lengths) {
    Grid grid{};
    for (auto grain = lengths.rbegin(); grain != lengths.rend(); ++grain) {
        grid.start = roundedDown(first, *grain, kind);
        grid.length = stepsPast((last - grid.start) / count, *grain) * *grain;
        if (grid.length * count <= (last - first) * (1 + 0.25 / count))
            break;
    }
    return grid;
}

/// Counted from January of the year 0.
int monthOf(double time) {
    using namespace std::chrono;
    const year_month_day date(sys_days(days(std::llround(std::floor(time / secondsPerDay)))));
    return 12 * static_cast<int>(date.year()) + static_cast<int>(unsigned(date.month())) - 1;
}

double monthStart(int month) {
    month = std::max(month, 12);
    return dayStart(month / 12, month % 12 + 1, 1).value_or(0);
}

/// The bounds of months, quarters, years and so on; none if the data or the count does not suit.
std::vector<double> calendarBounds(double first, double last, int count) {
    const bool monthly =
        first < last && first == monthStart(monthOf(first)) && last == monthStart(monthOf(last));
    if (!monthly && last - roundedDown(first, secondsPerDay, TimeKind::Dates) <
                        (count == 0 ? 12 * 14 : 2 * 28) * secondsPerDay)
        return {};
    for (const int months : {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000}) {
        const int start = monthOf(first) / months;
        const int needed = monthOf(last) / months - start + 1;
        // A year that starts within a month touches thirteen.
        if (count == 0 ? needed > (months == 1 ? 13 : 12) : needed != count)
            continue;
        std::vector<double> bounds;
        for (int i = 0; i <= needed; ++i)
            bounds.push_back(monthStart((start + i) * months));
        const double unused = (bounds.back() - bounds.front()) - (last - first);
        if (count == 0 || (count > 1 && unused <= months * 31 * secondsPerDay))
            return bounds;
    }
    return {};
}

std::vector<double> equalBounds(double first, double last, int count, TimeKind kind) {
    auto lengths = roundLengths(kind, std::max(std::abs(first), std::abs(last)));
    const bool whole = first == std::floor(first) && last == std::floor(last);
    if (first == last || (whole && last - first + 1 >= count))
        std::erase_if(lengths, [](double length) { return length < 1; });

    Grid grid = gridOf(std::max(count, 1), first, last, kind, lengths);
    for (auto length = lengths.begin(); count == 0; ++length) {
        grid = {roundedDown(first, *length, kind), *length};
        if (const double needed = stepsPast(last - grid.start, *length); needed <= 12)
            count = static_cast<int>(needed);
    }

    std::vector<double> bounds;
    for (int i = 0; i <= count; ++i) {
        // Sums of tenths stray from the round numbers that they stand for.
        const double time = grid.start + i * grid.length;
        bounds.push_back(std::abs(time) < 1e6 ? std::round(time * 1e9) / 1e9 : time);
    }
    return bounds;
}

} // namespace

std::vector<Period> equalPeriods(double first, double last, int count, TimeKind kind) {
    std::vector<double> bounds;
    if (kind == TimeKind::Dates)
        bounds = calendarBounds(first, last, count);
    if (bounds.empty())
        bounds = equalBounds(first, last, count, kind);
    std::vector<Period> periods;
    for (std::size_t i = 0; i + 1 < bounds.size(); ++i)
        periods.push_back({timeText(bounds[i], kind), bounds[i], bounds[i + 1], 0});
    return periods;
}

void EdgeLog::add(const Date& time, std::string_view source) {
    const auto hash = static_cast<std::int64_t>(std::hash<std::string_view>{}(source));
    edges_.push_back({time.seconds, hash >> 10, time.daysIfMonthFirst});
}

void EdgeLog::sort(DateOrder order, const ImportControl& control) {
    if (order == DateOrder::MonthFirst)
        for (Edge& edge : edges_)
            edge.time += static_cast<double>(edge.daysIfMonthFirst) * secondsPerDay;
    if (std::ranges::is_sorted(edges_, {}, &Edge::time))
        return;

    const double expected = static_cast<double>(size()) * std::log2(size());
    std::int64_t comparisons = 0;
    std::stable_sort(edges_.begin(), edges_.end(), [&](const Edge& first, const Edge& second) {
        if (++comparisons % (1 << 20) == 0)
            control.report("Sorting by time",
                           std::min(1.0, static_cast<double>(comparisons) / expected));
        return first.time < second.time;
    });
}

EdgeLog::Strays EdgeLog::strays() const {
    constexpr double decade = 3652 * secondsPerDay;
    const double gap = std::max(decade, (edges_.back().time - edges_.front().time) / 2);
    const auto last = std::ranges::adjacent_find(
        edges_, [&](const Edge& one, const Edge& next) { return next.time - one.time > gap; });
    if (last == edges_.end())
        return {};
    const std::int64_t early = last - edges_.begin() + 1;
    const std::int64_t fewer = std::min(early, size() - early);
    // Two surveys may lie far apart too, but hardly by half a century.
    return 3 * fewer <= size() || std::next(last)->time - last->time > 5 * decade
               ? Strays{fewer, fewer == early}
               : Strays();
}

void EdgeLog::shape(Scenario& scenario, const ImportRequest& request,
                    const ImportControl& control) const {
    double edgeBytes = scenario.block.edgeBytes;
    for (const Attribute& attribute : scenario.attributes)
        edgeBytes += attribute.size;
    const auto edges = static_cast<double>(size());

    SourceSet sources(static_cast<std::size_t>(std::min(request.blockSize / edgeBytes, edges)) + 2);
    double blocks = 1;
    double lists = 0;
    double filled = 0;
    for (const Edge& edge : edges_) {
        bool startsList = sources.insert(edge.source);
        const double needed = edgeBytes + (startsList ? scenario.block.listBytes : 0);
        if (filled > 0 && filled + needed > request.blockSize) {
            control.checkStop();
            sources.clear();
            startsList = sources.insert(edge.source);
            filled = 0;
            ++blocks;
        }
        filled += edgeBytes + (startsList ? scenario.block.listBytes : 0);
        lists += startsList ? 1 : 0;
    }
    scenario.block.edges = hundredths(edges / blocks);
    scenario.block.lists = hundredths(lists / blocks);

    scenario.periods =
        equalPeriods(edges_.front().time, edges_.back().time, request.periods, scenario.timeKind);
    auto start = edges_.begin();
    for (Period& period : scenario.periods) {
        const auto end = &period == &scenario.periods.back()
                             ? edges_.end()
                             : std::ranges::lower_bound(edges_, period.to, {}, &Edge::time);
        const double share = static_cast<double>(end - start) / edges;
        period.blocks = share > 0 ? std::max(0.01, hundredths(blocks * share)) : 0;
        start = end;
    }
}

} // namespace railway::importer

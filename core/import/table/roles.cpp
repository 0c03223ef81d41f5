#include "core/import/table/roles.h"

#include "core/import/request/names.h"
#include "core/import/table/evidence.h"
#include "core/model/wording.h"

#include <algorithm>
#include <set>

namespace railway::importer {
namespace {

using Columns = std::vector<int>;

struct Reading {
    const EndsReading* ends;
    const TimeReading* time;
    double points;
};

/// By the custom of graph files the ends come first, or just after a date.
double orderPoints(const EndsReading& ends, const TimeReading& time, const ColumnLooks& looks) {
    const auto place = [&](int end) {
        return end - std::ranges::count_if(time.columns, [&](int part) { return part < end; });
    };
    const int firstPlace = looks[0].isIndex ? 1 : 0;
    const bool areNeighbors = place(ends.target) == place(ends.source) + 1;
    const double points = !areNeighbors ? 0 : place(ends.source) == firstPlace ? 5 : 1.5;
    if (place(ends.target) == ends.target)
        return points;
    const ColumnLook& first = looks[time.columns.front()];
    const bool isPlain = first.epochUnit == TimeUnit::Plain && first.compactDigits < 8;
    return points + (!first.isNumber() ? 0 : isPlain ? -4 : -2.5);
}

class RoleChooser {
public:
    RoleChooser(ImportReport& report, const TableHead& head, const ColumnLooks& looks,
                const std::string& source)
        : report_(report), head_(head), looks_(looks), source_(source),
          ends_(readEnds(head, looks, report.roles)), times_(readTimes(head, looks, report.roles)) {
    }

    void choose() {
        const std::vector<Reading> rivals = bestReadings();
        std::set<int> sources;
        std::set<int> targets;
        std::set<Columns> times;
        for (const Reading& reading : rivals) {
            if (reading.ends != &noEnds_) {
                sources.insert(reading.ends->source);
                targets.insert(reading.ends->target);
            }
            if (reading.time != &noTime_)
                times.insert(reading.time->columns);
        }

        const Reading& best = rivals.front();
        const bool noneLeft = best.time->columns.size() + 2 == looks_.size();
        const bool sourceIsBacked = best.ends->sourceIsBacked || noneLeft;
        const bool targetIsBacked = best.ends->targetIsBacked || noneLeft;
        Roles& roles = report_.roles;
        if (sources.size() == 1 && sourceIsBacked)
            roles.source = *sources.begin();
        if (targets.size() == 1 && targetIsBacked)
            roles.target = *targets.begin();
        if (times.size() == 1 && best.time != &noTime_)
            roles.time = *times.begin();

        RoleCandidates& candidates = report_.candidates;
        if (!roles.source)
            candidates.source = ask("source", sourceIsBacked ? sources : possibleEnds());
        if (!roles.target)
            candidates.target = ask("target", targetIsBacked ? targets : possibleEnds());
        if (roles.time.empty())
            candidates.time = ask("time", timeColumns(best.time != &noTime_ ? times : allTimes()));
        if (!questions_.empty())
            throw UnclearInput(questions_);
        if (best.time->points < clearLead && !looks_[roles.time.front()].isNamed())
            report_.warnings.push_back({source_ + ": " + quotedName(head_.names[roles.time[0]]) +
                                            " was taken for the time only as no other column fits",
                                        "--time names another"});
    }

private:
    /// The best reading, and then those that come close to it.
    std::vector<Reading> bestReadings() const {
        std::vector<Reading> readings;
        const auto combine = [&](const TimeReading& time) {
            readings.push_back({&noEnds_, &time, noEnds_.points + time.points});
            for (const EndsReading& ends : ends_)
                if (std::ranges::count(time.columns, ends.source) == 0 &&
                    std::ranges::count(time.columns, ends.target) == 0)
                    readings.push_back(
                        {&ends, &time,
                         ends.points + time.points +
                             (goesByOrder(looks_) ? orderPoints(ends, time, looks_) : 0)});
        };
        for (const TimeReading& time : times_)
            combine(time);
        combine(noTime_);
        const double most = std::ranges::max(readings, {}, &Reading::points).points;
        std::erase_if(readings, [&](const Reading& r) { return r.points <= most - clearLead; });
        std::ranges::stable_sort(readings, std::greater(), &Reading::points);
        return readings;
    }

    std::set<int> possibleEnds() const {
        std::set<int> columns;
        for (int column = 0; column < std::ssize(looks_); ++column)
            if (mayHoldVertices(looks_[column]))
                columns.insert(column);
        return columns;
    }

    std::set<Columns> allTimes() const {
        std::set<Columns> times;
        for (const TimeReading& time : times_)
            times.insert(time.columns);
        return times;
    }

    static std::set<int> timeColumns(const std::set<Columns>& times) {
        std::set<int> columns;
        for (const Columns& parts : times)
            columns.insert(parts.begin(), parts.end());
        return columns;
    }

    /// Returns the columns that it lists: the likely ones, or else all that are free.
    Columns ask(const std::string& role, std::set<int> likely) {
        std::erase_if(likely, [&](int column) { return report_.roles.holds(column); });
        Columns columns;
        std::vector<std::string> names;
        for (int column = 0; column < std::ssize(looks_); ++column)
            if (likely.empty() ? !report_.roles.holds(column) : likely.contains(column)) {
                columns.push_back(column);
                names.push_back(head_.names[column]);
            }
        questions_.push_back({source_ + ": which column is the " + role + "? It could be " +
                                  (names.empty() ? "none of the rest" : namesText(names)),
                              "choose with --" + role});
        return columns;
    }

    ImportReport& report_;
    const TableHead& head_;
    const ColumnLooks& looks_;
    const std::string& source_;
    const std::vector<EndsReading> ends_;
    const std::vector<TimeReading> times_;
    /// So that the ends are found where the time is not, and the other way round.
    const EndsReading noEnds_{-1, -1, -50, false, false};
    const TimeReading noTime_{{}, -0.25};
    Remarks questions_;
};

/// Each entry is one name, which may have commas of its own, or else a list.
std::vector<std::string> splitAtCommas(const std::vector<std::string>& entries,
                                       const std::vector<std::string>& names) {
    std::vector<std::string> parts;
    for (std::string entry : entries) {
        const bool isName = std::ranges::find(names, foldedName(entry), foldedName) != names.end();
        for (auto comma = entry.find(','); !isName && comma != std::string::npos;
             comma = entry.find(',')) {
            parts.push_back(entry.substr(0, comma));
            entry.erase(0, comma + 1);
        }
        parts.push_back(entry);
    }
    return parts;
}

} // namespace

Roles givenRoles(const std::vector<std::string>& names, const ImportRequest& request,
                 const std::string& source) {
    Roles roles;
    const auto take = [&](const std::string& given, const std::string& option) {
        const int column = columnIndex(names, given, source, option);
        if (roles.holds(column))
            throw UnclearInput(source + ": column " + quotedName(names[column]) +
                                   " cannot have two roles",
                               "give " + option + " another column");
        return column;
    };
    if (!request.source.empty())
        roles.source = take(request.source, "--source");
    if (!request.target.empty())
        roles.target = take(request.target, "--target");
    for (const std::string& part : splitAtCommas(request.time, names))
        roles.time.push_back(take(part, "--time"));
    return roles;
}

void guessRoles(ImportReport& report, const TableHead& head, const ColumnLooks& looks,
                const std::string& source) {
    RoleChooser(report, head, looks, source).choose();
}

} // namespace railway::importer

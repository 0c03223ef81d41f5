#include "core/import/workload/query_kinds.h"

#include "core/import/workload/left_out.h"
#include "core/io/times.h"

#include <numeric>

namespace railway::importer {
namespace {

constexpr std::size_t mostStatementsShown = 50;
constexpr std::size_t mostNameBytes = 40;

/// A query kind's range is closed, so it must stop short of the next period.
double lastMomentOf(const Period& period, TimeKind kind) {
    const double length = period.to - period.from;
    const bool whole = period.to == std::floor(period.to) && length >= 1;
    const double step = whole ? 1 : kind == TimeKind::Dates ? 0.001 : length / 10;
    return std::max(period.from, std::min(period.to - step, std::nextafter(period.to, -INFINITY)));
}

/// A short comment names its statement, as in "-- Q1.1" or "-- name: Billing".
std::string nameFromTitle(std::string title) {
    if (title.starts_with("name: "))
        title.erase(0, title.find_first_not_of(' ', 5));
    const bool fits = title.size() <= mostNameBytes && !title.ends_with(';');
    return fits && !nameWords(title).empty() ? title : "";
}

} // namespace

KindCollector::KindCollector(Scenario& scenario) : scenario_(scenario), periods_(scenario.periods) {
    std::ranges::sort(periods_, {}, &Period::from);
}

void KindCollector::add(const LoggedStatement& logged, const std::set<int>& attributes,
                        TimeRange range) {
    const Statement& statement = logged.statement;
    QueryKind kind{.attributes = {attributes.begin(), attributes.end()}, .weight = 0};
    if (!periods_.empty() && !widen(range, kind))
        outsidePeriods_.add(statement.line);

    const auto [entry, isNew] =
        indices_.try_emplace({kind.attributes, kind.from, kind.to}, kinds_.size());
    if (isNew) {
        kind.name = nameFromTitle(statement.title);
        kinds_.push_back({std::move(kind)});
    }
    KindReport& found = kinds_[entry->second];
    found.kind.weight = std::min(found.kind.weight + logged.weight, limits::weight);
    ++found.statementCount;
    if (found.statements.size() < mostStatementsShown)
        found.statements.push_back({statement.line, statement.excerpt(), logged.weight});
}

bool KindCollector::widen(TimeRange range, QueryKind& kind) const {
    const auto first = std::ranges::upper_bound(periods_, range.from, {}, &Period::to);
    const auto end = std::ranges::upper_bound(periods_, range.to, {}, &Period::from);
    if (range.isEmpty() || first >= end) {
        if (end == periods_.begin())
            kind.to = lastMomentOf({.from = periods_.front().from - 1, .to = periods_.front().from},
                                   scenario_.timeKind);
        else
            kind.from = periods_.back().to;
        return false;
    }
    if (first != periods_.begin())
        kind.from = first->from;
    if (end != periods_.end())
        kind.to = lastMomentOf(*std::prev(end), scenario_.timeKind);
    return true;
}

void KindCollector::finish(int top, const std::string& source, ImportReport& report) {
    if (outsidePeriods_.count() > 0)
        report.warnings.push_back(
            {source + ": the time range meets none of the edges on " + outsidePeriods_.lines()});
    const std::size_t found = kinds_.size();
    if (top > 0 && std::ssize(kinds_) > top)
        keepHeaviest(top, source, report.warnings);

    auto& queries = scenario_.queries;
    const std::size_t room = limits::queryKinds - queries.size();
    std::vector<std::string> names;
    names.reserve(queries.size());
    for (const QueryKind& query : queries)
        names.push_back(query.name);
    for (KindReport& entry : kinds_) {
        QueryKind& kind = entry.kind;
        const auto same = std::ranges::find_if(queries, [&](const QueryKind& other) {
            return other.attributes == kind.attributes && other.from == kind.from &&
                   other.to == kind.to;
        });
        if (same != queries.end()) {
            same->weight = std::min(same->weight + kind.weight, limits::weight);
            kind.name = same->name;
            continue;
        }
        if (std::ssize(queries) == limits::queryKinds)
            throw UnclearInput(source + ": there are " + countText(found, "query kind") +
                                   ", and a scenario takes " + std::to_string(limits::queryKinds),
                               "keep the heaviest with --top " + std::to_string(room) +
                                   " or fewer");
        kind.name = freeName(kind.name.empty() ? describe(kind) : kind.name, names);
        names.push_back(kind.name);
        queries.push_back(kind);
    }
    report.kinds = std::move(kinds_);
}

void KindCollector::keepHeaviest(int top, const std::string& source, Remarks& warnings) {
    const auto weight = [](const KindReport& entry) { return entry.kind.weight; };
    const auto sum = [&](auto first, auto end) {
        return std::transform_reduce(first, end, 0.0, std::plus(), weight);
    };
    std::ranges::stable_sort(kinds_, std::greater(), weight);
    const double total = sum(kinds_.begin(), kinds_.end());
    warnings.push_back({source + ": kept the " + std::to_string(top) + " heaviest of " +
                        countText(std::ssize(kinds_), "query kind") + ", which leaves out " +
                        shareText(sum(kinds_.begin() + top, kinds_.end()), total)});
    kinds_.resize(top);
}

/// "duration, tower +3 from 2026-03-08"
std::string KindCollector::describe(const QueryKind& kind) const {
    std::string name;
    std::size_t listed = 0;
    for (const int attribute : kind.attributes) {
        const std::string& next = scenario_.attributes[attribute].name;
        if (listed > 0 && name.size() + next.size() > 24)
            break;
        name += (listed++ > 0 ? ", " : "") + next;
    }
    if (kind.attributes.empty())
        name = "graph only";
    else if (listed > 0 && listed < kind.attributes.size())
        name = kind.attributes.size() == scenario_.attributes.size()
                   ? "everything"
                   : name + " +" + std::to_string(kind.attributes.size() - listed);
    if (const auto bound = kind.from ? kind.from : kind.to) {
        const std::string time = timeText(*bound, scenario_.timeKind);
        const bool daysTell = periods_.front().to - periods_.front().from >= 86400;
        name +=
            (kind.from ? " from " : " to ") + (daysTell ? time.substr(0, time.find('T')) : time);
    }
    return name;
}

} // namespace railway::importer

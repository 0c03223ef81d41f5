#pragma once

#include "core/import/request/report.h"
#include "core/import/sql/time_bounds.h"
#include "core/import/workload/query_log.h"

#include <set>

namespace railway::importer {

/// Sorts statements into query kinds: those that read the same attributes over the same periods.
class KindCollector {
public:
    explicit KindCollector(Scenario& scenario);

    void add(const LoggedStatement& logged, const std::set<int>& attributes, TimeRange range);
    /// Adds the kinds, or the `top` heaviest, to the scenario and to the report. A kind that the
    /// scenario has already gains their weight. Throws UnclearInput if there are too many.
    void finish(int top, const std::string& source, ImportReport& report);

private:
    using Key = std::tuple<std::vector<int>, std::optional<double>, std::optional<double>>;

    /// Returns false if the range meets no period.
    bool widen(TimeRange range, QueryKind& kind) const;
    void keepHeaviest(int top, const std::string& source, Remarks& warnings);
    std::string describe(const QueryKind& kind) const;

    Scenario& scenario_;
    std::vector<Period> periods_; ///< By start.
    std::map<Key, std::size_t> indices_;
    std::vector<KindReport> kinds_;
    LineTally outsidePeriods_;
};

} // namespace railway::importer

// Who reads which part of a layout.
#pragma once

#include <railway/costs.h>

#include <optional>

namespace railway {

struct SubBlockUse {
    double bytes = 0;
    /// The query kinds that are on and read it, heaviest first. Those that read everything go last.
    std::vector<int> readers{};
    double share = 0; ///< Of the I/O.

    bool operator==(const SubBlockUse&) const = default;
};

/// One for each sub-block. The shares are of one query kind's I/O, or else of the workload's.
std::vector<SubBlockUse> subBlockUses(const Scenario& scenario, const Layout& layout,
                                      const Reads& reads, std::optional<int> query = {});

/// How many sub-blocks one query kind reads, or else the mean query.
double subBlocksRead(const Scenario& scenario, const Reads& reads, std::optional<int> query = {});

bool readsEverything(const Scenario& scenario, const QueryKind& query);
/// Those that are never read, or only by query kinds that read everything.
std::vector<int> coldAttributes(const Scenario& scenario);

} // namespace railway

#include "core/study/periods.h"

#include "core/model/wording.h"
#include "core/study/timeline.h"

#include <algorithm>

namespace railway {

Scenario scenarioOfPeriod(const Scenario& scenario, const Period& period) {
    Scenario part = scenario;
    part.name = scenario.name.empty() ? period.name : scenario.name + ": " + period.name;
    part.block = blockOf(scenario, period);
    part.periods = {period};
    // These speak of the whole store.
    part.notes.clear();
    part.storeEdges.reset();
    part.origin.reset();
    for (QueryKind& query : part.queries)
        if (!query.meets(period))
            query.weight = 0;
    return part;
}

const Period& periodNamed(const Scenario& scenario, const std::string& name) {
    const auto& periods = scenario.periods;
    if (const auto found = std::ranges::find(periods, name, &Period::name); found != periods.end())
        return *found;
    constexpr std::size_t mostListed = 12;
    std::string known = periods.empty() ? "the scenario has no periods" : "the periods are ";
    for (std::size_t i = 0; i < std::min(periods.size(), mostListed); ++i)
        known += (i == 0 ? "" : ", ") + quotedName(periods[i].name);
    throw InputError("there is no period named " + quotedName(name) + "; " + known +
                     (periods.size() > mostListed ? " and more" : ""));
}

} // namespace railway

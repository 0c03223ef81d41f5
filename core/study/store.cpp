#include "core/study/store.h"

#include "core/solvers/base/solver.h"
#include "core/study/periods.h"
#include "core/study/timeline.h"

#include <algorithm>

namespace railway {
namespace {

constexpr std::size_t mostKeptWorkloads = 3 * limits::periods;

Scenario allTimeScenario(const Store& store) {
    Scenario allTime = store.timeless;
    for (QueryKind& query : allTime.queries) {
        double touched = 0;
        for (const Period& period : store.scenario->periods)
            touched += query.meets(period) ? period.blocks : 0;
        query.weight *= touched;
    }
    return allTime;
}

} // namespace

Workload::Workload(const Scenario& scenario)
    : single(pointOf(scenario, singleBlock(scenario), true)) {}

Scenario Store::scenarioOf(const Member& member) const {
    return scenarioOfPeriod(timeless, scenario->periods[member.period]);
}

Store WorkloadCache::storeOf(std::shared_ptr<const Scenario> scenario) {
    forgetWhatDoesNotSuit(*scenario);
    Store store{.scenario = std::move(scenario)};
    const Scenario& whole = *store.scenario;
    store.timeless = whole;
    store.timeless.periods.clear();
    const std::vector<int> numbers = kindNumbers(whole);
    std::map<const Workload*, int> placeOf;
    for (int index = 0; index < std::ssize(whole.periods); ++index) {
        const Period& period = whole.periods[index];
        std::vector<int> on;
        for (std::size_t query = 0; query < numbers.size(); ++query)
            if (whole.queries[query].weight > 0 && whole.queries[query].meets(period))
                on.push_back(numbers[query]);
        const Block block = blockOf(whole, period);
        std::shared_ptr<Workload>& workload = workloads_[{block.edges, block.lists, std::move(on)}];
        if (!workload)
            workload = std::make_shared<Workload>(scenarioOfPeriod(store.timeless, period));
        const auto [place, isNew] = placeOf.emplace(workload.get(), store.members.size());
        if (isNew)
            store.members.push_back({workload, index});
        store.memberOf.push_back(place->second);
    }
    store.allTime = allTimeScenario(store);
    store.allTimeWorkload = last_.scenario && sameWorkload(last_.allTime, store.allTime)
                                ? last_.allTimeWorkload
                                : std::make_shared<Workload>(store.allTime);
    last_ = store;
    return store;
}

void WorkloadCache::forgetWhatDoesNotSuit(const Scenario& scenario) {
    // The rest is in the keys.
    Scenario common = workloadPartOf(scenario);
    common.queries.clear();
    common.block.edges = common.block.lists = 0;
    if (common != common_) {
        common_ = std::move(common);
        kinds_.clear();
        workloads_.clear();
    }
    // Those of the last store are held there too, and stay.
    if (workloads_.size() > mostKeptWorkloads)
        std::erase_if(workloads_, [](const auto& entry) { return entry.second.use_count() == 1; });
}

std::vector<int> WorkloadCache::kindNumbers(const Scenario& scenario) {
    std::vector<int> numbers;
    numbers.reserve(scenario.queries.size());
    for (const QueryKind& query : scenario.queries) {
        const QueryKind kind = workloadPartOf(query);
        const auto [first, last] = kinds_.equal_range(kind.attributes);
        auto known =
            std::find_if(first, last, [&](const auto& old) { return old.second.first == kind; });
        if (known == last)
            known =
                kinds_.emplace(kind.attributes, std::pair(kind, static_cast<int>(kinds_.size())));
        numbers.push_back(known->second.second);
    }
    return numbers;
}

} // namespace railway

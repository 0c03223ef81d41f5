#include "core/model/devices.h"

#include "core/model/cost_model.h"
#include "core/model/equality.h"
#include "core/model/wording.h"

#include <algorithm>
#include <cmath>

namespace railway {

const std::vector<DevicePreset>& devicePresets() {
    static const std::vector<DevicePreset> all{
        {"hdd", {"Hard disk", 10e-3, 200e6}},
        {"sata-ssd", {"SATA SSD", 110e-6, 500e6}},
        {"nvme", {"NVMe SSD", 85e-6, 3.2e9}},
        {"cloud-disk", {"Cloud disk", 0.5e-3, 125e6}},
        {"object-store", {"Object store", 30e-3, 90e6}},
    };
    return all;
}

const DevicePreset* presetOf(const Device& device) {
    const auto found = std::ranges::find_if(devicePresets(), [&](const DevicePreset& preset) {
        return preset.device.name == device.name && preset.device.latency == device.latency &&
               preset.device.bandwidth == device.bandwidth;
    });
    return found == devicePresets().end() ? nullptr : &*found;
}

std::vector<std::string> deviceKeys() {
    std::vector<std::string> keys;
    for (const DevicePreset& preset : devicePresets())
        keys.push_back(preset.key);
    keys.emplace_back(noDevice);
    return keys;
}

std::optional<Device> deviceNamed(std::string_view key) {
    if (key == noDevice)
        return std::nullopt;
    const auto found = std::ranges::find(devicePresets(), key, &DevicePreset::key);
    if (found != devicePresets().end())
        return found->device;
    std::string message = "there is no device named " + quotedName(key) + "; there are:";
    for (const std::string& known : deviceKeys())
        message.append(" ").append(known);
    throw InputError(message);
}

void setDevice(Scenario& scenario, std::optional<Device> device) {
    if (device && scenario.device) {
        device->run = scenario.device->run;
        device->unknownKeys = scenario.device->unknownKeys;
    }
    scenario.device = std::move(device);
}

void setRun(Scenario& scenario, double run) {
    if (scenario.device)
        scenario.device->run = run;
    for (QueryKind& query : scenario.queries)
        query.run = scenario.device ? std::nullopt : std::optional(run);
}

RunRange runsOf(const Scenario& scenario) {
    std::vector<double> runs;
    for (const QueryKind& query : scenario.queries)
        if (query.weight > 0)
            runs.push_back(runOf(scenario, query));
    if (runs.empty())
        runs.push_back(runOf(scenario, {}));
    return {std::ranges::min(runs), std::ranges::max(runs)};
}

Traffic trafficOf(const Scenario& scenario, const Reads& reads, std::optional<int> query) {
    const auto trafficOfKind = [&](int kind) {
        const ReadPlan& plan = reads.plans[kind];
        return Traffic{plan.bytes, static_cast<double>(plan.subBlocks.size()) /
                                       runOf(scenario, scenario.queries[kind])};
    };
    if (query)
        return trafficOfKind(*query);
    Traffic sum;
    for (int kind = 0; kind < std::ssize(reads.plans); ++kind) {
        const auto [bytes, requests] = trafficOfKind(kind);
        sum.bytes += scenario.queries[kind].weight * bytes;
        sum.requests += scenario.queries[kind].weight * requests;
    }
    return {perQuery(scenario, sum.bytes), perQuery(scenario, sum.requests)};
}

bool slowerThanSingleBlock(const Scenario& scenario, double cost, std::optional<int> query) {
    return scenario.device && clearlyLess(singleBlockCost(scenario, query), cost);
}

std::optional<double> shortestWinningRun(Scenario scenario, const Layout& layout,
                                         const std::stop_token& stop) {
    // A longer run spares the layout at least as many requests as it spares the single block, so
    // the runs that win lie above those that do not.
    const auto wins = [&](double run) {
        setRun(scenario, run);
        return clearlyLess(costsOf(scenario, layout).cheapest.io, singleBlockIo(scenario));
    };
    if (stop.stop_requested() || !wins(limits::run))
        return std::nullopt;
    double losing = 0;
    double winning = limits::run;
    while (winning - losing > 1) {
        if (stop.stop_requested())
            return std::nullopt;
        const double run = std::min(2 * losing + 1, std::floor((losing + winning) / 2));
        (wins(run) ? winning : losing) = run;
    }
    return winning;
}

std::optional<double> equivalentCost(const Scenario& from, double cost, const Scenario& to) {
    if (from.device && to.device)
        return cost * (to.device->bandwidth / from.device->bandwidth);
    return from.device || to.device ? std::nullopt : std::optional(cost);
}

} // namespace railway

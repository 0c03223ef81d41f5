// Devices: the presets, how one is given to a scenario, and what it is asked to do.
#pragma once

#include <railway/costs.h>

#include <stop_token>
#include <string_view>

namespace railway {

struct DevicePreset {
    std::string key; ///< As in commands and lessons: "sata-ssd".
    Device device;
};

const std::vector<DevicePreset>& devicePresets();
/// Null for any other device.
const DevicePreset* presetOf(const Device& device);
/// The key that stands for bytes only.
constexpr std::string_view noDevice = "none";
/// The presets' keys, and `noDevice`.
std::vector<std::string> deviceKeys();
/// Throws InputError for what is not among deviceKeys().
std::optional<Device> deviceNamed(std::string_view key);

/// The scenario's run stays: it says how the queries read, and not what they read from.
void setDevice(Scenario& scenario, std::optional<Device> device);
/// For every query kind.
void setRun(Scenario& scenario, double run);

struct RunRange {
    double shortest;
    double longest;
};
/// Over the query kinds that are on.
RunRange runsOf(const Scenario& scenario);

/// What a query asks of the disk for one block.
struct Traffic {
    double bytes = 0;
    double requests = 0; ///< The sub-blocks that it reads, over its run.

    double secondsOn(const Device& device) const {
        return requests * device.latency + bytes / device.bandwidth;
    }
};

/// Of one query kind, or else the weighted mean of all.
Traffic trafficOf(const Scenario& scenario, const Reads& reads, std::optional<int> query = {});

/// Whether the scenario has a device, on which this cost of one query takes longer than the single
/// block does.
bool slowerThanSingleBlock(const Scenario& scenario, double cost, std::optional<int> query = {});

/// The shortest whole run that, given to every query kind, makes the layout faster than the single
/// block. Nothing if none does, or after a stop.
std::optional<double> shortestWinningRun(Scenario scenario, const Layout& layout,
                                         const std::stop_token& stop = {});

/// The cost in scenario `to` that takes as long as `cost` does in `from`. Nothing where one counts
/// time and the other only bytes.
std::optional<double> equivalentCost(const Scenario& from, double cost, const Scenario& to);

} // namespace railway

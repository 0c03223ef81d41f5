// Layouts timed on a disk, beside what the device model predicts for that disk.
#pragma once

#include "core/model/devices.h"

#include <railway/solve.h>

#include <cstdint>
#include <memory>
#include <span>

namespace railway {

/// One file on the disk that is measured. Its calls throw InputError.
class Disk {
public:
    /// What is appended is a multiple of this.
    static constexpr std::uint64_t page = 4096;

    virtual ~Disk() = default;

    virtual double freeBytes() const = 0;
    virtual void append(std::span<const std::byte> bytes) = 0;
    /// Makes one request, and returns the seconds that it took.
    virtual double read(std::uint64_t offset, std::uint64_t bytes) = 0;
    /// Whether the reads so far reached a disk, and not just memory.
    virtual bool uncached() const = 0;
    /// In seconds since any fixed moment.
    virtual double now() const = 0;
};

constexpr double usualMeasureBytes = 1e9;
constexpr double usualMeasureSeconds = 10;
constexpr double mostMeasureBytes = 1e15;
constexpr double mostMeasureSeconds = 3600;

struct MeasureOptions {
    enum class Phase { Writing, Reading };

    /// The bytes to write. Otherwise as many as a quarter of the time allows, up to
    /// usualMeasureBytes and half of the free space.
    std::optional<double> size{};
    double seconds = usualMeasureSeconds;
    std::stop_token stop{};
    /// With the share of all the work that is done.
    std::function<void(Phase, double)> onProgress{};
};

/// Its times are seconds for one block and the mean query.
struct Timing {
    const Algorithm* algorithm = nullptr;
    Layout layout{};
    Traffic traffic{};
    double predicted = 0;
    double measured = 0; ///< With each request at its median.
    double fastest = 0;  ///< Of the rounds.
    double slowest = 0;
};

/// The median time of a request of some size, read apart from the layouts.
struct Probe {
    double bytes;
    double seconds;
};

struct Measurement {
    std::shared_ptr<const Scenario> scenario{};
    Device device{}; ///< Fitted to the probes.
    bool uncached = false;
    double bytesWritten = 0;
    double blocks = 0; ///< In each track.
    int rounds = 0;
    /// The share of the weight that the timings are for: below 1 where the time sufficed only for
    /// the heaviest query kinds.
    double weightReplayed = 1;
    std::vector<Probe> probes{};
    std::vector<Timing> timings{};

    /// The single block's, or null if that was not measured.
    const Timing* standard() const;
};

/// Writes the results' layouts as tracks, and replays the query kinds by their cheapest plans.
/// Returns nothing if it is stopped. Throws InputError, before it writes, if they do not fit.
std::optional<Measurement> measureLayouts(std::shared_ptr<const Scenario> scenario,
                                          const std::vector<Result>& results, Disk& disk,
                                          const MeasureOptions& options);

/// The latency and the bandwidth with the least squared relative error.
Device fitDevice(const std::vector<Probe>& probes);

} // namespace railway

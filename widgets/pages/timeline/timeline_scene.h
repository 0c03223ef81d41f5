// What the timeline's diagrams draw, on the screen or in an export, and the words for it.
#pragma once

#include "core/study/timeline.h"

#include <QString>

namespace railway {

/// A period, or a query kind's range.
struct Bar {
    enum class Kind { Period, Query };

    Kind kind = Kind::Period;
    int index = 0;

    bool isPeriod() const { return kind == Kind::Period; }
    bool operator==(const Bar&) const = default;
};

struct TimelineScene {
    std::shared_ptr<const Scenario> scenario{};
    /// Null until the first results. It may be for the scenario before the last edit.
    std::shared_ptr<const Timeline> timeline{};
    Policy policy = Policy::PerBlock;
    std::optional<Bar> selected{};
    std::optional<int> query{}; ///< The one that is pointed at.
    std::optional<int> attribute{};
    bool stale = false;
    bool draggingAlpha = false;

    /// Null with no timeline.
    const PolicyOutcome* outcome() const { return timeline ? &timeline->under(policy) : nullptr; }
};

/// "−52%" against the single block, or "idle". Marked with * where it is not proven.
QString ioChangeText(const Timeline& timeline, Policy policy, int period);
/// Whether there is a device, on which the policy is slower than the single block.
bool losesTime(const Timeline& timeline, Policy policy);
/// "proven optimal", "not proven, gap 2%", "over budget".
QString standingText(const Timeline& timeline, Policy policy);

/// A few sentences each, for tooltips, screen readers and the selection.
QString describeResult(const Timeline& timeline, Policy policy, int period);
QString describeBar(const Scenario& scenario, const Bar& bar);
/// What adapting is worth, in a sentence.
QString verdictText(const Timeline& timeline);

/// "Jan", "Jan – Mar"
QString entryName(const Scenario& scenario, const IndexEntry& entry);

} // namespace railway

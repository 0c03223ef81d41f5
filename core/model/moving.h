// What it costs to turn a block from one layout into another. Scenarios and layouts must be valid.
#pragma once

#include <railway/costs.h>

#include <optional>

namespace railway {

/// Bytes are those of one block. A move is a scan, so requests do not count.
struct Move {
    Layout staying{};
    Layout going{};
    Layout added{};
    Layout sources{}; ///< The fewest bytes that cover the attributes of the added sub-blocks.
    double read = 0;
    double written = 0;

    double bytes() const { return read + written; }
    bool changesNothing() const { return going.empty() && added.empty(); }
};

/// The user's own layout, if it holds every attribute. Without one, moving starts from the single
/// block.
const Layout* completeOwnLayout(const Scenario& scenario);

/// Of the scenario, only the block and the attributes matter.
Move moveBetween(const Scenario& scenario, const Layout& from, const Layout& to);

/// The reads of a block after which the move has paid, given L before and after it. Nothing if it
/// never does.
std::optional<double> paysAfter(const Scenario& scenario, const Move& move, double ioBefore,
                                double ioAfter);

/// Whether the reads that the weights themselves count are enough for that.
bool weightsRepay(double movedBytes, double ioBefore, double ioAfter);

/// The plan with the fewest bytes that covers every attribute. Its request cost is that of the
/// device's own run.
ReadPlan readingEverything(const Scenario& scenario, const Layout& layout);

} // namespace railway

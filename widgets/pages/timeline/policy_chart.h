#pragma once

#include "widgets/charts/plot.h"
#include "widgets/pages/timeline/timeline_scene.h"

namespace railway {

/// The I/O and the storage of the whole store under the four policies. The same painter serves the
/// screen and the exports.
class PolicyChart {
public:
    /// The height that it needs in print.
    static double heightFor(double width);

    /// The scene must have a timeline.
    void paint(QPainter& painter, const QRectF& area, const TimelineScene& scene,
               const Theme& theme);
    /// For a point of the last painting.
    std::optional<Policy> policyAt(const QPointF& point) const;

private:
    enum class Measure { Io, Storage };

    /// `namesWidth` of the area, if any, go to the policies' names.
    void paintBars(QPainter& painter, const QRectF& area, double namesWidth, Measure measure,
                   const TimelineScene& scene, const Theme& theme);

    std::array<Plot, 2> plots_;
};

/// All of a policy's numbers, for tooltips and screen readers.
QString describePolicy(const Timeline& timeline, Policy policy);

} // namespace railway

#pragma once

#include "widgets/diagrams/train.h"
#include "widgets/pages/steps/step_scene.h"

namespace railway {

/// The two trains of a step on one byte scale, and what moves from the upper to the lower.
/// The walkthrough and the scene must outlive it.
class StepTracks {
public:
    StepTracks(const Walkthrough& walk, const StepScene& scene, const Theme& theme,
               const QRectF& area);

    /// At a `progress` below 1, what moves is still on its way.
    void paint(QPainter& painter, double progress) const;
    QString tooltipAt(const QPointF& point) const;

private:
    struct Flight {
        QRectF from;
        QRectF to;
        std::optional<int> attribute;
    };

    double fittedScale() const;
    QRectF railOf(int level) const;
    Train trainOf(const StepScene::Track& track, int level) const;
    std::vector<Flight> flights() const;
    Fill fillOf(const Flight& flight) const;
    void paintRibbon(QPainter& painter, const Flight& flight) const;
    void paintTrack(QPainter& painter, const StepScene::Track& track, const Train& train,
                    int level) const;
    void paintNumbers(QPainter& painter, const StepScene::Track& track, const Train& train) const;
    void paintBudget(QPainter& painter) const;

    const Walkthrough& walk_;
    const StepScene& scene_;
    const Theme& theme_;
    QRectF area_;
    double scale_;
    Train upper_;
    Train lower_;
};

} // namespace railway

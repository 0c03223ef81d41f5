#pragma once

#include "widgets/common/canvas.h"
#include "widgets/pages/experiments/experiment_state.h"
#include "widgets/pages/experiments/sweep_chart.h"

namespace railway {

/// One chart of the experiment on the screen. A click or the arrow keys choose a point.
class SweepView : public Canvas {
    Q_OBJECT

public:
    SweepView(ExperimentState& state, int sweep, const ExperimentMeasure& measure);

    /// False while the experiment has fewer sweeps.
    bool hasSweep() const { return sweep_ < std::ssize(state_.summaries()); }
    std::string figureName() const;
    /// Of the last painting.
    const std::vector<SweepChart::Mark>& marks() const;
    void setEnlarged(bool enlarged) { enlarged_ = enlarged; }

    QSize sizeHint() const override { return minimumSizeHint(); }
    QSize minimumSizeHint() const override { return {130, 110}; }

signals:
    /// To be enlarged, or to go back among the others.
    void sizeToggled();
    /// A point was chosen; after Enter, the keyboard should move on to its runs.
    void runsWanted(bool withFocus);

protected:
    void paint(QPainter& painter) override;
    QString tooltipAt(const QPointF& units) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    const SweepSummary& sweep() const { return state_.summaries()[sweep_]; }
    QRectF sizeButton() const;
    void paintSizeButton(QPainter& painter) const;
    const SweepChart::Mark* markNear(const QPointF& units) const;
    const SweepChart::Mark* chosenMark() const;
    QString textOf(const SweepChart::Mark& mark) const;
    void choose(const SweepChart::Mark& mark, bool withFocus = false);
    void step(int points, int series);
    void follow();

    ExperimentState& state_;
    int sweep_;
    const ExperimentMeasure& measure_;
    /// Made at the first painting, so that an unseen page does not slow the start.
    std::unique_ptr<SweepChart> chart_;
    bool enlarged_ = false;
};

} // namespace railway

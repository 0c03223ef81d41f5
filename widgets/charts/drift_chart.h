#pragma once

#include "core/study/drift.h"
#include "widgets/common/drawing.h"

namespace railway {

/// A tornado chart: a row for each query kind, worst first, with a bar to the left for its weight
/// divided and one to the right for it multiplied.
class DriftChart {
public:
    static constexpr double headerHeight = 17;
    static constexpr double leastPitch = 17;

    /// It shows as many rows as fit, from the given one. The drift must outlive it.
    DriftChart(const Drift& drift, Theme theme, const QRectF& area, int firstRow = 0);

    int rowsShown() const { return count_; }
    void paint(QPainter& painter, std::optional<int> litQuery = {}) const;
    std::optional<int> queryAt(const QPointF& point) const;
    QString tooltipAt(const QPointF& point) const;

private:
    const KindDrift* kindAt(const QPointF& point) const;
    /// `side` is −1 for the left and 1 for the right.
    void paintBar(QPainter& painter, const QRectF& row, const Shift& shift, int side) const;

    const Drift& drift_;
    Theme theme_;
    QRectF area_;
    std::vector<KindDrift> kinds_;
    int first_;
    int count_;
    double pitch_;
    double nameWidth_ = 0;
    double axis_;
    double scale_; ///< Units for 100%.
};

/// The sentence that leads.
QString driftSentence(const Drift& drift);

} // namespace railway

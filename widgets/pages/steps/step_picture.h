#pragma once

#include "widgets/common/theme.h"
#include "widgets/pages/steps/step_scene.h"

#include <QRectF>

class QPainter;

namespace railway {

/// One step on a page: its sentence, its trains, its candidates and the pseudocode. The same
/// painter serves the screen and the handout. The walkthrough must outlive it.
class StepPicture {
public:
    StepPicture(const Walkthrough& walk, StepScene scene, Theme theme, const QSizeF& size);

    /// The height that has room for every candidate.
    static double fullHeight(double width);

    /// `progress` runs from 0 to 1 as the step's attributes move.
    void paint(QPainter& painter, double progress = 1) const;
    QString tooltipAt(const QPointF& point) const;

private:
    void chooseRows();
    QRectF rowBox(int place) const;
    void paintTable(QPainter& painter) const;
    void paintRow(QPainter& painter, const StepScene::Row& row, const QRectF& box) const;
    void paintValues(QPainter& painter, const QStringList& values, const QRectF& box,
                     const TextStyle& style) const;
    void paintCode(QPainter& painter) const;

    const Walkthrough& walk_;
    StepScene scene_;
    Theme theme_;
    QSizeF size_;
    QStringList sentence_;
    QRectF tracks_;
    QRectF table_;
    QRectF code_;
    double rowHeight_ = 0;
};

} // namespace railway

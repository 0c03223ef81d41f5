#pragma once

#include "widgets/common/controls.h"
#include "widgets/state/workspace.h"

#include <QSlider>

namespace railway {

/// The α slider, with a tick at each change of layout.
class AlphaSlider : public QSlider {
    Q_OBJECT

public:
    explicit AlphaSlider(Workspace& workspace);

    const std::vector<double>& ticks() const { return ticks_; }
    /// To the next change of layout above the current α, or below it.
    void jump(bool upward);
    /// The pixel at which a budget lies.
    double placeOf(double alpha) const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    double alpha() const { return workspace_.document().scenario().alpha; }
    void follow();

    Workspace& workspace_;
    std::vector<double> ticks_;
};

/// The slider, its number box, and what the budget comes to in bytes.
class BudgetBar : public Card {
    Q_OBJECT

public:
    explicit BudgetBar(Workspace& workspace);

    AlphaSlider& slider() const { return *slider_; }

private:
    AlphaSlider* slider_;
};

} // namespace railway

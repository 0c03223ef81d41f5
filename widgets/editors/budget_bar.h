#pragma once

#include "widgets/common/controls.h"
#include "widgets/state/workspace.h"

#include <QSlider>

namespace railway {

/// The α slider, with a tick at each change of layout. A short range of the trade-off chart
/// gets most of its length.
class AlphaSlider : public QSlider {
    Q_OBJECT

public:
    explicit AlphaSlider(Workspace& workspace);

    const std::vector<double>& ticks() const { return ticks_; }
    /// Instead of those of the compared block, until they are taken away again.
    void setPageTicks(std::optional<std::vector<double>> ticks);
    /// To the next change of layout above the current α, or below it. With no ticks, by a step.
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
    void focusOutEvent(QFocusEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    double alpha() const { return workspace_.document().scenario().alpha; }
    void follow();
    /// Where a budget lies, from 0 to 1.
    double shareOf(double alpha) const;
    double alphaAt(double x) const;
    double stepAt(double alpha) const;
    std::vector<double> marks() const;

    Workspace& workspace_;
    std::vector<double> ticks_;
    std::optional<std::vector<double>> pageTicks_;
    AlphaRange stretched_{0, sliderEnd};
};

/// The slider, its number box, and what the budget comes to in bytes.
class BudgetBar : public Card {
    Q_OBJECT

public:
    explicit BudgetBar(Workspace& workspace);

    AlphaSlider& slider() const { return *slider_; }
    /// With none, the ticks and the bytes are those of the compared block.
    void setMarks(const std::optional<BudgetMarks>& marks);

private:
    void showBytes();

    Workspace& workspace_;
    AlphaSlider* slider_;
    Label* bytes_;
    std::optional<double> storeBytes_;
};

} // namespace railway

#pragma once

#include "widgets/common/canvas.h"
#include "widgets/diagrams/own_layout_editor.h"

namespace railway {

/// The train diagram on the screen: it follows the workspace, zooms, and lights what is pointed at.
class TrainsView : public Canvas {
    Q_OBJECT

public:
    explicit TrainsView(Workspace& workspace);

    /// What is shown now. Null until the first results.
    const TrainDiagram* diagram() const { return diagram_ ? &*diagram_ : nullptr; }
    const OwnLayoutEditor& ownLayoutEditor() const { return editor_; }

    /// 1 shows whole trains.
    double zoom() const { return zoom_; }
    /// `pivot` is the place on the track, from 0 to 1, that stays where it is.
    void zoomBy(double factor, double pivot = 0);
    /// Shows whole trains, as large as they can be.
    void fit();
    /// The share of the trains' length that is scrolled off to the left.
    double scrolled() const { return scrolled_; }
    void scrollTo(double share);

    /// The train that the user chose, or else the best. Null while there is none.
    const Answer* selected() const;
    void select(const Algorithm& algorithm);
    /// The selected train stands out only while the details are about it.
    bool listed() const { return listed_; }
    void setListed(bool listed);
    /// One of the selected train's.
    std::optional<int> litCar() const { return litCar_; }
    void lightCar(std::optional<int> car);

signals:
    void frameChanged();
    void litCarChanged();
    /// The user picked an algorithm's train, and perhaps one of its cars.
    void picked(std::optional<int> car);

protected:
    void paint(QPainter& painter) override;
    QString tooltipAt(const QPointF& point) const override;
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void follow();
    void layOut();
    void pointAt(const QPointF& point);

    Workspace& workspace_;
    std::optional<TrainDiagram> diagram_;
    OwnLayoutEditor editor_;
    double span_ = 0;
    /// While the slider is held, the scale has room for all its positions, and so holds still.
    bool roomForDrag_ = false;
    const Algorithm* chosen_ = nullptr;
    bool listed_ = false;
    std::optional<int> litCar_;
    double zoom_ = 1;
    double scrolled_ = 0;
};

} // namespace railway

#pragma once

#include "widgets/common/canvas.h"
#include "widgets/pages/anatomy/specimen.h"

namespace railway {

/// A drawing of a specimen, in which the mouse or the arrow keys point at one edge.
class EdgeCanvas : public Canvas {
    Q_OBJECT

public:
    explicit EdgeCanvas(const QString& accessibleName);

    void setSpecimen(Specimen specimen);
    std::optional<int> litEdge() const { return lit_; }
    void light(std::optional<int> edge);
    virtual std::optional<int> edgeAt(const QPointF& units) const = 0;

signals:
    void litChanged(std::optional<int> edge);

protected:
    const Specimen& specimen() const { return specimen_; }
    bool event(QEvent* event) override;

private:
    bool handleKey(int key);

    Specimen specimen_;
    std::optional<int> lit_;
};

} // namespace railway

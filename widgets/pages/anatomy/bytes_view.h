#pragma once

#include "widgets/pages/anatomy/byte_map.h"
#include "widgets/pages/anatomy/edge_canvas.h"
#include "widgets/state/view.h"

class QScrollArea;

namespace railway {

/// The specimen's bytes field by field: as one block, then as the sub-blocks of an algorithm.
class BytesView : public EdgeCanvas {
public:
    /// It becomes the scroller's content.
    explicit BytesView(QScrollArea& scroller);

    void showBytes(Display display, std::string algorithm);
    const ByteMap& map() const { return map_; }
    std::optional<int> edgeAt(const QPointF& units) const override;

protected:
    void paint(QPainter& painter) override;
    QString tooltipAt(const QPointF& units) const override;
    bool eventFilter(QObject* scroller, QEvent* event) override;
    bool event(QEvent* event) override;

private:
    std::vector<ByteMap::Section> sections() const;
    void layOut();
    const ByteMap::Field* fieldAt(const QPointF& units) const;
    QString valueOf(const ByteMap::Field& field, int edge) const;
    void paintField(QPainter& painter, const Theme& theme, const ByteMap::Field& field) const;
    void paintLights(QPainter& painter, const Theme& theme, const ByteMap::Panel& panel) const;

    QScrollArea& scroller_;
    Display display_;
    std::string algorithm_;
    ByteMap map_;
};

} // namespace railway

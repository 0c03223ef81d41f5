// Reads a window as its viewer does: by the text that is painted, and where.
#pragma once

#include <QRectF>
#include <QStringList>

#include <vector>

class QWidget;

namespace railway::test {

/// One line, or as much of it as one widget paints in one go.
struct ScreenText {
    const QWidget* widget;
    QString text;
    QRectF ink;  ///< In the window's pixels.
    QRectF room; ///< What is left of the widget by its parents and its own clipping.
    bool upright = false;
};

std::vector<ScreenText> screenText(QWidget& window);

/// A sentence for each text that is shortened, is cut by an edge, or runs into another. A
/// train is drawn to scale, so one of its `names` may be shortened if it stands whole elsewhere.
QStringList illegible(const std::vector<ScreenText>& texts, const QStringList& names = {});

} // namespace railway::test

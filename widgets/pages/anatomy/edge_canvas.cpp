#include "widgets/pages/anatomy/edge_canvas.h"

#include <QMouseEvent>

namespace railway {

EdgeCanvas::EdgeCanvas(const QString& accessibleName) : Canvas(accessibleName) {
    setFocusPolicy(Qt::TabFocus);
}

void EdgeCanvas::setSpecimen(Specimen specimen) {
    specimen_ = std::move(specimen);
    if (lit_ >= std::ssize(specimen_.edges))
        light(std::nullopt);
    update();
}

void EdgeCanvas::light(std::optional<int> edge) {
    if (edge >= std::ssize(specimen_.edges))
        edge.reset();
    if (std::exchange(lit_, edge) == edge)
        return;
    setAccessibleDescription(edge ? specimen_.describe(*edge) : QString());
    update();
    emit litChanged(edge);
}

bool EdgeCanvas::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseMove:
        light(edgeAt(toUnits(static_cast<QMouseEvent*>(event)->position())));
        break;
    case QEvent::FocusIn:
        light(lit_.value_or(0));
        break;
    case QEvent::FocusOut:
    case QEvent::Leave:
        light(std::nullopt);
        break;
    case QEvent::KeyPress:
        if (handleKey(static_cast<QKeyEvent*>(event)->key()))
            return true;
        break;
    default:
        break;
    }
    return Canvas::event(event);
}

bool EdgeCanvas::handleKey(int key) {
    const int count = static_cast<int>(specimen_.edges.size());
    if ((key != Qt::Key_Left && key != Qt::Key_Right) || count == 0)
        return false;
    light(lit_ ? (*lit_ + (key == Qt::Key_Right ? 1 : count - 1)) % count : 0);
    return true;
}

} // namespace railway

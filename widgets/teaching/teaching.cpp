#include "widgets/teaching/teaching.h"

#include <QMenu>

namespace railway {

Teaching::Teaching(Workspace&, QWidget& window, std::function<void(bool)>)
    : QObject(&window), panel_(new QWidget(&window)), menu_(new QMenu(tr("&Teach"), &window)) {
    panel_->hide();
}

} // namespace railway

#pragma once

#include <QList>

class QWidget;

namespace railway {

/// For parts of a page that have only so much to show: on a page larger than a small screen's,
/// their type grows with it, and so all that they draw.
void growWith(QWidget& page, const QList<QWidget*>& parts);

} // namespace railway

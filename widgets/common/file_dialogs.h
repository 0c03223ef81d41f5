// File dialogs that start in the folder last used.
#pragma once

#include <QString>

class QWidget;

namespace railway {

/// Empty if the user cancels.
QString askOpenPath(QWidget* parent, const QString& title, const QString& filter);
/// A name typed without an ending gets this one. The suggestion is a path, or any text to make a
/// file's name from.
QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                    const QString& typeName, const QString& ending);

} // namespace railway

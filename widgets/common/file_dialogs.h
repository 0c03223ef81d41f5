// File dialogs that start in the folder last used, and what is said of a file once it is open.
#pragma once

#include <QString>

#include <string>
#include <vector>

class QWidget;

namespace railway {

/// Empty if the user cancels.
QString askOpenPath(QWidget* parent, const QString& title, const QString& filter);
/// A name typed without an ending gets this one. The suggestion is a path, or any text to make a
/// file's name from.
QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                    const QString& typeName, const QString& ending);

/// Lists the first few, and does nothing if there are none.
void showFileWarnings(QWidget* parent, const std::vector<std::string>& warnings);

} // namespace railway

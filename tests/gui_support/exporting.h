// Saves a figure through the export dialog.
#pragma once

#include "core/io/files.h"
#include "tests/gui_support/gui.h"
#include "widgets/figures/export_dialog.h"

#include <QAbstractButton>
#include <QTemporaryDir>

namespace railway::test {

/// Presses Export in the window's open dialog, once the figure is there, and gives this path.
inline void exportTo(QWidget& window, const QString& path) {
    auto& dialog = find<ExportDialog>(window);
    auto& save = find<QAbstractButton>(dialog, "export");
    waitUntil([&] { return save.isEnabled(); }, "the figure");
    dialog.setProperty("answered", true);
    const Dialogs dialogs({Dialogs::choosePath(path)});
    QTest::mouseClick(&save, Qt::LeftButton);
}

inline QString exportedSvg(QWidget& window) {
    const QTemporaryDir folder;
    const QString path = folder.filePath("figure.svg");
    exportTo(window, path);
    return QString::fromStdString(readFile(path.toStdString(), 1 << 24));
}

} // namespace railway::test

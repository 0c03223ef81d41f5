#include "app/commands/offscreen.h"

#include "widgets/common/appearance.h"

#include <QApplication>

#include <array>
#include <cstdio>

namespace railway {
namespace {

/// Qt warns of things that only a window would miss, such as a runtime folder.
void printOnlyErrors(QtMsgType type, const QMessageLogContext&, const QString& message) {
    if (type == QtCriticalMsg || type == QtFatalMsg)
        std::fprintf(stderr, "%s\n", qPrintable(message));
}

} // namespace

Offscreen::Offscreen() {
    if (QCoreApplication::instance())
        return;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // A desktop's theme would look for its display.
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QApplication::setDesktopSettingsAware(false);
    qInstallMessageHandler(printOnlyErrors);
    static int count = 1;
    static std::string name = "railway-explorer";
    static std::array<char*, 2> arguments{name.data(), nullptr};
    application_ = std::make_unique<QApplication>(count, arguments.data());
    chooseDefaultFont();
}

Offscreen::~Offscreen() = default;

} // namespace railway

#include "app/commands/command_line.h"
#include "app/commands/qt_options.h"
#include "app/window/main_window.h"
#include "app/window/menus.h"
#include "widgets/common/appearance.h"
#include "widgets/common/paths.h"

#include <QApplication>

#include <iostream>

namespace {

bool hasDisplay() {
#ifdef __linux__
    return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                               [](const char* name) { return !qEnvironmentVariableIsEmpty(name); });
#else
    return true;
#endif
}

int openWindow(int argc, char** argv, const std::string& path) {
    // Qt would abort.
    if (!hasDisplay() && !railway::choosesDisplay({argv, argv + argc})) {
        std::cerr << "error: there is no display to open the window on.\n"
                     "The commands need none; run with --help for the list.\n";
        return 2;
    }
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("railway-explorer");
    QApplication::setApplicationName("railway-explorer");
    QApplication::setDesktopFileName("railway-explorer");
    railway::chooseDefaultFont();
    railway::restoreAppearance();

    railway::MainWindow window;
    window.show();
    QTimer::singleShot(0, &window, [&] {
        if (!path.empty())
            window.openPaths({railway::pathFromBytes(path)});
        window.offerLostWork();
    });
    return QApplication::exec();
}

} // namespace

int main(int argc, char** argv) {
    return railway::runCommandLine(
        argc, argv, [&](const std::string& path) { return openWindow(argc, argv, path); });
}

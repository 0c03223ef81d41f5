#pragma once

namespace railway {

class MainWindow;

void buildMenus(MainWindow& window);

/// Light, dark or the system's, as last chosen in the View menu.
void restoreAppearance();

} // namespace railway

#pragma once

namespace railway {

enum class Appearance { System, Light, Dark };

void applyAppearance(Appearance appearance);

/// Where no desktop has chosen a font, takes one that suits dense diagrams, if it is installed.
void chooseDefaultFont();

} // namespace railway

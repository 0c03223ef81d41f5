#pragma once

#include "widgets/state/view.h"

#include <QStringList>

namespace railway {

/// For print, where colors cannot tell the attributes apart: a paragraph that numbers them, then
/// one for each layout that lists its cars by those numbers.
QStringList attributeIndex(const Display& display);

} // namespace railway

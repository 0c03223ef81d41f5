#pragma once

#include "widgets/pages/compare/outlook.h"

#include <QWidget>

namespace railway {

/// "Does moving pay?": when it has paid, the bytes, and what becomes of each sub-block.
QWidget* moveView(Workspace& workspace, Outlook& outlook);

} // namespace railway

#pragma once

#include "widgets/state/workspace.h"

class QWidget;

namespace railway {

/// The shortest run at which each layout beats the single block, on the scenario's device and on
/// the presets.
QWidget* runView(Workspace& workspace);

} // namespace railway

#pragma once

#include "widgets/state/workspace.h"

class QWidget;

namespace railway {

/// "What budget?": the least that a saving takes, where saving ends, and the whole store.
QWidget* budgetView(Workspace& workspace);

} // namespace railway

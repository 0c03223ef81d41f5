#pragma once

#include "widgets/page/page.h"

namespace railway {

/// The caller owns it.
Page* stepsPage(Workspace& workspace);

} // namespace railway

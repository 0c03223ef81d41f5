#pragma once

#include "widgets/page/page.h"

namespace railway {

/// The caller owns it.
Page* anatomyPage(Workspace& workspace);

} // namespace railway

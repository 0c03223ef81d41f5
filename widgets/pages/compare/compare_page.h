#pragma once

#include "widgets/page/page.h"

namespace railway {

/// The caller owns it.
Page* comparePage(Workspace& workspace);

} // namespace railway

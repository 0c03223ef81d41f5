#pragma once

#include "widgets/page/page.h"

namespace railway {

/// The caller owns it.
Page* timelinePage(Workspace& workspace);

} // namespace railway

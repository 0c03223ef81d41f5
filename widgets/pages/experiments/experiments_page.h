#pragma once

#include "widgets/page/page.h"

namespace railway {

/// The caller owns it.
Page* experimentsPage(Workspace& workspace);

} // namespace railway

#pragma once

#include "widgets/page/page.h"

namespace railway {

/// In the order of the tabs, the one that compares the layouts first. The caller owns them.
std::vector<Page*> makePages(Workspace& workspace);

} // namespace railway

#include "widgets/pages/page.h"

namespace railway {

Page* timelinePage(Workspace&) {
    return nullptr;
}

} // namespace railway

#include "widgets/pages/page.h"

namespace railway {

Page* anatomyPage(Workspace&) {
    return nullptr;
}

} // namespace railway

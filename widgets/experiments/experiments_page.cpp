#include "widgets/pages/page.h"

namespace railway {

Page* experimentsPage(Workspace&) {
    return nullptr;
}

} // namespace railway

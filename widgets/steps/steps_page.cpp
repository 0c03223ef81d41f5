#include "widgets/pages/page.h"

namespace railway {

Page* stepsPage(Workspace&) {
    return nullptr;
}

} // namespace railway

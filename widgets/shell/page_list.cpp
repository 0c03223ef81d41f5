#include "widgets/shell/page_list.h"

#include "widgets/pages/anatomy/anatomy_page.h"
#include "widgets/pages/compare/compare_page.h"
#include "widgets/pages/experiments/experiments_page.h"
#include "widgets/pages/steps/steps_page.h"
#include "widgets/pages/timeline/timeline_page.h"

namespace railway {

std::vector<Page*> makePages(Workspace& workspace) {
    return {comparePage(workspace), stepsPage(workspace), anatomyPage(workspace),
            timelinePage(workspace), experimentsPage(workspace)};
}

} // namespace railway

// Which of the shown layouts is best, and why.
#pragma once

#include "widgets/state/view.h"

#include <QString>

namespace railway {

/// The one within budget whose mean query costs least; of equals, the smallest. Null if none may
/// be shown yet.
const Answer* bestAnswer(const Display& display);

/// How it reads beside the best layout, or beside the next best if it is the best itself.
QString whyText(const Display& display, const Answer& answer);

/// Of the bytes read: "30% graph, 12% waste".
QString wasteText(const Display& display, const Answer& answer);

} // namespace railway

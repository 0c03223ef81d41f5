#pragma once

#include "widgets/pages/timeline/timeline_state.h"

class QWidget;

namespace railway {

/// The partition index under its heading. Choosing an entry selects its first period.
QWidget* indexList(TimelineState& state);

} // namespace railway

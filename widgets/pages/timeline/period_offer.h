#pragma once

#include "widgets/pages/timeline/timeline_state.h"

class QWidget;

namespace railway {

/// What the page shows for a scenario with no periods: a form that makes some.
QWidget* periodOffer(TimelineState& state);

} // namespace railway

#pragma once

#include "widgets/pages/timeline/timeline_view.h"

namespace railway {

/// The line above the diagram: add, split and remove, a warning of query kinds that meet no
/// period, and how far the search has come. The actions' keys work in the view.
QWidget* periodBar(TimelineState& state, TimelineView& view);

} // namespace railway

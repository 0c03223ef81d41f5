#pragma once

#include "widgets/state/workspace.h"

#include <QWidget>

namespace railway {

class TrainsView;

/// The What if tab. It shows one of its questions at a time.
QWidget* whatIfTab(Workspace& workspace, TrainsView& trains);

} // namespace railway

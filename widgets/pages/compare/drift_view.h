#pragma once

#include "widgets/pages/compare/outlook.h"

#include <QWidget>

namespace railway {

/// "Will it last?": the sentence, the tornado chart, and what reading everything pays.
QWidget* driftView(Workspace& workspace, Outlook& outlook);
/// The factor, and the buttons that belong to that view.
QWidget* driftControls(Workspace& workspace, Outlook& outlook);

} // namespace railway

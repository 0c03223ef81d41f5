// The scenarios that travel inside the program.
#pragma once

#include <railway/scenario.h>

#include <QStringList>

namespace railway {

/// The files of resources/examples without their endings, in the order of the menu.
QStringList exampleNames();
/// Throws InputError if there is none of this name.
Scenario loadExample(const QString& name);

} // namespace railway

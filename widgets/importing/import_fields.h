// Parts that the two panels of the import dialog share.
#pragma once

#include "core/import/request/request.h"
#include "widgets/common/number_field.h"

class QPushButton;

namespace railway {

/// A caption above a field, which also names it.
QWidget* captioned(const QString& caption, QWidget* field);

/// For a whole number in a range. A blank field gives nothing.
NumberField* wholeNumberField(const QString& accessibleName, int least, int most,
                              const std::function<void(std::optional<int>)>& set);

/// One that Enter does not press in place of the dialog's own.
QPushButton* plainButton(const QString& text, const QString& name);

/// Without its folder.
QString shortName(const ImportSource& source);

QStringList userTexts(const std::vector<std::string>& texts);

} // namespace railway

#pragma once

#include "widgets/state/document.h"

#include <QDialog>

namespace railway {

/// What the user brought along. Both may be empty.
struct ImportInput {
    QStringList paths{};
    QString sql{};
};

class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// Makes a new scenario the open one. Returns false if the user chooses to keep the old.
    using Adopt = std::function<bool(const Scenario&)>;

    ImportDialog(Document& document, const ImportInput& input, Adopt adopt, QWidget* parent);
};

} // namespace railway

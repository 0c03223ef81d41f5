#pragma once

#include "widgets/state/document.h"

#include <QDialog>

class QFormLayout;
class QPlainTextEdit;

namespace railway {

/// The parts of a scenario that seldom change: its notes, and the bytes of the graph structure.
class DetailsDialog : public QDialog {
    Q_OBJECT

public:
    DetailsDialog(Document& document, QWidget* parent);

    void accept() override;

private:
    void addStructure(QFormLayout& form);

    Document& document_;
    Block block_;
    QPlainTextEdit* notes_;
};

} // namespace railway

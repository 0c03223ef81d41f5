#include "widgets/importing/import_dialog.h"

namespace railway {

ImportDialog::ImportDialog(Document&, const ImportInput&, Adopt, QWidget* parent)
    : QDialog(parent) {}

} // namespace railway

#include "widgets/common/text_field.h"

#include "widgets/common/controls.h"
#include "widgets/common/number_field.h"

#include <QKeyEvent>

namespace railway {

TextField::TextField(const QString& name, const QString& accessibleName, Accept accept) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    setMinimumWidth(5 * fontMetrics().height());
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(this, &QLineEdit::editingFinished, this, [this, accept = std::move(accept)] {
        if (!isModified())
            return;
        const QString typed = text();
        showValue();
        showRefusal(*this, rect(), accept(typed));
    });
}

void TextField::setValue(const QString& value) {
    if (std::exchange(value_, value) != value)
        showValue();
}

bool TextField::event(QEvent* event) {
    return !isDocumentUndo(*this, *event) && QLineEdit::event(event);
}

void TextField::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && isModified())
        showValue();
    else
        QLineEdit::keyPressEvent(event);
}

void TextField::showValue() {
    setText(value_);
    setCursorPosition(0);
}

} // namespace railway

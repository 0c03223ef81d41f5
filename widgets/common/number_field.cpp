#include "widgets/common/number_field.h"

#include "widgets/common/controls.h"
#include "widgets/common/text.h"

#include <QKeyEvent>

#include <cmath>

namespace railway {

NumberField::NumberField(const QString& accessibleName, Accept accept, int digits)
    : accept_(std::move(accept)), format_(exactText), digits_(digits) {
    setAccessibleName(accessibleName);
    setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    connect(this, &QLineEdit::editingFinished, this, &NumberField::commit);
}

void NumberField::setValue(std::optional<double> value) {
    if (std::exchange(value_, value) != value)
        showValue();
}

QSize NumberField::sizeHint() const {
    return {fontMetrics().horizontalAdvance('0') * digits_ + 14, QLineEdit::sizeHint().height()};
}

bool NumberField::event(QEvent* event) {
    return !isDocumentUndo(*this, *event) && QLineEdit::event(event);
}

void NumberField::keyPressEvent(QKeyEvent* event) {
    if (value_ && (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down)) {
        const double next = *value_ + (event->key() == Qt::Key_Up ? step_ : -step_);
        offer(std::round(next * 1e9) / 1e9);
    } else if (event->key() == Qt::Key_Escape && isModified()) {
        showValue();
    } else {
        QLineEdit::keyPressEvent(event);
    }
}

void NumberField::commit() {
    if (!isModified())
        return;
    const QString typed = text();
    showValue();
    if (const std::optional<double> value = parseNumber(typed)) {
        offer(*value);
    } else if (clear_ && typed.trimmed().isEmpty()) {
        setValue(std::nullopt);
        clear_();
    } else {
        showRefusal(*this, rect(), notANumber(typed));
    }
}

void NumberField::offer(double value) {
    const QString reason = accept_(value);
    if (reason.isEmpty())
        setValue(value);
    showRefusal(*this, rect(), reason);
}

void NumberField::showValue() {
    setText(value_ ? format_(*value_) : QString());
    setCursorPosition(0);
}

bool isDocumentUndo(const QLineEdit& field, const QEvent& event) {
    if (event.type() != QEvent::ShortcutOverride || field.isModified())
        return false;
    const auto& key = static_cast<const QKeyEvent&>(event);
    return key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo);
}

} // namespace railway

#pragma once

#include <QLineEdit>

#include <functional>
#include <optional>

namespace railway {

/// A number typed in the user's locale. One that is refused gets its reason in place, and the old
/// one stays.
class NumberField : public QLineEdit {
    Q_OBJECT

public:
    /// Returns why the value is refused, or nothing.
    using Accept = std::function<QString(double)>;

    NumberField(const QString& accessibleName, Accept accept, int digits = 5);

    /// An empty value leaves the field blank.
    void setValue(std::optional<double> value);
    void setFormat(std::function<QString(double)> format) { format_ = std::move(format); }
    /// What the up and down keys add.
    void setStep(double step) { step_ = step; }
    /// Makes a blank field valid.
    void onCleared(std::function<void()> clear) { clear_ = std::move(clear); }

    QSize sizeHint() const override;

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void commit();
    void offer(double value);
    void showValue();

    Accept accept_;
    std::function<QString(double)> format_;
    std::function<void()> clear_;
    std::optional<double> value_;
    double step_ = 1;
    int digits_;
};

/// Whether a text field with nothing typed in it should leave this key to the document's undo.
bool isDocumentUndo(const QLineEdit& field, const QEvent& event);

} // namespace railway

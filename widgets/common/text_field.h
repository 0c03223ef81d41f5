#pragma once

#include <QLineEdit>

#include <functional>

namespace railway {

/// Text that is refused gets its reason in place, and the old text stays.
class TextField : public QLineEdit {
public:
    /// Returns why the text is refused, or nothing. What it accepts comes back through setValue.
    using Accept = std::function<QString(const QString&)>;

    TextField(const QString& name, const QString& accessibleName, Accept accept);

    void setValue(const QString& value);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void showValue();

    QString value_;
};

} // namespace railway

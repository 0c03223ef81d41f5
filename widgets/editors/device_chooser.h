#pragma once

#include "widgets/state/document.h"

#include <QWidget>

class QComboBox;

namespace railway {

class Label;
class NumberField;

/// The scenario's device with its run and speeds, or else a line that says what is not counted.
class DeviceChooser : public QWidget {
    Q_OBJECT

public:
    explicit DeviceChooser(Document& document);

signals:
    void measureWanted();

private:
    /// `unit` is what one counts in the field.
    NumberField* speedField(const QString& name, const QString& title, double Device::*member,
                            double unit, const QString& range);
    void choose(int index);
    void follow();

    Document& document_;
    QComboBox* box_;
    Label* runLabel_;
    NumberField* run_ = nullptr;
    QWidget* speeds_;
    Label* bytesOnly_;
    double lastRun_ = 1; ///< It comes back after a look at bytes only.
};

} // namespace railway

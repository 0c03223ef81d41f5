#pragma once

#include <QPaintDevice>
#include <QSizeF>
#include <QString>

#include <memory>

namespace railway {

/// Turns what is painted on it into a TikZ picture. The text compiles as a document of its own,
/// and can be \input into one that loads TikZ.
class TikzDevice : public QPaintDevice {
public:
    TikzDevice(const QSizeF& size, double pointsPerUnit);
    ~TikzDevice() override;

    QString text() const;
    QPaintEngine* paintEngine() const override;

protected:
    int metric(PaintDeviceMetric metric) const override;

private:
    class Engine;

    QSizeF size_;
    double pointsPerUnit_;
    std::unique_ptr<Engine> engine_;
};

} // namespace railway

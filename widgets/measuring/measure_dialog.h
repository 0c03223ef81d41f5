#pragma once

#include "core/study/measurement.h"
#include "widgets/state/workspace.h"

#include <QDialog>

class QLineEdit;
class QProgressBar;

namespace railway {

class Label;
class MeasurementView;

/// Times the layouts that the window shows on a disk of the user's, and offers that disk as the
/// scenario's device.
class MeasureDialog : public QDialog {
    Q_OBJECT

public:
    MeasureDialog(Workspace& workspace, QWidget* parent);

    /// The last that ran to its end, or null.
    const std::shared_ptr<const Measurement>& measurement() const { return measurement_; }

    /// Stops a measurement that runs, and only else closes.
    void reject() override;

signals:
    void exported(const QString& message);

private:
    QWidget* makeSettings();
    void chooseFolder();
    void start();
    void stop();
    void showProgress(const QString& doing, double done);
    void showResult(std::shared_ptr<const Measurement> measurement);
    void say(const QString& text, bool alarming = false);
    void followJob();
    void exportFigure();
    void adopt();

    Workspace& workspace_;
    MeasureOptions options_;
    double run_ = 1; ///< Where the scenario has no device to give one.
    std::shared_ptr<const Measurement> measurement_;
    double measuredRun_ = 1;

    QWidget* settings_ = nullptr;
    QLineEdit* folder_ = nullptr;
    MeasurementView* view_;
    Label* status_;
    QProgressBar* progress_;
    QPushButton* startButton_ = nullptr;
    QPushButton* exportButton_ = nullptr;
    QPushButton* adoptButton_ = nullptr;
    // At a low priority, the wait for the processor would count as the disk's.
    BackgroundJob job_{BackgroundJob::Priority::Normal};
};

} // namespace railway

#include "widgets/measuring/measure_dialog.h"

#include "core/io/measurement_output.h"
#include "core/io/scratch_disk.h"
#include "widgets/common/controls.h"
#include "widgets/common/device_text.h"
#include "widgets/common/number_field.h"
#include "widgets/common/paths.h"
#include "widgets/common/text.h"
#include "widgets/figures/comparison_figures.h"
#include "widgets/figures/export_dialog.h"
#include "widgets/figures/measurement_figure.h"
#include "widgets/measuring/measurement_view.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>

#include <algorithm>

namespace railway {
namespace {

constexpr auto folderKey = "measure/folder";
constexpr int progressSteps = 1000;

/// For the layouts on the screen. Any that is not there yet is left to be solved.
FigureRequest layoutsRequest(Workspace& workspace) {
    FigureRequest request = requestFor(workspace, layoutsFigure());
    const auto missing = [](const Answer& answer) {
        return !answer.scored && answer.failure.empty();
    };
    if (request.known && std::ranges::any_of(request.known->answers, missing))
        request.known.reset();
    return request;
}

std::vector<Result> resultsFor(const FigureRequest& request) {
    const Display display = displayFor(request, false);
    std::vector<Result> results;
    for (const Answer* answer : display.answers())
        if (answer->scored) {
            results.push_back(answer->result);
            results.back().algorithm = answer->algorithm->name;
        }
    return results;
}

/// With no device, a run changes no plan, so the layouts' costs hold for this scenario too.
std::shared_ptr<const Scenario> withRun(Scenario scenario, double run) {
    if (!scenario.device)
        for (QueryKind& query : scenario.queries)
            query.run = query.run.value_or(run);
    return std::make_shared<const Scenario>(std::move(scenario));
}

NumberField* boundedField(const QString& name, const QString& title, double least, double most,
                          const std::function<void(double)>& take) {
    auto* field = new NumberField(title, [=](double value) {
        if (value < least || value > most)
            return MeasureDialog::tr("this must be from %1 to %2")
                .arg(amountText(least), amountText(most));
        take(value);
        return QString();
    });
    field->setObjectName(name);
    return field;
}

} // namespace

MeasureDialog::MeasureDialog(Workspace& workspace, QWidget* parent)
    : QDialog(parent), workspace_(workspace), view_(new MeasurementView), status_(new Label),
      progress_(new QProgressBar) {
    setWindowTitle(tr("Measure This Disk"));
    status_->setObjectName("measureStatus");
    status_->setWordWrap(true);
    status_->setMinimumWidth(1);
    progress_->setAccessibleName(tr("Progress"));
    progress_->setRange(0, progressSteps);
    progress_->setTextVisible(false);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    const auto addButton = [&](const QString& name, const QString& text, const auto& act) {
        QPushButton* button = buttons->addButton(text, QDialogButtonBox::ActionRole);
        button->setObjectName(name);
        connect(button, &QPushButton::clicked, this, act);
        return button;
    };
    startButton_ = addButton("startMeasuring", {}, [this] { job_.running() ? stop() : start(); });
    exportButton_ =
        addButton("exportMeasurement", tr("&Export the Figure…"), &MeasureDialog::exportFigure);
    adoptButton_ = addButton("useDevice", tr("&Use as the Device"), &MeasureDialog::adopt);
    connect(buttons, &QDialogButtonBox::rejected, this, [this] {
        job_.cancel();
        QDialog::reject();
    });

    auto* foot = row(nullptr, 0, 14);
    foot->addWidget(progress_, 1);
    foot->addWidget(buttons);
    auto* layout = column(this, 12, 10);
    layout->addWidget(settings_ = makeSettings());
    layout->addWidget(view_, 1);
    layout->addWidget(status_);
    layout->addLayout(foot);

    connect(&job_, &BackgroundJob::failed, this, [this](const QString& message) {
        say(tr("Nothing was measured in %1: %2.").arg(pathText(folder_->text()), message), true);
    });
    connect(&job_, &BackgroundJob::finished, this, &MeasureDialog::followJob);
    const QSize roomy(1080, 540);
    resize(roomy.boundedTo(parent ? parent->window()->size() - QSize(30, 50) : roomy));
    followJob();
    startButton_->setDefault(true);
    startButton_->setFocus();
}

QWidget* MeasureDialog::makeSettings() {
    const QString file = workspace_.document().path();
    const QString usual = file.startsWith('/') ? QFileInfo(file).path() : QDir::homePath();
    folder_ = new QLineEdit(QSettings().value(folderKey, usual).toString());
    folder_->setObjectName("measureFolder");
    folder_->setAccessibleName(tr("A folder on the disk to measure"));
    auto* browse = new QPushButton(tr("C&hoose…"));
    browse->setAutoDefault(false);
    connect(browse, &QPushButton::clicked, this, &MeasureDialog::chooseFolder);

    NumberField* seconds =
        boundedField("measureSeconds", tr("Seconds to measure"), 0.01, mostMeasureSeconds,
                     [this](double value) { options_.seconds = value; });
    seconds->setValue(options_.seconds);
    NumberField* size =
        boundedField("measureSize", tr("Megabytes to write"), 1, mostMeasureBytes / 1e6,
                     [this](double value) { options_.size = value * 1e6; });
    size->setPlaceholderText(tr("auto"));
    size->setToolTip(plainTooltip(tr("If blank, as much as a quarter of the time allows,\n"
                                     "up to %1 and half of the free space.")
                                      .arg(bytesText(usualMeasureBytes))));
    size->onCleared([this] { options_.size.reset(); });

    auto* settings = new QWidget;
    auto* line = row(settings);
    line->addWidget(new Label(tr("Folder"), Label::Tone::Heading));
    line->addWidget(folder_, 1);
    line->addWidget(browse);
    const auto add = [&](const QString& label, NumberField* field) {
        line->addSpacing(8);
        line->addWidget(new Label(label, Label::Tone::Muted));
        line->addWidget(field);
    };
    if (!workspace_.document().scenario().device) {
        NumberField* run = boundedField("measureRun", tr("Run"), 1, limits::run,
                                        [this](double value) { run_ = value; });
        run->setValue(run_);
        run->setToolTip(plainTooltip(runMeaning()));
        add(tr("Run"), run);
    }
    add(tr("Seconds"), seconds);
    add(tr("Size in MB"), size);
    return settings;
}

void MeasureDialog::chooseFolder() {
    const QString folder = QFileDialog::getExistingDirectory(
        this, tr("A Folder on the Disk to Measure"), folder_->text());
    if (!folder.isEmpty())
        folder_->setText(folder);
}

void MeasureDialog::start() {
    // Enter both ends a field and presses the button; a refusal must stay to be read.
    if (const auto* refusal = findChild<QLabel*>("refusal"); refusal && refusal->isVisible())
        return;
    const FigureRequest request = layoutsRequest(workspace_);
    // A search would take the processor from the reads that are timed.
    if (workspace_.scheduler().busy())
        workspace_.scheduler().stop();
    job_.start([this, request = request, options = options_, run = run_,
                folder = pathBytes(folder_->text())](const BackgroundJob::Link& link) mutable {
        request.effort.stop = options.stop = link.stop();
        const std::unique_ptr<Disk> disk = openScratchDisk(folder, link.stop());
        std::pair shown(MeasureOptions::Phase::Writing, -1);
        options.onProgress = [&](MeasureOptions::Phase phase, double done) {
            // Seldom, as painting would disturb the reads too.
            if (const std::pair now(phase, static_cast<int>(100 * done));
                std::exchange(shown, now) != now)
                link.report([=, this] {
                    showProgress(phase == MeasureOptions::Phase::Writing
                                     ? tr("Writing the layouts…")
                                     : tr("Replaying the queries…"),
                                 done);
                });
        };
        const std::vector<Result> results = resultsFor(request);
        if (link.stop().stop_requested())
            return;
        if (auto found = measureLayouts(withRun(*request.scenario, run), results, *disk, options))
            link.deliver([this, result = std::make_shared<const Measurement>(std::move(*found))] {
                showResult(result);
            });
    });
    showProgress(tr("Finding the layouts…"), 0);
    startButton_->setFocus();
    followJob();
}

void MeasureDialog::stop() {
    job_.cancel();
    say(tr("Stopped. Nothing is left in the folder."));
    followJob();
}

void MeasureDialog::reject() {
    job_.running() ? stop() : QDialog::reject();
}

void MeasureDialog::showProgress(const QString& doing, double done) {
    say(doing);
    progress_->setValue(qRound(done * progressSteps));
}

void MeasureDialog::showResult(std::shared_ptr<const Measurement> measurement) {
    QSettings().setValue(folderKey, folder_->text());
    measurement_ = std::move(measurement);
    measuredRun_ = run_;
    view_->setMeasurement(measurement_);
    QStringList sentences{tr("Found %1, in %2 on %3.")
                              .arg(speedsText(measurement_->device),
                                   countText(measurement_->rounds, "round"),
                                   bytesText(measurement_->bytesWritten))};
    for (const std::string& caveat : caveatsOf(*measurement_))
        sentences << asSentence(QString::fromStdString(caveat));
    say(sentences.join(' '), sentences.size() > 1);
}

void MeasureDialog::say(const QString& text, bool alarming) {
    status_->setTone(alarming ? Label::Tone::Alert : Label::Tone::Body);
    status_->setText(text);
}

void MeasureDialog::followJob() {
    const bool running = job_.running();
    settings_->setEnabled(!running);
    view_->setEnabled(!running);
    progress_->setVisible(running);
    startButton_->setText(running        ? tr("&Stop")
                          : measurement_ ? tr("&Measure Again")
                                         : tr("&Measure"));
    for (QPushButton* button : {exportButton_, adoptButton_})
        button->setEnabled(measurement_ && !running);
}

void MeasureDialog::exportFigure() {
    const FigureKind kind{
        .name = "measured",
        .title = tr("Measured times"),
        .make = [shown = measurement_](const FigureRequest&) { return measurementFigure(shown); },
        .algorithms = FigureKind::Algorithms::None};
    auto* dialog = new ExportDialog(workspace_, {kind}, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ExportDialog::exported, this, &MeasureDialog::exported);
    dialog->open();
}

void MeasureDialog::adopt() {
    Device device = measurement_->device;
    device.run = measuredRun_;
    workspace_.document().apply(tr("Use the Measured Device"),
                                [&](Scenario& scenario) { setDevice(scenario, device); });
    accept();
}

} // namespace railway

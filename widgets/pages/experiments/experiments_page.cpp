#include "widgets/pages/experiments/experiments_page.h"

#include "core/io/experiment_tables.h"
#include "core/io/files.h"
#include "widgets/common/canvas.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/paths.h"
#include "widgets/common/tab_strip.h"
#include "widgets/common/text.h"
#include "widgets/figures/export_dialog.h"
#include "widgets/pages/experiments/chart_grid.h"
#include "widgets/pages/experiments/experiment_figures.h"
#include "widgets/pages/experiments/runs_panel.h"
#include "widgets/pages/experiments/settings_panel.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QMenu>
#include <QMessageBox>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>
#include <QShortcut>
#include <QSplitter>
#include <QStackedWidget>
#include <QStatusTipEvent>
#include <QToolButton>

namespace railway {
namespace {

constexpr int sideWidth = 345;

QString progressText(const ExperimentState& state) {
    const Experiment& experiment = state.experiment();
    const QString planned = countText(experiment.planned(), "run");
    const QString count = Page::tr("%1 of %2").arg(amountText(experiment.done()), planned);
    const QString late =
        experiment.timedOut() > 0
            ? Page::tr(", %1 hit the time limit").arg(amountText(experiment.timedOut()))
            : QString();
    if (state.stale())
        return Page::tr("These charts are of earlier settings");
    if (state.running())
        return count + late;
    if (experiment.done() == 0)
        return Page::tr("%1 to do").arg(planned);
    return (experiment.complete() ? Page::tr("%1 done").arg(planned)
                                  : Page::tr("Stopped after %1").arg(count)) +
           late;
}

class ExperimentsPage : public Page {
public:
    explicit ExperimentsPage(Workspace& workspace)
        : workspace_(workspace), tabs_(new TabStrip(tr("Settings or runs"))),
          settings_(new SettingsPanel(state_)),
          runs_(new RunsPanel(state_, [this](const Scenario& scenario) { compare(scenario); })),
          charts_(new ChartGrid(state_, [this](bool withFocus) { showRuns(withFocus); })) {
        auto* splitter = new QSplitter;
        splitter->setHandleWidth(6);
        QWidget* side = makeSide();
        splitter->addWidget(side);
        splitter->addWidget(charts_);
        splitter->setCollapsible(1, false);
        splitter->setStretchFactor(1, 1);
        splitter->setSizes({sideWidth, 1});
        column(this)->addWidget(splitter);
        // A presenter's charts get the room, until a point's runs are asked for.
        const auto placeSide = [=, this] {
            const bool hidden = workspace_.view().presenting && tabs_->currentIndex() == 0;
            if (hidden == side->isHidden())
                return;
            side->setHidden(hidden);
            splitter->setSizes({qRound(sideWidth * magnification(*this)), 1});
        };
        connect(&workspace, &Workspace::viewChanged, this, placeSide, Qt::QueuedConnection);
        connect(tabs_, &QTabBar::currentChanged, this, placeSide);

        new QShortcut(Qt::Key_F9, this, this, &ExperimentsPage::startOrStop);
        connect(&state_, &ExperimentState::resultsChanged, this,
                [this] { settings_->setDisabled(state_.running() && !state_.sample()); });
        connect(&state_, &ExperimentState::failed, this, [this](const QString& message) {
            showProblem(this, tr("The experiment has stopped"), asSentence(message));
        });
    }

    /// The parts are children, which would otherwise outlive the state that they show.
    ~ExperimentsPage() override { qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly)); }

    std::string name() const override { return "experiments"; }
    QString title() const override { return tr("Experiments"); }
    QString manualPage() const override { return "experiments.md"; }
    bool usesScenario() const override { return false; }

    std::vector<FigureKind> figures() const override {
        std::vector<FigureKind> kinds = experimentFigures(state_.experiment());
        if (const SweepView* view = charts_->enlarged())
            std::stable_partition(kinds.begin(), kinds.end(), [view](const FigureKind& kind) {
                return kind.name == view->figureName();
            });
        return kinds;
    }

    QWidget* makeToolbar() override {
        auto* status = new Label;
        status->setObjectName("experimentStatus");
        status->setMinimumWidth(1);
        auto* progress = new QProgressBar;
        progress->setObjectName("experimentProgress");
        progress->setAccessibleName(tr("Runs done"));
        progress->setTextVisible(false);
        progress->setFixedSize(140, 10);
        runButton_ = new QPushButton;
        runButton_->setObjectName("runExperiment");
        runButton_->setToolTip(tr("Run or stop the experiment (F9)"));
        runButton_->setDefault(true);
        connect(runButton_, &QPushButton::clicked, this, &ExperimentsPage::startOrStop);
        QToolButton* exports = makeExportButton();

        auto* bar = new QWidget;
        bar->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
        auto* layout = row(bar, 0, 10);
        for (QWidget* part : std::initializer_list<QWidget*>{status, progress, runButton_, exports})
            layout->addWidget(part);
        const auto show = [=, this] {
            const Experiment& experiment = state_.experiment();
            status->setText(progressText(state_));
            status->setTone(state_.stale() ? Label::Tone::Alert : Label::Tone::Muted);
            progress->setMaximum(experiment.planned());
            progress->setValue(experiment.done());
            progress->setHidden(!state_.running());
            runButton_->setText(state_.running()   ? tr("Stop")
                                : state_.canGoOn() ? tr("Go on")
                                                   : tr("Run"));
            exports->setEnabled(experiment.done() > 0);
        };
        connect(&state_, &ExperimentState::resultsChanged, bar, show);
        show();
        return bar;
    }

    bool mayQuit() override {
        const int runs = state_.experiment().done();
        if (runs == 0 || state_.sample() || runs == exportedRuns_)
            return true;
        QMessageBox box(QMessageBox::Question, tr("Save the Experiment?"),
                        tr("The experiment has %1 not saved as CSV.").arg(countText(runs, "run")),
                        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window());
        box.button(QMessageBox::Save)->setText(tr("&Save as CSV…"));
        box.button(QMessageBox::Discard)->setText(tr("&Discard"));
        const int choice = box.exec();
        return choice == QMessageBox::Discard || (choice == QMessageBox::Save && saveRuns());
    }

protected:
    void showEvent(QShowEvent*) override {
        if (!std::exchange(seen_, true))
            state_.startSample();
    }

private:
    /// Not in the background, as the program ends next.
    bool saveRuns() {
        const QString path = askSavePath(window(), tr("Save"), "runs", tr("CSV files"), "csv");
        if (path.isEmpty())
            return false;
        const QString problem =
            refusalOf([&] { writeFile(pathBytes(path), runsCsv(state_.experiment())); });
        if (problem.isEmpty())
            exportedRuns_ = state_.experiment().done();
        else
            showProblem(window(), tr("The experiment was not saved"), problem);
        return problem.isEmpty();
    }

    QWidget* makeSide() {
        auto* scroller = new QScrollArea;
        scroller->setWidget(settings_);
        settings_->setAutoFillBackground(false);
        scroller->setWidgetResizable(true);
        scroller->setFrameShape(QFrame::NoFrame);
        scroller->setFocusPolicy(Qt::NoFocus);
        scroller->viewport()->setBackgroundRole(QPalette::Base);
        auto* stack = new QStackedWidget;
        stack->setContentsMargins(9, 0, 9, 0);
        stack->addWidget(scroller);
        stack->addWidget(runs_);
        tabs_->setObjectName("experimentTabs");
        tabs_->addTab(tr("Settings"));
        tabs_->addTab(tr("Runs"));
        connect(tabs_, &QTabBar::currentChanged, stack, &QStackedWidget::setCurrentIndex);

        auto* card = new Card;
        auto* layout = column(card, 0, 5);
        layout->setContentsMargins(2, 3, 2, 7);
        layout->addWidget(tabs_);
        layout->addWidget(stack, 1);
        return card;
    }

    QToolButton* makeExportButton() {
        auto* menu = new QMenu(tr("Export"), this);
        menu->addAction(tr("The Charts as a &Figure…"),
                        [this] { offerExport(workspace_, figures(), *this); });
        menu->addAction(tr("Every &Run as CSV…"), [this] { exportCsv("runs", runsCsv); });
        menu->addAction(tr("The &Means as CSV…"), [this] {
            exportCsv("summary", [](const Experiment& all) { return summaryCsv(summarize(all)); });
        });
        QToolButton* button = toolButton(menu->menuAction());
        button->setObjectName("exportExperiment");
        return button;
    }

    void startOrStop() {
        // A setting that is still being typed counts.
        runButton_->setFocus();
        if (state_.running())
            return state_.stop();
        if (!state_.canGoOn())
            exportedRuns_ = 0;
        state_.start();
    }

    void showRuns(bool withFocus) {
        tabs_->setCurrentIndex(1);
        if (withFocus)
            runs_->setFocus();
    }

    void compare(const Scenario& scenario) {
        if (workspace_.open(scenario))
            workspace_.showComparison();
    }

    void exportCsv(const QString& name, std::string (*csvOf)(const Experiment&)) {
        const QString path = askSavePath(this, tr("Export"), name, tr("CSV files"), "csv");
        if (path.isEmpty())
            return;
        exportJob_.start(
            [=, this, experiment = state_.experiment()](const BackgroundJob::Link& link) {
                const QString problem =
                    refusalOf([&] { writeFile(pathBytes(path), csvOf(experiment)); });
                link.deliver([=, this, runs = experiment.done()] {
                    if (problem.isEmpty() && csvOf == runsCsv)
                        exportedRuns_ = runs;
                    if (problem.isEmpty())
                        tell(tr("Exported %1").arg(pathText(path)));
                    else
                        showProblem(this, tr("Nothing was exported"), problem);
                });
            });
    }

    /// In the window's status bar.
    void tell(const QString& message) {
        QStatusTipEvent tip(message);
        QCoreApplication::sendEvent(window(), &tip);
    }

    Workspace& workspace_;
    ExperimentState state_;
    TabStrip* tabs_;
    SettingsPanel* settings_;
    RunsPanel* runs_;
    ChartGrid* charts_;
    QPushButton* runButton_ = nullptr;
    bool seen_ = false;
    int exportedRuns_ = 0;
    BackgroundJob exportJob_;
};

} // namespace

Page* experimentsPage(Workspace& workspace) {
    return new ExperimentsPage(workspace);
}

} // namespace railway

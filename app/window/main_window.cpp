#include "app/window/main_window.h"

#include "app/window/manual_window.h"
#include "app/window/menus.h"
#include "core/io/files.h"
#include "core/solvers/paper/paper_ilp.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/paths.h"
#include "widgets/common/text.h"
#include "widgets/editors/list_editor.h"
#include "widgets/editors/scenario_panel.h"
#include "widgets/figures/export_dialog.h"
#include "widgets/figures/figure_file.h"
#include "widgets/measuring/measure_dialog.h"
#include "widgets/shell/page_stack.h"
#include "widgets/shell/search_status.h"
#include "widgets/state/examples.h"
#include "widgets/teaching/teaching.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QCloseEvent>
#include <QDateTime>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStatusBar>

namespace railway {
namespace {

constexpr auto geometryKey = "window/geometry";
constexpr int sideWidth = 330;
constexpr double presenterMagnification = 1.3;

} // namespace

MainWindow::MainWindow()
    : workspace_(loadExample("telecom")), files_(workspace_.document(), *this),
      recovery_(workspace_.document(), files_), pages_(new PageStack(workspace_)),
      editors_(new ScenarioPanel(workspace_)), teaching_(new Teaching(workspace_, *this, *pages_)),
      side_(new QWidget) {
    workspace_.setDiscardPrompt([this] { return files_.mayDiscard(); });
    auto* stack = column(side_);
    stack->addWidget(teaching_->panel());
    stack->addWidget(editors_, 1);
    auto* splitter = new QSplitter;
    splitter->setContentsMargins(6, 4, 6, 0);
    splitter->setHandleWidth(6);
    splitter->addWidget(side_);
    splitter->addWidget(pages_);
    splitter->setStretchFactor(1, 1);
    splitter->setChildrenCollapsible(false);
    splitter->setSizes({sideWidth, 1});
    setCentralWidget(splitter);
    buildStatusBar();
    buildMenus(*this);
    setAcceptDrops(true);
    setWindowIcon(QIcon(":/icons/railway-explorer.svg"));
    placeOnScreen();

    connect(editors_, &ScenarioPanel::sqlPasted, this,
            [this](const QString& sql) { import({.sql = sql}); });
    connect(editors_, &ScenarioPanel::measureWanted, this, [this] {
        auto* dialog = new MeasureDialog(workspace_, this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &MeasureDialog::exported, this, &MainWindow::tell);
        dialog->open();
    });
    connect(&files_, &ScenarioFiles::saved, this,
            [this](const QString& path) { tell(tr("Saved %1").arg(pathText(path))); });
    connect(&recovery_, &Recovery::failed, this, [this](const QString& message) {
        tell(tr("No safety copy is kept of unsaved work: %1").arg(message));
    });
    connect(&exportJob_, &BackgroundJob::failed, this, [this](const QString& message) {
        showProblem(this, tr("Nothing was exported"), asSentence(message));
    });
    connect(&workspace_.document(), &Document::changed, this, &MainWindow::followDocument);
    connect(&workspace_.document(), &Document::fileStateChanged, this, &MainWindow::followDocument);
    connect(&workspace_, &Workspace::viewChanged, this, &MainWindow::followView);
    followDocument();
    pages_->focusAlpha();
}

MainWindow::~MainWindow() {
    // The views are children, which would otherwise outlive the workspace that they draw.
    workspace_.disconnect();
    workspace_.document().disconnect();
    workspace_.scheduler().stop();
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    delete teaching_;
    delete takeCentralWidget();
    delete statusBar();
}

void MainWindow::placeOnScreen() {
    if (restoreGeometry(QSettings().value(geometryKey).toByteArray()))
        return;
    const QSize roomy(1500, 900);
    resize(roomy.boundedTo(screen()->availableSize()));
    // On a small screen only the window manager knows what its title bar leaves.
    if (size() != roomy)
        setWindowState(Qt::WindowMaximized);
}

void MainWindow::buildStatusBar() {
    counts_ = new Label({}, Label::Tone::Muted);
    counts_->setContentsMargins(8, 0, 0, 0);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(counts_, 1);
    search_ = new SearchStatus(workspace_.scheduler());
    statusBar()->addPermanentWidget(search_);
}

void MainWindow::tell(const QString& message) {
    statusBar()->showMessage(message, 6000);
}

void MainWindow::followDocument() {
    const Document& document = workspace_.document();
    const Scenario& scenario = document.scenario();
    QString name = document.path().isEmpty() ? userText(scenario.name)
                                             : pathText(document.path().section('/', -1));
    name = name.isEmpty() ? tr("Untitled") : name.left(120).replace("[*]", "[*][*]");
    setWindowTitle(name + "[*] – Railway Explorer");
    setWindowModified(document.modified());
    counts_->setText(
        countText(std::ssize(scenario.attributes), "attribute") + ", " +
        countText(std::ssize(scenario.queries), "query kind") +
        (scenario.periods.empty() ? "" : ", " + countText(std::ssize(scenario.periods), "period")));
    followView();
}

void MainWindow::followView() {
    const bool presenting = workspace_.view().presenting;
    const bool switched = std::exchange(presenting_, presenting) != presenting;
    // The editors never show in large type, which would widen the window for good.
    if (switched && !presenting)
        setPresenting(false);
    editors_->setVisible(!presenting && pages_->current().usesScenario());
    search_->setVisible(pages_->current().usesScenario());
    side_->setVisible(!editors_->isHidden() || !teaching_->panel()->isHidden());
    if (switched && presenting)
        setPresenting(true);
}

void MainWindow::setPresenting(bool presenting) {
    QFont large;
    if (presenting)
        large.setPixelSize(
            qRound(QFontInfo(QApplication::font()).pixelSize() * presenterMagnification *
                   std::max(1.0, screen()->size().height() / 900.0)));
    pages_->setFont(large);
    teaching_->panel()->setFont(large);
    QApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    // A menu bar of no height keeps its shortcuts, and a hidden one would not.
    menuBar()->setMaximumHeight(presenting ? 0 : QWIDGETSIZE_MAX);
    statusBar()->setHidden(presenting);
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
}

void MainWindow::openPaths(const QStringList& paths) {
    if (isForImport(paths.front()))
        import({.paths = paths});
    else
        files_.open(paths.front());
}

void MainWindow::import(const ImportInput& input) {
    const auto adopt = [this](const Scenario& scenario) {
        if (!workspace_.open(scenario))
            return false;
        workspace_.document().markUnsaved();
        return true;
    };
    auto* dialog = new ImportDialog(workspace_.document(), input, adopt, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void MainWindow::exportFigure() {
    offerExport(workspace_, pages_->figures(), *this);
}

void MainWindow::copyFigure() {
    const FigureKind kind = pages_->figures().front();
    exportJob_.start([this, kind, request = requestFor(workspace_, kind)](
                         const BackgroundJob::Link& link) mutable {
        request.effort.stop = link.stop();
        link.deliver([this, title = kind.title, figure = kind.make(request)] {
            const FigureStyle style;
            QApplication::clipboard()->setImage(
                sheetImage(figure.sheets(style).front(), style, style.width.pixels));
            tell(tr("Copied as an image: %1").arg(title));
        });
    });
}

void MainWindow::exportIlp(bool overlapping) {
    const auto scenario = workspace_.comparedScenario();
    const QString path =
        askSavePath(this, tr("Export the ILP"), userText(scenario->name), tr("LP files"), "lp");
    if (path.isEmpty())
        return;
    exportJob_.start([=, this](const BackgroundJob::Link& link) {
        writeFile(pathBytes(path), paperIlpText(*scenario, overlapping));
        link.deliver([this, path] { tell(tr("Exported %1").arg(pathText(path))); });
    });
}

void MainWindow::showManual(const QString& page) {
    if (!manual_)
        manual_ = new ManualWindow(this);
    manual_->showPage(page);
    manual_->show();
    manual_->raise();
    manual_->activateWindow();
}

void MainWindow::offerLostWork() {
    for (LostWork& lost : LostWork::findAll()) {
        Scenario scenario;
        const QString damage = refusalOf([&] { scenario = lost.scenario(); });
        const QString text =
            tr("Railway Explorer ended with unsaved work on “%1”, last changed %2.")
                .arg(userText(scenario.name).left(80),
                     QLocale().toString(lost.time(), QLocale::ShortFormat));
        QMessageBox box(QMessageBox::Question, tr("Restore Unsaved Work?"),
                        damage.isEmpty() ? text : damage, {}, this);
        box.setTextFormat(Qt::PlainText);
        QPushButton* restore = box.addButton(tr("&Restore"), QMessageBox::AcceptRole);
        const QPushButton* discard = box.addButton(tr("&Discard"), QMessageBox::DestructiveRole);
        box.addButton(tr("&Later"), QMessageBox::RejectRole);
        restore->setEnabled(damage.isEmpty());
        box.setDefaultButton(restore);
        box.exec();
        if (box.clickedButton() == discard)
            lost.discard();
        if (box.clickedButton() != restore || !files_.mayDiscard())
            continue;
        files_.resume(scenario, lost.path(), lost.digest());
        recovery_.takeOver(std::move(lost));
        return;
    }
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(pages_->mayQuit() && files_.mayDiscard());
    if (event->isAccepted() && !presenting_)
        QSettings().setValue(geometryKey, saveGeometry());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedPaths(*event->mimeData()).isEmpty() || looksLikeSql(event->mimeData()->text()))
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->acceptProposedAction();
    // A question asked inside the drop would keep the other program waiting.
    QTimer::singleShot(
        0, this, [this, paths = droppedPaths(*event->mimeData()), sql = event->mimeData()->text()] {
            if (paths.isEmpty())
                import({.sql = sql});
            else
                openPaths(paths);
        });
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Paste) && looksLikeSql(QApplication::clipboard()->text()))
        import({.sql = QApplication::clipboard()->text()});
    else if (event->key() == Qt::Key_Escape)
        workspace_.changeView([](View& view) { view.heldQuery.reset(); });
    else
        QMainWindow::keyPressEvent(event);
}

} // namespace railway

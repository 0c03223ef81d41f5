#include "widgets/figures/export_dialog.h"

#include "core/io/files.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/paths.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/fold.h"
#include "widgets/figures/figure_file.h"

#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QGuiApplication>
#include <QMainWindow>
#include <QPushButton>
#include <QScrollArea>
#include <QSettings>
#include <QSpinBox>
#include <QStatusBar>

namespace railway {
namespace {

template <typename Widget>
Widget* named(Widget* widget, const QString& name) {
    widget->setObjectName(name);
    return widget;
}

/// Where the user's last choice in this control is kept.
QString keyOf(const QObject& control) {
    return "export/" + control.objectName();
}

void recallChoice(QComboBox& box) {
    box.setCurrentIndex(std::max(0, box.findData(QSettings().value(keyOf(box)).toString())));
}

void rememberChoices(QComboBox& box) {
    QObject::connect(&box, &QComboBox::activated, &box,
                     [&box] { QSettings().setValue(keyOf(box), box.currentData()); });
}

} // namespace

FigureRequest requestFor(Workspace& workspace, const FigureKind& kind) {
    const View& view = workspace.view();
    FigureRequest request{.scenario = kind.wholeStore ? workspace.document().snapshot()
                                                      : workspace.comparedScenario(),
                          .query = kind.takesQuery ? view.heldQuery : std::nullopt,
                          .plan = view.plan,
                          .effort = {.timeLimit = workspace.scheduler().timeLimit()},
                          .pinned = view.pinned,
                          .folding = view.folding,
                          .driftFactor = view.driftFactor};
    if (kind.algorithms == FigureKind::Algorithms::Several)
        request.algorithms = shownAlgorithms(view);
    if (const auto& known = workspace.scheduler().comparison();
        known && known->scenario == request.scenario)
        request.known = known;
    return request;
}

void offerExport(Workspace& workspace, std::vector<FigureKind> kinds, const QWidget& from) {
    auto* dialog = new ExportDialog(workspace, std::move(kinds), from.window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    if (auto* main = qobject_cast<QMainWindow*>(from.window()))
        QObject::connect(dialog, &ExportDialog::exported, main, [main](const QString& message) {
            main->statusBar()->showMessage(message, 6000);
        });
    dialog->open();
}

ExportDialog::ExportDialog(Workspace& workspace, std::vector<FigureKind> kinds, QWidget* parent)
    : QDialog(parent), workspace_(workspace), kinds_(std::move(kinds)) {
    setWindowTitle(tr("Export a Figure"));
    picture_ = named(new Label, "preview");
    picture_->setAlignment(Qt::AlignCenter);
    picture_->setWordWrap(true);
    picture_->setAccessibleName(tr("Preview"));
    scroller_ = new QScrollArea;
    scroller_->setWidget(picture_);
    scroller_->setWidgetResizable(true);
    scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    saveButton_ = named(buttons->addButton(tr("&Export…"), QDialogButtonBox::AcceptRole), "export");
    copyButton_ =
        named(buttons->addButton(tr("Cop&y as Image"), QDialogButtonBox::ActionRole), "copy");
    buttons->button(QDialogButtonBox::Close)->setAutoDefault(false);
    saveButton_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::save);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(copyButton_, &QPushButton::clicked, this, &ExportDialog::copy);

    auto* sides = row(nullptr, 0, 14);
    sides->addWidget(makeForm());
    sides->addWidget(scroller_, 1);
    auto* layout = column(this, 12, 10);
    layout->addLayout(sides, 1);
    layout->addWidget(buttons);

    connect(&job_, &BackgroundJob::failed, this,
            [this](const QString& message) { picture_->setText(asSentence(message)); });
    // A figure that was opened in the middle of a search gets the final results.
    connect(&workspace.scheduler(), &Scheduler::published, this, [this] {
        if (!workspace_.scheduler().busy())
            make();
    });
    const QSize wanted(1180, 640);
    resize(parent ? wanted.boundedTo(parent->window()->size() - QSize(30, 50)) : wanted);
    offerOptions();
}

QWidget* ExportDialog::makeForm() {
    auto* panel = new QWidget;
    form_ = new QFormLayout(panel);
    form_->setContentsMargins({});
    const auto addBox = [&](const QString& label, const QString& name,
                            void (ExportDialog::*slot)()) {
        auto* box = named(new QComboBox, name);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(15);
        form_->addRow(label, box);
        connect(box, &QComboBox::activated, this, slot);
        return box;
    };
    const auto addSwitch = [&](const QString& label, const QString& name, bool on) {
        auto* box = named(new QCheckBox(label), name);
        box->setChecked(QSettings().value(keyOf(*box), on).toBool());
        form_->addRow("", box);
        connect(box, &QCheckBox::toggled, this, [this, box](bool checked) {
            QSettings().setValue(keyOf(*box), checked);
            restyle();
        });
        return box;
    };

    kindBox_ = addBox(tr("&Figure"), "figure", &ExportDialog::offerOptions);
    for (const FigureKind& known : kinds_)
        kindBox_->addItem(known.title);

    algorithmList_ = new QWidget;
    auto* list = column(algorithmList_, 0, 2);
    const Display display = workspace_.display();
    std::vector<const Algorithm*> listed = algorithmsWithGuests();
    if (workspace_.document().scenario().ownLayout)
        listed.push_back(&ownLayoutAlgorithm());
    for (const Algorithm* algorithm : listed) {
        auto* box = named(new QCheckBox(userText(algorithm->title)),
                          QString::fromStdString(algorithm->name));
        box->setChecked(display.shows(*algorithm));
        list->addWidget(box);
        connect(box, &QCheckBox::toggled, this, &ExportDialog::make);
    }
    form_->addRow(tr("Layouts"), algorithmList_);
    algorithmBox_ = addBox(tr("&Algorithm"), "algorithm", &ExportDialog::make);

    queryBox_ = addBox(tr("&Query kind"), "query", &ExportDialog::make);
    queryBox_->addItem(tr("None held"));
    for (const QueryKind& query : workspace_.document().scenario().queries)
        queryBox_->addItem(userText(query.name));
    queryBox_->setCurrentIndex(workspace_.view().heldQuery.value_or(-1) + 1);

    widthBox_ = addBox(tr("&Width"), "width", &ExportDialog::restyle);
    for (const FigureWidth& width : figureWidths())
        widthBox_->addItem(width.title, QString::fromStdString(width.name));
    recallChoice(*widthBox_);
    rememberChoices(*widthBox_);
    gray_ = addSwitch(tr("&Gray, with patterns"), "gray", false);
    transparent_ = addSwitch(tr("&Transparent background"), "transparent", false);
    heading_ = addSwitch(tr("&Heading"), "heading", true);
    key_ = addSwitch(tr("&Key"), "key", true);
    index_ = addSwitch(tr("&Index of the sub-blocks"), "index", true);
    fold_ = named(new QCheckBox(tr("Fol&d cold attributes")), "fold");
    fold_->setChecked(workspace_.view().folding);
    form_->addRow("", fold_);
    connect(fold_, &QCheckBox::toggled, this, &ExportDialog::make);
    formatBox_ = addBox(tr("F&ormat"), "format", &ExportDialog::preview);
    rememberChoices(*formatBox_);

    page_ = named(new QSpinBox, "page");
    form_->addRow(tr("&Preview page"), page_);
    connect(page_, &QSpinBox::valueChanged, this, &ExportDialog::preview);
    return panel;
}

const FigureKind& ExportDialog::kind() const {
    return kinds_[kindBox_->currentIndex()];
}

FigureStyle ExportDialog::style() const {
    return {figureWidths()[widthBox_->currentIndex()],
            gray_->isChecked(),
            transparent_->isChecked(),
            heading_->isChecked(),
            key_->isChecked(),
            index_->isChecked()};
}

void ExportDialog::offerOptions() {
    form_->setRowVisible(algorithmList_, kind().algorithms == FigureKind::Algorithms::Several);
    form_->setRowVisible(algorithmBox_, kind().algorithms == FigureKind::Algorithms::One);
    form_->setRowVisible(queryBox_, kind().takesQuery);
    form_->setRowVisible(page_, kind().paged);
    form_->setRowVisible(key_, kind().hasIndex);
    form_->setRowVisible(index_, kind().hasIndex);
    form_->setRowVisible(fold_, kind().folds && !foldOf(*workspace_.comparedScenario()).empty());

    algorithmBox_->clear();
    for (const std::string& name : kind().choices)
        algorithmBox_->addItem(userText(algorithmNamed(name).title), QString::fromStdString(name));

    formatBox_->clear();
    for (const FigureFormat& format : figureFormats())
        if (format.holdsPages || !kind().paged)
            formatBox_->addItem(format.title, QString::fromStdString(format.ending));
    recallChoice(*formatBox_);
    make();
}

void ExportDialog::make() {
    FigureRequest request = requestFor(workspace_, kind());
    request.algorithms.clear();
    request.query.reset();
    request.folding = fold_->isChecked();
    if (kind().takesQuery && queryBox_->currentIndex() > 0)
        request.query = queryBox_->currentIndex() - 1;
    if (kind().algorithms == FigureKind::Algorithms::One)
        request.algorithms = {algorithmBox_->currentData().toString().toStdString()};
    if (kind().algorithms == FigureKind::Algorithms::Several)
        for (const QCheckBox* box : algorithmList_->findChildren<QCheckBox*>())
            if (box->isChecked())
                request.algorithms.push_back(box->objectName().toStdString());

    job_.cancel();
    figure_.reset();
    restyle();
    if (kind().algorithms != FigureKind::Algorithms::None && request.algorithms.empty()) {
        picture_->setText(tr("Choose at least one layout."));
        return;
    }
    picture_->setText(tr("Working…"));
    job_.start([this, request, make = kind().make](const BackgroundJob::Link& link) mutable {
        request.effort.stop = link.stop();
        link.deliver([this, figure = make(request)] {
            figure_ = figure;
            restyle();
        });
    });
}

void ExportDialog::restyle() {
    sheets_ = figure_ ? figure_->sheets(style()) : std::vector<Sheet>();
    saveButton_->setEnabled(!sheets_.empty());
    copyButton_->setEnabled(!sheets_.empty());
    if (sheets_.empty())
        return;
    const QSignalBlocker quiet(page_);
    page_->setRange(1, static_cast<int>(sheets_.size()));
    page_->setSuffix(tr(" of %1").arg(sheets_.size()));
    preview();
}

void ExportDialog::preview() {
    if (sheets_.empty())
        return;
    const Sheet& sheet = sheets_[page_->value() - 1];
    const int width = std::min(scroller_->width() - 40, static_cast<int>(1.4 * sheet.size.width()));
    FigureStyle shown = style();
    // Dark text on a dark window would show nothing.
    shown.transparent = shown.transparent && !Theme::of(palette()).dark;
    QPixmap pixmap = QPixmap::fromImage(
        sheetImage(sheet, shown, qRound(std::max(100, width) * devicePixelRatioF())));
    pixmap.setDevicePixelRatio(devicePixelRatioF());
    picture_->setPixmap(pixmap);
}

void ExportDialog::resizeEvent(QResizeEvent* event) {
    QDialog::resizeEvent(event);
    preview();
}

void ExportDialog::save() {
    const QString chosen = formatBox_->currentData().toString();
    const std::optional<Figure> figure = figure_;
    const QString path = askSavePath(
        this, tr("Export"), userText(workspace_.comparedScenario()->name + ' ' + kind().name),
        formatBox_->currentText(), chosen);
    if (path.isEmpty() || !figure)
        return;
    const QString typed = QFileInfo(path).suffix().toLower();
    const std::string ending = (typed.isEmpty() ? chosen : typed).toStdString();
    const QString problem = refusalOf(
        [&] { writeFile(pathBytes(path), figureBytes(*figure, style(), ending).toStdString()); });
    if (!problem.isEmpty()) {
        showProblem(this, tr("The figure was not exported"), problem);
        return;
    }
    emit exported(tr("Exported %1").arg(path));
    accept();
}

void ExportDialog::copy() {
    QGuiApplication::clipboard()->setImage(
        sheetImage(sheets_[page_->value() - 1], style(), style().width.pixels));
    emit exported(tr("Copied the figure as an image"));
    accept();
}

} // namespace railway

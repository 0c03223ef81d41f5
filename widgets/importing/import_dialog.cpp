#include "widgets/importing/import_dialog.h"

#include "widgets/common/paths.h"
#include "widgets/common/text.h"
#include "widgets/importing/data_panel.h"
#include "widgets/importing/import_fields.h"
#include "widgets/importing/query_panel.h"
#include "widgets/importing/remark_list.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QDropEvent>
#include <QGuiApplication>
#include <QMimeData>
#include <QProgressBar>
#include <QPushButton>
#include <QRegularExpression>

namespace railway {
namespace {

/// Long enough that typing starts one preview rather than one a key.
constexpr int typingPauseMs = 120;
constexpr int patienceMs = 300;
constexpr int progressSteps = 1000;

QString summaryOf(const Scenario& scenario, const ImportReport& report, bool isAddition) {
    const QString kinds = countText(std::ssize(report.kinds), "query kind");
    QStringList parts;
    if (scenario.origin && !isAddition)
        parts << countText(std::llround(scenario.origin->rows), "edge")
              << ImportDialog::tr("blocks of %1 edges in %2 lists")
                     .arg(amountText(scenario.block.edges), amountText(scenario.block.lists))
              << countText(std::ssize(scenario.periods), "period");
    if (!isAddition)
        parts << countText(std::ssize(scenario.attributes), "attribute");
    parts << (isAddition ? ImportDialog::tr("%1 for “%2”").arg(kinds, userText(scenario.name))
                         : kinds);
    return report.partial ? ImportDialog::tr("From the start of the file: %1").arg(parts.join(", "))
                          : parts.join(", ");
}

} // namespace

ImportDialog::ImportDialog(Document& document, const ImportInput& input, Adopt adopt,
                           QWidget* parent)
    : QDialog(parent), document_(document), adopt_(std::move(adopt)),
      data_(new DataPanel(request_)), queries_(new QueryPanel(request_)), remarks_(new RemarkList),
      status_(new Label({}, Label::Tone::Muted)), progress_(new QProgressBar) {
    setWindowTitle(tr("Import"));
    setAcceptDrops(true);
    auto* panels = row(nullptr, 0, 8);
    panels->addWidget(data_, 8);
    panels->addWidget(queries_, 5);
    auto* layout = column(this, 10, 6);
    layout->addLayout(panels, 1);
    layout->addWidget(remarks_);
    layout->addLayout(makeFooter());
    const QSize roomy(1280, 760);
    resize(parent ? roomy.boundedTo(parent->window()->size() - QSize(30, 40)) : roomy);

    pause_.setSingleShot(true);
    pause_.setInterval(typingPauseMs);
    connect(&pause_, &QTimer::timeout, this, [this] { start(true); });
    connect(data_, &DataPanel::edited, this, &ImportDialog::noteEdit);
    connect(queries_, &QueryPanel::edited, this, &ImportDialog::noteEdit);
    connect(data_, &DataPanel::fileChosen, this,
            [this](const QString& path) { receive({.paths = {path}}, true); });
    connect(data_, &DataPanel::samplesWanted, this, [this] {
        receive({.paths = {":/samples/rides.csv", ":/samples/rides-queries.sql"}});
    });
    for (BackgroundJob* job : {&sorter_, &job_})
        connect(job, &BackgroundJob::failed, this, [this](const QString& message) {
            finish({.problems = {{message.toStdString()}}});
        });
    showOutcome();
    receive(input);
}

QLayout* ImportDialog::makeFooter() {
    status_->setObjectName("status");
    status_->setMinimumWidth(1);
    progress_->setAccessibleName(tr("Progress of the import"));
    progress_->setFixedWidth(12 * fontMetrics().height());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    importButton_ = buttons->button(QDialogButtonBox::Ok);
    cancelButton_ = buttons->button(QDialogButtonBox::Cancel);
    importButton_->setObjectName("import");
    cancelButton_->setObjectName("cancel");
    importButton_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ImportDialog::reject);

    auto* footer = row(nullptr, 0, 10);
    footer->addSpacing(4);
    footer->addWidget(status_, 1);
    footer->addWidget(progress_);
    footer->addWidget(buttons);
    return footer;
}

void ImportDialog::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Paste) && !importing_)
        receive({.sql = QGuiApplication::clipboard()->text()});
    else
        QDialog::keyPressEvent(event);
}

void ImportDialog::dragEnterEvent(QDragEnterEvent* event) {
    if (!importing_ && (event->mimeData()->hasUrls() || event->mimeData()->hasText()))
        event->acceptProposedAction();
}

void ImportDialog::dropEvent(QDropEvent* event) {
    ImportInput input{.paths = droppedPaths(*event->mimeData())};
    if (input.paths.isEmpty())
        input.sql = event->mimeData()->text();
    event->acceptProposedAction();
    receive(input);
}

/// What each file holds is found out in the background, as that means reading it.
void ImportDialog::receive(const ImportInput& input, bool asData) {
    std::vector<ImportSource> sources;
    for (const QString& path : input.paths)
        sources.push_back({pathBytes(path)});
    if (!input.sql.isEmpty())
        sources.push_back(pastedSource(input.sql));
    unusedFiles_.clear();
    sorter_.start([this, sources, asData](const BackgroundJob::Link& link) {
        std::array<bool, 2> taken{};
        for (const ImportSource& source : sources) {
            SourceKind kind = guessSourceKind(source, {link.stop()});
            if (asData && kind == SourceKind::Queries)
                kind = SourceKind::Schema;
            if (!std::exchange(taken[kind == SourceKind::Queries ? 1 : 0], true))
                link.deliver([this, source, kind] { place(source, kind); });
            else
                link.deliver([this, name = shortName(source).toStdString()] {
                    unusedFiles_.push_back({name + ": not used, as an import takes one edge list "
                                                   "or schema, and one query log"});
                });
        }
    });
}

void ImportDialog::place(const ImportSource& source, SourceKind kind) {
    // Pasted text may hold a table and its queries together.
    const QString pasted = QString::fromStdString(source.bytes.value_or(""));
    const bool hasQueries = pasted.contains(QRegularExpression(
        R"(\bselect\b|\bmatch\s*(\w+\s*=|\())", QRegularExpression::CaseInsensitiveOption));
    if (kind == SourceKind::Schema || (kind == SourceKind::Edges && !hasQueries))
        data_->setSource(source, kind);
    if (hasQueries || (source.bytes && kind == SourceKind::Queries))
        queries_->setText(pasted);
    else if (kind == SourceKind::Queries)
        queries_->setSource(source);
}

void ImportDialog::noteEdit() {
    job_.cancel();
    importButton_->setEnabled(false);
    pause_.start();
}

void ImportDialog::start(bool preview) {
    ImportRequest request = request_;
    if (addsToOpenScenario())
        request.base = document_.scenario();
    sinceStart_.start();
    job_.start([this, request, preview](const BackgroundJob::Link& link) {
        const auto progress = [&](const std::string& step, double share) {
            link.report([this, step, share] { showProgress(userText(step), share); });
        };
        Outcome outcome;
        try {
            outcome.scenario =
                importScenario(request, outcome.report, {link.stop(), progress, preview});
        } catch (const UnclearInput& error) {
            outcome.problems = error.questions();
        } catch (const InputError& error) {
            outcome.problems = {{error.what()}};
        }
        link.deliver([this, outcome] { finish(outcome); });
    });
}

void ImportDialog::showProgress(const QString& step, double share) {
    // The usual preview is over before a bar could be read.
    if (!importing_ && sinceStart_.elapsed() < patienceMs)
        return;
    status_->setText(step);
    progress_->setRange(0, share < 0 ? 0 : progressSteps);
    progress_->setValue(qRound(share * progressSteps));
    progress_->show();
}

void ImportDialog::finish(Outcome outcome) {
    // If the rest of a long file brought new warnings, the user sees them before going on.
    const bool asPreviewed =
        std::exchange(importing_, false) && outcome.report.warnings == outcome_.report.warnings;
    outcome_ = std::move(outcome);
    showOutcome();
    if (asPreviewed && outcome_.scenario)
        commit(*outcome_.scenario);
}

void ImportDialog::showOutcome() {
    const ImportReport& report = outcome_.report;
    const Scenario* scenario = outcome_.scenario ? &*outcome_.scenario : nullptr;
    const bool isAddition = addsToOpenScenario();
    data_->showReport(report);
    queries_->showReport(report, scenario);
    data_->setEnabled(true);
    queries_->setEnabled(true);

    Remarks warnings = unusedFiles_;
    warnings.insert(warnings.end(), report.warnings.begin(), report.warnings.end());
    remarks_->showRemarks(outcome_.problems, warnings, request_);
    const bool ready =
        scenario != nullptr && (!isAddition || report.partial || !report.kinds.empty());
    status_->setText(ready ? summaryOf(*scenario, report, isAddition) : QString());
    progress_->hide();
    importButton_->setText(isAddition && request_.queries ? tr("&Add to the Open Scenario")
                                                          : tr("&Make a New Scenario"));
    importButton_->setEnabled(ready);
    cancelButton_->setText(tr("Cancel"));
}

void ImportDialog::accept() {
    if (!outcome_.scenario || !importButton_->isEnabled())
        return;
    if (!outcome_.report.partial) {
        commit(*outcome_.scenario);
        return;
    }
    importing_ = true;
    for (QWidget* part : std::initializer_list<QWidget*>{data_, queries_, importButton_})
        part->setEnabled(false);
    cancelButton_->setText(tr("Stop"));
    showProgress({}, 0);
    start(false);
}

void ImportDialog::reject() {
    job_.cancel();
    if (std::exchange(importing_, false))
        showOutcome();
    else
        QDialog::reject();
}

void ImportDialog::commit(const Scenario& scenario) {
    if (!addsToOpenScenario()) {
        if (adopt_(scenario))
            QDialog::accept();
        return;
    }
    const QString refusal = document_.apply(
        tr("Import Queries"), [&](Scenario& open) { open.queries = scenario.queries; });
    if (refusal.isEmpty())
        QDialog::accept();
    else
        remarks_->showRemarks({{refusal.toStdString()}}, {}, request_);
}

} // namespace railway

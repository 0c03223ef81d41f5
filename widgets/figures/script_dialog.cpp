#include "widgets/figures/script_dialog.h"

#include "core/io/files.h"
#include "core/io/sql_script.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/paths.h"
#include "widgets/common/text.h"

#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QFormLayout>
#include <QGuiApplication>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollBar>

namespace railway {
namespace {

constexpr std::size_t mostNamedKinds = 6;
/// Characters. A longer text would take the window's thread a while to lay out.
constexpr int longestPreview = 100'000;

template <typename Widget>
Widget* named(Widget* widget, const QString& name) {
    widget->setObjectName(name);
    return widget;
}

Label* paragraph(const QString& name, const QString& text = {}) {
    Label* label = named(new Label(text), name);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

} // namespace

ScriptDialog::ScriptDialog(Workspace& workspace, const Algorithm& algorithm, QWidget* parent)
    : QDialog(parent), workspace_(workspace), algorithm_(algorithm) {
    setWindowTitle(tr("Export an SQL Script"));
    preview_ = named(new QPlainTextEdit, "script");
    preview_->setAccessibleName(tr("The script"));
    preview_->setReadOnly(true);
    preview_->setTabChangesFocus(true);
    QFont type = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    type.setPixelSize(fontInfo().pixelSize() * 15 / 16);
    preview_->setFont(type);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    saveButton_ = named(buttons->addButton(tr("&Export…"), QDialogButtonBox::AcceptRole), "export");
    copyButton_ = named(buttons->addButton(tr("Cop&y"), QDialogButtonBox::ActionRole), "copy");
    buttons->button(QDialogButtonBox::Close)->setAutoDefault(false);
    saveButton_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &ScriptDialog::save);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(copyButton_, &QPushButton::clicked, this, &ScriptDialog::copy);

    auto* sides = row(nullptr, 0, 14);
    sides->addWidget(makeForm(), 33);
    sides->addWidget(preview_, 67);
    auto* layout = column(this, 12, 10);
    layout->addLayout(sides, 1);
    layout->addWidget(buttons);

    connect(&job_, &BackgroundJob::failed, this,
            [this](const QString& message) { showScript("", asSentence(message)); });
    connect(&workspace.scheduler(), &Scheduler::published, this, &ScriptDialog::write);
    const QSize wanted(1180, 600);
    resize(parent ? wanted.boundedTo(parent->window()->size() - QSize(30, 50)) : wanted);
    if (table_->text().isEmpty())
        table_->setFocus();
    write();
}

QWidget* ScriptDialog::makeForm() {
    const Database recorded = workspace_.document().scenario().database.value_or(Database());
    engine_ = named(new QComboBox, "engine");
    for (const Engine& known : engines()) {
        engine_->addItem(userText(known.title));
        if (const Block& block = workspace_.document().scenario().block;
            known.rowsOf(block) == block)
            engine_->setCurrentIndex(engine_->count() - 1);
    }
    const auto recordedTable = [this, recorded] {
        return QString::fromStdString(tableText(recorded, engine().dialect));
    };
    table_ = named(new QLineEdit(recordedTable()), "table");
    table_->setPlaceholderText(tr("as the database spells it"));
    structure_ =
        named(new QLineEdit(QString::fromStdString(columnsText(recorded.structure))), "structure");
    structure_->setPlaceholderText(tr("columns: source, target, time"));
    structure_->setCursorPosition(0);

    // Until the new script is there, the old one must not be taken for it.
    const auto rewrite = [this] {
        script_.clear();
        write();
    };
    connect(engine_, &QComboBox::activated, this, [=, this] {
        if (!table_->isModified())
            table_->setText(recordedTable());
        rewrite();
    });
    for (QLineEdit* field : {table_, structure_})
        connect(field, &QLineEdit::textEdited, this, rewrite);

    auto* form = new QFormLayout;
    form->addRow(tr("Layout"), new Label(userText(algorithm_.title)));
    form->addRow(tr("&Database"), engine_);
    form->addRow(tr("&Table"), table_);
    form->addRow(tr("&Structure"), structure_);

    rows_ = paragraph("rowsNote");
    useRows_ = named(new QPushButton(tr("Solve for Those &Rows")), "useRows");
    useRows_->setAutoDefault(false);
    connect(useRows_, &QPushButton::clicked, this, &ScriptDialog::useRows);
    joins_ = paragraph("joinsNote");

    auto* panel = new QWidget;
    auto* layout = column(panel, 0, 12);
    layout->addLayout(form);
    layout->addWidget(paragraph("copyNote", userText(copyNote())));
    layout->addWidget(joins_);
    layout->addWidget(rows_);
    layout->addWidget(useRows_, 0, Qt::AlignLeft);
    layout->addStretch();
    return panel;
}

const Engine& ScriptDialog::engine() const {
    return engines()[engine_->currentIndex()];
}

Database ScriptDialog::database() const {
    Database typed = workspace_.document().scenario().database.value_or(Database());
    if (table_->isModified())
        setTable(typed, table_->text().trimmed().toStdString(), engine().dialect);
    if (structure_->isModified())
        typed.structure = columnsIn(structure_->text().toStdString());
    return typed;
}

QString ScriptDialog::missing() const {
    const Database typed = database();
    if (typed.table.empty())
        return tr("Enter the table that holds the edges.");
    if (typed.structure.empty() && !workspace_.document().scenario().database)
        return tr("Under Structure, enter the columns of the source, the target and the time.");
    return {};
}

void ScriptDialog::write() {
    const QString rows = userText(rowsNote(workspace_.document().scenario().block, engine()));
    rows_->setText(rows);
    rows_->setHidden(rows.isEmpty());
    useRows_->setHidden(rows.isEmpty());

    const Scheduler& scheduler = workspace_.scheduler();
    const Answer* answer =
        scheduler.current() ? scheduler.comparison()->answer(algorithm_.name) : nullptr;
    if (!answer || !answer->scored) {
        job_.cancel();
        joins_->clear();
        showScript("", answer && !answer->failure.empty() ? asSentence(userText(answer->failure))
                                                          : tr("Solving…"));
        return;
    }
    saveButton_->setEnabled(!script_.empty());
    copyButton_->setEnabled(!script_.empty());
    job_.start([this, scenario = scheduler.comparison()->scenario, result = answer->result,
                frontier = scheduler.frontierOf(joinFreeAlgorithm(answer->result)),
                &engine = engine(), typed = database(),
                problem = missing()](const BackgroundJob::Link& link) {
        ScriptSubject subject{*scenario, result, engine};
        if (frontier)
            subject.joinFree = joinFreeOn(*scenario, *frontier);
        link.deliver([this, joins = userText(joinsNote(subject, mostNamedKinds))] {
            joins_->setText(joins);
        });
        link.deliver([this, problem, script = problem.isEmpty() ? sqlScript(subject, typed) : ""] {
            showScript(script, problem);
        });
    });
}

void ScriptDialog::showScript(const std::string& script, const QString& problem) {
    saveButton_->setEnabled(!script.empty());
    copyButton_->setEnabled(!script.empty());
    if (std::exchange(script_, script) == script && problem.isEmpty())
        return;
    QString text = script.empty() ? problem : QString::fromStdString(script);
    if (text.size() > longestPreview)
        text = text.left(longestPreview) + tr("\n\n… The rest is left out of this preview.");
    const int scrolled = preview_->verticalScrollBar()->value();
    preview_->setPlainText(text);
    preview_->verticalScrollBar()->setValue(scrolled);
}

void ScriptDialog::useRows() {
    workspace_.document().apply(tr("Use a Database's Rows"), [this](Scenario& scenario) {
        scenario.block = engine().rowsOf(scenario.block);
    });
    write();
}

void ScriptDialog::save() {
    const std::string script = script_;
    const Database typed = database();
    const QString path = askSavePath(this, tr("Export"), userText(typed.table + " layout"),
                                     tr("SQL scripts"), "sql");
    if (path.isEmpty())
        return;
    if (const QString problem = refusalOf([&] { writeFile(pathBytes(path), script); });
        !problem.isEmpty())
        showProblem(this, tr("The script was not exported"), problem);
    else
        finish(typed);
}

void ScriptDialog::copy() {
    QGuiApplication::clipboard()->setText(QString::fromStdString(script_));
    finish(database());
}

void ScriptDialog::finish(const Database& typed) {
    workspace_.document().apply(tr("Name the Table"),
                                [&](Scenario& scenario) { scenario.database = typed; });
    accept();
}

} // namespace railway

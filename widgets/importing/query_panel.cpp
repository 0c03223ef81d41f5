#include "widgets/importing/query_panel.h"

#include "core/io/times.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/paths.h"
#include "widgets/common/table_text.h"
#include "widgets/common/text.h"
#include "widgets/importing/guess_box.h"
#include "widgets/importing/import_fields.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace railway {
namespace {

/// Laying out more text than this would hold up the window.
constexpr qsizetype mostLettersToEdit = 200'000;

QString describe(const QueryKind& kind, const Scenario& scenario) {
    QStringList names;
    for (const int attribute : kind.attributes)
        names << userText(scenario.attributes[attribute].name);
    QString text = names.isEmpty() ? QueryPanel::tr("Reads only the graph structure")
                                   : QueryPanel::tr("Reads %1").arg(names.join(", "));
    if (kind.from)
        text += QueryPanel::tr(", from %1").arg(userText(timeText(*kind.from, scenario.timeKind)));
    if (kind.to)
        text += QueryPanel::tr(", to %1").arg(userText(timeText(*kind.to, scenario.timeKind)));
    return text;
}

QTreeWidgetItem* treeLine(const QString& text, const QString& weight, const QString& tooltip) {
    auto* item = new QTreeWidgetItem({text, weight});
    item->setToolTip(0, plainTooltip(tooltip));
    item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    return item;
}

} // namespace

ImportSource pastedSource(const QString& sql) {
    return {QueryPanel::tr("Pasted text").toStdString(), sql.toStdString()};
}

QueryPanel::QueryPanel(ImportRequest& request)
    : request_(request), fileName_(new Label({}, Label::Tone::Muted)),
      format_(new Label({}, Label::Tone::Note)),
      remove_(plainButton(tr("Remove"), "removeQueries")), editor_(new QPlainTextEdit),
      kinds_(new QTreeWidget) {
    editor_->setObjectName("sql");
    editor_->setAccessibleName(tr("SQL"));
    editor_->setPlaceholderText(tr("Paste SQL or Cypher here, or drop a script, a server's log "
                                   "or an export of pg_stat_statements."));
    editor_->setTabChangesFocus(true);
    editor_->setAcceptDrops(false); // A dropped file is for the dialog.
    connect(editor_, &QPlainTextEdit::textChanged, this, &QueryPanel::takeText);

    kinds_->setObjectName("kinds");
    kinds_->setAccessibleName(tr("Query kinds, each with its statements"));
    kinds_->setHeaderLabels({tr("Query kind"), tr("Weight")});
    kinds_->setFrameShape(QFrame::NoFrame);
    kinds_->setUniformRowHeights(true);
    offerCopying(*kinds_);
    kinds_->setIndentation(fontMetrics().height());
    kinds_->header()->setStretchLastSection(false);
    kinds_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    kinds_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    kinds_->header()->setResizeContentsPrecision(50);

    auto* layout = column(this, 12, 8);
    layout->addLayout(makeHeading());
    layout->addWidget(editor_, 2);
    layout->addWidget(format_);
    layout->addWidget(kinds_, 4);
    layout->addLayout(makeFields());
    remove_->hide();
    showReport({}, nullptr);
}

QLayout* QueryPanel::makeHeading() {
    connect(remove_, &QPushButton::clicked, this, [this] { setSource({}); });
    auto* choose = plainButton(tr("Choose &Queries…"), "chooseQueries");
    connect(choose, &QPushButton::clicked, this, [this] {
        const QString path = askOpenPath(this, tr("Choose a Query Log"), {});
        if (!path.isEmpty())
            setSource(ImportSource{pathBytes(path)});
    });
    fileName_->setMinimumWidth(1);
    format_->setObjectName("queryFormat");

    auto* heading = row(nullptr, 0, 8);
    heading->addWidget(new Label(tr("Queries"), Label::Tone::Heading));
    heading->addWidget(fileName_, 1);
    heading->addWidget(remove_);
    heading->addWidget(choose);
    return heading;
}

QLayout* QueryPanel::makeFields() {
    table_ = new GuessBox(tr("Table in the SQL"), {}, [this](std::optional<int> index) {
        request_.table = index ? table_->currentText().toStdString() : "";
        emit edited();
    });
    count_ = new GuessBox(tr("Counts"), {}, [this](std::optional<int> index) {
        request_.countColumn = index ? count_->currentText().toStdString() : "";
        emit edited();
    });
    auto* top =
        wholeNumberField(tr("Keep the heaviest"), 1, limits::queryKinds, [this](auto count) {
            request_.top = count.value_or(0);
            emit edited();
        });
    top->setPlaceholderText(tr("all"));

    auto* fields = row(nullptr, 0, 8);
    fields->addWidget(captioned(tr("Keep the heaviest"), top));
    fields->addWidget(captioned(tr("Table in the SQL"), table_), 100);
    fields->addWidget(captioned(tr("Counts"), count_), 100);
    fields->addStretch(1);
    return fields;
}

void QueryPanel::setSource(std::optional<ImportSource> source) {
    const QSignalBlocker quiet(editor_);
    editor_->clear();
    editor_->setVisible(!source);
    remove_->setVisible(source.has_value());
    fileName_->setText(source ? shortName(*source) : QString());
    request_.queries = std::move(source);
    request_.countColumn.clear();
    count_->setCurrentIndex(0);
    emit edited();
}

void QueryPanel::setText(const QString& sql) {
    const bool editable = sql.size() <= mostLettersToEdit;
    setSource(editable ? std::nullopt : std::optional(pastedSource(sql)));
    if (editable)
        editor_->setPlainText(sql);
}

void QueryPanel::takeText() {
    const QString sql = editor_->toPlainText();
    request_.queries = sql.trimmed().isEmpty() ? std::nullopt : std::optional(pastedSource(sql));
    emit edited();
}

void QueryPanel::showReport(const ImportReport& report, const Scenario* scenario) {
    format_->setText(tr("Read as %1.").arg(userText(report.queryFormat)));
    format_->setVisible(!report.queryFormat.empty());

    // A name that the user chose stays on offer, so that the choice can be taken back.
    QStringList tables = request_.schema ? QStringList() : userTexts(report.tables);
    if (!request_.schema && !request_.table.empty() && !tables.contains(userText(request_.table)))
        tables << userText(request_.table);
    table_->setChoices(tables);
    if (request_.table.empty())
        table_->setCurrentIndex(0);
    table_->showGuess(userText(report.table));
    table_->parentWidget()->setVisible(!tables.isEmpty());
    count_->setChoices(userTexts(report.logColumns));
    count_->showGuess(userText(report.countColumn));
    count_->parentWidget()->setVisible(!report.logColumns.empty());

    kinds_->clear();
    if (scenario != nullptr)
        showKinds(report.kinds, *scenario);
}

void QueryPanel::showKinds(const std::vector<KindReport>& kinds, const Scenario& scenario) {
    QFont strong = font();
    strong.setWeight(QFont::DemiBold);
    QList<QTreeWidgetItem*> items;
    std::size_t lines = 0;
    for (const KindReport& found : kinds) {
        auto* item = treeLine(userText(found.kind.name), amountText(found.kind.weight),
                              describe(found.kind, scenario));
        item->setFont(0, strong);
        item->setFont(1, strong);
        for (const StatementReport& statement : found.statements) {
            const QString text =
                tr("Line %1: %2").arg(statement.line).arg(userText(statement.text));
            item->addChild(treeLine(text, amountText(statement.weight), text));
        }
        if (const auto more = found.statementCount - std::ssize(found.statements); more > 0)
            item->addChild(treeLine(tr("and %1").arg(countText(more, "more statement")), {}, {}));
        lines += 1 + found.statements.size();
        items << item;
    }
    kinds_->addTopLevelItems(items);
    if (lines <= 40)
        kinds_->expandAll();
}

} // namespace railway

#include "widgets/importing/data_panel.h"

#include "widgets/common/file_dialogs.h"
#include "widgets/common/text.h"
#include "widgets/importing/column_table.h"
#include "widgets/importing/guess_box.h"
#include "widgets/importing/import_fields.h"

#include <QBoxLayout>
#include <QPushButton>

namespace railway {
namespace {

constexpr std::string_view separators = ",;\t| ";

QStringList encodings() {
    return {"UTF-8",        "UTF-16LE",     "Windows-1252", "Windows-1250", "Windows-1251",
            "Windows-1253", "Windows-1254", "Windows-1255", "Windows-1256", "ISO-8859-15",
            "GBK",          "Big5",         "Shift_JIS",    "EUC-KR"};
}

template <typename Choice>
std::optional<Choice> choiceAt(std::optional<int> index) {
    return index ? std::optional(static_cast<Choice>(*index)) : std::nullopt;
}

} // namespace

DataPanel::DataPanel(ImportRequest& request)
    : request_(request), fileName_(new Label({}, Label::Tone::Muted)), kind_(new QComboBox),
      remove_(plainButton(tr("Remove"), "removeData")), columns_(new ColumnTable(request)) {
    formatFields_ = makeFormatFields();
    measureFields_ = makeMeasureFields();
    invitation_ = makeInvitation();
    auto* layout = column(this, 12, 8);
    layout->addLayout(makeHeading());
    layout->addWidget(invitation_, 1);
    layout->addWidget(formatFields_);
    layout->addWidget(columns_, 1);
    layout->addWidget(measureFields_);
    connect(columns_, &ColumnTable::edited, this, &DataPanel::edited);
    offerFields();
}

QLayout* DataPanel::makeHeading() {
    kind_->setObjectName("kind");
    kind_->setAccessibleName(tr("What the file holds"));
    kind_->addItems({tr("Edge list"), tr("Schema")});
    connect(kind_, &QComboBox::activated, this,
            [this](int index) { setSource(source(), static_cast<SourceKind>(index)); });
    connect(remove_, &QPushButton::clicked, this, [this] { setSource({}, SourceKind::Edges); });
    auto* choose = plainButton(tr("Choose &Data…"), "chooseData");
    connect(choose, &QPushButton::clicked, this, [this] {
        const QString path = askOpenPath(this, tr("Choose an Edge List or a Schema"), {});
        if (!path.isEmpty())
            emit fileChosen(path);
    });
    fileName_->setMinimumWidth(1);

    auto* heading = row(nullptr, 0, 8);
    heading->addWidget(new Label(tr("Data"), Label::Tone::Heading));
    heading->addWidget(fileName_, 1);
    heading->addWidget(kind_);
    heading->addWidget(remove_);
    heading->addWidget(choose);
    return heading;
}

QWidget* DataPanel::makeInvitation() {
    auto* samples = plainButton(tr("Try the &Samples"), "samples");
    connect(samples, &QPushButton::clicked, this, &DataPanel::samplesWanted);
    auto* invitation = new QWidget;
    auto* layout = column(invitation, 0, 10);
    layout->addStretch();
    layout->addWidget(
        new Label(
            tr("Drop an edge list (CSV, JSON) or a schema (SQL) here to make a new scenario.")),
        0, Qt::AlignHCenter);
    layout->addWidget(
        new Label(tr("Without one, the queries go to the open scenario."), Label::Tone::Muted), 0,
        Qt::AlignHCenter);
    layout->addWidget(samples, 0, Qt::AlignHCenter);
    layout->addStretch();
    return invitation;
}

QWidget* DataPanel::makeFormatFields() {
    encoding_ = new GuessBox(tr("Encoding"), encodings(), [this](std::optional<int> index) {
        if (auto& file = source())
            file->encoding = index ? encodings()[*index].toStdString() : "";
        startColumnsAnew();
    });
    QStringList separatorNames;
    for (const char separator : separators)
        separatorNames << userText(separatorName(separator));
    separator_ = new GuessBox(tr("Separator"), separatorNames, [this](std::optional<int> index) {
        request_.separator = index ? std::optional(separators[*index]) : std::nullopt;
        startColumnsAnew();
    });
    headerLine_ =
        wholeNumberField(tr("Header line"), 0, 1'000'000, [this](std::optional<int> line) {
            request_.headerLine = line;
            startColumnsAnew();
        });
    headerLine_->setToolTip(tr("0 if the file has no header"));
    decimalMark_ = new GuessBox(tr("Decimal mark"), {tr("point"), tr("comma")}, [this](auto index) {
        request_.decimalMark = choiceAt<DecimalMark>(index);
        emit edited();
    });
    table_ = new GuessBox(tr("Table"), {}, [this](std::optional<int> index) {
        request_.table = index ? table_->currentText().toStdString() : "";
        startColumnsAnew();
    });

    auto* fields = new QWidget;
    auto* layout = row(fields, 0, 8);
    layout->addWidget(captioned(tr("Table"), table_), 1);
    layout->addWidget(captioned(tr("Encoding"), encoding_), 1);
    layout->addWidget(captioned(tr("Separator"), separator_), 1);
    layout->addWidget(captioned(tr("Decimal mark"), decimalMark_), 1);
    layout->addWidget(captioned(tr("Header line"), headerLine_));
    return fields;
}

QWidget* DataPanel::makeMeasureFields() {
    // The two orders of a date, and then the units of a number.
    const QStringList readings{tr("dates, day first"),        tr("dates, month first"),
                               tr("plain numbers"),           tr("seconds since 1970"),
                               tr("milliseconds since 1970"), tr("microseconds since 1970"),
                               tr("nanoseconds since 1970")};
    times_ = new GuessBox(tr("Times are"), readings, [this](std::optional<int> index) {
        const bool isUnit = index && *index >= 2;
        request_.dateOrder = isUnit ? std::nullopt : choiceAt<DateOrder>(index);
        request_.timeUnit = isUnit ? choiceAt<TimeUnit>(*index - 2) : std::nullopt;
        emit edited();
    });
    const int usualSize = request_.blockSize;
    auto* blockSize =
        wholeNumberField(tr("Block size in bytes"), 1, 1'000'000'000, [this, usualSize](auto size) {
            request_.blockSize = size.value_or(usualSize);
            emit edited();
        });
    blockSize->setPlaceholderText(exactText(usualSize));
    auto* periods = wholeNumberField(tr("Periods"), 1, limits::periods, [this](auto count) {
        request_.periods = count.value_or(0);
        emit edited();
    });
    periods->setPlaceholderText(tr("auto"));
    auto* add = plainButton(tr("Add A&ttribute"), "addAttribute");
    add->setToolTip(tr("One that the edges would have, but the file lacks"));
    connect(add, &QPushButton::clicked, columns_, &ColumnTable::addAttribute);
    edgeListFields_ = {separator_, decimalMark_, headerLine_, times_, blockSize, periods};

    auto* fields = new QWidget;
    auto* layout = row(fields, 0, 8);
    layout->addWidget(captioned(tr("Times are"), times_), 1);
    layout->addWidget(captioned(tr("Block size (B)"), blockSize));
    layout->addWidget(captioned(tr("Periods"), periods));
    layout->addStretch(1);
    layout->addWidget(add, 0, Qt::AlignBottom);
    return fields;
}

std::optional<ImportSource>& DataPanel::source() {
    return request_.schema ? request_.schema : request_.edges;
}

void DataPanel::setSource(std::optional<ImportSource> source, SourceKind kind) {
    if (source)
        source->encoding.clear();
    request_.edges.reset();
    request_.schema.reset();
    fileName_->setText(source ? shortName(*source) : QString());
    (kind == SourceKind::Edges ? request_.edges : request_.schema) = std::move(source);
    kind_->setCurrentIndex(request_.schema ? 1 : 0);

    request_.table.clear();
    request_.addedAttributes.clear();
    request_.separator.reset();
    request_.headerLine.reset();
    request_.decimalMark.reset();
    request_.dateOrder.reset();
    request_.timeUnit.reset();
    for (GuessBox* box : {encoding_, separator_, table_, decimalMark_, times_})
        box->setCurrentIndex(0);
    headerLine_->setValue(std::nullopt);
    showReport({});
    offerFields();
    startColumnsAnew();
}

void DataPanel::startColumnsAnew() {
    request_.source.clear();
    request_.target.clear();
    request_.time.clear();
    request_.sizes.clear();
    emit edited();
}

void DataPanel::offerFields() {
    const bool hasFile = source().has_value();
    const bool isEdgeList = request_.edges.has_value();
    invitation_->setVisible(!hasFile);
    for (QWidget* part :
         std::initializer_list<QWidget*>{kind_, remove_, formatFields_, columns_, measureFields_})
        part->setVisible(hasFile);
    for (QWidget* field : edgeListFields_)
        field->parentWidget()->setVisible(isEdgeList);
    table_->parentWidget()->setVisible(!isEdgeList);
}

void DataPanel::showReport(const ImportReport& report) {
    encoding_->showGuess(userText(report.encoding));
    separator_->showGuess(report.separator != 0 ? userText(separatorName(report.separator)) : "");
    // A format with keys has neither a separator nor a header to choose.
    const bool hasKeys = report.separator == 0 && !report.format.empty();
    for (QWidget* field : std::initializer_list<QWidget*>{separator_, headerLine_})
        field->parentWidget()->setVisible(request_.edges && !hasKeys);
    if (const auto& file = source())
        fileName_->setText(shortName(*file) + (hasKeys ? ", " + userText(report.format) : ""));
    times_->showGuess(userText(report.timeReading));
    headerLine_->setPlaceholderText(report.separator == 0 ? tr("auto")
                                    : report.headerLine == 0
                                        ? tr("none")
                                        : tr("%1 (auto)").arg(report.headerLine));
    if (request_.schema) {
        table_->setChoices(userTexts(report.tables));
        table_->showGuess(userText(report.table));
    }
    columns_->showReport(report);
}

} // namespace railway

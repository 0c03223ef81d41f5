#include "widgets/importing/remark_list.h"

#include "core/io/files.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"
#include "widgets/importing/import_fields.h"

namespace railway {
namespace {

/// The core's advice names options. Here, their fields are pointed to instead.
QString adviceFor(const Remark& remark, const ImportRequest& request) {
    const auto see = [](const QString& field) { return RemarkList::tr("See “%1”.").arg(field); };
    const std::pair<std::string_view, QString> fields[] = {
        {"--source", RemarkList::tr("Tick it in the table above.")},
        {"--target", RemarkList::tr("Tick it in the table above.")},
        {"--time", RemarkList::tr("Tick it in the table above.")},
        {"--table",
         see(request.schema ? RemarkList::tr("Table") : RemarkList::tr("Table in the SQL"))},
        {"--date-order", see(RemarkList::tr("Times are"))},
        {"--separator", see(RemarkList::tr("Separator"))},
        {"--header-line", see(RemarkList::tr("Header line"))},
        {"--encoding", see(RemarkList::tr("Encoding"))},
        {"--decimal", see(RemarkList::tr("Decimal mark"))},
        {"--block-size", see(RemarkList::tr("Block size"))},
        {"--size", RemarkList::tr("Double-click a size to change it.")},
        {"--attribute", RemarkList::tr("Press “Add Attribute”.")},
        {"--count", see(RemarkList::tr("Counts"))},
        {"--top", see(RemarkList::tr("Keep the heaviest"))}};
    for (const auto& [option, advice] : fields)
        if (remark.advice.find(option) != std::string::npos)
            return advice;
    return asSentence(userText(remark.advice));
}

QString lineFor(const Remark& remark, const ImportRequest& request) {
    QString text = userText(remark.text);
    for (const auto* source : {&request.edges, &request.schema, &request.queries})
        if (const auto& file = *source; file && remark.text.starts_with(sourceName(file->path)))
            text = shortName(*file) + userText(remark.text.substr(sourceName(file->path).size()));
    return (text + ". " + adviceFor(remark, request)).trimmed();
}

} // namespace

RemarkList::RemarkList() {
    setObjectName("remarks");
    setAccessibleName(tr("Questions, and what was skipped"));
    setReadOnly(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setAcceptDrops(false);
    setFrameShape(NoFrame);
    viewport()->setAutoFillBackground(false);
    setFixedHeight(fontMetrics().lineSpacing() * 9 / 2 + 8);
}

void RemarkList::showRemarks(const Remarks& problems, const Remarks& warnings,
                             const ImportRequest& request) {
    clear();
    QTextCursor cursor(document());
    const auto add = [&](const Remarks& remarks, const QTextCharFormat& format) {
        for (const Remark& remark : remarks)
            cursor.insertText((cursor.atStart() ? "" : "\n") + lineFor(remark, request), format);
    };
    QTextCharFormat alert;
    alert.setForeground(Theme::of(palette()).alert);
    add(problems, alert);
    add(warnings, {});
    moveCursor(QTextCursor::Start);
}

} // namespace railway

// XML is not read, but known, so that its tags are never taken for cells.
#include "core/import/edges/formats/format.h"

#include <QRegularExpression>

namespace railway::importer {

std::unique_ptr<EdgeRows> refuseXml(TextStream& text, const ImportRequest&, Remarks&) {
    constexpr std::size_t enough = 2000;
    text.at(enough);
    const std::string_view bytes = text.ahead().substr(0, enough);
    const QString start = QString::fromUtf8(bytes.data(), std::ssize(bytes));
    // Vertices may stand in angle brackets too, but have no attributes, and no tag right behind.
    const QRegularExpression markup(R"(^\s*<(\?xml|!|[\w:.-]+(\s+[\w:.-]+\s*=|/?>(<|\s*\n\s*<))))");
    if (!markup.match(start).hasMatch())
        return nullptr;

    std::string kind = "XML";
    for (const char* known : {"GEXF", "GraphML", "HTML"})
        if (start.contains(QString("<") + known, Qt::CaseInsensitive))
            kind = std::string("XML (") + known + ")";
    throw InputError(text.name() + ": it is " + kind +
                     ", which cannot be imported: export its edges as CSV or JSON");
}

} // namespace railway::importer

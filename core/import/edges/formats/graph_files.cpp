// The files of graph tools are not read, but known, so that their syntax is never taken for cells.
#include "core/import/edges/formats/format.h"

#include <QRegularExpression>

namespace railway::importer {
namespace {

struct Known {
    const char* name;
    const char* pattern;
};

// Vertices may stand in angle brackets too, but have no attributes, and no tag right behind.
constexpr Known knownFiles[] = {
    {"XML", R"(\A\s*<(\?xml|!|[\w:.-]+(\s+[\w:.-]+\s*=|/?>(<|\s*\n\s*<))))"},
    {"GML", R"((?m)^\s*graph\s*\[\s)"},
    {"in Pajek's format", R"((?im)^\*vertices\s+\d)"},
    {"in Graphviz's format", R"((?m)^\s*(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{)"},
    {"GDF", R"((?i)\A\s*nodedef>)"}};

} // namespace

std::unique_ptr<EdgeRows> refuseGraphFiles(TextStream& text, const ImportRequest&, Remarks&) {
    constexpr std::size_t enough = 2000;
    text.at(enough);
    const std::string_view bytes = text.ahead().substr(0, enough);
    const QString start = QString::fromUtf8(bytes.data(), std::ssize(bytes));
    for (const auto& [name, pattern] : knownFiles) {
        if (!start.contains(QRegularExpression(pattern)))
            continue;
        std::string kind = name;
        for (const char* root : {"GEXF", "GraphML", "HTML"})
            if (kind == "XML" && start.contains(QString("<") + root, Qt::CaseInsensitive))
                kind += std::string(" (") + root + ")";
        throw InputError(text.name() + ": it is " + kind +
                         ", which cannot be imported: export its edges as CSV or JSON");
    }
    return nullptr;
}

} // namespace railway::importer

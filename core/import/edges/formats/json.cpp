// JSON with a record for each edge.
#include "core/import/edges/formats/keyed_rows.h"
#include "core/import/text/json_reader.h"

namespace railway::importer {

std::unique_ptr<EdgeRows> openJson(TextStream& text, const ImportRequest&, Remarks&) {
    auto [reader, format] = jsonRecords(text);
    return reader ? keyedRows(text, std::move(reader), {.format = std::move(format)}) : nullptr;
}

} // namespace railway::importer

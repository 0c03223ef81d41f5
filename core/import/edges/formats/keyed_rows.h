// For formats whose records name their own fields: each key becomes a column when it first shows.
#pragma once

#include "core/import/edges/formats/format.h"
#include "core/import/text/keyed_record.h"

namespace railway::importer {

/// Reads on from where the text stands, and releases it. The head has no columns yet.
std::unique_ptr<EdgeRows> keyedRows(TextStream& text, std::unique_ptr<KeyedReader> reader,
                                    TableHead head);

} // namespace railway::importer

// For formats whose records name their own fields: each key becomes a column when it first shows.
#pragma once

#include "core/import/edges/formats/format.h"

namespace railway::importer {

struct KeyedRecord {
    struct Field {
        std::string key; ///< Empty for one that is known by its place in the record.
        std::string value;
    };

    LineNumber line = 0;
    std::vector<Field> fields{};
    std::string fault{}; ///< As in EdgeRow.
};

class KeyedReader {
public:
    virtual ~KeyedReader() = default;
    /// The record comes empty. Returns false at the end.
    virtual bool next(KeyedRecord& record) = 0;
};

/// Reads on from where the text stands, and releases it. The head has no columns yet.
std::unique_ptr<EdgeRows> keyedRows(TextStream& text, std::unique_ptr<KeyedReader> reader,
                                    TableHead head);

} // namespace railway::importer

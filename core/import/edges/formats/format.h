// What a format of edge lists has to provide. `openEdgeRows` has the list of them.
#pragma once

#include "core/import/table/table_head.h"
#include "core/import/text/csv_reader.h"

#include <memory>

namespace railway::importer {

/// Valid until the reader moves on.
struct EdgeRow {
    LineNumber line = 0;
    Cells cells{};            ///< One for each column that the head has by now.
    std::string_view fault{}; ///< If not empty, what the record has instead of cells.
    bool endsEarly = false;   ///< Named columns at the end had to be filled up.
};

/// An open edge list. Only its sample and the current row are in memory.
class EdgeRows {
public:
    virtual ~EdgeRows() = default;

    /// A later row may add columns, which the sample then lacks.
    const TableHead& head() const { return head_; }
    /// Gives every row, those of the sample too. Throws InputError if the rest cannot be read.
    virtual bool next(EdgeRow& row) = 0;
    /// The lines among the rows that were passed over.
    const LineTally& comments() const { return comments_; }

protected:
    TableHead head_;
    LineTally comments_;
};

/// Gives nothing, and leaves the text at its start, if the text is in another format.
using OpenFormat = std::unique_ptr<EdgeRows>(TextStream& text, const ImportRequest& request,
                                             Remarks& warnings);

OpenFormat refuseGraphFiles;
OpenFormat openJson;
OpenFormat openFieldLog;
OpenFormat openDictionaries;
/// Takes any text.
OpenFormat openDelimited;

} // namespace railway::importer

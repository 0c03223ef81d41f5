// The list of formats. A new one is a file in this folder, and an entry here and in formats.cpp.
#pragma once

#include "core/import/formats/format.h"

namespace railway::importer {

extern const StatementFormat postgresJsonLog;
extern const StatementFormat postgresCsvLog;
extern const StatementFormat postgresLog;
extern const StatementFormat mySqlSlowLog;
extern const StatementFormat mySqlGeneralLog;
extern const StatementFormat railsLog;
extern const StatementFormat djangoLog;
extern const StatementFormat jsonTable;
extern const StatementFormat printedTable;
extern const StatementFormat separatedTable;

struct OpenedStatements {
    std::string_view format; ///< "a Rails log". Empty for a script.
    std::unique_ptr<StatementReader> reader;
};

/// By the first format that knows the text, or else as a script. The arguments must outlive the
/// reader.
OpenedStatements openStatements(TextStream& text, const ImportRequest& request,
                                ImportReport& report);

} // namespace railway::importer

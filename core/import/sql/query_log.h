#pragma once

#include "core/import/request/report.h"
#include "core/import/sql/script_reader.h"
#include "core/import/text/csv_reader.h"

#include <deque>

namespace railway::importer {

struct LoggedStatement {
    Statement statement;
    double weight = 1;
};

/// The statements of an SQL script, or of a CSV that lists them with their counts.
class QueryLog {
public:
    QueryLog(const ImportSource& source, const ImportRequest& request, const ImportControl& control,
             ImportReport& report);

    std::optional<LoggedStatement> next();
    /// Makes these come again, before the rest.
    void putBack(std::deque<LoggedStatement> statements);
    /// Reports the rows that could not be used.
    void finish();
    const std::string& name() const { return text_.name(); }

private:
    void openAsCsv(const ImportRequest& request);
    bool readRow();

    ImportReport& report_;
    TextStream text_;
    std::optional<ScriptReader> script_;
    std::unique_ptr<CsvReader> csv_;
    std::size_t width_ = 0;
    std::size_t statementColumn_ = 0;
    std::optional<std::size_t> countColumn_;
    std::deque<LoggedStatement> waiting_;
    LineTally withoutCount_;
    LineTally withoutStatement_;
    LineTally tooWide_;
};

/// Leaves the text rewound.
bool isCsvOfStatements(TextStream& text);

} // namespace railway::importer

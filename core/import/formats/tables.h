// Tables of statements and tables of columns, whichever way their cells are written.
#pragma once

#include "core/import/formats/format.h"

namespace railway::importer {

struct Row {
    enum class Kind { Heading, Values, Text };

    Kind kind = Kind::Values;
    /// A heading's are empty if the table has none. Text between tables has one, its whole line.
    std::vector<std::string> cells{};
    LineNumber line = 0;

    std::string_view cell(std::size_t column) const {
        return column < cells.size() ? std::string_view(cells[column]) : "";
    }
};

/// Each table starts with a heading.
class RowReader {
public:
    virtual ~RowReader() = default;
    virtual std::optional<Row> next() = 0;
};

/// The rows of a file's head, which may end within one.
class HeadRows : public RowReader {
public:
    explicit HeadRows(std::unique_ptr<RowReader> rows) : rows_(std::move(rows)) {}
    std::optional<Row> next() override;

private:
    std::unique_ptr<RowReader> rows_;
};

/// Null unless the head of the file has a table of statements, or one that describes columns.
std::unique_ptr<StatementReader>
openTables(const FormatInput& input,
           const std::function<std::unique_ptr<RowReader>(TextStream&)>& openRows);

/// Whether a heading is like "query" or "DIGEST_TEXT".
bool namesStatements(std::string_view heading);
/// By the heading, or else by the first rows.
std::optional<std::size_t> statementColumn(const Row& heading, std::span<const Row> rows);
/// A count is whole, so the 1.200 of a German export is not a fraction, unless its column
/// has decimal points.
std::optional<double> parseCount(std::string_view cell, bool hasDecimalPoints = false);
/// Nothing if no column counts calls. Throws UnclearInput if several may.
std::optional<std::size_t> countColumn(const Row& heading, std::span<const Row> rows,
                                       const std::string& source);
/// The heading's names, with "column 2" for one that is empty.
std::vector<std::string> columnLabels(const Row& heading);

} // namespace railway::importer

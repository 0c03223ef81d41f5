#include "core/import/sql/query_log.h"

#include "core/import/table/table_head.h"
#include "core/import/text/values.h"

#include <algorithm>

namespace railway::importer {
namespace {

constexpr std::string_view statementHeaders =
    "query statement sql stmt query_text sql_text statement_text digest_text query_sample_text "
    "normalized_query sql_fulltext";
/// The better first.
constexpr std::string_view countHeaders[] = {
    "calls count_star executions execution_count exec_count",
    "count weight frequency freq call_count total_calls num_calls", "n cnt times runs hits"};
constexpr std::size_t mostTitleLines = 20;

/// Where the statements are in a CSV.
struct LogShape {
    char separator = ',';
    LineNumber headerLine = 0;
    std::vector<std::string> names{};
    std::size_t statementColumn = 0;
    std::vector<std::size_t> numberColumns{};
};

bool startsWithVerb(std::string_view cell) {
    const auto end = std::ranges::find_if_not(cell, isAsciiLetter);
    return isSqlVerb(foldedName({cell.begin(), end})) && (end == cell.end() || *end != '_');
}

bool isStatement(const std::string& cell) {
    return startsWithVerb(cell) && cell.find_first_of(" \n") != std::string::npos;
}

/// A count is whole, so the 1.200 of a German export is not a fraction.
std::optional<double> parseCount(std::string_view cell) {
    const auto grouped = parseNumber(cell, DecimalMark::Comma);
    const auto number = grouped && grouped->isInteger ? grouped : parseNumber(cell);
    return number && number->value >= 0 && number->value <= limits::weight
               ? std::optional(number->value)
               : std::nullopt;
}

LogShape shapeOf(char separator, const Sample& sample, std::size_t top, bool isHeader,
                 std::size_t statementColumn) {
    LogShape shape{separator, isHeader ? sample[top].line : 0, sample[top].cells, statementColumn};
    const auto& row = sample[std::min(top + (isHeader ? 1 : 0), sample.size() - 1)].cells;
    for (std::size_t column = 0; column < shape.names.size(); ++column) {
        if (!isHeader || shape.names[column].empty())
            shape.names[column] = "column " + std::to_string(column + 1);
        if (column < row.size() && parseCount(row[column]))
            shape.numberColumns.push_back(column);
    }
    return shape;
}

/// A header that names the statements, with no SQL above it.
std::optional<LogShape> shapeByHeader(char separator, const Sample& sample) {
    for (std::size_t top = 0; top < std::min(sample.size(), mostTitleLines); ++top) {
        const auto& cells = sample[top].cells;
        if (isStatement(cells[0]) || foldedName(cells[0]) == "select" || cells[0].starts_with("/*"))
            break;
        const auto named = std::ranges::find_if(cells, [](auto& cell) {
            return cell.size() < 30 && isOneOf(snakeName(cell), statementHeaders);
        });
        if (named != cells.end() && cells.size() > 1 && !cells[0].starts_with("--") &&
            !isComment(cells[0]))
            return shapeOf(separator, sample, top, true, named - cells.begin());
    }
    return std::nullopt;
}

/// Rows of one width, each with a number and a statement in the same place.
std::optional<LogShape> shapeByValues(char separator, const Sample& sample, bool mayBeScript) {
    if (sample.empty())
        return std::nullopt;
    const auto& last = sample.back().cells;
    const std::size_t column = std::ranges::find_if(last, startsWithVerb) - last.begin();
    const auto fits = [&](const SampleRecord& row) {
        return row.cells.size() == last.size() && startsWithVerb(row.cells[column]) &&
               std::ranges::any_of(row.cells,
                                   [](auto& cell) { return parseCount(cell).has_value(); });
    };
    if (column == last.size() || (column == 0 && mayBeScript && separator != '\t') ||
        !std::all_of(sample.begin() + 1, sample.end(), fits) || !fits(sample.back()))
        return std::nullopt;
    return shapeOf(separator, sample, 0, !fits(sample.front()), column);
}

std::optional<LogShape> findShape(TextStream& text) {
    const bool mayBeScript = text.at(0) != '"' && !foldedName(text.name()).ends_with(".csv");
    std::optional<LogShape> byValues;
    for (const char separator : {'\t', ',', ';', '|'}) {
        const Sample sample = sampleRecords(text, separator);
        if (auto shape = shapeByHeader(separator, sample))
            return shape;
        if (!byValues)
            byValues = shapeByValues(separator, sample, mayBeScript);
    }
    // A list of statements alone has no separator to find.
    const Sample sample = byValues ? Sample() : sampleRecords(text, '\x1F');
    if (!sample.empty() && isOneOf(foldedName(sample[0].cells[0]), statementHeaders))
        return shapeOf('\x1F', sample, 0, true, 0);
    return byValues;
}

std::optional<std::size_t> guessCountColumn(const LogShape& shape, const std::string& source) {
    for (const std::string_view headers : countHeaders)
        for (std::size_t column = 0; column < shape.names.size(); ++column)
            if (isOneOf(snakeName(shape.names[column]), headers))
                return column;
    if (shape.numberColumns.size() <= 1)
        return shape.numberColumns.empty() ? std::nullopt : std::optional(shape.numberColumns[0]);
    std::vector<std::string> candidates;
    for (const std::size_t column : shape.numberColumns)
        candidates.push_back(shape.names[column]);
    throw UnclearInput(source + ": which column counts the calls? It could be " +
                           namesText(candidates),
                       "choose with --count");
}

} // namespace

bool isCsvOfStatements(TextStream& text) {
    // An edge list of searches may have a column named "query" too.
    const auto shape = findShape(text);
    return shape && std::ranges::any_of(sampleRecords(text, shape->separator), [&](auto& row) {
               const std::size_t column = shape->statementColumn;
               return column < row.cells.size() && isStatement(row.cells[column]);
           });
}

QueryLog::QueryLog(const ImportSource& source, const ImportRequest& request,
                   const ImportControl& control, ImportReport& report)
    : report_(report), text_(source, control) {
    openAsCsv(request);
    if (!csv_)
        script_.emplace(text_);
    text_.release();
}

void QueryLog::openAsCsv(const ImportRequest& request) {
    const auto shape = findShape(text_);
    if (!shape)
        return;
    report_.logColumns = shape->names;
    width_ = shape->names.size();
    statementColumn_ = shape->statementColumn;
    countColumn_ = request.countColumn.empty()
                       ? guessCountColumn(*shape, name())
                       : columnIndex(shape->names, request.countColumn, name(), "--count");
    if (countColumn_)
        report_.countColumn = shape->names[*countColumn_];
    else
        report_.warnings.push_back({name() + ": no column has counts, so each row counts once"});
    csv_ = std::make_unique<CsvReader>(text_, shape->separator);
    csv_->skipThrough(shape->headerLine);
}

std::optional<LoggedStatement> QueryLog::next() {
    while (waiting_.empty() && csv_ && readRow()) {
    }
    if (!waiting_.empty()) {
        LoggedStatement first = std::move(waiting_.front());
        waiting_.pop_front();
        return first;
    }
    auto statement = script_ ? script_->next() : std::nullopt;
    return statement ? std::optional(LoggedStatement{std::move(*statement)}) : std::nullopt;
}

bool QueryLog::readRow() {
    if (!csv_->next())
        return false;
    const Cells cells = csv_->cells();
    const auto cell = [&](std::size_t column) {
        return column < cells.size() ? cells[column] : "";
    };
    const auto weight = countColumn_ ? parseCount(cell(*countColumn_)) : 1.0;
    if (isTooWide(cells, width_)) {
        tooWide_.add(csv_->line());
    } else if (isMissing(cell(statementColumn_))) {
        withoutStatement_.add(csv_->line());
    } else if (!weight) {
        withoutCount_.add(csv_->line());
    } else {
        TextStream sql(name(), cell(statementColumn_));
        ScriptReader script(sql, csv_->line());
        while (auto statement = script.next())
            waiting_.push_back({std::move(*statement), *weight});
    }
    return true;
}

void QueryLog::putBack(std::deque<LoggedStatement> statements) {
    std::ranges::move(waiting_, std::back_inserter(statements));
    waiting_ = std::move(statements);
}

void QueryLog::finish() {
    const auto warn = [&](const LineTally& rows, const std::string& cause, const char* advice) {
        if (rows.count() > 0)
            report_.warnings.push_back({name() + ": skipped " + countText(rows.count(), "row") +
                                            " with " + cause + " (" + rows.lines() + ")",
                                        advice});
    };
    warn(tooWide_, "more cells than columns", "put statements in double quotes");
    warn(withoutStatement_, "no statement", "");
    warn(withoutCount_, "no count of 0 or more", "--count names another column");
    text_.warnOfEncoding(report_.warnings);
}

} // namespace railway::importer

// Which column of a table has the statements, and which their counts.
#include "core/import/formats/tables.h"

#include "core/import/text/csv_sample.h"

#include <cmath>

namespace railway::importer {
namespace {

constexpr std::string_view statementHeadings =
    "query statement sql stmt query_text sql_text statement_text digest_text query_sample_text "
    "normalized_query sql_fulltext create_table create_view cypher";
/// The better first.
constexpr std::string_view countHeadings[] = {
    "calls count_star executions execution_count exec_count",
    "count weight frequency freq call_count total_calls num_calls", "n cnt times runs hits"};
constexpr std::string_view countWords = "calls count executions execs frequency weight";
/// A column with one of these words tells which statement it is, or what it cost.
constexpr std::string_view otherWords =
    "backend plans records hash digest fingerprint port line no nr "
    "rank index row rows time timer timestamp date duration latency elapsed ms us sec secs seconds "
    "bytes blks cost mean avg min max percent pct session thread connection process user";

bool hasWord(const std::string& heading, std::string_view words) {
    return std::ranges::any_of(nameWords(heading),
                               [&](const std::string& word) { return isOneOf(word, words); });
}

/// Such as queryid, spid and session_id.
bool namesId(const std::string& heading) {
    return std::ranges::any_of(nameWords(heading),
                               [](const std::string& word) { return word.ends_with("id"); });
}

/// Numbers that are neither fractions nor the numbers of the rows.
bool holdsCounts(std::size_t column, std::span<const Row> rows) {
    std::vector<double> counts;
    for (const Row& row : rows)
        if (const auto count = parseCount(row.cell(column)))
            counts.push_back(*count);
    const auto isFraction = [](double count) { return count != std::floor(count); };
    const auto skips = [](double count, double next) { return next != count + 1; };
    const bool numbersRows = counts.size() >= 3 && counts[0] <= 1 &&
                             std::ranges::adjacent_find(counts, skips) == counts.end();
    return !counts.empty() && 2 * counts.size() >= rows.size() && !numbersRows &&
           std::ranges::none_of(counts, isFraction);
}

} // namespace

bool namesStatements(std::string_view heading) {
    return heading.size() < 30 && !heading.starts_with("--") && !isComment(heading) &&
           isOneOf(snakeName(heading), statementHeadings);
}

std::optional<std::size_t> statementColumn(const Row& heading, std::span<const Row> rows) {
    const auto count = [&](std::size_t column, bool (*test)(std::string_view)) {
        return std::ranges::count_if(rows, [&](const Row& row) { return test(row.cell(column)); });
    };
    std::optional<std::size_t> named;
    std::optional<std::size_t> byValues;
    for (std::size_t column = 0; column < heading.cells.size(); ++column) {
        const auto statements = count(column, startsStatement);
        if (namesStatements(heading.cells[column])) {
            if (statements > 0)
                return column;
            named = named.value_or(column);
        } else if (!byValues && 2 * statements >= std::ssize(rows) &&
                   count(column, surelyStartsStatement) > 0) {
            byValues = column;
        }
    }
    return byValues ? byValues : named;
}

std::optional<double> parseCount(std::string_view cell, bool hasDecimalPoints) {
    const auto grouped = hasDecimalPoints ? std::nullopt : parseNumber(cell, DecimalMark::Comma);
    const auto number = grouped && grouped->isInteger ? grouped : parseNumber(cell);
    return number && number->value >= 0 && number->value <= limits::weight
               ? std::optional(number->value)
               : std::nullopt;
}

std::optional<std::size_t> countColumn(const Row& heading, std::span<const Row> rows,
                                       const std::string& source) {
    const std::vector<std::string>& names = heading.cells;
    for (const std::string_view headings : countHeadings)
        for (std::size_t column = 0; column < names.size(); ++column)
            if (isOneOf(snakeName(names[column]), headings))
                return column;

    const bool hasNames = !std::ranges::all_of(names, &std::string::empty);
    std::vector<std::size_t> candidates;
    for (std::size_t column = 0; column < names.size(); ++column)
        if (!(hasNames && nameWords(names[column]).empty()) &&
            !hasWord(names[column], otherWords) && !namesId(names[column]) &&
            holdsCounts(column, rows))
            candidates.push_back(column);
    const auto saysCount = [&](std::size_t column) { return hasWord(names[column], countWords); };
    if (std::ranges::any_of(candidates, saysCount))
        std::erase_if(candidates, std::not_fn(saysCount));
    if (candidates.size() <= 1)
        return candidates.empty() ? std::nullopt : std::optional(candidates[0]);

    const std::vector<std::string> labels = columnLabels(heading);
    std::vector<std::string> listed;
    listed.reserve(candidates.size());
    for (const std::size_t column : candidates)
        listed.push_back(labels[column]);
    throw UnclearInput(source + ": which column counts the calls? It could be " + namesText(listed),
                       "choose with --count");
}

std::vector<std::string> columnLabels(const Row& heading) {
    std::vector<std::string> labels = heading.cells;
    for (std::size_t column = 0; column < labels.size(); ++column)
        if (labels[column].empty())
            labels[column] = "column " + std::to_string(column + 1);
    return labels;
}

} // namespace railway::importer

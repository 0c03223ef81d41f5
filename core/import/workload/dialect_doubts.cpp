#include "core/import/workload/dialect_doubts.h"

#include "core/import/sql/double_quotes.h"
#include "core/model/wording.h"

namespace railway::importer {
namespace {

/// Then the quotes need no other explanation.
bool needsQuotes(const std::string& name) {
    const auto isPlain = [](char c) { return (c >= 'a' && c <= 'z') || isDigit(c) || c == '_'; };
    return !std::ranges::all_of(name, isPlain) ||
           isOneOf(name, "check column default desc end from group left limit offset order primary "
                         "references right table to user when window");
}

} // namespace

void DialectDoubts::Doubt::add(const std::string& name, LineNumber line) {
    if (example.empty())
        example = name;
    lines.add(line);
}

void DialectDoubts::see(const Statement& statement, const StatementReads& reads, bool isNew) {
    if (statement.isCypher)
        return;
    const auto attributeNamed = [&](const std::string& name) {
        const SqlColumn* column = catalog_.imported().column(sqlKey(name));
        return column != nullptr && column->attribute >= 0 ? column : nullptr;
    };
    if (!isMySql_ && !statement.commentedWord.empty())
        if (const SqlColumn* column = attributeNamed(statement.commentedWord);
            column != nullptr && !reads.attributes.contains(column->attribute))
            comments_.add(column->name, statement.line);

    quotesAreNames_ = quotesAreNames_ || catalog_.rulesOutMySql() ||
                      (isNew && isPlainlyNotMySql(statement.tokens));
    if (quotesAreNames_ || !hasDoubleQuotes(statement.tokens))
        return;
    const auto texts = possibleTexts(statement.tokens);
    quotesAreNames_ = !texts;
    for (const Token& text : texts.value_or(Tokens()))
        if (const SqlColumn* column = attributeNamed(text.text);
            column != nullptr && reads.attributes.contains(column->attribute) &&
            !(text.text == column->name && needsQuotes(text.text)))
            return quotes_.add(text.text, statement.line);
}

void DialectDoubts::report(const std::string& source, Remarks& warnings) const {
    if (!quotesAreNames_ && quotes_.lines.count() > 0)
        warnings.push_back({source + ": " + quotedName(quotes_.example) +
                                " counts as a column, but in MySQL double quotes make a text (" +
                                quotes_.lines.lines() + ")",
                            "write a text in single quotes, and a column in none"});
    if (comments_.lines.count() > 0)
        warnings.push_back({source + ": " + quotedName("# " + comments_.example) +
                                " counts as a comment, but PostgreSQL would read the column (" +
                                comments_.lines.lines() + ")",
                            "start a comment with --, and put an exclusive or in parentheses"});
}

} // namespace railway::importer

#include "core/import/sql/double_quotes.h"

#include <algorithm>
#include <set>

namespace railway::importer {
namespace {

using Kind = Token::Kind;

bool isDoubleQuoted(const Token& token) {
    return token.quote == '"' && token.kind == Kind::QuotedName;
}

bool quotesNames(TokenSpan tokens) {
    const std::size_t table = outerIndex(tokens, "from") + 1;
    for (std::size_t i = 0; i < tokens.size(); ++i)
        if (isDoubleQuoted(tokens[i]) &&
            (tokenAt(tokens, i - 1).isAny(". join update into table") ||
             tokenAt(tokens, i + 1).is(".") || i == table))
            return true;
    return false;
}

/// The places of the double quotes that are not where texts are usual.
std::vector<std::size_t> quotesOutsideValues(TokenSpan statement) {
    std::vector<std::size_t> places;
    // For each open parenthesis, the signs after which an item in it is a value.
    std::vector<std::string_view> listed{""};
    for (std::size_t i = 0; i < statement.size(); ++i) {
        const Token& token = statement[i];
        const Token& before = tokenAt(statement, i - 1);
        if (token.is("("))
            listed.emplace_back(before.isAny("in concat concat_ws")                 ? "( ,"
                                : before.isAny("if ifnull nullif coalesce replace") ? ","
                                                                                    : "");
        else if (token.is(")") && listed.size() > 1)
            listed.pop_back();
        else if (token.is("select"))
            listed.back() = "";
        else if (isDoubleQuoted(token) && !before.isAny(listed.back()) &&
                 !before.isAny("= < > like regexp then else as separator"))
            places.push_back(i);
    }
    return places;
}

} // namespace

bool hasDoubleQuotes(TokenSpan statement) {
    return std::ranges::any_of(statement, isDoubleQuoted);
}

bool isPlainlyMySql(TokenSpan statement) {
    for (std::size_t i = 0; i < statement.size(); ++i) {
        const Token& token = statement[i];
        const Token& next = tokenAt(statement, i + 1);
        if (token.quote == '`' ||
            token.isAny("sql_no_cache sql_calc_found_rows straight_join rlike") ||
            (next.is("(") && token.isAny("date_sub date_format curdate str_to_date find_in_set")) ||
            (token.is("duplicate") && next.is("key")) ||
            (token.isAny("use force") && next.is("index")) ||
            (token.is("interval") && next.kind == Kind::Number) ||
            (token.is("limit") && tokenAt(statement, i + 2).is(",")))
            return true;
    }
    return false;
}

bool isPlainlyNotMySql(TokenSpan statement) {
    const auto isForeign = [](const Token& token) {
        return token.isAny(
                   ":: ilike pragma autoincrement search_path timestamptz jsonb bytea bigserial") ||
               (token.kind == Kind::Placeholder && token.text == "$1");
    };
    return std::ranges::any_of(statement, isForeign) || quotesNames(statement);
}

bool quotesOnlyValues(TokenSpan statement) {
    return quotesOutsideValues(statement).empty();
}

std::optional<Tokens> possibleTexts(TokenSpan statement) {
    // Two labels that are both columns would be too much of a chance.
    const auto results = quotesOutsideValues(statement);
    for (const std::size_t at : results) {
        const Token& next = tokenAt(statement, at + 1);
        if (results.size() > 1 || !tokenAt(statement, at - 1).isAny("select ,") ||
            !(next.isAny(", from as") ||
              (next.isName() && tokenAt(statement, at + 2).isAny(", from"))))
            return std::nullopt;
    }
    std::set<std::string_view> plain;
    for (const Token& token : statement)
        plain.insert(token.key);
    Tokens texts;
    for (std::size_t i = 0; i < statement.size(); ++i)
        if (isDoubleQuoted(statement[i]) && !tokenAt(statement, i - 1).is("as") &&
            !plain.contains(foldedName(statement[i].text)))
            texts.push_back(statement[i]);
    return texts;
}

void takeQuotesForTexts(Tokens& statement) {
    if (quotesNames(statement))
        return;
    for (Token& token : statement)
        if (isDoubleQuoted(token))
            token.kind = Kind::String;
}

} // namespace railway::importer

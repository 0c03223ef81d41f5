// The part of the lexer that tells Cypher from SQL, and cuts it into tokens.
#include "core/import/sql/lexer.h"

namespace railway::importer {
namespace {

using Kind = Token::Kind;

constexpr std::size_t mostLookAhead = 4000;

} // namespace

/// Where both languages have the first word, the words after it decide, or else the last statement.
bool SqlLexer::startsCypher() {
    const auto wordAt = [&](std::size_t start) {
        const std::size_t end = wordEnd(start);
        return foldedName(text_.ahead().substr(start, std::min<std::size_t>(end - start, 12)));
    };
    const std::string verb = wordAt(0);
    if (verb == "select")
        return false;
    if (isOneOf(verb, "match optional unwind cypher profile foreach return"))
        return true;
    if (!isOneOf(verb, "create merge with call explain use load"))
        return isCypher_ && isOneOf(verb, "alter drop copy");

    std::size_t at = wordEnd(0);
    while (at < mostLookAhead && (isAt(" ", at) || isAt("\n", at) || isAt("\t", at)))
        ++at;
    if (verb == "create" || verb == "merge") {
        // MySQL's CREATE DEFINER = and ALGORITHM = name no path.
        const bool namesPath = (isAt("=", wordEnd(at)) || isAt(" =", wordEnd(at))) &&
                               !isOneOf(wordAt(at), "definer algorithm");
        return namesPath || isAt("(", at) || isOneOf(wordAt(at), "node rel");
    }
    for (bool inText = false; at < mostLookAhead && text_.at(at) != '\0' && !isAt(";", at); ++at) {
        inText = inText != isAt("'", at);
        if (isAt("-- ", at))
            while (text_.at(at) != '\n' && text_.at(at) != '\0' && at < mostLookAhead)
                ++at;
        if (isAt("\u00A0", at)) {
            ++at;
            continue;
        }
        if (inText || !startsWord(text_.at(at)))
            continue;
        const std::string word = wordAt(at);
        if (isOneOf(word, "select table values into update"))
            return false;
        if (isOneOf(word, "match unwind yield return"))
            return true;
        at = wordEnd(at) - 1;
    }
    return isCypher_;
}

Token SqlLexer::readCypherToken() {
    const char c = text_.at(0);
    if (startsWord(c))
        return take(Kind::Word, wordEnd(0));
    if (isDigit(c)) {
        const std::size_t end = wordEnd(0);
        const bool hasFraction = isAt(".", end) && isDigit(text_.at(end + 1));
        return take(Kind::Number, hasFraction ? wordEnd(end + 1) : end);
    }
    if (c == '\'' || c == '"' || c == '`')
        return readQuoted(c == '`' ? Kind::QuotedName : Kind::String, c, c != '`');
    if (c == '$' || c == '?' || (isAt("%s") && wordEnd(1) == 2))
        return take(Kind::Placeholder, wordEnd(1));
    const bool isPair = isAt("..") || isAt("<=") || isAt(">=") || isAt("<>") || isAt("||");
    return take(Kind::Symbol, isPair ? 2 : 1);
}

} // namespace railway::importer

#pragma once

#include "core/import/request/names.h"
#include "core/import/request/remarks.h"

#include <algorithm>
#include <span>

namespace railway::importer {

enum class Dialect { Unknown, MySql, Sqlite, Cypher };

struct Token {
    enum class Kind { Word, QuotedName, String, Number, Placeholder, Symbol, Unclosed, End };

    Kind kind = Kind::End;
    std::string text{}; ///< Without its quotes.
    std::string key{};  ///< A word in lower case, or a symbol. Empty for the other kinds.
    LineNumber line = 0;
    bool glued = false; ///< No space comes before it.
    bool startsLine = false;
    char quote = 0;    ///< The one that opened it.
    int position = -1; ///< Of a constant in its statement, if others may take its place.

    bool is(std::string_view wanted) const { return key == wanted; }
    /// Takes words or symbols with spaces between them.
    bool isAny(std::string_view choices) const { return isOneOf(key, choices); }
    bool isName() const { return kind == Kind::Word || kind == Kind::QuotedName; }
    bool isConstant() const { return kind == Kind::String || kind == Kind::Number; }
    /// 1 for "(", -1 for ")".
    int nesting() const { return is("(") ? 1 : is(")") ? -1 : 0; }
};
using Tokens = std::vector<Token>;
using TokenSpan = std::span<const Token>;

/// Past the end comes a token that is nothing, so that looking ahead needs no check.
inline const Token& tokenAt(TokenSpan tokens, std::size_t index) {
    static const Token nothing;
    return index < tokens.size() ? tokens[index] : nothing;
}

/// The index of the ")" that closes the "(" at `open`, or the size if none does.
inline std::size_t closingIndex(TokenSpan tokens, std::size_t open) {
    int depth = 0;
    std::size_t index = open;
    while (index < tokens.size() && (depth += tokens[index].nesting()) > 0)
        ++index;
    return index;
}

/// The index of the first of these words or symbols outside parentheses, or the size.
inline std::size_t outerIndex(TokenSpan tokens, std::string_view choices, std::size_t start = 0) {
    for (std::size_t index = start; index < tokens.size(); ++index) {
        if (tokens[index].is("("))
            index = closingIndex(tokens, index);
        else if (tokens[index].isAny(choices) && !tokenAt(tokens, index - 1).is("."))
            return index;
    }
    return tokens.size();
}

inline bool hasAny(TokenSpan tokens, std::string_view choices) {
    return std::ranges::any_of(tokens, [&](const Token& token) { return token.isAny(choices); });
}

inline TokenSpan after(TokenSpan tokens, std::size_t count) {
    return tokens.subspan(std::min(count, tokens.size()));
}

inline TokenSpan afterWords(TokenSpan tokens, std::string_view words) {
    while (tokenAt(tokens, 0).isAny(words))
        tokens = after(tokens, 1);
    return tokens;
}

inline std::vector<TokenSpan> splitAtCommas(TokenSpan tokens) {
    std::vector<TokenSpan> items;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t i = 0; i <= tokens.size(); ++i) {
        const Token& token = tokenAt(tokens, i);
        depth += token.nesting() + (token.is("[") ? 1 : 0) - (token.is("]") ? 1 : 0);
        if (i == tokens.size() || (depth == 0 && token.is(","))) {
            if (i > start)
                items.push_back(tokens.subspan(start, i - start));
            start = i + 1;
        }
    }
    return items;
}

inline void append(Tokens& to, TokenSpan tokens) {
    to.insert(to.end(), tokens.begin(), tokens.end());
}

inline Tokens joined(TokenSpan first, std::initializer_list<Token> middle, TokenSpan last = {}) {
    Tokens tokens(first.begin(), first.end());
    append(tokens, middle);
    append(tokens, last);
    return tokens;
}

/// In quotes, so that a name may be one of PostgreSQL's keywords. The key tells that it had none.
inline Token quoted(Token name) {
    if (name.kind == Token::Kind::Word || name.kind == Token::Kind::String)
        name.kind = Token::Kind::QuotedName;
    return name;
}

/// A keyword or a symbol that respelling puts in.
inline Token keyword(const std::string& text) {
    const bool isWord = text.front() >= 'a' && text.front() <= 'z';
    return {isWord ? Token::Kind::Word : Token::Kind::Symbol, text, text};
}

} // namespace railway::importer

#pragma once

#include "core/import/request/names.h"
#include "core/import/request/remarks.h"

#include <span>

namespace railway::importer {

struct Token {
    enum class Kind { Word, QuotedName, String, Number, Placeholder, Symbol, Unclosed, End };

    Kind kind = Kind::End;
    std::string text{}; ///< Without its quotes.
    std::string key{};  ///< A word in lower case, or a symbol. Empty for the other kinds.
    LineNumber line = 0;
    bool glued = false; ///< No space comes before it.
    bool startsLine = false;

    bool is(std::string_view wanted) const { return key == wanted; }
    /// Takes words or symbols with spaces between them.
    bool isAny(std::string_view choices) const { return isOneOf(key, choices); }
    bool isName() const { return kind == Kind::Word || kind == Kind::QuotedName; }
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

/// A keyword or a symbol that respelling puts in.
inline Token keyword(const std::string& text) {
    const bool isWord = text.front() >= 'a' && text.front() <= 'z';
    return {isWord ? Token::Kind::Word : Token::Kind::Symbol, text, text};
}

} // namespace railway::importer

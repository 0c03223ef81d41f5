#pragma once

#include "core/import/sql/token.h"
#include "core/import/text/text_stream.h"
#include "core/import/text/values.h"

#include <utility>

namespace railway::importer {

/// Cuts PostgreSQL, MySQL, SQLite and Cypher text into tokens, so that it can be split into
/// statements and respelled. PostgreSQL's own scanner knows one dialect, and needs the whole text.
class SqlLexer {
public:
    SqlLexer(TextStream& text, LineNumber firstLine, Dialect dialect)
        : text_(text), line_(firstLine), dialect_(dialect) {}

    /// Kind::End stands for the end of a statement, and for the end of the text.
    Token next();
    bool atEnd() { return text_.at(0) == '\0'; }
    /// Passes over the rows that follow COPY … FROM stdin.
    void skipCopyData();
    std::string restOfLine();

    /// The comment that stands alone on the line above the last token, if any.
    const std::string& commentAbove() const { return commentAbove_; }
    /// The word of the last comment like "# total" within a statement, which PostgreSQL would take
    /// for the operand of an exclusive or.
    std::string takeCommentedWord() { return std::exchange(commentedWord_, {}); }
    std::size_t bytesRead() const { return bytesRead_; }
    /// Cypher is told statement by statement, and the dialect of SQL from all the text so far.
    Dialect dialect() const { return isCypher_ ? Dialect::Cypher : dialect_; }
    /// Whether the comments so far put the last token in the half of a migration that undoes it.
    bool inDownHalf() const { return half_ == Half::Down; }

private:
    enum class Half { Unmarked, Up, Down };

    static bool startsWord(char c) { return isAsciiLetter(c) || c == '_' || (c & 0x80) != 0; }
    static bool continuesWord(char c) { return startsWord(c) || isDigit(c); }

    /// Returns false at a comment that is never closed.
    bool skipBlanks();
    bool startsHashComment();
    void skipLineComment(std::size_t markLength);
    void followMigration(std::string_view comment);
    bool skipBlockComment();
    Token readToken();
    Token readBackslash();
    Token readWord();
    Token readNumber();
    Token readQuoted(Token::Kind kind, char close, bool backslashes);
    Token readDollarQuoted(std::size_t tagLength);
    bool closesAfter(std::size_t offset, char close);
    std::size_t placeholderLength();
    bool opensBracketedName();

    bool startsCypher();
    Token readCypherToken();

    bool isAt(std::string_view wanted, std::size_t offset = 0) {
        for (const char c : wanted)
            if (text_.at(offset++) != c)
                return false;
        return true;
    }
    std::size_t wordEnd(std::size_t offset);
    std::size_t lineEnd();
    void advance(std::size_t length);
    Token take(Token::Kind kind, std::size_t length);

    TextStream& text_;
    LineNumber line_;
    std::size_t bytesRead_ = 0;
    Dialect dialect_;
    bool isCypher_ = false;
    Half half_ = Half::Unmarked;
    std::optional<int> copyDepth_; ///< Within psql's \copy, which ends with its line.
    std::string delimiter_ = ";";
    char previous_ = '\n';
    bool startsLine_ = true;
    bool startsStatement_ = true;
    std::string lastKey_;
    bool inVersionComment_ = false;
    int commentLines_ = 0;
    std::string commentAbove_;
    std::string commentedWord_;
};

} // namespace railway::importer

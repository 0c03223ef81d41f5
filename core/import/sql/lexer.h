#pragma once

#include "core/import/sql/token.h"
#include "core/import/text/text_stream.h"

namespace railway::importer {

/// Cuts PostgreSQL, MySQL and SQLite text into tokens, so that it can be split into statements and
/// respelled for the parser. PostgreSQL's own scanner knows one dialect, and needs the whole text.
class SqlLexer {
public:
    SqlLexer(TextStream& text, LineNumber firstLine) : text_(text), line_(firstLine) {}

    /// Kind::End stands for the end of a statement, and for the end of the text.
    Token next();
    bool atEnd() { return text_.at(0) == '\0'; }
    /// Passes over the rows that follow COPY … FROM stdin.
    void skipCopyData();
    std::string restOfLine();

    /// The comment that stands alone on the line above the last token, if any.
    const std::string& commentAbove() const { return commentAbove_; }
    std::size_t bytesRead() const { return bytesRead_; }

private:
    enum class Dialect { Unknown, MySql, Sqlite };

    /// Returns false at a comment that is never closed.
    bool skipBlanks();
    void skipLineComment(std::size_t markLength);
    bool skipBlockComment();
    Token readToken();
    Token readWord();
    Token readNumber();
    Token readQuoted(Token::Kind kind, char close, bool backslashes);
    Token readDollarQuoted(std::size_t tagLength);
    bool closesAfter(std::size_t offset, char close);
    std::size_t placeholderLength();
    bool opensBracketedName();

    bool isAt(std::string_view wanted, std::size_t offset = 0);
    std::size_t wordEnd(std::size_t offset);
    std::size_t lineEnd();
    void advance(std::size_t length);
    Token take(Token::Kind kind, std::size_t length);

    TextStream& text_;
    LineNumber line_;
    std::size_t bytesRead_ = 0;
    Dialect dialect_ = Dialect::Unknown;
    std::string delimiter_ = ";";
    char previous_ = '\n';
    bool startsLine_ = true;
    bool startsStatement_ = true;
    bool afterArray_ = false;
    bool inVersionComment_ = false;
    int commentLines_ = 0;
    std::string commentAbove_;
};

} // namespace railway::importer

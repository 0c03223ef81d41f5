#include "core/import/sql/lexer.h"

#include <QRegularExpression>

#include <algorithm>

namespace railway::importer {
namespace {

using Kind = Token::Kind;

/// A dump may hold large values, but a quote that is left open must not fill the memory.
constexpr std::size_t mostTokenBytes = std::size_t{64} << 20;

/// A line of comment by which a migration tool knows the halves of a file, in snakeName's spelling.
constexpr std::string_view upMarks = "goose_up migrate_up ups up up_migration";
constexpr std::string_view downMarks =
    "goose_down migrate_down downs down_migration create_above_drop_below";

} // namespace

Token SqlLexer::next() {
    const std::size_t start = bytesRead_;
    commentAbove_.clear();
    commentLines_ = 0;
    const bool closed = skipBlanks();
    const LineNumber line = line_;
    const bool glued = bytesRead_ == start;
    const bool startsLine = startsLine_;

    if (startsStatement_ && startsWord(text_.at(0)))
        isCypher_ = startsCypher();
    Token token = closed ? readToken() : Token{Kind::Unclosed, "comment"};
    while (!closed && !atEnd())
        advance(text_.ahead().size());
    token.line = line;
    token.glued = glued;
    token.startsLine = startsLine;
    startsLine_ = false;
    startsStatement_ = token.kind == Kind::End;
    lastKey_ = token.key;
    if (copyDepth_)
        copyDepth_ = startsStatement_ ? std::nullopt : std::optional(*copyDepth_ + token.nesting());
    return token;
}

bool SqlLexer::skipBlanks() {
    for (char c = text_.at(0); c != '\0'; c = text_.at(0)) {
        if (isAsciiLetter(c) || (c == '\n' && copyDepth_ == 0))
            break;
        if (c == '\n') {
            commentAbove_.clear();
            commentLines_ = 0;
            startsLine_ = true;
            advance(1);
        } else if (c > 0 && c <= ' ') {
            advance(1);
        } else if (isAt("\u00A0") || isAt("\uFEFF")) {
            advance(c == '\xC2' ? 2 : 3);
        } else if (c == '\\' && !startsLine_ && !startsStatement_ &&
                   (isAt("n", 1) || isAt("t", 1) || isAt("r", 1))) {
            advance(2); // Exports write the line ends of a statement this way.
        } else if ((isAt("--") && (!isCypher_ || startsStatement_ ||
                                   (startsLine_ && isAt(" ", 2) && !isAt("(", 3)))) ||
                   (isAt("//") && (isCypher_ || startsStatement_))) {
            skipLineComment(2);
        } else if ((c == '#' && startsHashComment()) ||
                   (startsLine_ && (isAt("```") || ((c == '.' || c == ':') && startsStatement_)))) {
            skipLineComment(1); // MySQL's comment, a Markdown fence, or a command to a shell.
        } else if (isAt("/*!")) {
            // MySQL runs what is in these, and its dumps keep their views there.
            dialect_ = Dialect::MySql;
            inVersionComment_ = true;
            for (advance(3); isDigit(text_.at(0));)
                advance(1);
        } else if (inVersionComment_ && isAt("*/")) {
            inVersionComment_ = false;
            advance(2);
        } else if (!isAt("/*")) {
            break;
        } else if (!skipBlockComment()) {
            return false;
        }
    }
    return true;
}

/// Rather than PostgreSQL's a # b or a #> b, SQL Server's #table, or MyBatis's #{name}.
bool SqlLexer::startsHashComment() {
    if (isAt("#>") || isAt("#{"))
        return false;
    if (startsLine_ || startsStatement_ || dialect_ == Dialect::MySql ||
        (lastKey_ == "," && isAt("# ")))
        return true;
    if (isCypher_ || previous_ == '?' || previous_ == '@' ||
        (!isAt("# ") && isOneOf(lastKey_, "from join into table update exists")))
        return false;
    // At any sign of SQL it stays, as a parser's error is seen and a comment's loss is not.
    static const QRegularExpression operation(
        R"([;=<>]|::|\b(?:from|where|limit|between|like|(?:order|group) by|is (?:not )?null)\b|)"
        R"(^#\s*(?:[-('"]|[\w.$?]+\s*(?:[-+*/%&|#,()[]|(?:as|in|and|or|asc|desc|then|else|end)\b)))");
    static const QRegularExpression operand(R"(^#\s*(?:\w+\.)?(\w+)$)");
    const QString rest = QString::fromStdString(restOfLine()).toLower();
    if (rest.contains(operation))
        return false;
    if (const auto match = operand.match(rest); match.hasMatch())
        commentedWord_ = match.captured(1).toStdString();
    return true;
}

void SqlLexer::skipLineComment(std::size_t markLength) {
    const std::size_t end = lineEnd();
    const bool isTitle = startsLine_ && ++commentLines_ == 1 && !isAt("```") && !isAt(":");
    const std::string_view comment = trimmed(text_.ahead().substr(markLength, end - markLength));
    commentAbove_ = isTitle ? comment : "";
    if (startsLine_ && comment.size() < 50)
        followMigration(comment);
    advance(copyDepth_ ? end : end + 1);
    startsLine_ = true;
}

void SqlLexer::followMigration(std::string_view comment) {
    std::string mark = snakeName(comment);
    for (const char* option : {"_transaction", "_notransaction"})
        mark.erase(std::min(mark.find(option), mark.size()));
    // MyBatis marks the second half with "//@UNDO", and starts the first with "//" and a title.
    const bool isMyBatis = comment.starts_with("//");
    if (isOneOf(mark, downMarks) || (mark == "down" && half_ == Half::Up) ||
        (mark == "undo" && isMyBatis))
        half_ = Half::Down;
    else if (isOneOf(mark, upMarks) || (isMyBatis && half_ == Half::Down))
        half_ = Half::Up;
}

bool SqlLexer::skipBlockComment() {
    int depth = 1;
    std::size_t firstEnd = 0;
    std::size_t end = 2;
    while (depth > 0 && end < mostTokenBytes && text_.at(end) != '\0') {
        const int change = isAt("*/", end) ? -1 : isAt("/*", end) ? 1 : 0;
        depth += change;
        end += change == 0 ? 1 : 2;
        if (change < 0 && firstEnd == 0)
            firstEnd = end;
        // Only PostgreSQL nests comments.
        if (firstEnd > 0 && depth > 0 && (dialect_ != Dialect::Unknown || isAt(";\n", end)))
            break;
    }
    advance(depth == 0 ? end : firstEnd);
    return firstEnd > 0;
}

Token SqlLexer::readToken() {
    const char c = text_.at(0);
    if (c == '\n')
        return {Kind::End};
    if (c == '\0' || isAt(delimiter_))
        return take(Kind::End, delimiter_.size());
    if (c == '\\' && (startsLine_ || isAsciiLetter(text_.at(1))))
        return readBackslash();
    if (isCypher_)
        return readCypherToken();
    if (startsWord(c))
        return readWord();
    if (isDigit(c) || (c == '.' && isDigit(text_.at(1)) && !continuesWord(previous_)))
        return readNumber();
    if (c == '\'' || c == '"')
        return readQuoted(c == '"' ? Kind::QuotedName : Kind::String, c,
                          dialect_ == Dialect::MySql);
    if (c == '`' && dialect_ == Dialect::Unknown)
        dialect_ = Dialect::MySql;
    if (c == '`' || (c == '[' && opensBracketedName()))
        return readQuoted(Kind::QuotedName, c == '`' ? '`' : ']', false);
    if (c == '$' && !isDigit(text_.at(1)) && text_.at(wordEnd(1)) == '$')
        return readDollarQuoted(wordEnd(1) + 1);
    if (const std::size_t length = placeholderLength(); length > 0)
        return take(Kind::Placeholder, length);
    return take(Kind::Symbol, isAt("::") ? 2 : 1);
}

/// A command to psql or mysql.
Token SqlLexer::readBackslash() {
    const std::size_t end = std::min<std::size_t>(wordEnd(1), 20);
    const std::string command = foldedName(text_.ahead().substr(1, end - 1));
    if (command == "copy") {
        if (!startsStatement_)
            return {Kind::End};
        isCypher_ = false;
        copyDepth_ = 0;
        advance(1);
        return readWord();
    }
    // Any other backslash within a statement is an error, and must not hide the rest of the line.
    if (!startsLine_ && !startsStatement_ &&
        !isOneOf(command, "g gx gset gexec gdesc watch crosstabview bind c p"))
        return take(Kind::Symbol, 1);
    return take(Kind::End, lineEnd());
}

Token SqlLexer::readWord() {
    std::size_t end = wordEnd(0);
    while (text_.at(end) == '$' && delimiter_.front() != '$')
        end = wordEnd(end + 1);
    Token word = take(Kind::Word, end);
    if (text_.at(0) == '\'' && (word.isAny("e n x b") || word.key.starts_with('_')))
        return readQuoted(Kind::String, '\'', word.is("e") || dialect_ == Dialect::MySql);

    if (startsLine_ && word.is("go") && restOfLine().empty())
        return {Kind::End};
    if (startsStatement_ && word.is("delimiter")) {
        if (const std::string given = restOfLine(); !given.empty())
            delimiter_ = given;
        return take(Kind::End, lineEnd());
    }
    if ((startsStatement_ && word.is("pragma")) || word.is("autoincrement"))
        dialect_ = Dialect::Sqlite;
    return word;
}

Token SqlLexer::readNumber() {
    std::size_t end = 0;
    while (isDigit(text_.at(end)) || text_.at(end) == '.')
        ++end;
    if (text_.at(end) == 'e' || text_.at(end) == 'E') {
        const std::size_t digit = end + (isAt("+", end + 1) || isAt("-", end + 1) ? 2 : 1);
        if (isDigit(text_.at(digit)))
            for (end = digit; isDigit(text_.at(end));)
                ++end;
    }
    if (wordEnd(end) == end)
        return take(Kind::Number, end);
    // MySQL has hexadecimal numbers, and names that start with a digit.
    return take(isAt("0x") ? Kind::String : Kind::QuotedName, wordEnd(end));
}

Token SqlLexer::readQuoted(Token::Kind kind, char close, bool backslashes) {
    Token token{.kind = kind, .quote = text_.at(0)};
    bool closes = false;
    for (std::size_t end = 1; end < mostTokenBytes; ++end) {
        const char c = text_.at(end);
        const char following = text_.at(end + 1);
        const bool endsStatement = c == ';' && following == '\n';
        if (endsStatement && !closes)
            closes = closesAfter(end, close);
        if (c == '\0' || (endsStatement && !closes)) {
            advance(end);
            return {Kind::Unclosed, "quote"};
        }
        if (c == close && following != close) {
            advance(end + 1);
            return token;
        }
        // In any dialect, the quote of 'it\'s' cannot be the last.
        const bool escapes = c == '\\' && following != '\0' &&
                             (backslashes || (following == '\'' && close == '\'' &&
                                              isAsciiLetter(text_.at(end + 2))));
        token.text += text_.at(c == close || escapes ? ++end : end);
    }
    throw InputError(placeText(text_.name(), line_) + "a quote opens here and does not close " +
                     "within 64 MiB");
}

/// Whether a quote that runs past the end of a line with a semicolon is meant to. If not, the next
/// quote opens a text of a later statement, and a word or a pattern follows it.
bool SqlLexer::closesAfter(std::size_t offset, char close) {
    for (std::size_t end = offset; text_.at(end) != '\0' && end < mostTokenBytes; ++end) {
        const char following = text_.at(end + 1);
        if (following == close && (text_.at(end) == close || text_.at(end) == '\\'))
            ++end;
        else if (text_.at(end) == close)
            return !continuesWord(following) && following != '%';
    }
    return false;
}

Token SqlLexer::readDollarQuoted(std::size_t tagLength) {
    const std::string tag(text_.ahead().substr(0, tagLength));
    for (std::size_t end = tagLength; text_.at(end) != '\0' && end < mostTokenBytes; ++end)
        if (isAt(tag, end)) {
            Token token{Kind::String,
                        std::string(text_.ahead().substr(tagLength, end - tagLength))};
            advance(end + tagLength);
            return token;
        }
    advance(tagLength);
    return {Kind::Unclosed, "quote"};
}

/// $1, ?, ?1, :name, @name, $name, %s, %(name)s, ${name} or {{name}}.
std::size_t SqlLexer::placeholderLength() {
    const char c = text_.at(0);
    const bool afterValue = continuesWord(previous_) || previous_ == ')' || previous_ == ']';
    if (c == '?')
        return (isAt("?|") && !isAt("?||")) || isAt("?&") ? 0 : wordEnd(1);
    if (c == '$' || ((c == ':' || c == '@') && !afterValue && previous_ != '['))
        if (const std::size_t end = wordEnd(1); end > 1)
            return end;
    if (c == '%' && !afterValue) {
        const std::size_t type = isAt("%(") && isAt(")", wordEnd(2)) ? wordEnd(2) + 1 : 1;
        if ((isAt("s", type) || isAt("d", type)) && wordEnd(type) == type + 1)
            return type + 1;
    }
    if (c == '{' || isAt("${") || isAt("#{"))
        for (std::size_t end = 1; end < 100 && text_.at(end) != '\0'; ++end)
            if (isAt("}", end) && !isAt("}}", end))
                return end + 1;
    return 0;
}

/// [name] in SQLite, as against a subscript or an array in PostgreSQL.
bool SqlLexer::opensBracketedName() {
    const bool afterValue = continuesWord(previous_) ||
                            std::string_view("[])\"").find(previous_) != std::string_view::npos;
    return !afterValue && lastKey_ != "array" && startsWord(text_.at(1));
}

void SqlLexer::skipCopyData() {
    while (!atEnd()) {
        const bool last = isAt("\\.\n");
        advance(lineEnd() + 1);
        if (last)
            break;
    }
    startsLine_ = true;
}

std::string SqlLexer::restOfLine() {
    std::size_t end = 0;
    while (end < 200 && text_.at(end) != '\n' && text_.at(end) != '\0')
        ++end;
    return std::string(trimmed(text_.ahead().substr(0, end)));
}

std::size_t SqlLexer::wordEnd(std::size_t offset) {
    while (continuesWord(text_.at(offset)) && !isAt("\u00A0", offset) && offset < mostTokenBytes)
        ++offset;
    return offset;
}

std::size_t SqlLexer::lineEnd() {
    std::size_t end = 0;
    while (text_.at(end) != '\0' && end < mostTokenBytes) {
        const std::size_t found = text_.ahead().find('\n', end);
        if (found != std::string_view::npos)
            return found;
        end = text_.ahead().size();
    }
    return end;
}

void SqlLexer::advance(std::size_t length) {
    const std::string_view passed = text_.ahead().substr(0, length);
    if (passed.empty())
        return;
    line_ += std::ranges::count(passed, '\n');
    previous_ = passed.back();
    bytesRead_ += passed.size();
    text_.skip(passed.size());
}

Token SqlLexer::take(Token::Kind kind, std::size_t length) {
    Token token{kind, std::string(text_.ahead().substr(0, length))};
    if (kind == Kind::Word || kind == Kind::Symbol)
        token.key = kind == Kind::Word ? foldedName(token.text) : token.text;
    advance(length);
    return token;
}

} // namespace railway::importer

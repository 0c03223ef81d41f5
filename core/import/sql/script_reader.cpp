#include "core/import/sql/script_reader.h"

#include "core/import/sql/double_quotes.h"
#include "core/import/sql/respelling.h"

#include <algorithm>
#include <utility>

namespace railway::importer {
namespace {

using Kind = Token::Kind;

constexpr std::size_t mostStatementBytes = 1 << 20;
constexpr std::size_t mostDataTokens = 200;
/// CREATE OR REPLACE DEFINER = `root`@`%` PROCEDURE
constexpr std::size_t mostHeadTokens = 16;

/// What stands for rows of data of which some were passed over.
void cutRows(Tokens& tokens) {
    tokens.resize(std::min(outerIndex(tokens, "values") + 1, tokens.size()));
    append(tokens, {{keyword("("), keyword("default"), keyword(")")}});
}

[[noreturn]] void refuseLongStatement(const std::string& source, LineNumber line) {
    throw InputError(placeText(source, line) + "the statement is longer than the limit of 1 MiB");
}

/// Follows a routine's definition, to tell which semicolons lie within its body.
class RoutineBody {
public:
    explicit RoutineBody(const Token& kind) : kind_(kind.key) {}

    void add(const Token& token) {
        if (depth_ == 0 && previous_ != ".")
            addOuter(token);
        depth_ += token.nesting();
        previous_ = token.key;
    }
    bool goesOn() const { return blocks_ > 0 || part_ == Part::Variables || part_ == Part::Batch; }
    /// Whether the token starts the next statement, in a file with no semicolons.
    bool endsBefore(const Token& token) const { return isOver() && mayStartStatement(token); }
    /// At the end of the file: whether other statements may have been taken for its body.
    bool lacksEnd() const {
        return blocks_ > 0 || part_ == Part::Variables || (hasStatement_ && !isOver());
    }

private:
    /// Oracle has its variables before BEGIN, and SQL Server's body may be all the rest up to GO.
    enum class Part { Head, Variables, Batch, Body, Over };

    bool isOver() const { return part_ == Part::Over || (hasEnd_ && blocks_ == 0); }
    bool mayStartStatement(const Token& token) const {
        return depth_ == 0 && token.startsLine &&
               token.isAny("select with insert update delete create alter drop");
    }

    void addOuter(const Token& token) {
        hasStatement_ = hasStatement_ || mayStartStatement(token);
        if (part_ == Part::Head && previous_ == "execute" && token.isAny("function procedure"))
            part_ = Part::Over;
        if (part_ == Part::Head && isOneOf(previous_, "as is") && !token.is("begin")) {
            if (token.kind == Kind::String)
                part_ = Part::Over;
            else if (kind_ != "function" && (isSqlVerb(token.key) || token.is("if")))
                part_ = Part::Batch;
            else if (isOneOf(kind_, "procedure proc") && token.kind == Kind::Word &&
                     !token.isAny("caller owner self"))
                part_ = Part::Variables;
        }
        if ((part_ == Part::Head && token.isAny("select return")) ||
            (part_ <= Part::Variables && token.is("begin")))
            part_ = Part::Body;
        if (part_ != Part::Body)
            return;
        // END IF and its kin close what was not counted, and BEGIN TRANSACTION opens nothing.
        if (previous_ == "end" ? !token.startsLine && token.isAny("if loop while repeat")
                               : token.isAny("begin case"))
            ++blocks_;
        else if (token.is("end") || (previous_ == "begin" && token.isAny("tran transaction")))
            --blocks_;
        hasEnd_ = hasEnd_ || token.is("end");
    }

    std::string kind_;
    bool hasStatement_ = false;
    bool hasEnd_ = false;
    Part part_ = Part::Head;
    int depth_ = 0;
    int blocks_ = 0;
    std::string previous_;
};

} // namespace

std::string Statement::excerpt() const {
    constexpr std::size_t most = 400;
    std::string text;
    for (const Token& token : tokens) {
        const char usual = token.kind == Kind::String ? '\'' : '\0';
        const char quote = token.quote != 0 ? token.quote : usual;
        text += token.glued || text.empty() ? "" : " ";
        text.append(quote != 0 ? 1 : 0, quote);
        text += token.kind == Kind::Unclosed ? "…" : token.text;
        text.append(quote != 0 ? 1 : 0, quote == '[' ? ']' : quote);
        if (text.size() <= most)
            continue;
        std::size_t end = most;
        while ((text[end] & 0xC0) == 0x80)
            --end;
        text = text.substr(0, end) + "…";
        break;
    }
    std::ranges::replace(text, '\n', ' ');
    return text;
}

void ScriptReader::Shape::add(const Token& token, const Token& verb) {
    if (&token == &verb)
        awaitsBody = verb.isAny("with insert replace explain prepare declare");
    else if (depth == 0 && awaitsBody &&
             (token.isAny("select values value update delete set execute") ||
              (token.is("from") && verb.is("prepare"))))
        awaitsBody = false;
    else if (depth == 0 && token.is("with") && previous == "as")
        awaitsBody = true;
    // MySQL's VALUES(a) in an upsert is no row.
    if (depth == 0 && token.is("values") && verb.isAny("insert replace") && !isUpsert)
        holdsData = true;
    isUpsert = isUpsert || (previous == "on" && token.isAny("conflict duplicate"));
    rowsFollow = rowsFollow || (token.is("stdin") && previous == "from" && verb.is("copy"));
    depth += token.nesting();
    previous = token.key;
}

void ScriptReader::Shape::addCypher(const Token& token) {
    if (depth == 0 && previous != "." && token.isAny("return table union"))
        hasResult = !token.is("union");
    depth += token.isAny("( [ {") ? 1 : token.isAny(") ] }") ? -1 : 0;
    previous = token.key;
}

std::optional<Statement> ScriptReader::next() {
    Token token = waiting_ ? *std::exchange(waiting_, std::nullopt) : lexer_.next();
    for (; token.kind == Kind::End; token = lexer_.next())
        if (lexer_.atEnd())
            return std::nullopt;

    Statement statement{.title = lexer_.commentAbove(),
                        .line = token.line,
                        .isCypher = lexer_.dialect() == Dialect::Cypher,
                        .undoes = lexer_.inDownHalf()};
    Tokens& tokens = statement.tokens;
    tokens.reserve(48);
    std::size_t start = lexer_.bytesRead() - token.text.size();
    const Token verb = token;
    const bool mayDefine = !statement.isCypher && verb.isAny("create alter");
    Shape shape;
    statement.isCypher ? shape.addCypher(verb) : shape.add(verb, verb);
    tokens.push_back(std::move(token));
    for (token = lexer_.next(); token.kind != Kind::End; token = lexer_.next()) {
        if (startsAnother(token, tokens, shape) || lexer_.inDownHalf() != statement.undoes) {
            waiting_ = std::move(token);
            break;
        }
        if (shape.holdsData && shape.depth == 0 && token.isAny("on returning")) {
            cutRows(tokens);
            shape.holdsData = false;
            start = lexer_.bytesRead();
        }
        statement.isCypher ? shape.addCypher(token) : shape.add(token, verb);
        if (shape.holdsData && token.is("select") && tokens.size() < mostDataTokens)
            shape.holdsData = false;
        if (!shape.holdsData && lexer_.bytesRead() - start > mostStatementBytes)
            refuseLongStatement(text_.name(), statement.line);
        if (!shape.holdsData || tokens.size() < mostDataTokens)
            tokens.push_back(std::move(token));
        if (mayDefine && tokens.size() <= mostHeadTokens && definesRoutine(tokens)) {
            readRoutine(statement);
            break;
        }
    }
    statement.commentedWord = lexer_.takeCommentedWord();
    if (shape.rowsFollow)
        lexer_.skipCopyData();
    if (hasDoubleQuotes(tokens) && lexer_.dialect() != Dialect::Sqlite &&
        (givenDialect_ == Dialect::MySql || isPlainlyMySql(tokens)))
        takeQuotesForTexts(tokens);
    return statement;
}

/// Passes over the rest, as nothing in a body runs when it is defined.
void ScriptReader::readRoutine(Statement& statement) {
    const std::size_t start = lexer_.bytesRead();
    RoutineBody body(statement.tokens.back());
    for (Token token = lexer_.next();; token = lexer_.next()) {
        if (token.kind == Kind::Unclosed) {
            statement.tokens.push_back(std::move(token));
            return;
        }
        if (token.kind == Kind::End && (token.text != ";" || !body.goesOn())) {
            if (body.lacksEnd() && token.text.empty() && lexer_.atEnd())
                statement.tokens.push_back({Kind::Unclosed, "routine", "", statement.line});
            return;
        }
        if (body.endsBefore(token)) {
            waiting_ = std::move(token);
            return;
        }
        if (lexer_.bytesRead() - start > mostStatementBytes)
            refuseLongStatement(text_.name(), statement.line);
        body.add(token);
    }
}

bool ScriptReader::startsAnother(const Token& token, TokenSpan before, const Shape& shape) {
    const Token& verb = before.front();
    if (!token.startsLine || token.kind != Kind::Word || shape.depth != 0)
        return false;
    if (lexer_.dialect() == Dialect::Cypher)
        return shape.hasResult && !isOneOf(shape.previous, "starts ends return by as , .") &&
               token.isAny("match optional unwind with call create merge cypher profile explain");
    if (token.isAny("alter drop"))
        return isDefinition(before) && foldedName(lexer_.restOfLine()).starts_with("table ");
    if (token.isAny("prepare execute deallocate"))
        return !shape.awaitsBody && verb.isAny("select prepare execute deallocate set") &&
               !isOneOf(shape.previous, "select deallocate where and or by as , .");
    if (!token.isAny("select with insert update delete create commit rollback") ||
        verb.isAny("grant revoke merge") ||
        isOneOf(shape.previous, "union all except intersect minus distinct as for do key on , ."))
        return false;
    if (token.is("with")) {
        // Rather than WITH ROLLUP, WITH TIES or a table's WITH (…).
        const std::string rest = foldedName(lexer_.restOfLine()) + " ";
        return !shape.awaitsBody &&
               (rest.find(" as ") != std::string::npos || rest.find(" as(") != std::string::npos);
    }
    return !shape.awaitsBody || token.is("create");
}

bool definesRoutine(TokenSpan statement) {
    if (!tokenAt(statement, 0).isAny("create alter"))
        return false;
    TokenSpan rest =
        afterWords(after(statement, 1), "or replace alter temp temporary constraint editionable");
    if (tokenAt(rest, 0).is("definer"))
        rest = after(rest, outerIndex(rest, "procedure function trigger event view", 3));
    return tokenAt(rest, 0).isAny("procedure proc function trigger event");
}

bool isSqlVerb(std::string_view word) {
    return isOneOf(word,
                   "select with insert update delete merge replace create alter drop "
                   "truncate explain prepare execute deallocate declare fetch close copy table "
                   "values begin start commit end rollback savepoint release set reset show "
                   "use call do grant revoke vacuum analyze pragma lock unlock discard listen "
                   "notify refresh reindex comment describe checkpoint flush optimize rename");
}

} // namespace railway::importer

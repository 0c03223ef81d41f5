#include "core/import/sql/script_reader.h"

#include <algorithm>
#include <utility>

namespace railway::importer {
namespace {

using Kind = Token::Kind;

constexpr std::size_t mostStatementBytes = 1 << 20;
constexpr std::size_t mostDataTokens = 200;

} // namespace

std::string Statement::excerpt() const {
    constexpr std::size_t most = 400;
    std::string text;
    for (const Token& token : tokens) {
        const char* quote = token.kind == Kind::String       ? "'"
                            : token.kind == Kind::QuotedName ? "\""
                                                             : "";
        text += token.glued || text.empty() ? "" : " ";
        text += quote + (token.kind == Kind::Unclosed ? "…" : token.text) + quote;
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
    else if (depth == 0 && awaitsBody && token.isAny("select values value update delete set"))
        awaitsBody = false;
    else if (depth == 0 && token.is("with") && previous == "as")
        awaitsBody = true;
    if (depth == 0 && token.is("values") && verb.isAny("insert replace"))
        holdsData = true;
    rowsFollow = rowsFollow || (token.is("stdin") && previous == "from" && verb.is("copy"));
    depth += token.nesting();
    previous = token.key;
}

std::optional<Statement> ScriptReader::next() {
    Token token = waiting_ ? *std::exchange(waiting_, std::nullopt) : lexer_.next();
    for (; token.kind == Kind::End; token = lexer_.next())
        if (lexer_.atEnd())
            return std::nullopt;

    Statement statement{.title = lexer_.commentAbove(), .line = token.line};
    const std::size_t start = lexer_.bytesRead() - token.text.size();
    const Token verb = token;
    Shape shape;
    shape.add(verb, verb);
    statement.tokens.push_back(std::move(token));
    for (token = lexer_.next(); token.kind != Kind::End; token = lexer_.next()) {
        if (startsAnother(token, verb, shape)) {
            waiting_ = std::move(token);
            break;
        }
        shape.add(token, verb);
        if (token.is("select") && statement.tokens.size() < mostDataTokens)
            shape.holdsData = false;
        if (!shape.holdsData && lexer_.bytesRead() - start > mostStatementBytes)
            throw InputError(placeText(source_, statement.line) +
                             "the statement is longer than the limit of 1 MiB");
        if (!shape.holdsData || statement.tokens.size() < mostDataTokens)
            statement.tokens.push_back(std::move(token));
    }
    if (shape.rowsFollow)
        lexer_.skipCopyData();
    return statement;
}

bool ScriptReader::startsAnother(const Token& token, const Token& verb, const Shape& shape) {
    if (!token.startsLine || token.kind != Kind::Word || shape.depth != 0 ||
        !token.isAny("select with insert update delete create commit rollback") ||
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

bool isSqlVerb(std::string_view word) {
    return isOneOf(word,
                   "select with insert update delete merge replace create alter drop "
                   "truncate explain prepare execute deallocate declare fetch close copy table "
                   "values begin start commit end rollback savepoint release set reset show "
                   "use call do grant revoke vacuum analyze pragma lock unlock discard listen "
                   "notify refresh reindex comment describe checkpoint flush optimize");
}

} // namespace railway::importer

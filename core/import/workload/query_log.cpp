#include "core/import/workload/query_log.h"

#include "core/import/sql/double_quotes.h"
#include "core/model/wording.h"

#include <utility>

namespace railway::importer {
namespace {

using Form = StatementReader::Form;

/// A log does not tell when a session is over. Past this, all are forgotten, and an EXECUTE of what
/// they prepared is reported.
constexpr std::size_t mostTokensKept = 2'000'000;
/// So much of a file tells its dialect.
constexpr std::size_t mostSampleStatements = 1000;
constexpr std::size_t mostSampleTokens = 100'000;

std::optional<LoggedStatement> takeFirst(std::deque<LoggedStatement>& statements) {
    LoggedStatement first = std::move(statements.front());
    statements.pop_front();
    return first;
}

/// MySQL's digests and many tools end a statement with dots where they cut it short.
bool isCutOff(TokenSpan tokens) {
    const Token& last = tokens.back();
    if (tokenAt(tokens, tokens.size() - 6).is("limit") && tokens[tokens.size() - 4].is(","))
        return false; // A digest's LIMIT ?, ...
    return last.kind != Token::Kind::String &&
           (last.text.ends_with("…") || last.text.ends_with("...") ||
            (last.is(".") && tokenAt(tokens, tokens.size() - 2).is(".")));
}

/// Puts the statement in a text, as MySQL prepares it, in place of this one.
void unquote(LoggedStatement& logged, const Token& text, const std::string& source) {
    TextStream sql(source, text.text);
    auto inner =
        text.kind == Token::Kind::String ? ScriptReader(sql, text.line).next() : std::nullopt;
    if (inner)
        logged.statement.tokens = std::move(inner->tokens);
    else
        logged.loss = "its text is put together as it runs";
}

} // namespace

QueryLog::QueryLog(const ImportSource& source, const ImportRequest& request,
                   const ImportControl& control, ImportReport& report)
    : report_(report), text_(source, control) {
    OpenedStatements opened = openStatements(text_, request, report);
    report.queryFormat = opened.format;
    reader_ = std::move(opened.reader);
    judgeDialect();
}

/// A file is MySQL's if one of its first statements is, and none is another system's.
void QueryLog::judgeDialect() {
    for (std::size_t count = 0;
         sample_.size() < mostSampleStatements && count < mostSampleTokens;) {
        auto logged = reader_->next();
        if (!logged)
            return;
        const Statement& statement = sample_.emplace_back(std::move(*logged)).statement;
        count += statement.tokens.size();
        if (statement.isCypher || isPlainlyNotMySql(statement.tokens)) {
            isMySql_ = false;
            return;
        }
        isMySql_ = isMySql_ || isPlainlyMySql(statement.tokens);
    }
}

std::optional<LoggedStatement> QueryLog::read() {
    auto logged = sample_.empty() ? reader_->next() : takeFirst(sample_);
    // The other statements are weaker evidence than its own, so a result in quotes stays a name.
    if (logged && isMySql_)
        if (Tokens& tokens = logged->statement.tokens;
            hasDoubleQuotes(tokens) && quotesOnlyValues(tokens))
            takeQuotesForTexts(tokens);
    return logged;
}

std::optional<LoggedStatement> QueryLog::next() {
    if (!waiting_.empty())
        return takeFirst(waiting_);
    auto logged = read();
    while (logged && logged->loss.empty() && !follow(*logged))
        logged = read();
    return logged;
}

bool QueryLog::follow(LoggedStatement& logged) {
    const Tokens& tokens = logged.statement.tokens;
    const Token& verb = tokens.front();
    if (isCutOff(tokens)) {
        logged.loss = "it is cut off";
        return true;
    }
    if (auto path = searchPathAfter(tokens)) {
        // The rows of a summary are in no order, and come from all sessions.
        if (reader_->form() == Form::Summary)
            return true;
        Session& session = sessionToChange(logged.session, 0);
        if (!tokenAt(tokens, 1).is("local"))
            session.afterTransaction.reset();
        else if (!session.afterTransaction)
            session.afterTransaction = session.searchPath;
        session.searchPath = std::move(*path);
        return false;
    }
    if (const auto found = sessions_.find(logged.session); found != sessions_.end()) {
        Session& session = found->second;
        if (session.afterTransaction && verb.isAny("commit rollback end"))
            session.searchPath = *std::exchange(session.afterTransaction, std::nullopt);
        logged.searchPath = session.searchPath;
    }
    if (verb.is("set") && tokenAt(tokens, 1).text.starts_with('@'))
        setVariable(logged);
    if (verb.is("prepare") && !tokenAt(tokens, 1).is("transaction"))
        return prepare(logged);
    if (verb.is("execute") || verb.is("explain"))
        if (const std::size_t at = outerIndex(tokens, "execute select");
            tokenAt(tokens, at).is("execute"))
            return execute(logged, at + 1);
    return !verb.is("deallocate");
}

/// MySQL's SET @text = 'SELECT …', from which a statement may be prepared.
void QueryLog::setVariable(const LoggedStatement& logged) {
    const Tokens& tokens = logged.statement.tokens;
    const bool isText = tokens.size() <= 5 && tokens.back().kind == Token::Kind::String;
    auto& texts = sessionToChange(logged.session, 1 + tokens.back().text.size() / 100).texts;
    texts[foldedName(tokens[1].text)] = isText ? tokens.back() : Token();
}

Token QueryLog::valueOf(const Token& token, const std::string& session) {
    const auto& texts = sessionToChange(session, 0).texts;
    const auto found = texts.find(foldedName(token.text));
    return found == texts.end() ? token : found->second;
}

/// In a script or a summary, a statement that is only prepared counts too.
bool QueryLog::prepare(LoggedStatement& logged) {
    Tokens& tokens = logged.statement.tokens;
    const std::string name = sqlKey(tokenAt(tokens, 1).text);
    const std::size_t body = outerIndex(tokens, "as from") + 1;
    if (body >= tokens.size())
        logged.loss = "it prepares nothing";
    else if (tokens[body - 1].is("from"))
        unquote(logged, valueOf(tokens[body], logged.session), text_.name());
    else
        tokens.erase(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(body));

    const bool counts = reader_->form() != Form::Log;
    auto& prepared = sessionToChange(logged.session, tokens.size()).prepared;
    if (const auto old = prepared.extract(name))
        tokensKept_ -= std::min(tokensKept_, old.mapped().statement.tokens.size());
    if (logged.loss.empty())
        prepared[name] = {logged.statement, counts ? logged.weight : 0};
    return counts;
}

bool QueryLog::execute(LoggedStatement& logged, std::size_t nameIndex) {
    const Token name = tokenAt(logged.statement.tokens, nameIndex);
    if (name.is("immediate")) {
        unquote(logged, Token(tokenAt(logged.statement.tokens, nameIndex + 1)), text_.name());
        return true;
    }
    auto& prepared = sessionToChange(logged.session, 0).prepared;
    const auto found = prepared.find(sqlKey(name.text));
    if (found == prepared.end()) {
        logged.loss = "it executes " + quotedName(name.text) + ", whose text is not in the file";
        return true;
    }
    auto& [statement, counted] = found->second;
    logged.statement.tokens = statement.tokens;
    logged.statement.title = statement.title;
    const double covered = std::min(counted, logged.weight);
    counted -= covered;
    return (logged.weight -= covered) > 0;
}

QueryLog::Session& QueryLog::sessionToChange(const std::string& id, std::size_t tokens) {
    tokensKept_ += tokens + (sessions_.contains(id) ? 0 : 10);
    if (tokensKept_ > mostTokensKept) {
        sessions_.clear();
        tokensKept_ = 0;
    }
    return sessions_[id];
}

void QueryLog::finish() {
    reader_->finish();
    text_.warnOfEncoding(report_.warnings);
}

} // namespace railway::importer

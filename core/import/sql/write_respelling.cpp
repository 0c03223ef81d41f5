#include "core/import/sql/respelling.h"

namespace railway::importer {
namespace {

constexpr std::string_view modifiers =
    "low_priority high_priority delayed quick ignore or replace rollback abort fail";

bool hasOuter(TokenSpan tokens, std::string_view choices) {
    return outerIndex(tokens, choices) < tokens.size();
}

/// The file and its options are spelled as the client likes, and tell nothing.
Tokens respellCopy(TokenSpan tokens) {
    const std::size_t way = outerIndex(tokens, "to from");
    return way == tokens.size() ? Tokens() : joined(tokens.first(way + 1), {keyword("stdout")});
}

Tokens respellUpdate(TokenSpan tokens) {
    const TokenSpan rest = afterWords(after(tokens, 1), modifiers);
    const std::size_t set = outerIndex(rest, "set");
    const TokenSpan sources = rest.first(set);
    if (set == rest.size() || hasOuter(rest, "returning") ||
        !(hasOuter(sources, "join straight_join ,") || hasOuter(rest, "order limit")))
        return {};
    const std::size_t tail = outerIndex(rest, "where order limit", set);
    Tokens select{keyword("select"), keyword("null")};
    for (const TokenSpan assignment : splitAtCommas(rest.subspan(set + 1, tail - set - 1))) {
        select.push_back(keyword(","));
        append(select, after(assignment, outerIndex(assignment, "=") + 1));
    }
    return joined(joined(select, {keyword("from")}, sources), {}, after(rest, tail));
}

Tokens respellDelete(TokenSpan tokens) {
    const TokenSpan rest = afterWords(after(tokens, 1), modifiers);
    const std::size_t from = outerIndex(rest, "from");
    TokenSpan sources = from == rest.size() ? rest : after(rest, from + 1);
    const std::size_t usingAt = outerIndex(sources, "using");
    if (usingAt < sources.size() && !tokenAt(sources, usingAt + 1).is("(")) {
        if (!hasOuter(sources.first(usingAt), ","))
            return {};
        sources = after(sources, usingAt + 1);
    } else if (from == 0 && (!hasOuter(rest, "order limit") || hasOuter(rest, "returning"))) {
        return {};
    }
    return joined({}, {keyword("select"), keyword("from")}, sources);
}

/// MySQL may leave out INTO, and says ON DUPLICATE KEY UPDATE.
Tokens respellInsert(TokenSpan tokens) {
    const TokenSpan rest = afterWords(afterWords(after(tokens, 1), modifiers), "into");
    std::size_t on = outerIndex(rest, "on");
    while (on < rest.size() && !tokenAt(rest, on + 1).is("duplicate"))
        on = outerIndex(rest, "on", on + 1);
    const TokenSpan rows = rest.first(on);
    Tokens insert = joined({}, {keyword("insert"), keyword("into")}, rows);
    if (on == rest.size())
        return insert;
    if (!hasAny(rows, "select")) {
        insert.resize(2 + outerIndex(rows, "values value set", 1));
        append(insert, {{keyword("values"), keyword("("), keyword("null"), keyword(")")}});
    }
    for (const char* word : {"on", "conflict", "do", "update", "set"})
        insert.push_back(keyword(word));
    for (std::size_t i = on + 4; i < rest.size(); ++i) {
        // VALUES(a) is what was to be inserted, not what is stored.
        const bool isNewValue = rest[i].isAny("values value") && tokenAt(rest, i + 1).is("(");
        insert.push_back(isNewValue ? keyword("null") : rest[i]);
        if (isNewValue)
            i = closingIndex(rest, i + 1);
    }
    return insert;
}

} // namespace

Tokens respellWriting(TokenSpan tokens) {
    const bool verbComesLater = tokenAt(tokens, 0).isAny("with explain");
    const std::size_t at =
        verbComesLater ? outerIndex(tokens, "select merge insert update delete") : 0;
    const TokenSpan body = after(tokens, at);
    const Token& verb = tokenAt(body, 0);
    const Tokens respelled = verb.is("copy")                ? respellCopy(body)
                             : verb.is("update")            ? respellUpdate(body)
                             : verb.is("delete")            ? respellDelete(body)
                             : verb.isAny("insert replace") ? respellInsert(body)
                                                            : Tokens();
    return joined(tokens.first(at), {}, respelled.empty() ? body : TokenSpan(respelled));
}

} // namespace railway::importer

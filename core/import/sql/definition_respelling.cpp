#include "core/import/sql/respelling.h"

#include "core/import/sql/column_types.h"

#include <algorithm>

namespace railway::importer {
namespace {

using Kind = Token::Kind;

/// What may follow a column's type.
constexpr std::string_view optionWords =
    "not null default primary unique key check references constraint collate generated as "
    "auto_increment autoincrement identity comment on charset unsigned signed zerofill invisible "
    "visible srid storage compression encode using first after ascii unicode codec ttl "
    "materialized "
    "settings remove";
/// What may start a part of ALTER TABLE, other than a column.
constexpr std::string_view actionWords =
    "add drop alter modify change rename set reset owner enable disable force algorithm lock "
    "engine comment order convert default character auto_increment validate replica cluster no "
    "inherit attach detach clear materialize update delete";

/// Takes a name like shop.orders from the front.
Tokens takeTableName(TokenSpan& tokens) {
    Tokens name{quoted(tokenAt(tokens, 0))};
    for (tokens = after(tokens, 1); tokenAt(tokens, 0).is("."); tokens = after(tokens, 2))
        append(name, {{tokens[0], quoted(tokenAt(tokens, 1))}});
    if (tokenAt(tokens, 0).is("on") && tokenAt(tokens, 1).is("cluster"))
        tokens = after(tokens, 3);
    return name;
}

/// The IF NOT EXISTS at the front, or nothing.
TokenSpan ifNotExists(TokenSpan tokens) {
    return tokenAt(tokens, 0).is("if") && tokenAt(tokens, 2).is("exists") ? tokens.first(3)
                                                                          : TokenSpan();
}

/// The index of TABLE or VIEW, after modifiers like MySQL's DEFINER=`root`@`%`.
std::size_t objectIndex(TokenSpan tokens) {
    for (std::size_t i = 1; i < std::min<std::size_t>(tokens.size(), 24); ++i) {
        if (tokens[i].isAny("table view"))
            return i;
        if (tokens[i].isAny("function procedure trigger index publication event rule policy type "
                            "schema extension sequence database default"))
            break;
    }
    return tokens.size();
}

/// The names of types alone do not tell: DuckDB has uint16 too, and its int8 has 8 bytes.
bool isPlainlyClickHouse(TokenSpan tokens) {
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Token& token = tokens[i];
        const Token& next = tokenAt(tokens, i + 1);
        if (token.key.ends_with("mergetree") || token.text.starts_with("UInt") ||
            (token.is("on") && next.is("cluster")) ||
            (next.is("(") && token.isAny("nullable lowcardinality fixedstring datetime64 codec")) ||
            (token.is("engine") && tokenAt(tokens, i + (next.is("=") ? 2 : 1))
                                       .isAny("log tinylog stripelog distributed")))
            return true;
    }
    return false;
}

/// The index of a word like ClickHouse's ALIAS that starts a column's expression, or the size.
std::size_t expressionIndex(TokenSpan column, std::string_view word) {
    const std::size_t at = outerIndex(column, word, 1);
    const bool starts = at + 1 < column.size() && !isTypeName(column[at + 1].key) &&
                        !column[at - 1].isAny("references constraint key index after to .") &&
                        !column[0].isAny("key index");
    return starts ? at : column.size();
}

/// The same for a column that is computed whenever it is read, as one is unless it says otherwise.
std::size_t virtualIndex(TokenSpan column) {
    const std::size_t at = outerIndex(column, "as", 1);
    if (at == column.size() || (at > 1 && !tokenAt(column, at + 1).is("(")))
        return expressionIndex(column, "alias");
    return outerIndex(column, "stored persistent persisted", at) < column.size() ? column.size()
                                                                                 : at;
}

bool isConstraint(TokenSpan item) {
    const Token& first = tokenAt(item, 0);
    const Token& second = tokenAt(item, 1);
    if (first.isAny("constraint primary foreign unique check"))
        return true;
    // Kuzu's FROM a TO b and MANY_ONE. ClickHouse's projections, indexes and columns for input.
    if ((first.is("from") && tokenAt(item, 2).is("to")) ||
        first.isAny("many_many many_one one_many one_one") ||
        (first.is("projection") && tokenAt(item, 3).is("select")) ||
        (first.is("index") && outerIndex(item, "type", 3) < item.size()) ||
        expressionIndex(item, "ephemeral") < item.size())
        return true;
    if (first.isAny("fulltext spatial exclude period") && second.isAny("key index using for ("))
        return true;
    // KEY by_name (name), as against a column named key, as in key varchar(10).
    const bool listsColumns = tokenAt(item, 2).is("(") && tokenAt(item, 3).kind != Kind::Number &&
                              tokenAt(item, 3).kind != Kind::String &&
                              !tokenAt(item, 3).is("max") &&
                              !second.isAny("nullable lowcardinality array map tuple");
    return first.isAny("key index fulltext spatial") &&
           (second.is("(") || listsColumns || tokenAt(item, 2).is("using"));
}

/// Whether a second "name type" follows, as when a comma is missing.
bool hidesColumn(TokenSpan options) {
    for (std::size_t i = 0; i + 1 < options.size(); ++i) {
        if (options[i].is("("))
            i = closingIndex(options, i);
        else if (options[i].isName() && isTypeName(options[i + 1].key) &&
                 !options[i].isAny(optionWords) && !options[i].isAny("with without at set") &&
                 !tokenAt(options, i - 1).is("::") &&
                 !(options[i + 1].is("character") && tokenAt(options, i + 2).is("set")))
            return true;
    }
    return false;
}

/// The type as one quoted name with its length, which the parser takes whatever the dialect.
/// Nothing if the words are not a type and its options.
std::optional<Tokens> respellType(TokenSpan rest) {
    std::string name;
    const auto takeWords = [&] {
        for (; tokenAt(rest, 0).isName() && !rest[0].isAny(optionWords); rest = after(rest, 1)) {
            if (!name.empty() &&
                !rest[0].isAny("varying precision with without time zone local "
                               "int integer char varchar year month day hour "
                               "minute second to") &&
                !(rest[0].is("character") && !tokenAt(rest, 1).is("set")))
                break;
            if (tokenAt(rest, 1).is("."))
                rest = after(rest, 1);
            else
                name += (name.empty() ? "" : " ") + foldedName(rest[0].text);
        }
    };
    rest = afterWords(rest, "unsigned signed");
    while (tokenAt(rest, 0).isAny("nullable lowcardinality") && tokenAt(rest, 1).is("("))
        rest = rest.subspan(2, closingIndex(rest, 1) - 2);
    // ClickHouse counts bits where PostgreSQL counts bytes, and has this one spelling.
    const bool isOneByte = tokenAt(rest, 0).text == "Int8";
    takeWords();
    if (isOneByte)
        name = "tinyint";
    Tokens length;
    if (tokenAt(rest, 0).is("(")) {
        if (tokenAt(rest, 1).kind == Kind::Number)
            length = {keyword("("), rest[1], keyword(")")};
        rest = after(rest, closingIndex(rest, 0) + 1);
        takeWords();
    }
    if (tokenAt(rest, 0).isAny("[ array"))
        append(length, {{keyword("["), keyword("]")}});
    else if (hidesColumn(rest) ||
             (!rest.empty() && !rest[0].isAny(optionWords) && !rest[0].isAny("character binary")))
        return std::nullopt;
    return joined({}, {{Kind::QuotedName, name.empty() ? "no type" : name}}, length);
}

/// ROW(NULL, a, b), of the names in a virtual column's expression.
Tokens namesRow(TokenSpan expression) {
    Tokens row{keyword("row"), keyword("("), keyword("null")};
    expression = expression.first(outerIndex(expression, "virtual comment after"));
    for (std::size_t i = 0; i < expression.size(); ++i) {
        const bool isKeyword =
            tokenAt(expression, i - 1).is("as") || tokenAt(expression, i - 2).is("extract");
        if (expression[i].isName() && !isKeyword && !tokenAt(expression, i + 1).is("("))
            append(row, {{keyword(","), quoted(expression[i])}});
    }
    return joined(row, {keyword(")")});
}

/// What is not understood stays as it is, for the parser to judge.
Tokens respellColumn(TokenSpan item) {
    const std::size_t end = virtualIndex(item);
    const auto type =
        tokenAt(item, 0).is("like") ? std::nullopt : respellType(after(item.first(end), 1));
    if (!type)
        return {item.begin(), item.end()};
    Tokens column = joined({}, {quoted(tokenAt(item, 0))}, *type);
    if (end == item.size())
        return column;

    const Token mark{Kind::QuotedName, std::string(virtualMark)};
    return joined(joined(column, {keyword("constraint"), mark, keyword("check"), keyword("(")},
                         namesRow(after(item, end + 1))),
                  {keyword(")")});
}

Tokens respellCreateTable(TokenSpan rest, TokenSpan ifAbsent) {
    const Tokens create = joined({}, {keyword("create"), keyword("table")}, ifAbsent);
    Tokens result = joined(create, {}, takeTableName(rest));
    // ClickHouse's AS other ENGINE = Distributed(…).
    if (tokenAt(rest, 0).is("as") &&
        !tokenAt(rest, 1).isAny("select with values table execute (")) {
        rest = after(rest, 1);
        return joined(joined(result, {keyword("("), keyword("like")}, takeTableName(rest)),
                      {keyword(")")});
    }
    if (tokenAt(rest, 0).is("like"))
        return joined(joined(result, {keyword("(")}, rest), {keyword(")")});
    const std::size_t close = closingIndex(rest, 0);
    if (!tokenAt(rest, 0).is("(") || close == rest.size())
        return joined(result, {}, respellQuery(rest));

    result.push_back(rest[0]);
    for (const TokenSpan item : splitAtCommas(rest.subspan(1, close - 1))) {
        if (isConstraint(item))
            continue;
        if (!result.back().is("(") || result.back().kind != Kind::Symbol)
            result.push_back(keyword(","));
        append(result, respellColumn(item));
    }
    result.push_back(rest[close]);
    rest = after(rest, close + 1);
    if (tokenAt(rest, 0).is("inherits"))
        append(result, rest.first(std::min(rest.size(), closingIndex(rest, 1) + 1)));
    return result;
}

void respellAlteration(const Tokens& alter, TokenSpan action, std::vector<Tokens>& result) {
    const Token& verb = action[0];
    const TokenSpan rest = afterWords(after(action, 1), "column if not exists");
    const Token name = quoted(tokenAt(rest, 0));
    const auto retype = [&](const Token& column, TokenSpan words) {
        if (tokenAt(words, 0).isAny("comment codec ttl default remove materialized"))
            return;
        const Tokens item = joined({}, {column}, words);
        const std::size_t end = virtualIndex(item);
        Tokens type =
            respellType(words.first(end - 1)).value_or(Tokens(words.begin(), words.end()));
        // USING tells what it is computed from, or with a bare NULL that it is now stored.
        if (end < item.size())
            type = joined(type, {keyword("using")}, namesRow(after(item, end + 1)));
        else if (outerIndex(words, "stored persistent materialized") < words.size())
            type = joined(type, {keyword("using"), keyword("null")});
        result.push_back(joined(alter, {keyword("alter"), column, keyword("type")}, type));
    };
    const bool aboutColumn =
        tokenAt(action, 1).is("column") ||
        !(isConstraint(rest) || name.is("(") ||
          (verb.is("add") ? name.isAny("partition system") && !isTypeName(tokenAt(rest, 1).key)
                          : name.isAny("partition system key index projection ttl setting order")));
    if (verb.is("attach")) {
        result.push_back(joined(alter, {}, action));
    } else if (verb.is("rename") && aboutColumn) {
        TokenSpan to = afterWords(tokenAt(rest, 1).is("to") ? after(rest, 1) : rest, "to as");
        const Tokens rename = tokenAt(rest, 1).is("to") ? Tokens{verb, name} : Tokens{verb};
        result.push_back(
            joined(joined(alter, {}, rename), {keyword("to"), takeTableName(to).back()}));
    } else if (verb.is("add") && name.is("(")) {
        for (const TokenSpan item : splitAtCommas(rest.subspan(1, closingIndex(rest, 0) - 1)))
            if (!isConstraint(item))
                result.push_back(joined(alter, {verb}, respellColumn(item)));
    } else if (!aboutColumn) {
        return;
    } else if (verb.isAny("add drop")) {
        const TokenSpan ifAbsent = ifNotExists(afterWords(after(action, 1), "column"));
        result.push_back(
            joined(alter, {verb},
                   verb.is("add") ? joined(ifAbsent, {}, respellColumn(rest)) : Tokens{name}));
    } else if (verb.is("modify") || (verb.is("alter") && isTypeName(tokenAt(rest, 1).key))) {
        retype(name, after(rest, 1));
    } else if (verb.is("change")) {
        retype(name, after(rest, 2));
        result.push_back(
            joined(alter, {keyword("rename"), name, keyword("to"), quoted(tokenAt(rest, 1))}));
    } else if (const TokenSpan type = afterWords(after(rest, 1), "set data");
               verb.is("alter") && tokenAt(type, 0).is("type")) {
        retype(name, after(type, 1));
    }
}

/// In ADD a int, b int and in DROP COLUMN a, b, one verb holds for all.
std::vector<Tokens> respellAlterTable(TokenSpan rest) {
    std::vector<Tokens> result;
    const Tokens alter = joined({}, {keyword("alter"), keyword("table")}, takeTableName(rest));
    Token verb;
    for (const TokenSpan action : splitAtCommas(rest)) {
        const Token& second = tokenAt(action, 1);
        const bool isAction = action[0].isAny(actionWords) || second.is("=");
        const bool addsMore =
            verb.is("add") &&
            (!isAction || (isTypeName(second.key) && !second.is("character") &&
                           !action[0].isAny("add drop alter modify change rename")));
        if (addsMore || (verb.is("drop") && !isAction && action.size() == 1)) {
            respellAlteration(alter, joined({}, {verb}, action), result);
        } else {
            verb = action[0];
            respellAlteration(alter, action, result);
        }
    }
    return result;
}

} // namespace

bool isDefinition(TokenSpan tokens) {
    return tokenAt(tokens, 0).isAny("create alter drop rename") &&
           objectIndex(tokens) < tokens.size();
}

bool createsTable(TokenSpan tokens) {
    return tokenAt(tokens, 0).is("create") && tokenAt(tokens, objectIndex(tokens)).is("table");
}

std::vector<Tokens> respellDefinition(TokenSpan statement, bool isCypher) {
    Tokens tokens(statement.begin(), statement.end());
    // Kuzu counts bits too, and CREATE REL TABLE GROUP makes one table.
    if (isCypher || isPlainlyClickHouse(tokens))
        for (Token& token : tokens)
            token.text = token.is("int8") ? "Int8" : token.text;
    if (isCypher && tokenAt(tokens, 3).is("group") && !tokenAt(tokens, 4).is("("))
        tokens.erase(tokens.begin() + 3);
    const std::size_t index = objectIndex(tokens);
    const Token& verb = tokenAt(tokens, 0);
    const Token& object = tokenAt(tokens, index);
    const Token& modifier = tokenAt(tokens, index - 1);
    TokenSpan rest = afterWords(after(tokens, index + 1), "if not exists only");
    // These keep their own data, so what reads them does not read the tables that they came from.
    if (modifier.isAny("materialized virtual node"))
        return {};
    if (verb.is("create") && object.is("table"))
        return {respellCreateTable(rest, ifNotExists(after(tokens, index + 1)))};
    if (verb.is("create")) {
        const Tokens view = joined({}, {verb, object}, takeTableName(rest));
        return {joined(view, {}, respellQuery(rest))};
    }
    if (verb.is("alter"))
        return object.is("table") ? respellAlterTable(rest) : std::vector<Tokens>();

    std::vector<Tokens> result;
    for (TokenSpan item : splitAtCommas(rest)) {
        const Tokens name = takeTableName(item);
        if (verb.is("drop"))
            result.push_back(joined({}, {verb, object}, name));
        else if (item.size() > 1)
            respellAlteration(joined({}, {keyword("alter"), object}, name),
                              joined({}, {verb}, item), result);
    }
    return result;
}

} // namespace railway::importer

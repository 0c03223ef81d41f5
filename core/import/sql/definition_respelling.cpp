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
    "visible srid storage compression encode using first after ascii unicode";

void append(Tokens& to, TokenSpan tokens) {
    to.insert(to.end(), tokens.begin(), tokens.end());
}

Tokens joined(TokenSpan first, std::initializer_list<Token> middle, TokenSpan last = {}) {
    Tokens tokens(first.begin(), first.end());
    append(tokens, middle);
    append(tokens, last);
    return tokens;
}

TokenSpan after(TokenSpan tokens, std::size_t count) {
    return tokens.subspan(std::min(count, tokens.size()));
}

TokenSpan afterWords(TokenSpan tokens, std::string_view words) {
    while (tokenAt(tokens, 0).isAny(words))
        tokens = after(tokens, 1);
    return tokens;
}

std::vector<TokenSpan> splitAtCommas(TokenSpan tokens) {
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

/// In quotes, so that a name may be one of PostgreSQL's keywords. The key tells that it had none.
Token quoted(Token name) {
    if (name.kind == Kind::Word || name.kind == Kind::String)
        name.kind = Kind::QuotedName;
    return name;
}

/// Takes a name like shop.orders from the front.
Tokens takeTableName(TokenSpan& tokens) {
    Tokens name{quoted(tokenAt(tokens, 0))};
    for (tokens = after(tokens, 1); tokenAt(tokens, 0).is("."); tokens = after(tokens, 2))
        append(name, {{tokens[0], quoted(tokenAt(tokens, 1))}});
    return name;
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

bool isConstraint(TokenSpan item) {
    const Token& first = tokenAt(item, 0);
    const Token& second = tokenAt(item, 1);
    if (first.isAny("constraint primary foreign unique check"))
        return true;
    if (first.isAny("fulltext spatial exclude period") && second.isAny("key index using for ("))
        return true;
    // KEY by_name (name), as against a column named key, as in key varchar(10).
    const bool listsColumns = tokenAt(item, 2).is("(") && tokenAt(item, 3).kind != Kind::Number &&
                              tokenAt(item, 3).kind != Kind::String;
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
    takeWords();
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

/// What is not understood stays as it is, for the parser to judge.
Tokens respellColumn(TokenSpan item) {
    const auto type = tokenAt(item, 0).is("like") ? std::nullopt : respellType(after(item, 1));
    return type ? joined({}, {quoted(tokenAt(item, 0))}, *type) : Tokens(item.begin(), item.end());
}

Tokens respellCreateTable(TokenSpan rest) {
    Tokens result = joined({}, {keyword("create"), keyword("table")}, takeTableName(rest));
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
        const Tokens type = respellType(words).value_or(Tokens(words.begin(), words.end()));
        result.push_back(joined(alter, {keyword("alter"), column, keyword("type")}, type));
    };
    const bool aboutColumn = tokenAt(action, 1).is("column") ||
                             !(isConstraint(rest) || name.isAny("partition ( system") ||
                               (!verb.is("add") && name.isAny("key index")));
    if (verb.is("attach") || (verb.is("rename") && aboutColumn)) {
        result.push_back(joined(alter, {}, action));
    } else if (verb.is("add") && name.is("(")) {
        for (const TokenSpan item : splitAtCommas(rest.subspan(1, closingIndex(rest, 0) - 1)))
            if (!isConstraint(item))
                result.push_back(joined(alter, {verb}, respellColumn(item)));
    } else if (!aboutColumn) {
        return;
    } else if (verb.isAny("add drop")) {
        result.push_back(
            joined(alter, {verb}, verb.is("add") ? respellColumn(rest) : Tokens{name}));
    } else if (verb.is("modify")) {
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

} // namespace

bool isDefinition(TokenSpan tokens) {
    return tokenAt(tokens, 0).isAny("create alter drop") && objectIndex(tokens) < tokens.size();
}

bool createsTable(TokenSpan tokens) {
    return tokenAt(tokens, 0).is("create") && tokenAt(tokens, objectIndex(tokens)).is("table");
}

std::vector<Tokens> respellDefinition(TokenSpan tokens) {
    const std::size_t index = objectIndex(tokens);
    const Token& verb = tokenAt(tokens, 0);
    const Token& object = tokenAt(tokens, index);
    const Token& modifier = tokenAt(tokens, index - 1);
    TokenSpan rest = afterWords(after(tokens, index + 1), "if not exists only");
    // These keep their own data, so what reads them does not read the tables that they came from.
    if (modifier.isAny("materialized virtual"))
        return {};
    if (verb.is("drop"))
        return {joined({}, {verb, object}, rest)};
    if (verb.is("create"))
        return {object.is("table") ? respellCreateTable(rest)
                                   : joined({}, {verb, object}, respellQuery(rest))};

    std::vector<Tokens> result;
    const Tokens alter = joined({}, {verb, keyword("table")}, takeTableName(rest));
    if (object.is("table"))
        for (const TokenSpan action : splitAtCommas(rest))
            respellAlteration(alter, action, result);
    return result;
}

} // namespace railway::importer

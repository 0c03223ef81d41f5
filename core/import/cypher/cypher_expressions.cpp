#include "core/import/cypher/cypher_reader.h"

#include "core/model/wording.h"

#include <utility>

namespace railway::importer {
namespace {

using Kind = Token::Kind;

constexpr std::size_t mostKeys = 200;

/// The graph's structure answers these.
constexpr std::string_view structureFunctions =
    "count id elementid type label length size len startnode endnode start_node end_node nodes "
    "exists isempty is_trail is_acyclic offset cost apoc.coll.contains apoc.coll.indexof";
constexpr std::string_view functionsThatList =
    "collect relationships rels tail reverse list_concat list_slice list_reverse";
constexpr std::string_view functionsThatPick =
    "head last min max list_extract list_element apoc.agg.first apoc.agg.last";

} // namespace

void CypherReader::Value::merge(const Value& other) {
    if (!other.holdsEdges())
        return;
    isEdge = isEdge || other.isEdge;
    isList = isList || other.isList;
    mayBeOther = mayBeOther || other.mayBeOther;
    keys.insert(other.keys.begin(), other.keys.end());
    if (keys.size() > mostKeys)
        throw StatementError("its maps have more than " + countText(mostKeys, "key"));
}

/// Precedence does not matter here. Only joining lists gives relationships again.
CypherReader::Value CypherReader::expression() {
    const Nested nested(*this, false);
    Value value = operand();
    for (bool isJoined = true;;) {
        if (take("is")) {
            take("not");
            take(":");
            take(":");
            takeName();
            isJoined = false;
        } else if (take("+ ||")) {
            value.merge(operand());
        } else if (take("starts ends - * / % ^ = < > <= >= <> ! and or xor in contains")) {
            take(tokens_[next_ - 1].isAny("starts ends") ? "with" : "~ =");
            operand();
            isJoined = false;
        } else {
            return isJoined ? value : Value();
        }
    }
}

CypherReader::Value CypherReader::operand() {
    bool isNegated = false;
    while (take("not - +"))
        isNegated = true;
    Value value;
    std::size_t nameEnd = 1;
    while (ahead(nameEnd).is(".") && ahead(nameEnd + 1).isName())
        nameEnd += 2;
    if (startsPattern()) {
        value = pattern(false);
    } else if (take("(")) {
        value = expression();
        expect(")");
    } else if (take("[")) {
        value = list();
    } else if (ahead().is("{")) {
        value = map({});
    } else if (take("case")) {
        value = choice();
    } else if (ahead().isAny("exists count collect") && ahead(1).is("{")) {
        const bool collects = ahead().is("collect");
        next_ += 2;
        for (const auto& [name, returned] : query())
            value.merge(collects ? returned.asList() : Value());
        expect("}");
    } else if (ahead().isName() && ahead(nameEnd).is("(")) {
        value = function();
    } else if (ahead().isConstant() || ahead().kind == Kind::Placeholder) {
        ++next_;
    } else if (const auto found = variables_.find(takeName()); found != variables_.end()) {
        value = found->second;
    }
    value = withPostfixes(std::move(value));
    return isNegated ? Value() : value;
}

CypherReader::Value CypherReader::withPostfixes(Value value) {
    for (;;) {
        if (take(".")) {
            if (take("*"))
                readWhole(value);
            value = tokens_[next_ - 1].is("*") ? Value() : property(value, takeName());
        } else if (take("[")) {
            value = subscript(value);
        } else if (ahead().is("{")) {
            value = map(value);
        } else if (take(":")) {
            do {
                take("!");
                takeName();
            } while (take("&") || (ahead().glued && !ahead(2).isAny(". (") && take("|")));
            value = {};
        } else {
            return value;
        }
    }
}

/// r['amount'], edges[0] or edges[1..].
CypherReader::Value CypherReader::subscript(const Value& value) {
    if (const Token& key = ahead(); key.kind == Kind::String && ahead(1).is("]")) {
        if (key.position >= 0)
            reads_.decisive.push_back(key.position);
        next_ += 2;
        return property(value, key.text);
    }
    const bool isIndex = value.isList || ahead().kind == Kind::Number || ahead().is("-");
    bool isSlice = false;
    while (!take("]")) {
        if (take(".."))
            isSlice = true;
        else
            expression();
    }
    if (isIndex || isSlice)
        return value.asList(isSlice);
    readWhole(value, "the name of a property is computed, so all count");
    return {};
}

/// After its bracket.
CypherReader::Value CypherReader::list() {
    const Nested nested(*this, true);
    Value items;
    if (ahead().isName() && ahead(1).is("in")) {
        items = comprehension();
    } else if (startsPattern() || (ahead(1).is("=") && ahead(2).is("("))) {
        const std::size_t first = matches_.size();
        items = pattern(false);
        where(first);
        if (take("|"))
            items = expression();
    } else if (!ahead().is("]")) {
        do
            items.merge(expression());
        while (take(","));
    }
    expect("]");
    return items.asList();
}

/// x IN list WHERE … | …, and gives one of its results.
CypherReader::Value CypherReader::comprehension() {
    const std::string name = takeName();
    expect("in");
    const Value item = expression().asList(false);
    bind(name, item);
    if (take("where"))
        expression();
    return take("|") ? expression() : item;
}

/// {key: value}, or after a variable, {.amount, .*, other}.
CypherReader::Value CypherReader::map(const Value& projected) {
    Value result;
    for (expect("{"); !take("}"); take(",")) {
        if (take(".")) {
            if (take("*"))
                readWhole(projected);
            else
                property(projected, takeName());
            continue;
        }
        const std::string key = ahead().text;
        if (ahead().kind == Kind::String && ahead().position >= 0)
            reads_.decisive.push_back(ahead().position);
        next_ += ahead(1).is(":") ? 2 : 0;
        if (Value value = expression(); value.holdsEdges()) {
            value.keys.insert(key);
            result.merge({.mayBeOther = value.mayBeOther, .keys = value.keys});
        }
    }
    return result;
}

/// After CASE.
CypherReader::Value CypherReader::choice() {
    Value result;
    if (!ahead().is("when"))
        expression();
    while (!take("end")) {
        if (take("then else")) {
            result.merge(expression());
        } else {
            expect("when ,");
            expression();
        }
    }
    return result;
}

CypherReader::Value CypherReader::function() {
    const Nested nested(*this, ahead(2).isName() && ahead(3).isAny("in ="));
    std::string name = foldedName(takeName());
    while (take("."))
        name += "." + foldedName(takeName());
    expect("(");
    Value arguments;
    if (isOneOf(name, "all any none single filter extract") && ahead(1).is("in")) {
        arguments = comprehension();
        expect(")");
        return isOneOf(name, "filter extract") ? arguments.asList() : Value();
    }
    if (name == "reduce") {
        const std::string sum = takeName();
        expect("=");
        arguments = expression();
        bind(sum, arguments);
        expect(",");
        arguments.merge(comprehension());
        expect(")");
        return arguments;
    }
    for (take("distinct"); !take(")"); take(", as")) {
        // Kuzu's properties(rels(p), 'amount').
        if (name == "properties" && ahead().kind == Kind::String && ahead(1).is(")")) {
            if (ahead().position >= 0)
                reads_.decisive.push_back(ahead().position);
            property(std::exchange(arguments, {}), tokens_[next_++].text);
        } else if (!take("*")) {
            arguments.merge(expression());
        }
    }
    if (isOneOf(name, "type label") && arguments.mayBeOther && ahead().isAny("= <> in"))
        reads_.doubt = "a test of a relationship's type is not followed, so it counts as passed";
    if (isOneOf(name, structureFunctions))
        return {};
    if (isOneOf(name, "coalesce shortestpath allshortestpaths"))
        return arguments;
    if (isOneOf(name, functionsThatPick))
        return arguments.asList(false);
    if (isOneOf(name, functionsThatList) || name.starts_with("apoc.coll."))
        return arguments.asList();
    readWhole(arguments,
              isOneOf(name, "properties keys")
                  ? ""
                  : "what " + quotedName(name) + " reads cannot be seen, so all properties count");
    return {};
}

CypherReader::Value CypherReader::property(const Value& owner, const std::string& name) {
    if (owner.keys.contains(name)) {
        Value inner{.isEdge = true, .isList = true, .mayBeOther = true, .keys = owner.keys};
        inner.keys.erase(name);
        return inner;
    }
    if (!owner.isEdge)
        return {};
    const std::string key = sqlKey(name);
    const SqlColumn* column = table_.column(key);
    if (column != nullptr && column->attribute >= 0)
        reads_.attributes.insert(column->attribute);
    else if (column == nullptr && !owner.mayBeOther)
        reads_.unknownColumns.insert(key);
    return {};
}

void CypherReader::readWhole(const Value& value, const std::string& doubt) {
    if (!value.holdsEdges())
        return;
    for (const SqlColumn& column : table_.columns)
        if (column.attribute >= 0)
            reads_.attributes.insert(column.attribute);
    if (!doubt.empty())
        reads_.doubt = doubt;
}

} // namespace railway::importer

#include "core/import/cypher/cypher_reader.h"

namespace railway::importer {

using Kind = Token::Kind;

/// Gives the path.
CypherReader::Value CypherReader::pattern(bool isCreated) {
    const Nested nested(*this, false);
    std::string name;
    if (ahead(1).is("=")) {
        name = takeName();
        ++next_;
    }
    while (ahead().kind == Kind::Number ||
           ahead().isAny("shortestpath allshortestpaths shortest all any path paths group groups"))
        ++next_;
    if (!ahead().is("("))
        giveUp();
    Value path;
    for (;;) {
        if (startsRelationship(0)) {
            path.merge(relationship(isCreated));
            skipQuantifier();
        } else if (!ahead().is("(")) {
            break;
        } else if (ahead(1).is("(") || ahead(2).is("=")) {
            const std::size_t first = matches_.size();
            ++next_;
            path.merge(pattern(isCreated));
            where(first);
            expect(")");
            skipQuantifier();
        } else {
            node();
        }
    }
    bind(name, path.asList());
    return path.asList();
}

void CypherReader::node() {
    expect("(");
    while (!take(")")) {
        if (ahead().is("{"))
            map({});
        else if (take("where"))
            expression();
        else if (ahead().is("("))
            next_ = closingIndex(tokens_, next_) + 1;
        else if (ahead().isName() || ahead().kind == Kind::Placeholder)
            ++next_;
        else
            expect(": | & ! %");
    }
}

CypherReader::Value CypherReader::relationship(bool isCreated) {
    take("<");
    expect("-");
    const bool hasDetails = take("[");
    const std::string name =
        hasDetails && ahead().isName() && !ahead().is("where") ? takeName() : "";
    Value value = hasDetails && take(": is") ? typesOfRelationship()
                                             : Value{.isEdge = true, .mayBeOther = true};
    const std::size_t first = matches_.size();
    if (isCreated)
        value = {};
    else if (variables_.contains(name))
        value = variables_[name];
    else if (value.isEdge)
        matches_.push_back({name});

    if (hasDetails && take("*")) {
        value.isList = true;
        while (ahead().kind == Kind::Number || ahead().kind == Kind::Placeholder ||
               ahead().isAny(".. all shortest trail acyclic"))
            ++next_;
    }
    bind(name, value);
    if (hasDetails && take("(")) { // Kuzu's (r, n | WHERE … | {r.a}, {n.b})
        const Nested nested(*this, true);
        bind(takeName(), value.asList(false));
        expect(",");
        bind(takeName(), {});
        while (!take(")"))
            if (!take("| , { } where"))
                expression();
    }
    if (hasDetails && take("{")) {
        while (!take("}")) {
            property(value, takeName());
            expect(":");
            expression();
            take(",");
        }
    }
    if (hasDetails) {
        where(first);
        expect("]");
    }
    take("-");
    take(">");
    return value;
}

/// A, A|B, !A, or one that is not known until the query runs.
CypherReader::Value CypherReader::typesOfRelationship() {
    bool isNamed = false;
    bool isExcluded = false;
    bool isOpen = false;
    int types = 0;
    do {
        take(":");
        const bool negated = take("!");
        const bool isUnknown = ahead().is("%") || ahead().kind == Kind::Placeholder;
        next_ += isUnknown ? 1 : 0;
        const bool isOurs = !isUnknown && sqlKey(takeName()) == table_.key;
        (negated ? isExcluded : isNamed) |= isOurs;
        isOpen = isOpen || negated || isUnknown;
        ++types;
    } while (take("| &"));
    return {.isEdge = !isExcluded && (isNamed || isOpen), .mayBeOther = types > 1 || isOpen};
}

/// The +, * or {1,3} after a part of a pattern.
void CypherReader::skipQuantifier() {
    if (!take("+ *") && ahead().is("{") && (ahead(1).kind == Kind::Number || ahead(1).is(",")))
        while (ahead().kind != Kind::End && !take("}"))
            ++next_;
}

bool CypherReader::startsRelationship(std::size_t offset) const {
    offset += ahead(offset).is("<") ? 1 : 0;
    return ahead(offset).is("-") && (ahead(offset + 1).isAny("[ >") ||
                                     (ahead(offset + 1).is("-") && ahead(offset + 2).isAny("( >")));
}

/// Rather than an expression in parentheses.
bool CypherReader::startsPattern() const {
    const std::size_t inside = ahead(1).isName() ? 2 : 1;
    return ahead().is("(") && ahead(inside).isAny(") : { where") &&
           startsRelationship(closingIndex(tokens_, next_) + 1 - next_);
}

std::set<std::string> relationshipTypes(TokenSpan statement) {
    std::set<std::string> types;
    for (std::size_t i = 1; i < statement.size(); ++i) {
        if (!statement[i - 1].is("-") || !statement[i].is("["))
            continue;
        for (++i; tokenAt(statement, i).isName() || tokenAt(statement, i).isAny(": | & !"); ++i)
            if (statement[i].isName() && statement[i - 1].isAny(": | &"))
                types.insert(sqlKey(statement[i].text));
    }
    return types;
}

} // namespace railway::importer

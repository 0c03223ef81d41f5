#include "core/import/cypher/cypher_reader.h"

#include "core/model/wording.h"

#include <utility>

namespace railway::importer {
namespace {

using Kind = Token::Kind;

constexpr int mostDepth = 200;
constexpr std::size_t mostVariables = 200;
constexpr std::ptrdiff_t mostTokens = 100'000;

constexpr std::string_view clauseWords =
    "match optional where with return unwind create merge set remove delete detach foreach call "
    "union order skip limit on load finish";

} // namespace

CypherReader::Nested::Nested(CypherReader& reader, bool hasOwnVariables) : reader_(reader) {
    if (++reader.depth_ > mostDepth)
        throw StatementError("it nests more than " + countText(mostDepth, "level") + " deep");
    if (hasOwnVariables)
        outer_ = reader.variables_;
}

CypherReader::Nested::~Nested() {
    --reader_.depth_;
    if (outer_)
        reader_.variables_ = std::move(*outer_);
}

StatementReads CypherReader::read() {
    if (std::ssize(tokens_) > mostTokens)
        throw StatementError("it has more than " + countText(mostTokens, "word") +
                             " and operators");
    for (const auto& [name, value] : query())
        readWhole(value);
    if (next_ < tokens_.size())
        giveUp();
    if (callsProcedure_ && matches_.empty())
        throw StatementError(reads_.doubt);

    std::vector<TimeBounds> bounds;
    bounds.reserve(matches_.size());
    for (const Match& match : matches_)
        bounds.push_back(match.bounds);
    reads_.bounds = TimeBounds::anyOf(std::move(bounds));
    reads_.readsTable = !matches_.empty() && !(reads_.writes && reads_.attributes.empty());
    reads_.isElsewhere = matches_.empty();
    return std::move(reads_);
}

/// Gives the variables that it returns.
CypherReader::Variables CypherReader::query() {
    const Nested nested(*this, true);
    const Variables outer = variables_;
    Variables returned;
    while (ahead().kind != Kind::End && !ahead().isAny("} )")) {
        if (take("union")) {
            take("all distinct");
            variables_ = outer;
        } else if (take("return")) {
            for (const auto& [name, value] : projection())
                returned[name].merge(value);
        } else {
            clause();
        }
    }
    return returned;
}

void CypherReader::clause() {
    if (take("optional explain profile detach nodetach finish"))
        return;
    if (take("match") || ahead().is("(") || ahead(1).is("=")) {
        match(false);
    } else if (take("with")) {
        variables_ = projection();
    } else if (take("where skip offset limit")) {
        expression();
    } else if (take("unwind")) {
        const Value items = expression();
        expect("as");
        bind(takeName(), items.asList(false));
    } else if (ahead().isAny("create merge")) {
        reads_.writes = true;
        match(tokens_[next_++].is("create"));
    } else if (take("on")) {
        take("create match");
    } else if (take("set")) {
        assignments();
    } else if (take("delete remove")) {
        reads_.writes = true;
        skipToClause();
    } else if (take("foreach")) {
        const Nested nested(*this, true);
        expect("(");
        const std::string name = takeName();
        expect("in");
        bind(name, expression().asList(false));
        expect("|");
        query();
        expect(")");
    } else if (take("call")) {
        call();
    } else if (take("cypher use using hint load")) {
        next_ += ahead().is("csv") && ahead(1).is("with") ? 2 : 0;
        skipToClause();
    } else {
        giveUp();
    }
}

void CypherReader::match(bool isCreated) {
    const std::size_t first = matches_.size();
    do
        pattern(isCreated);
    while (take(","));
    if (take("using"))
        skipToClause();
    where(first);
}

void CypherReader::where(std::size_t firstMatch) {
    if (!take("where"))
        return;
    const std::size_t start = next_;
    const std::size_t end = std::min(matches_.size(), firstMatch + mostVariables);
    expression();
    for (std::size_t i = firstMatch; i < end; ++i)
        if (Match& match = matches_[i]; !match.variable.empty())
            match.bounds =
                TimeBounds::allOf({match.bounds, cypherBounds(tokens_.subspan(start, next_ - start),
                                                              match.variable, table_, axis_)});
}

/// The items of WITH or RETURN. What orders and filters them sees the old variables too.
CypherReader::Variables CypherReader::projection() {
    take("distinct");
    Variables projected;
    std::vector<std::string> others;
    do {
        if (take("*")) {
            projected.insert(variables_.begin(), variables_.end());
            continue;
        }
        const std::size_t start = next_;
        const Value value = expression();
        const std::string name = take("as")           ? takeName()
                                 : next_ == start + 1 ? tokens_[start].text
                                                      : "";
        if (value.holdsEdges())
            projected[name].merge(value);
        else
            others.push_back(name);
    } while (take(","));
    for (const std::string& name : others)
        variables_.erase(name);
    for (const auto& [name, value] : projected)
        bind(name, value);

    while (take("order skip offset limit where")) {
        take("by");
        do {
            expression();
            take("asc ascending desc descending");
        } while (take(","));
    }
    return projected;
}

/// What is set is not read. A relationship that is copied is.
void CypherReader::assignments() {
    reads_.writes = true;
    do {
        takeName();
        while (take(". :"))
            takeName();
        if (take("[")) {
            expression();
            expect("]");
        }
        take("+");
        if (take("="))
            readWhole(expression());
    } while (take(","));
}

void CypherReader::call() {
    if (ahead().is("("))
        next_ = closingIndex(tokens_, next_) + 1;
    if (take("{")) {
        for (const auto& [name, value] : query())
            bind(name, value);
        expect("}");
    } else {
        std::string name = takeName();
        while (take("."))
            name += "." + takeName();
        callsProcedure_ = true;
        reads_.doubt = "what the procedure " + quotedName(name) + " reads cannot be seen";
        if (take("(")) {
            while (!take(")")) {
                readWhole(expression());
                take(",");
            }
        }
    }
    if (ahead().isAny("yield in"))
        skipToClause();
}

bool CypherReader::take(std::string_view choices) {
    const bool isThere = ahead().isAny(choices);
    next_ += isThere ? 1 : 0;
    return isThere;
}

void CypherReader::expect(std::string_view wanted) {
    if (!take(wanted))
        giveUp();
}

std::string CypherReader::takeName() {
    if (!ahead().isName())
        giveUp();
    return tokens_[next_++].text;
}

void CypherReader::skipToClause() {
    for (int depth = 0; ahead().kind != Kind::End; ++next_) {
        depth += ahead().isAny("( [ {") ? 1 : ahead().isAny(") ] }") ? -1 : 0;
        if (depth < 0 || (depth == 0 && ahead().isAny(clauseWords) && !ahead().is("on") &&
                          !tokens_[next_ - 1].isAny(". :")))
            return;
    }
}

void CypherReader::bind(const std::string& name, const Value& value) {
    if (name.empty() || !value.holdsEdges())
        variables_.erase(name);
    else
        variables_[name] = value;
    if (variables_.size() > mostVariables)
        throw StatementError("it has more than " + countText(mostVariables, "variable"));
}

void CypherReader::giveUp() const {
    if (ahead().kind == Kind::End || ahead().kind == Kind::Unclosed)
        throw StatementError("the Cypher ends too soon");
    throw StatementError(
        "the Cypher cannot be followed at " + quotedName(ahead().text) +
        (ahead().line > tokens_[0].line ? " on line " + std::to_string(ahead().line) : ""));
}

StatementReads findCypherReads(TokenSpan statement, const SqlTable& table, const TimeAxis& axis) {
    return CypherReader(statement, table, axis).read();
}

} // namespace railway::importer

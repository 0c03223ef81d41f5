#pragma once

#include "core/import/cypher/cypher_reads.h"

#include <map>

namespace railway::importer {

/// Follows the relationships of one type through a query: from the patterns that find them, through
/// variables, lists, maps and paths, to the places where their properties are read.
class CypherReader {
public:
    CypherReader(TokenSpan tokens, const SqlTable& table, const TimeAxis& axis)
        : tokens_(tokens), table_(table), axis_(axis) {}

    StatementReads read();

private:
    /// What a value holds of those relationships. All else about it is of no interest.
    struct Value {
        bool isEdge = false; ///< Or a list or a path of them.
        bool isList = false;
        bool mayBeOther = false;      ///< It may hold relationships of other types too.
        std::set<std::string> keys{}; ///< Those under which a map holds some.

        bool holdsEdges() const { return isEdge || !keys.empty(); }
        void merge(const Value& other);
        Value asList(bool isOne = true) const { return {isEdge, isOne, mayBeOther, keys}; }
    };
    /// Only those that hold some.
    using Variables = std::map<std::string, Value>;

    /// One place in a pattern where the relationships are read.
    struct Match {
        std::string variable{};
        TimeBounds bounds{};
    };

    /// Bounds the depth of the recursion, and keeps variables from outliving their brackets.
    class Nested {
    public:
        Nested(CypherReader& reader, bool hasOwnVariables);
        Nested(const Nested&) = delete;
        Nested& operator=(const Nested&) = delete;
        ~Nested();

    private:
        CypherReader& reader_;
        std::optional<Variables> outer_;
    };

    Variables query();
    void clause();
    void match(bool isCreated);
    void where(std::size_t firstMatch);
    Variables projection();
    void assignments();
    void call();

    Value pattern(bool isCreated);
    void node();
    Value relationship(bool isCreated);
    Value typesOfRelationship();
    void skipQuantifier();
    bool startsRelationship(std::size_t offset) const;
    bool startsPattern() const;

    Value expression();
    Value operand();
    Value withPostfixes(Value value);
    Value subscript(const Value& value);
    Value list();
    Value comprehension();
    Value map(const Value& projected);
    Value choice();
    Value function();
    Value property(const Value& owner, const std::string& name);
    void readWhole(const Value& value, const std::string& doubt = "");

    const Token& ahead(std::size_t offset = 0) const { return tokenAt(tokens_, next_ + offset); }
    bool take(std::string_view choices);
    void expect(std::string_view wanted);
    std::string takeName();
    void skipToClause();
    void bind(const std::string& name, const Value& value);
    [[noreturn]] void giveUp() const;

    TokenSpan tokens_;
    const SqlTable& table_;
    const TimeAxis& axis_;
    std::size_t next_ = 0;
    int depth_ = 0;
    Variables variables_;
    std::vector<Match> matches_;
    bool callsProcedure_ = false;
    StatementReads reads_;
};

} // namespace railway::importer

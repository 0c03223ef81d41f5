#pragma once

#include "core/import/sql/lexer.h"

#include <optional>

namespace railway::importer {

struct Statement {
    Tokens tokens{};     ///< At least one. Of rows of data, only the first are kept.
    std::string title{}; ///< The comment right above it.
    LineNumber line = 0;
    bool isCypher = false;
    bool undoes = false;         ///< It stands in the down half of a migration.
    std::string commentedWord{}; ///< See SqlLexer::takeCommentedWord.

    const Token& verb() const { return tokens.front(); }
    /// On one line, and cut short if it is long.
    std::string excerpt() const;
};

/// Splits a script or a dump into statements. They end at a semicolon, or where a line starts
/// another, as in logs that have no semicolons. A routine with its body is one statement.
class ScriptReader {
public:
    /// The dialect is given where the kind of file tells it.
    explicit ScriptReader(TextStream& text, LineNumber firstLine = 1,
                          Dialect dialect = Dialect::Unknown)
        : text_(text), givenDialect_(dialect), lexer_(text, firstLine, dialect) {}

    /// Throws InputError at a statement over 1 MiB, unless it just holds rows of data.
    std::optional<Statement> next();

private:
    /// What the outermost level of the statement has shown so far.
    struct Shape {
        int depth = 0;
        bool awaitsBody = false; ///< WITH, INSERT or EXPLAIN, and no SELECT or VALUES yet.
        bool holdsData = false;
        bool isUpsert = false;
        bool rowsFollow = false;
        bool hasResult = false; ///< In Cypher, the last clause has begun.
        std::string previous{};

        void add(const Token& token, const Token& verb);
        void addCypher(const Token& token);
    };

    void readRoutine(Statement& statement);
    bool startsAnother(const Token& token, TokenSpan before, const Shape& shape);

    TextStream& text_;
    Dialect givenDialect_;
    SqlLexer lexer_;
    std::optional<Token> waiting_;
};

/// Whether it defines a procedure, a function, a trigger or an event.
bool definesRoutine(TokenSpan statement);

/// Whether an SQL statement can start with this word, which is in lower case.
bool isSqlVerb(std::string_view word);

} // namespace railway::importer

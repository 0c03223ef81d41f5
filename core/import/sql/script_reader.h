#pragma once

#include "core/import/sql/lexer.h"

#include <optional>

namespace railway::importer {

struct Statement {
    Tokens tokens{};     ///< At least one. Of rows of data, only the first are kept.
    std::string title{}; ///< The comment right above it.
    LineNumber line = 0;

    const Token& verb() const { return tokens.front(); }
    /// On one line, and cut short if it is long.
    std::string excerpt() const;
};

/// Splits a script or a dump into statements. They end at a semicolon, or where a line starts
/// another, as in logs that have no semicolons.
class ScriptReader {
public:
    explicit ScriptReader(TextStream& text, LineNumber firstLine = 1)
        : source_(text.name()), lexer_(text, firstLine) {}

    /// Throws InputError at a statement over 1 MiB, unless it just holds rows of data.
    std::optional<Statement> next();

private:
    /// What the outermost level of the statement has shown so far.
    struct Shape {
        int depth = 0;
        bool awaitsBody = false; ///< WITH, INSERT or EXPLAIN, and no SELECT or VALUES yet.
        bool holdsData = false;
        bool rowsFollow = false;
        std::string previous{};

        void add(const Token& token, const Token& verb);
    };

    bool startsAnother(const Token& token, const Token& verb, const Shape& shape);

    std::string source_;
    SqlLexer lexer_;
    std::optional<Token> waiting_;
};

/// Whether an SQL statement can start with this word, which is in lower case.
bool isSqlVerb(std::string_view word);

} // namespace railway::importer

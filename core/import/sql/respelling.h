// The parser knows PostgreSQL alone. These functions respell what other databases and client
// libraries write in another way. The result names the same columns; it need not mean the same.
#pragma once

#include "core/import/sql/token.h"

namespace railway::importer {

/// For a statement that may read: SELECT, UPDATE, CREATE VIEW and the like.
Tokens respellQuery(TokenSpan tokens);
/// The step of respellQuery that rebuilds a statement that writes. An UPDATE or a DELETE with
/// MySQL's joins or order becomes the SELECT that reads the same.
Tokens respellWriting(TokenSpan tokens);

/// Whether a word without quotes may be a value that needs no table, like CURRENT_USER. Which of
/// them are keywords depends on the parser's version, so all are given to it as names.
bool isBuiltInValue(std::string_view word);

/// Whether the statement creates, alters or drops a table or a view.
bool isDefinition(TokenSpan tokens);
bool createsTable(TokenSpan tokens);

/// The name of the check that a respelled column has if it is computed rather than stored. The
/// check lists the names that it may be computed from, as USING does where its type is changed.
constexpr std::string_view virtualMark = "virtual column";

/// One statement for each change to a name or a type, with all else left out: keys, defaults and
/// storage options differ most between dialects, and tell nothing about sizes.
std::vector<Tokens> respellDefinition(TokenSpan tokens, bool isCypher);

} // namespace railway::importer

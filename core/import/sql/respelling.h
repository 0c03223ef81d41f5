// The parser knows PostgreSQL alone. These functions respell what MySQL, SQLite and client
// libraries write in another way. The result names the same columns; it need not mean the same.
#pragma once

#include "core/import/sql/token.h"

namespace railway::importer {

/// For a statement that may read: SELECT, UPDATE, CREATE VIEW and the like.
Tokens respellQuery(TokenSpan tokens);

/// Whether the statement creates, alters or drops a table or a view.
bool isDefinition(TokenSpan tokens);
bool createsTable(TokenSpan tokens);

/// One statement for each change to a name or a type, with all else left out: keys, defaults and
/// storage options differ most between dialects, and tell nothing about sizes.
std::vector<Tokens> respellDefinition(TokenSpan tokens);

} // namespace railway::importer

// "price" is a text in MySQL, and a name elsewhere.
#pragma once

#include "core/import/sql/token.h"

namespace railway::importer {

bool hasDoubleQuotes(TokenSpan statement);
/// Whether it has a spelling of MySQL's own.
bool isPlainlyMySql(TokenSpan statement);
/// Whether it has a spelling of PostgreSQL or SQLite, or double quotes where no text can stand.
bool isPlainlyNotMySql(TokenSpan statement);
/// Whether all its double quotes are where texts are usual, as in a comparison.
bool quotesOnlyValues(TokenSpan statement);
/// Makes texts of what is in double quotes, unless some of it must be a name.
void takeQuotesForTexts(Tokens& statement);

} // namespace railway::importer

// "price" is a text in MySQL, and a name elsewhere.
#pragma once

#include "core/import/sql/token.h"

#include <optional>

namespace railway::importer {

bool hasDoubleQuotes(TokenSpan statement);
/// Whether it has a spelling of MySQL's own.
bool isPlainlyMySql(TokenSpan statement);
/// Whether it has a spelling of PostgreSQL or SQLite, or double quotes where no text can stand.
bool isPlainlyNotMySql(TokenSpan statement);
/// Whether all its double quotes are where texts are usual, as in a comparison.
bool quotesOnlyValues(TokenSpan statement);
/// The names in double quotes that the statement has nowhere else, if all of them could as well be
/// texts: values, or a whole result. Nothing if one makes no sense as a text, as in sum("price").
std::optional<Tokens> possibleTexts(TokenSpan statement);
/// Makes texts of what is in double quotes, unless some of it must be a name.
void takeQuotesForTexts(Tokens& statement);

} // namespace railway::importer

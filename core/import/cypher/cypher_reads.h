// Which properties of one type of relationship a query in Cypher reads.
#pragma once

#include "core/import/sql/reads.h"

namespace railway::importer {

/// The table stands for the type of its name. No parser is packaged, so this follows the tokens,
/// and throws StatementError where it cannot.
StatementReads findCypherReads(TokenSpan statement, const SqlTable& table, const TimeAxis& axis);

/// The keys of the types that the query's patterns name.
std::set<std::string> relationshipTypes(TokenSpan statement);

/// The bounds that a condition puts on the time of the relationships in a variable.
TimeBounds cypherBounds(TokenSpan condition, const std::string& variable, const SqlTable& table,
                        const TimeAxis& axis);

} // namespace railway::importer

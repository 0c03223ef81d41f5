// A log has millions of statements, but few shapes: most differ from others only in their
// constants.
#pragma once

#include "core/import/sql/reads.h"

#include <unordered_map>

namespace railway::importer {

/// Adds a text that is the same for all statements of a shape.
void appendShape(std::string& key, TokenSpan statement);

/// What statements read, found once for each shape.
class ShapeReader {
public:
    struct Reading {
        StatementReads reads{};
        std::string fault{}; ///< Why it cannot be read.
        bool isNew = true;
    };

    /// Both must outlive the reader.
    ShapeReader(Catalog& catalog, const TimeAxis& axis) : catalog_(catalog), axis_(axis) {}

    /// Valid until the next call. Gives the statement's constants their positions.
    const Reading& read(Statement& statement);
    /// For when the catalog has changed.
    void forget();

private:
    struct Shape {
        std::vector<int> decisive{};
        std::unordered_map<std::string, Reading> readings{}; ///< By the decisive constants.
    };

    Reading readAnew(Statement& statement);

    Catalog& catalog_;
    const TimeAxis& axis_;
    std::unordered_map<std::string, Shape> shapes_;
    std::size_t bytesKept_ = 0;
    std::string key_;
};

} // namespace railway::importer

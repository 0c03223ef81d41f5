#pragma once

#include "core/import/sql/reads.h"

namespace railway::importer {

/// Finds the attributes that a statement reads in PostgreSQL and not in MySQL, where nothing tells
/// which of the two it was written for.
class DialectDoubts {
public:
    /// The catalog must outlive it. The format is the file's, as in ImportReport::queryFormat.
    DialectDoubts(const Catalog& catalog, std::string_view format, bool isMySql)
        : catalog_(catalog), isMySql_(isMySql),
          quotesAreNames_(format.find("PostgreSQL") != format.npos) {}

    /// `isNew` is false if a statement of this shape came before.
    void see(const Statement& statement, const StatementReads& reads, bool isNew);
    void report(const std::string& source, Remarks& warnings) const;

private:
    struct Doubt {
        std::string example{};
        LineTally lines{};

        void add(const std::string& name, LineNumber line);
    };

    const Catalog& catalog_;
    bool isMySql_;
    bool quotesAreNames_;
    Doubt quotes_;
    Doubt comments_;
};

} // namespace railway::importer

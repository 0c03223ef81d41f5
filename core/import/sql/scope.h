// What the names in one SELECT can refer to.
#pragma once

#include "core/import/sql/time_bounds.h"

#include <map>

namespace railway::importer {

/// A column of a table, a view or a subquery, and the column of the imported table behind it.
struct Output {
    std::string_view key;
    int attribute = -1;
    bool isTime = false;
    int need = -1; ///< What it takes to compute it, if it is no column of a table.
};

struct Relation {
    std::string_view alias{};
    std::vector<Output> columns{};
    bool isOpen = false; ///< It may have more columns, as a table that no schema defines does.
    /// The times that it reads of the imported table, while a condition can still narrow them.
    std::optional<TimeBounds> range{};
    int rows = -1; ///< What it takes to find the rows of a view or a common table.

    /// Takes the first names from a list like the (a, b) of "AS t (a, b)".
    void renameColumns(Node names);
    const Output* column(std::string_view key) const;
};

struct Scope {
    Scope* outer = nullptr;
    std::vector<Relation> relations{};
    std::map<std::string_view, Relation> commonTables{};
    const Relation* results = nullptr; ///< Their names serve where no column has them.
    std::vector<Node> conditions{};    ///< Those that every row of the result meets.

    /// What a name refers to: one column, or else all those of a relation, or else nothing known.
    struct Match {
        Relation* relation = nullptr;
        const Output* column = nullptr;
        bool isUnknown = false; ///< No relation in reach can have it.
    };
    /// For the fields of a ColumnRef: `tower`, `c.tower`, `public.calls.tower`, `c.*` or `c`.
    Match resolve(const std::vector<std::string_view>& fields);
    const Relation* commonTable(std::string_view key) const;
};

} // namespace railway::importer

// What an import found and guessed on its way to a scenario.
#pragma once

#include "core/import/request/remarks.h"

#include <optional>
#include <string>
#include <vector>

namespace railway {

/// The columns that are the graph structure, as indices.
struct Roles {
    std::optional<int> source{};
    std::optional<int> target{};
    std::vector<int> time{};

    bool holds(int column) const {
        for (const int part : time)
            if (part == column)
                return true;
        return source == column || target == column;
    }
};

/// The columns between which a question about a role asks to choose.
struct RoleCandidates {
    std::vector<int> source{};
    std::vector<int> target{};
    std::vector<int> time{};
};

struct ColumnReport {
    std::string name;
    std::string type{}; ///< As measured ("integer"), or as declared ("varchar(40)").
    double size = 0;    ///< Bytes an edge. 0 if the column is dropped.
};

struct StatementReport {
    LineNumber line = 0;
    std::string text{}; ///< On one line, and cut short if it is long.
    double weight = 1;
};

struct KindReport {
    QueryKind kind;
    std::int64_t statementCount = 0;
    std::vector<StatementReport> statements{}; ///< The first of them.
};

struct ImportReport {
    std::string encoding{};
    std::string format{}; ///< Of an edge list: "comma-separated, with a header", or "JSON Lines".
    char separator = 0;   ///< 0 if the format leaves no choice of separator and header.
    LineNumber headerLine = 0;
    std::vector<ColumnReport> columns{};
    std::vector<std::vector<std::string>> firstRows{};
    Roles roles{};
    RoleCandidates candidates{};
    std::string timeReading{}; ///< "dates, day first"

    std::vector<std::string> tables{}; ///< Those to choose from.
    std::string table{};
    std::string queryFormat{};             ///< "a Rails log". Empty for a script.
    std::vector<std::string> logColumns{}; ///< Of a table of statements.
    std::string countColumn{};
    std::vector<KindReport> kinds{};

    Remarks warnings{};
    bool partial = false; ///< A preview stopped before the end of a file.
};

} // namespace railway

#pragma once

#include "core/import/formats/tables.h"

namespace railway::importer {

/// What a table is called if its description does not tell, as MySQL's DESCRIBE does not.
constexpr std::string_view unnamedTable = "unnamed table";

/// Turns what \d, DESCRIBE and the like print, a row for each column, into definitions in SQL.
class DescribedTables {
public:
    static bool fits(const Row& heading, std::span<const Row> rows);

    /// Each gives the SQL that its row stands for, if any. Text may be a command, a title or a
    /// footer.
    std::string takeText(std::string_view line);
    std::string takeHeading(const Row& heading);
    std::string takeColumn(const Row& row);

private:
    struct Places {
        std::size_t name = 0;
        std::size_t type = 1;
        std::optional<std::size_t> length{};
        std::optional<std::size_t> table{};
        bool areNamed = false;
    };
    static Places placesIn(const Row& heading);

    Places places_;
    std::string asked_; ///< The table in the last command.
    std::string title_;
    std::string table_;
    bool isStored_ = false;
    std::string definition_; ///< Of a view, as far as it has come.
    int unnamed_ = 0;
};

} // namespace railway::importer

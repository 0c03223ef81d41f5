#pragma once

#include "app/commands/command.h"

namespace railway {

/// The choice between a table for people, --json and --csv.
class ResultFormat {
public:
    enum class Kind { Table, Json, Csv };

    void declare(Options& options) {
        options.flag("--json", "Print JSON, for programs", json_);
        options.flag("--csv", "Print CSV, for spreadsheets", csv_);
    }

    Kind chosen() const {
        if (json_ && csv_)
            throw UsageError("--json and --csv exclude each other");
        return json_ ? Kind::Json : csv_ ? Kind::Csv : Kind::Table;
    }

private:
    bool json_ = false;
    bool csv_ = false;
};

} // namespace railway

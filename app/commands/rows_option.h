#pragma once

#include "app/commands/command.h"
#include "core/io/sql_engines.h"

namespace railway {

/// --rows: the structure's bytes become those of a database's rows.
class RowsOption {
public:
    void declare(Options& options) {
        options.add({"--rows", "ENGINE", "Count the structure's bytes as a database's rows.", false,
                     engineNames()},
                    engine_);
    }

    void applyTo(Scenario& scenario) const {
        if (!engine_.empty())
            scenario.block = engineNamed(engine_).rowsOf(scenario.block);
    }

private:
    std::string engine_;
};

} // namespace railway

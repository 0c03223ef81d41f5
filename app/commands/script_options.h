#pragma once

#include "app/commands/scenario_input.h"

namespace railway {

/// The part of `export` that writes an SQL script.
class ScriptOptions {
public:
    void declare(Options& options);
    bool given() const { return !dialect_.empty() || !table_.empty() || !structure_.empty(); }

    std::string script(const ScenarioInput& input) const;

private:
    std::string dialect_;
    std::string table_;
    std::vector<std::string> structure_;
};

} // namespace railway

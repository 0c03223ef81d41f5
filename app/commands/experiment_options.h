#pragma once

#include "app/commands/command.h"
#include "core/study/experiment_settings.h"

namespace railway {

Option generatorOption();

/// An option for every setting of an experiment.
class ExperimentOptions {
public:
    void declare(Options& options);
    /// Throws UsageError for settings that are not allowed.
    ExperimentSettings chosen() const;

private:
    void declareWorkload(Options& options);
    std::vector<Sweep> chosenSweeps() const;
    std::vector<std::string> chosenSeries() const;

    ExperimentSettings settings_;
    std::vector<std::string> sweeps_;
    std::vector<std::string> values_;
    std::vector<std::string> series_;
    std::string sizes_;
    std::string generator_ = generatorNames().front();
    bool beyond_ = false;
    bool printedIlps_ = false;
};

} // namespace railway

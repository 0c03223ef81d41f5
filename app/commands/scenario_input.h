#pragma once

#include "app/commands/rows_option.h"

#include <railway/solve.h>

namespace railway {

/// The options that the commands which read a scenario have in common. Each declares those it
/// takes.
class ScenarioInput {
public:
    /// Whether the command makes any use of runs where there is no device.
    enum class Runs { NeedDevice, AlwaysCount };

    /// With --device and --run.
    void declareFile(Options& options);
    void declareAlpha(Options& options);
    void declarePeriod(Options& options);
    /// --algorithm and --time-limit.
    void declareAlgorithms(Options& options);

    /// The file's scenario with the options applied. Prints the file's warnings.
    Scenario load(Runs runs = Runs::NeedDevice) const;
    /// The file's name, to start a message with.
    std::string source() const;
    /// Adds that name to what the work finds wrong with the scenario.
    template <typename Work>
    auto onFile(const Work& work) const {
        try {
            return work();
        } catch (const InputError& error) {
            throw InputError(source() + ": " + error.what());
        }
    }
    /// In the order given, each once. Empty if the user named none.
    std::vector<std::string> algorithmNames() const;
    Effort effort() const { return {.timeLimit = timeLimit_}; }

private:
    std::string path_;
    std::string device_;
    std::optional<double> run_;
    std::optional<double> alpha_;
    RowsOption rows_;
    std::string period_;
    std::vector<std::string> algorithms_;
    double timeLimit_ = Effort().timeLimit;
};

} // namespace railway

#include "app/commands/commands.h"
#include "app/commands/result_format.h"
#include "app/commands/scenario_input.h"
#include "core/io/drift_output.h"

namespace railway {
namespace {

class DriftCommand : public Command {
public:
    void declare(Options& options) override {
        input_.declareFile(options);
        options.add({"--factor", "F", "How many times too high or too low a weight may be"},
                    factor_, 1, mostDriftFactor);
        input_.declareAlpha(options);
        input_.declarePeriod(options);
        input_.declareAlgorithms(options);
        format_.declare(options);
    }

    std::string run() override {
        const ResultFormat::Kind format = format_.chosen();
        const std::vector<std::string> names = input_.algorithmNames();
        if (names.size() > 1)
            throw UsageError("drift takes one --algorithm");
        const auto [held, drift] = solveAndDrift(std::make_shared<const Scenario>(input_.load()),
                                                 names.empty() ? "optimal-overlapping" : names[0],
                                                 {.factor = factor_, .effort = input_.effort()});
        if (format == ResultFormat::Kind::Json)
            return driftJsonText(held, drift);
        return format == ResultFormat::Kind::Csv ? driftCsv(drift) : driftTable(held, drift);
    }

private:
    ScenarioInput input_;
    double factor_ = usualDriftFactor;
    ResultFormat format_;
};

} // namespace

std::unique_ptr<Command> driftCommand() {
    return std::make_unique<DriftCommand>();
}

} // namespace railway

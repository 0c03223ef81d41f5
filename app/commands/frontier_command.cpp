#include "app/commands/algorithm_choice.h"
#include "app/commands/commands.h"
#include "app/commands/result_format.h"
#include "app/commands/scenario_input.h"
#include "core/io/result_json.h"
#include "core/io/result_tables.h"

namespace railway {
namespace {

class FrontierCommand : public Command {
public:
    void declare(Options& options) override {
        input_.declareFile(options);
        input_.declarePeriod(options);
        input_.declareAlgorithms(options);
        format_.declare(options);
    }

    std::string run() override {
        const ResultFormat::Kind format = format_.chosen();
        const Scenario scenario = input_.load();
        const auto frontiers = runChosenAlgorithms(input_, [&](const std::string& name) {
            Frontier found = frontier(scenario, name, {.effort = input_.effort()});
            if (!found.complete)
                warn(name + ": the frontier is unfinished; a longer --time-limit takes it further");
            return found;
        });
        if (format == ResultFormat::Kind::Json)
            return frontiersJsonText(scenario, frontiers);
        return format == ResultFormat::Kind::Csv ? frontiersCsv(scenario, frontiers)
                                                 : frontiersTable(scenario, frontiers);
    }

private:
    ScenarioInput input_;
    ResultFormat format_;
};

} // namespace

std::unique_ptr<Command> frontierCommand() {
    return std::make_unique<FrontierCommand>();
}

} // namespace railway

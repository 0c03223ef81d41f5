#include "app/commands/algorithm_choice.h"
#include "app/commands/commands.h"
#include "app/commands/result_format.h"
#include "app/commands/scenario_input.h"
#include "core/io/result_json.h"
#include "core/io/result_tables.h"

namespace railway {
namespace {

class SolveCommand : public Command {
public:
    void declare(Options& options) override {
        input_.declareFile(options);
        input_.declareAlpha(options);
        input_.declarePeriod(options);
        input_.declareAlgorithms(options);
        options.add({"--formulation",
                     "NAME",
                     "How the optimal algorithms solve: paper is the report's printed ILP.",
                     false,
                     {"set-cover", "paper"}},
                    formulation_);
        format_.declare(options);
    }

    std::string run() override {
        const ResultFormat::Kind format = format_.chosen();
        const Scenario scenario = input_.load();
        const std::vector<Result> results = solveAll(scenario);
        if (format == ResultFormat::Kind::Json)
            return resultsJsonText(scenario, results);
        return format == ResultFormat::Kind::Csv ? resultsCsv(scenario, results)
                                                 : resultsTable(scenario, results);
    }

private:
    std::vector<Result> solveAll(const Scenario& scenario) const {
        const SolveOptions options{.effort = input_.effort(),
                                   .formulation = formulation_ == "paper" ? Formulation::Paper
                                                                          : Formulation::SetCover};
        return runChosenAlgorithms(
            input_, [&](const std::string& name) { return solve(scenario, name, options); });
    }

    ScenarioInput input_;
    std::string formulation_ = "set-cover";
    ResultFormat format_;
};

} // namespace

std::unique_ptr<Command> solveCommand() {
    return std::make_unique<SolveCommand>();
}

} // namespace railway

#include "app/commands/commands.h"
#include "app/commands/result_format.h"
#include "app/commands/scenario_input.h"
#include "core/io/layout_json.h"
#include "core/io/result_json.h"
#include "core/io/result_tables.h"
#include "core/solvers/base/solver.h"

namespace railway {
namespace {

class EvaluateCommand : public Command {
public:
    void declare(Options& options) override {
        input_.declareFile(options);
        options.add({"--layout", "JSON", R"(The sub-blocks, such as [["a","b"],["c"]])", true},
                    layout_);
        input_.declareAlpha(options);
        input_.declarePeriod(options);
        format_.declare(options);
    }

    std::string run() override {
        const ResultFormat::Kind format = format_.chosen();
        const Scenario scenario = input_.load();
        const Result result = evaluateLayout(scenario);
        if (format == ResultFormat::Kind::Json)
            return resultsJsonText(scenario, {result});
        if (format == ResultFormat::Kind::Csv)
            return resultsCsv(scenario, {result});
        return resultsTable(scenario, {result}) + "\n" + readsTable(scenario, result);
    }

private:
    Result evaluateLayout(const Scenario& scenario) const {
        try {
            const Deadline clock(input_.effort());
            Layout layout = AttributeNames(scenario).layout(parseJson(layout_), "the layout");
            Result result = resultOf(scenario, std::move(layout), Status::Given);
            result.algorithm = "given";
            result.seconds = clock.seconds();
            return result;
        } catch (const InputError& error) {
            throw InputError(input_.source() + ": --layout: " + error.what());
        }
    }

    ScenarioInput input_;
    std::string layout_;
    ResultFormat format_;
};

} // namespace

std::unique_ptr<Command> evaluateCommand() {
    return std::make_unique<EvaluateCommand>();
}

} // namespace railway

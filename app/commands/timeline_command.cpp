#include "app/commands/commands.h"
#include "app/commands/result_format.h"
#include "app/commands/scenario_input.h"
#include "core/io/timeline_output.h"
#include "core/study/timeline_solver.h"

namespace railway {
namespace {

class TimelineCommand : public Command {
public:
    void declare(Options& options) override {
        input_.declareFile(options);
        options.add({"--budget",
                     "NAME",
                     "Whether α bounds each block, or the whole store.",
                     false,
                     {policyName(Policy::PerBlock), policyName(Policy::Pooled)}},
                    budget_);
        input_.declareAlpha(options);
        input_.declareAlgorithms(options);
        format_.declare(options);
    }

    std::string run() override {
        const ResultFormat::Kind format = format_.chosen();
        const Policy policy =
            budget_ == policyName(Policy::Pooled) ? Policy::Pooled : Policy::PerBlock;
        const Timeline timeline = solveFor(policy);
        if (!timeline.proven())
            warn("not all of the timeline is proven; a longer --time-limit takes it further");
        if (format == ResultFormat::Kind::Json)
            return timelineJsonText(timeline, policy);
        return format == ResultFormat::Kind::Csv ? timelineCsv(timeline, {policy})
                                                 : timelineTable(timeline, policy);
    }

private:
    Timeline solveFor(Policy policy) const {
        const std::vector<std::string> names = input_.algorithmNames();
        if (names.size() > 1)
            throw UsageError("a timeline takes one --algorithm");
        const auto scenario = std::make_shared<const Scenario>(input_.load());
        return input_.onFile([&] {
            return TimelineSolver().solve(
                scenario, algorithmNamed(names.empty() ? usualTimelineAlgorithm : names.front()),
                {.effort = input_.effort(), .pooled = policy == Policy::Pooled});
        });
    }

    ScenarioInput input_;
    std::string budget_ = policyName(Policy::PerBlock);
    ResultFormat format_;
};

} // namespace

std::unique_ptr<Command> timelineCommand() {
    return std::make_unique<TimelineCommand>();
}

} // namespace railway

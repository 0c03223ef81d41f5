#include "app/commands/commands.h"
#include "app/commands/experiment_options.h"
#include "app/commands/scenario_output.h"
#include "core/study/simulator.h"

namespace railway {
namespace {

class GenerateCommand : public Command {
public:
    void declare(Options& options) override {
        options.add({"--attributes", "N", "How many attributes"}, settings_.attributes, 1,
                    limits::attributes);
        options.add({"--queries", "N", "How many query kinds"}, settings_.queryKinds, 0,
                    limits::queryKinds);
        options.add({"--seed", "N", "The same seed gives the same scenario"}, seed_);
        options.add({"--alpha", "A", "The storage budget"}, settings_.alpha, 0, limits::alpha);
        options.add(generatorOption(), generator_);
        options.flag("--json", "Changes nothing: a scenario is always JSON", json_);
        output_.declare(options);
    }

    std::string run() override {
        settings_.generator = generatorNamed(generator_);
        const Scenario scenario = simulate(settings_, seed_);
        if (std::ssize(scenario.queries) < settings_.queryKinds)
            warn(std::to_string(settings_.attributes) + " attributes allow only " +
                 std::to_string(scenario.queries.size()) + " distinct query kinds");
        return output_.deliver(scenario);
    }

private:
    SimulatorSettings settings_;
    std::uint64_t seed_ = 1;
    std::string generator_ = generatorNames().front();
    bool json_ = false;
    ScenarioOutput output_;
};

} // namespace

std::unique_ptr<Command> generateCommand() {
    return std::make_unique<GenerateCommand>();
}

} // namespace railway

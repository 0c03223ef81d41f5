#include "app/commands/commands.h"
#include "app/commands/offscreen.h"
#include "app/commands/scenario_input.h"
#include "app/commands/script_options.h"

#include "core/io/files.h"
#include "core/model/wording.h"
#include "core/solvers/paper/paper_ilp.h"
#include "widgets/figures/drift_figure.h"
#include "widgets/figures/figure_file.h"
#include "widgets/shell/figure_list.h"

#include <QFileInfo>

#include <algorithm>

namespace railway {
namespace {

constexpr auto lpEnding = "lp";
constexpr auto sqlEnding = "sql";
constexpr auto cheapestPlan = "cheapest";
constexpr auto greedyPlan = "greedy";

template <typename Item>
std::vector<std::string> namesOf(const std::vector<Item>& items, std::string Item::*name) {
    std::vector<std::string> names(items.size());
    std::ranges::transform(items, names.begin(), name);
    return names;
}

std::vector<std::string> allEndings() {
    std::vector<std::string> endings = namesOf(figureFormats(), &FigureFormat::ending);
    endings.emplace_back(lpEnding);
    endings.emplace_back(sqlEnding);
    return endings;
}

class ExportCommand : public Command {
public:
    void declare(Options& options) override {
        input_.declareFile(options);
        options.add(
            {"-o,--output", "OUT",
             "Its ending chooses the format: svg, pdf, png, tex (TikZ), csv, lp (the "
             "report's ILP), or sql (a script that lays out your table). - is standard output",
             true},
            output_);
        options.add(
            {"--figure", "NAME", "What to draw.", false, namesOf(figureKinds(), &FigureKind::name)},
            figure_);
        options.add({"--format", "ENDING", "Instead of OUT's ending.", false, allEndings()},
                    ending_);
        input_.declareAlpha(options);
        input_.declarePeriod(options);
        input_.declareAlgorithms(options);
        options.add({"--query", "NAME", "Light what this query kind reads"}, query_);
        options.add({"--plan",
                     "PLAN",
                     "Which sub-blocks a query reads.",
                     false,
                     {cheapestPlan, greedyPlan}},
                    plan_);
        options.add({"--width", "WIDTH", "The size to print at.", false,
                     namesOf(figureWidths(), &FigureWidth::name)},
                    width_);
        options.add(
            {"--budget",
             "BUDGET",
             "Whose trains the timeline shows.",
             false,
             {std::string(policyName(Policy::PerBlock)), std::string(policyName(Policy::Pooled))}},
            budget_);
        options.add({"--factor", "F", "How many times a weight is off in the drift figure"},
                    factor_, 1, mostDriftFactor);
        options.flag("--gray", "Grays and patterns instead of colors", gray_);
        options.flag("--transparent", "No white background", transparent_);
        options.flag("--no-heading", "Leave out the line that names the scenario", noHeading_);
        options.flag("--no-key", "Leave out the key to the colors and marks", noKey_);
        options.flag("--no-index", "Leave out the list of what each sub-block holds", noIndex_);
        options.flag("--no-fold", "Draw cold attributes to scale", noFold_);
        options.flag("--no-own-layout", "Leave out the scenario's own layout", noOwnLayout_);
        script_.declare(options);
    }

    std::string run() override {
        const std::string ending = chosenEnding();
        if (script_.given() && ending != sqlEnding)
            throw UsageError(
                "--dialect, --table and --structure are for a script: end OUT in .sql");
        std::string bytes = ending == sqlEnding  ? scriptText()
                            : ending == lpEnding ? lpText()
                                                 : figureFile(ending);
        if (output_ == "-")
            return bytes;
        writeFile(output_, bytes);
        return "";
    }

private:
    std::string chosenEnding() const {
        std::string ending =
            ending_.empty()
                ? QFileInfo(QString::fromStdString(output_)).suffix().toLower().toStdString()
                : ending_;
        if (const auto known = allEndings(); std::ranges::find(known, ending) == known.end())
            throw UsageError("the format of " + quotedName(output_) +
                             " is unknown: end it in .svg, "
                             ".pdf, .png, .tex, .csv, .lp or .sql, or give --format");
        return ending;
    }

    std::string scriptText() const {
        if (plan_ != cheapestPlan || !query_.empty() || figure_ != figureKinds().front().name)
            throw UsageError("a script takes no --plan, --query or --figure");
        return script_.script(input_);
    }

    std::string lpText() const {
        const std::vector<std::string> names = input_.algorithmNames();
        if (names.size() > 1 ||
            (!names.empty() && algorithmNamed(names[0]).kind != AlgorithmKind::Optimal))
            throw UsageError("an LP file holds one ILP: give --algorithm optimal-overlapping or "
                             "--algorithm optimal-non-overlapping");
        const Scenario scenario = input_.load();
        return input_.onFile([&] {
            return paperIlpText(scenario, names.empty() || algorithmNamed(names[0]).overlapping);
        });
    }

    /// Nothing for the default, which any figure may be given.
    std::optional<Policy> chosenPolicy() const {
        return budget_ == policyName(Policy::Pooled) ? std::optional(Policy::Pooled) : std::nullopt;
    }

    void checkOptions(const FigureKind& kind, const std::string& ending) const {
        const std::string figure = "--figure " + kind.name;
        if (chosenPolicy() && !kind.takesPolicy)
            throw UsageError(figure + " takes no --budget");
        if ((noKey_ || noIndex_) && !kind.hasIndex)
            throw UsageError(figure + " takes no " + (noKey_ ? "--no-key" : "--no-index"));
        if (factor_ != usualDriftFactor && kind.name != driftFigure().name)
            throw UsageError(figure + " takes no --factor");
        if (kind.paged &&
            !std::ranges::find(figureFormats(), ending, &FigureFormat::ending)->holdsPages)
            throw UsageError(figure + " has pages, so it must be a PDF");
        if (!query_.empty() && !kind.takesQuery)
            throw UsageError(figure + " takes no --query");
        const std::vector<std::string> names = input_.algorithmNames();
        if (kind.algorithms != FigureKind::Algorithms::One || names.empty())
            return;
        if (names.size() > 1 || std::ranges::find(kind.choices, names[0]) == kind.choices.end()) {
            std::string message = figure + " takes one --algorithm of these:";
            for (const std::string& choice : kind.choices)
                message += ' ' + choice;
            throw UsageError(message);
        }
    }

    std::optional<int> queryIndex(const Scenario& scenario) const {
        if (query_.empty())
            return std::nullopt;
        const auto found = std::ranges::find(scenario.queries, query_, &QueryKind::name);
        if (found == scenario.queries.end())
            throw InputError("there is no query kind named " + quotedName(query_));
        return static_cast<int>(found - scenario.queries.begin());
    }

    std::string figureFile(const std::string& ending) const {
        const FigureKind& kind = *std::ranges::find(figureKinds(), figure_, &FigureKind::name);
        checkOptions(kind, ending);
        Scenario scenario = input_.load();
        if (noOwnLayout_)
            scenario.ownLayout.reset();
        FigureRequest request{.scenario = std::make_shared<const Scenario>(std::move(scenario)),
                              .algorithms = input_.algorithmNames(),
                              .plan =
                                  plan_ == greedyPlan ? PlanChoice::Greedy : PlanChoice::Cheapest,
                              .effort = input_.effort(),
                              .policy = chosenPolicy(),
                              .folding = !noFold_,
                              .driftFactor = factor_};
        if (kind.algorithms == FigureKind::Algorithms::Several && !request.algorithms.empty())
            request.algorithms.push_back(ownLayoutAlgorithm().name);
        const FigureStyle style{*std::ranges::find(figureWidths(), width_, &FigureWidth::name),
                                gray_,
                                transparent_,
                                !noHeading_,
                                !noKey_,
                                !noIndex_};
        const Offscreen drawing;
        return input_.onFile([&] {
            request.query = queryIndex(*request.scenario);
            return figureBytes(kind.make(request), style, ending).toStdString();
        });
    }

    ScenarioInput input_;
    ScriptOptions script_;
    std::string output_;
    std::string figure_ = figureKinds().front().name;
    std::string ending_;
    std::string query_;
    std::string plan_ = cheapestPlan;
    std::string budget_{policyName(Policy::PerBlock)};
    std::string width_ = figureWidths().front().name;
    double factor_ = usualDriftFactor;
    bool gray_ = false;
    bool transparent_ = false;
    bool noHeading_ = false;
    bool noKey_ = false;
    bool noIndex_ = false;
    bool noFold_ = false;
    bool noOwnLayout_ = false;
};

} // namespace

std::unique_ptr<Command> exportCommand() {
    return std::make_unique<ExportCommand>();
}

} // namespace railway

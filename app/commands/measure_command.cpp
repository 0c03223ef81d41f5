#include "app/commands/algorithm_choice.h"
#include "app/commands/commands.h"
#include "app/commands/offscreen.h"
#include "app/commands/progress_line.h"
#include "app/commands/result_format.h"
#include "app/commands/scenario_input.h"
#include "core/io/files.h"
#include "core/io/measurement_output.h"
#include "core/io/scratch_disk.h"
#include "core/io/utf8.h"
#include "core/model/moving.h"
#include "core/model/wording.h"
#include "widgets/figures/figure_file.h"
#include "widgets/figures/measurement_figure.h"

#include <railway/scenario_file.h>

#include <QFileInfo>

#include <filesystem>

#include <algorithm>

namespace railway {
namespace {

class MeasureCommand : public Command {
public:
    void declare(Options& options) override {
        input_.declareFile(options);
        options.add({"--dir", "DIR", "A folder on the disk to measure"}, folder_);
        options.add({"--size", "BYTES",
                     "How much to write. Otherwise what a quarter of the time allows, up to 1e9"},
                    options_.size, 1, mostMeasureBytes);
        options.add({"--seconds", "S", "About how long to measure"}, options_.seconds, 0.01,
                    mostMeasureSeconds);
        options.add({"-o,--output", "FILE", "Save the scenario with the device found"}, output_);
        input_.declareAlpha(options);
        input_.declareAlgorithms(options);
        format_.declare(options);

        options.add({"--export", "OUT", "Draw the times, as svg, pdf, png or tex"}, figure_);
        Option width{"--width", "WIDTH", "The size that the figure prints at."};
        for (const FigureWidth& known : figureWidths())
            width.choices.push_back(known.name);
        options.add(width, width_);
        options.flag("--gray", "Grays and patterns instead of colors", style_.gray);
        options.flag("--transparent", "No white background", style_.transparent);
        options.flag("--no-heading", "Leave out the line that names the scenario", noHeading_);
    }

    std::string run() override {
        const ResultFormat::Kind format = format_.chosen();
        if (output_ == "-" && format != ResultFormat::Kind::Table)
            throw UsageError("-o - prints the scenario, so it excludes --json and --csv");
        const std::string ending = figureEnding();
        requireFolderOf(output_);
        requireFolderOf(figure_);
        Scenario scenario = input_.load(ScenarioInput::Runs::AlwaysCount);
        const auto measurement = std::make_shared<const Measurement>(measure(scenario));
        std::ranges::for_each(caveatsOf(*measurement), warn);
        if (!figure_.empty())
            draw(measurement, ending);

        setDevice(scenario, measurement->device);
        if (output_ == "-")
            return scenarioText(scenario);
        if (!output_.empty())
            saveScenario(scenario, output_);
        if (format == ResultFormat::Kind::Json)
            return measurementJsonText(*measurement);
        return format == ResultFormat::Kind::Csv ? measurementCsv(*measurement)
                                                 : measurementTable(*measurement);
    }

private:
    /// So that no measurement is lost to a mistyped path.
    static void requireFolderOf(const std::string& path) {
        const std::filesystem::path folder = std::filesystem::path(path).parent_path();
        std::error_code ignored;
        if (!folder.empty() && !std::filesystem::is_directory(folder, ignored))
            throw InputError(legible(path) + ": cannot be written: there is no such folder");
    }

    std::string figureEnding() const {
        std::string ending =
            QFileInfo(QString::fromStdString(figure_)).suffix().toLower().toStdString();
        if (!figure_.empty() &&
            std::ranges::count(figureFormats(), ending, &FigureFormat::ending) == 0)
            throw UsageError("the format of " + quotedName(figure_) +
                             " is unknown: end it in .svg, .pdf, .png, .tex or .csv");
        return ending;
    }

    /// Adds the folder's name to what goes wrong there.
    template <typename Work>
    auto inFolder(const Work& work) const {
        try {
            return work();
        } catch (const InputError& error) {
            throw InputError("measuring in " + quotedName(legible(folder_)) + ": " + error.what());
        }
    }

    Measurement measure(const Scenario& scenario) const {
        // A wrong folder shows before any time goes to solving.
        const std::unique_ptr<Disk> disk = inFolder([&] { return openScratchDisk(folder_); });
        std::vector<Result> results = runChosenAlgorithms(input_, [&](const std::string& name) {
            return solve(scenario, name, {.effort = input_.effort()});
        });
        if (const Layout* own = completeOwnLayout(scenario); own && input_.algorithmNames().empty())
            results.push_back({.algorithm = ownLayoutAlgorithm().name,
                               .layout = *own,
                               .costs = evaluate(scenario, *own)});

        ProgressLine line;
        MeasureOptions options = options_;
        options.onProgress = [&](MeasureOptions::Phase phase, double done) {
            line.show(done, phase == MeasureOptions::Phase::Writing ? "Writing the layouts"
                                                                    : "Replaying the queries");
        };
        return inFolder([&] {
            return measureLayouts(std::make_shared<const Scenario>(scenario), results, *disk,
                                  options)
                .value();
        });
    }

    void draw(std::shared_ptr<const Measurement> measurement, const std::string& ending) const {
        FigureStyle style = style_;
        style.width = *std::ranges::find(figureWidths(), width_, &FigureWidth::name);
        style.heading = !noHeading_;
        const Offscreen drawing;
        writeFile(
            figure_,
            figureBytes(measurementFigure(std::move(measurement)), style, ending).toStdString());
    }

    ScenarioInput input_;
    std::string folder_ = ".";
    MeasureOptions options_;
    std::string output_;
    ResultFormat format_;
    std::string figure_;
    std::string width_ = figureWidths().front().name;
    FigureStyle style_;
    bool noHeading_ = false;
};

} // namespace

std::unique_ptr<Command> measureCommand() {
    return std::make_unique<MeasureCommand>();
}

} // namespace railway

#include "app/commands/commands.h"
#include "app/commands/experiment_options.h"
#include "app/commands/offscreen.h"
#include "app/commands/progress_line.h"
#include "core/io/experiment_tables.h"
#include "core/io/files.h"
#include "core/io/utf8.h"
#include "widgets/figures/figure_file.h"
#include "widgets/pages/experiments/experiment_figures.h"

#include <atomic>
#include <csignal>
#include <filesystem>
#include <thread>

namespace railway {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// While one exists, Ctrl+C asks for a stop instead of ending the program.
class Interruption {
public:
    Interruption() {
        for (const int number : {SIGINT, SIGTERM})
            std::signal(number, [](int caught) { caught_ = caught; });
        // A signal handler may not wake a thread, so this one looks now and then.
        watcher_ = std::jthread([this](const std::stop_token& done) {
            while (!done.stop_requested() && caught_ == 0)
                std::this_thread::sleep_for(20ms);
            source_.request_stop();
        });
    }
    ~Interruption() { restore(); }

    std::stop_token stop() const { return source_.get_token(); }

    /// Ends the program as the signal would have, so that a script that runs it stops too.
    static void passOn() {
        restore();
        if (caught_ != 0)
            std::raise(caught_);
    }

private:
    static void restore() {
        for (const int number : {SIGINT, SIGTERM})
            std::signal(number, SIG_DFL);
    }

    static inline std::atomic<int> caught_ = 0;
    std::stop_source source_;
    std::jthread watcher_;
};

std::string countOf(const Experiment& experiment) {
    return std::to_string(experiment.done()) + " of " + std::to_string(experiment.planned()) +
           " runs";
}

class ExperimentCommand : public Command {
public:
    void declare(Options& options) override {
        options.add({"-o,--output", "DIR", "Gets runs.csv, summary.csv and the figures", true},
                    folder_);
        settings_.declare(options);
        options.add({"--threads", "N", "How many runs go at once"}, threads_, 1, 256);
        Option format{"--format", "ENDING", "Of the figures, svg unless given. May repeat."};
        for (const FigureFormat& known : figureFormats())
            if (known.ending != "csv")
                format.choices.push_back(known.ending);
        options.add(format, endings_);
        Option width{"--width", "WIDTH", "The size that the figures print at."};
        for (const FigureWidth& known : figureWidths())
            width.choices.push_back(known.name);
        options.add(width, width_);
        options.flag("--gray", "Figures in grays instead of colors", style_.gray);
        options.flag("--transparent", "Figures with no white background", style_.transparent);
        options.flag("--no-heading", "Figures without the line of runs and seed", noHeading_);
        options.flag("--json", "Print the settings and the summary as JSON", json_);
    }

    std::string run() override {
        Experiment experiment(settings_.chosen());
        const Interruption interruption;
        makeFolder();
        // Writing first shows a folder that cannot be written before any work is lost.
        writeTables(experiment);
        try {
            perform(experiment, interruption.stop());
        } catch (const SolverError&) {
            writeAll(experiment);
            throw;
        }
        writeAll(experiment);
        if (experiment.timedOut() > 0)
            warn("in " + std::to_string(experiment.timedOut()) + " of the runs an algorithm hit " +
                 "the time limit; runs.csv has them as feasible or stopped");
        if (!experiment.complete()) {
            warn("interrupted after " + countOf(experiment) + ", which are in " + folder_);
            Interruption::passOn();
        }
        return json_ ? experimentJsonText(experiment)
                     : savingsTables(experiment) + "\nThe runs, their summary and the figures " +
                           "are in " + legible(folder_) + ".\n";
    }

private:
    void perform(Experiment& experiment, const std::stop_token& stop) const {
        ProgressLine line;
        const auto showProgress = [&] {
            line.show(static_cast<double>(experiment.done()) / experiment.planned(),
                      countOf(experiment) + ". Ctrl+C keeps them.");
        };
        showProgress();
        // The tables are kept up, so that even a killed program leaves most of its work.
        constexpr auto betweenSaves = 10s;
        Clock::time_point saved = Clock::now();
        runExperiment(experiment, threads_, stop, [&](Run run) {
            experiment.add(std::move(run));
            showProgress();
            if (Clock::now() - saved > betweenSaves) {
                writeTables(experiment);
                saved = Clock::now();
            }
        });
    }

    void makeFolder() const {
        std::error_code error;
        std::filesystem::create_directories(folder_, error);
        if (error)
            throw InputError(folder_ + ": the folder cannot be made: " + error.message());
    }

    std::string pathOf(const std::string& name) const {
        return (std::filesystem::path(folder_) / name).string();
    }

    void writeTables(const Experiment& experiment) const {
        writeFile(pathOf("runs.csv"), runsCsv(experiment));
        writeFile(pathOf("summary.csv"), summaryCsv(summarize(experiment)));
    }

    void writeAll(const Experiment& experiment) const {
        writeTables(experiment);
        if (experiment.done() == 0)
            return;
        FigureStyle style = style_;
        style.width = *std::ranges::find(figureWidths(), width_, &FigureWidth::name);
        style.heading = !noHeading_;
        const Offscreen drawing;
        for (const FigureKind& kind : experimentFigures(experiment))
            for (const std::string& ending :
                 endings_.empty() ? std::vector<std::string>{"svg"} : endings_)
                writeFile(pathOf(kind.name + '.' + ending),
                          figureBytes(kind.make({}), style, ending).toStdString());
    }

    ExperimentOptions settings_;
    std::string folder_;
    int threads_ = usualThreads();
    std::vector<std::string> endings_;
    std::string width_ = figureWidths().front().name;
    FigureStyle style_;
    bool noHeading_ = false;
    bool json_ = false;
};

} // namespace

std::unique_ptr<Command> experimentCommand() {
    return std::make_unique<ExperimentCommand>();
}

} // namespace railway

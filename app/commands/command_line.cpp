#include "app/commands/command_line.h"

#include "app/commands/commands.h"
#include "app/commands/qt_options.h"
#include "core/io/utf8.h"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace railway {
namespace {

constexpr int badInput = 1;
constexpr int wrongUsage = 2;

struct Entry {
    std::string name;
    std::string summary;
    std::shared_ptr<Command> command;
};

std::vector<Entry> allCommands() {
    return {
        {"solve", "Find each algorithm's layout at one budget", solveCommand()},
        {"evaluate", "Give the costs of a layout", evaluateCommand()},
        {"frontier", "Find each algorithm's answer at every budget", frontierCommand()},
        {"drift", "Tell whether a layout lasts, and whether moving to it pays", driftCommand()},
        {"timeline", "Find a layout for each period", timelineCommand()},
        {"export", "Write a figure, its numbers, an SQL script, or the report's ILP",
         exportCommand()},
        {"measure", "Time the layouts on a real disk", measureCommand()},
        {"generate", "Make a scenario with the report's workload simulator", generateCommand()},
        {"experiment", "Run the report's evaluation", experimentCommand()},
        {"import", "Make a scenario from an edge list, a schema and queries", importCommand()},
    };
}

int fail(int status, const std::string& message) {
    std::cerr << "error: " << legible(message) << '\n';
    if (status == wrongUsage)
        std::cerr << "Run with --help for the usage.\n";
    return status;
}

int run(Command& command) {
    try {
        std::cout << command.run() << std::flush;
        return std::cout ? 0 : fail(badInput, "standard output cannot be written");
    } catch (const UsageError& error) {
        return fail(wrongUsage, error.what());
    } catch (const std::bad_alloc&) {
        return fail(badInput, "there is not enough memory");
    } catch (const std::exception& error) {
        return fail(badInput, error.what());
    }
}

bool looksLikeCommand(const std::string& word) {
    std::error_code ignored;
    return !word.empty() && word != "-" && word.find_first_of("./") == std::string::npos &&
           !std::filesystem::exists(word, ignored);
}

} // namespace

int runCommandLine(int argc, char** argv,
                   const std::function<int(const std::string&)>& openWindow) {
    CLI::App program("Explore railway layouts of interaction graph blocks.\n"
                     "With no command, opens the window.",
                     "railway-explorer");
    program.set_version_flag("--version", "railway-explorer " RAILWAY_VERSION);
    program.require_subcommand(0, 1);
    program.get_formatter()->label("SUBCOMMAND", "COMMAND");
    std::string file;
    program.add_option("file", file, "A file to open in the window")->type_name("FILE");

    const std::vector<Entry> commands = allCommands();
    for (const Entry& entry : commands) {
        Options options(*program.add_subcommand(entry.name, entry.summary)->group("Commands"));
        entry.command->declare(options);
    }
    std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
    std::vector<std::string> ours = withoutQtOptions(arguments);
    if (ours.empty() || std::ranges::count(commands, ours.front(), &Entry::name) == 0)
        arguments = std::move(ours);
    try {
        // CLI11 takes them from the back.
        std::ranges::reverse(arguments);
        program.parse(arguments);
    } catch (const CLI::Success& helpOrVersion) {
        return program.exit(helpOrVersion);
    } catch (const CLI::ParseError& error) {
        if (!looksLikeCommand(file))
            return fail(wrongUsage, error.what());
    }
    if (looksLikeCommand(file))
        return fail(wrongUsage, "there is no command or file named \"" + file + '"');

    for (const Entry& entry : commands)
        if (program.got_subcommand(entry.name))
            return file.empty() ? run(*entry.command)
                                : fail(wrongUsage, "the command must come before \"" + file + '"');
    return openWindow(file);
}

} // namespace railway

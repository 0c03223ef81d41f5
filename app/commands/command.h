// What a command needs of the command line. CLI11 is slow to compile, so it stays behind this.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace railway {

/// Wrong usage, which ends the program with status 2. Bad input is an InputError, and status 1.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// How an option shows in the help.
struct Option {
    std::string names; ///< "-o,--output", or a bare word for a positional argument.
    std::string value; ///< "FILE"
    std::string help;
    bool required = false;
    std::vector<std::string> choices{}; ///< If not empty, the only values allowed.
};

/// Binds a command's options to its variables, whose present values are the defaults.
class Options {
public:
    explicit Options(CLI::App& command) : command_(command) {}

    void flag(const std::string& names, const std::string& help, bool& target);
    void add(const Option& option, std::string& target);
    /// May repeat.
    void add(const Option& option, std::vector<std::string>& target);
    void add(const Option& option, double& target, double least, double most);
    void add(const Option& option, std::optional<double>& target, double least, double most);
    void add(const Option& option, int& target, int least, int most);
    void add(const Option& option, std::uint64_t& target);

private:
    CLI::App& command_;
};

class Command {
public:
    virtual ~Command() = default;
    virtual void declare(Options& options) = 0;
    /// Returns what goes to standard output, so that a failure leaves that empty.
    virtual std::string run() = 0;
};

/// Prints a line on standard error.
void warn(const std::string& message);

} // namespace railway

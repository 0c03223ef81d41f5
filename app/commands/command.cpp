#include "app/commands/command.h"

#include "core/io/utf8.h"
#include "core/model/wording.h"

#include <CLI/CLI.hpp>

#include <charconv>
#include <iostream>

namespace railway {
namespace {

CLI::Option* describe(CLI::Option* bound, const Option& option) {
    if (!option.choices.empty()) {
        bound->check(CLI::IsMember(option.choices).description(""));
        bound->description(option.help + "\nOne of: " + CLI::detail::join(option.choices, ", "));
    }
    return bound->type_name(option.value)->required(option.required);
}

/// Unlike CLI11's own, this ignores the locale, refuses NaN and reads 010 as ten.
template <typename Number>
Number parseNumber(const Option& option, const std::string& text, Number least, Number most) {
    Number value{};
    const char* end = text.data() + text.size();
    const auto parsed = std::from_chars(text.data(), end, value);
    if (parsed.ec == std::errc() && parsed.ptr == end && value >= least && value <= most)
        return value;
    throw CLI::ValidationError(
        option.names, std::string(std::is_integral_v<Number> ? "a whole number" : "a number") +
                          " from " + numberText(static_cast<double>(least)) + " to " +
                          numberText(static_cast<double>(most)) + " is needed, not " +
                          quotedName(text));
}

template <typename Target, typename Number>
CLI::Option* addNumber(CLI::App& command, const Option& option, Target& target, Number least,
                       Number most) {
    const auto store = [&target, option, least, most](const std::string& text) {
        target = parseNumber(option, text, least, most);
    };
    return describe(command.add_option_function<std::string>(option.names, store, option.help),
                    option);
}

} // namespace

void Options::flag(const std::string& names, const std::string& help, bool& target) {
    command_.add_flag(names, target, help);
}

void Options::add(const Option& option, std::string& target) {
    describe(command_.add_option(option.names, target, option.help), option)->default_str(target);
}

void Options::add(const Option& option, std::vector<std::string>& target) {
    describe(command_.add_option(option.names, target, option.help), option)
        ->allow_extra_args(false);
}

void Options::add(const Option& option, double& target, double least, double most) {
    addNumber(command_, option, target, least, most)->default_str(numberText(target));
}

void Options::add(const Option& option, std::optional<double>& target, double least, double most) {
    addNumber(command_, option, target, least, most);
}

void Options::add(const Option& option, int& target, int least, int most) {
    // A default outside the range stands for "not given".
    addNumber(command_, option, target, least, most)
        ->default_str(target >= least ? std::to_string(target) : "");
}

void Options::add(const Option& option, std::uint64_t& target) {
    addNumber(command_, option, target, std::uint64_t{0}, UINT64_MAX)
        ->default_str(std::to_string(target));
}

void warn(const std::string& message) {
    std::cerr << "warning: " << legible(message) << '\n';
}

} // namespace railway

#include "app/commands/qt_options.h"

#include <algorithm>
#include <set>

namespace railway {
namespace {

/// Qt takes one dash or two.
std::string nameOf(const std::string& argument) {
    return argument.starts_with('-') ? argument.substr(argument.starts_with("--") ? 2 : 1) : "";
}

} // namespace

std::vector<std::string> withoutQtOptions(const std::vector<std::string>& arguments) {
    static const std::set<std::string> withValue{
        "display",         "geometry",           "icon",          "name",
        "platform",        "platformpluginpath", "platformtheme", "plugin",
        "qwindowgeometry", "qwindowicon",        "qwindowtitle",  "session",
        "style",           "stylesheet",         "title",         "visual"};
    static const std::set<std::string> alone{"dograb", "nograb", "reverse", "widgetcount"};
    std::vector<std::string> rest;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string name = nameOf(arguments[i]);
        if (withValue.contains(name) && i + 1 < arguments.size())
            ++i;
        else if (!alone.contains(name) && !name.starts_with("style=") &&
                 !name.starts_with("stylesheet="))
            rest.push_back(arguments[i]);
    }
    return rest;
}

bool choosesDisplay(const std::vector<std::string>& arguments) {
    return std::ranges::any_of(arguments, [](const std::string& argument) {
        return nameOf(argument) == "platform" || nameOf(argument) == "display";
    });
}

} // namespace railway

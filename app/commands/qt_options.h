#pragma once

#include <string>
#include <vector>

namespace railway {

/// The arguments less those that Qt takes for itself, such as `-style fusion`. Session managers and
/// desktops pass them to any Qt program.
std::vector<std::string> withoutQtOptions(const std::vector<std::string>& arguments);

/// Whether they tell Qt where to open a window.
bool choosesDisplay(const std::vector<std::string>& arguments);

} // namespace railway

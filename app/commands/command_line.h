#pragma once

#include <functional>
#include <string>

namespace railway {

/// Runs the command named in the arguments, and returns the exit status. With no command it calls
/// openWindow, with the file to open or an empty path.
int runCommandLine(int argc, char** argv, const std::function<int(const std::string&)>& openWindow);

} // namespace railway

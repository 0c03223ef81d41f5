#pragma once

#include "core/study/measurement.h"

namespace railway {

/// A file with no name in the folder, which the system removes however the program ends. It is
/// read past the page cache where that can be done. Use it on one thread. `stop` cuts a long
/// request short. Throws InputError, whose messages leave it to the caller to name the folder.
std::unique_ptr<Disk> openScratchDisk(const std::string& folder, std::stop_token stop = {});

} // namespace railway

#pragma once

#include <railway/scenario.h>

namespace railway {

/// The part of validate() that costs depend on. Names and times are not looked at, so a program
/// need not make any up. It builds no message until it has to, and takes microseconds.
void validateWorkload(const Scenario& scenario);

} // namespace railway

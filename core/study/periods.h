#pragma once

#include <railway/scenario.h>

namespace railway {

/// What one block of the period sees: the period's block shape, with the query kinds that do not
/// meet it switched off. Attributes and query kinds keep their indices.
Scenario scenarioOfPeriod(const Scenario& scenario, const Period& period);

/// Throws InputError, which lists the periods, if none has this name.
const Period& periodNamed(const Scenario& scenario, const std::string& name);

} // namespace railway

// Whether a layout lasts and whether moving to it pays, for people and for programs.
#pragma once

#include "core/study/drift.h"

namespace railway {

/// The sentence that leads. `factor` is the drift's, as the reader writes numbers.
std::string driftVerdict(const Drift& drift, const std::string& factor);

std::string driftTable(const Result& held, const Drift& drift);
std::string driftJsonText(const Result& held, const Drift& drift);
/// A row for each changed weight, worst first.
std::string driftCsv(const Drift& drift);

} // namespace railway

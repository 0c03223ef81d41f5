#pragma once

namespace railway {

constexpr const char* scenarioFormat = "railway-scenario";
constexpr int scenarioVersion = 1;

} // namespace railway

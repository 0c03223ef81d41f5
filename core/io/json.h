// JSON in and out, for every file format of the product.
#pragma once

#include <nlohmann/json.hpp>

#include <string>
#include <string_view>

namespace railway {

using Json = nlohmann::ordered_json;

constexpr std::size_t mostJsonBytes = std::size_t{16} << 20;

/// Reads UTF-8 or UTF-16, of 16 MiB and 64 levels at most. Throws InputError with the line.
Json parseJson(std::string_view bytes);

/// A whole number stays one, so that 24 is not written as 24.0.
Json jsonNumber(double value);

/// One line for each entry of the outer `openLevels` levels, so that files diff well. Lists of
/// plain values and deeper levels stay on one line.
std::string jsonText(const Json& value, int openLevels);

} // namespace railway

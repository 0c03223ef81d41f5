#include "core/model/wording.h"

#include <array>
#include <charconv>
#include <cmath>

namespace railway {

std::string quotedName(std::string_view name) {
    std::size_t length = 200;
    if (name.size() <= length)
        return '"' + std::string(name) + '"';
    const auto continuesCharacter = [](char byte) { return (byte & 0xC0) == 0x80; };
    while (length > 0 && continuesCharacter(name[length]))
        --length;
    return '"' + std::string(name.substr(0, length)) + "…\"";
}

std::string numberText(double value) {
    std::array<char, 64> text{};
    const bool plain = value == 0 || (std::abs(value) >= 1e-6 && std::abs(value) < 1e16);
    const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format).ptr};
}

} // namespace railway

// Cells that hold a number, a boolean, or a mark for a missing value.
#pragma once

#include "core/import/request/request.h"

#include <optional>
#include <string_view>

namespace railway::importer {

inline bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

inline bool isAsciiLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

inline std::string_view trimmed(std::string_view text) {
    while (!text.empty() && (text.front() == ' ' || text.front() == '\t'))
        text.remove_prefix(1);
    while (!text.empty() && (text.back() == ' ' || text.back() == '\t'))
        text.remove_suffix(1);
    return text;
}

struct Number {
    double value = 0;
    bool isInteger = true;    ///< As it is written: 7.0 is not.
    bool hasMark = false;     ///< A point or a comma, so that the other convention may differ.
    bool leadingZero = false; ///< 007 is a code rather than an amount.
};

/// Takes thousands separators, exponents, and a currency or percent sign.
std::optional<Number> parseNumber(std::string_view text, DecimalMark mark);
/// With a decimal point if the text allows it, or else with a decimal comma.
std::optional<Number> parseNumber(std::string_view text);

bool isBoolean(std::string_view text);
/// Empty, NA, NULL, a spreadsheet's error and the like.
bool isMissing(std::string_view text);

} // namespace railway::importer

#include "core/import/text/values.h"

#include "core/import/request/names.h"

#include <cmath>
#include <initializer_list>

namespace railway::importer {
namespace {

using Spellings = std::initializer_list<std::string_view>;

const Spellings units{"$", "€", "£", "¥", "%"};
const Spellings blanks{" ", "\u00A0", "\u202F", "\u2009"};

bool takePrefix(std::string_view& text, Spellings spellings) {
    for (const std::string_view spelling : spellings)
        if (text.starts_with(spelling.front()) && text.starts_with(spelling)) {
            text.remove_prefix(spelling.size());
            return true;
        }
    return false;
}

/// Appends the leading digits to `value`, and returns how many there were.
std::size_t takeDigits(std::string_view& text, double& value) {
    std::size_t count = 0;
    for (; count < text.size() && isDigit(text[count]); ++count)
        value = value * 10 + (text[count] - '0');
    text.remove_prefix(count);
    return count;
}

/// The ",234,567" of 1,234,567. Groups of two, as in India, may come before the last.
bool takeGroups(std::string_view& text, char groupMark, Number& number) {
    std::size_t digits = 3;
    while (!text.empty()) {
        std::string_view rest = text;
        const bool marked = takePrefix(rest, {{&groupMark, 1}});
        if (!(marked || takePrefix(rest, blanks) || takePrefix(rest, {"'", "’"})) || rest.empty() ||
            !isDigit(rest.front()))
            break;
        digits = takeDigits(rest, number.value);
        if (digits != 3 && !(digits == 2 && text.front() == ','))
            return false;
        number.hasMark = number.hasMark || marked;
        text = rest;
    }
    return digits == 3;
}

bool takeExponent(std::string_view& text, Number& number) {
    if (!takePrefix(text, {"e", "E"}))
        return true;
    const bool negative = text.starts_with('-');
    takePrefix(text, {"+", "-"});
    double exponent = 0;
    const std::size_t digits = takeDigits(text, exponent);
    if (number.value != 0)
        number.value *= std::pow(10.0, negative ? -exponent : exponent);
    number.isInteger = false;
    return digits >= 1 && digits <= 3;
}

std::optional<Number> parseUnsigned(std::string_view text, DecimalMark mark) {
    const bool point = mark == DecimalMark::Point;
    const bool startsWithZero = text.starts_with('0');
    Number number;
    std::size_t digits = takeDigits(text, number.value);
    number.leadingZero = startsWithZero && digits > 1;
    if (!text.empty() && text.front() != (point ? '.' : ',') && digits >= 1 && digits <= 3 &&
        !startsWithZero && !takeGroups(text, point ? ',' : '.', number))
        return std::nullopt;
    if (text.starts_with(point ? '.' : ',')) {
        text.remove_prefix(1);
        double scale = 1;
        for (; !text.empty() && isDigit(text.front()); text.remove_prefix(1), ++digits)
            if (scale < 1e22) {
                number.value = number.value * 10 + (text.front() - '0');
                scale *= 10;
            }
        number.value /= scale;
        number.isInteger = false;
        number.hasMark = true;
    }
    if (digits == 0)
        return std::nullopt;
    if (text.empty())
        return number;
    if (!takeExponent(text, number))
        return std::nullopt;
    const bool spaced = takePrefix(text, blanks);
    return (takePrefix(text, units) || !spaced) && text.empty() ? std::optional(number)
                                                                : std::nullopt;
}

} // namespace

std::optional<Number> parseNumber(std::string_view text, DecimalMark mark) {
    if (text.empty())
        return std::nullopt;
    if (isDigit(text.front()) && text.back() != '-')
        return parseUnsigned(text, mark);

    // Accountants write -12 as (12) or 12-.
    bool negative = (text.starts_with('(') && text.ends_with(')')) || text.ends_with('-');
    if (negative)
        text =
            text.substr(text.ends_with(')') ? 1 : 0, text.size() - (text.ends_with(')') ? 2 : 1));
    else
        negative = !takePrefix(text, {"+"}) && takePrefix(text, {"-", "−"});
    if (takePrefix(text, units))
        takePrefix(text, blanks);

    auto number = isOneOf(text, "inf Inf INF Infinity infinity")
                      ? Number{.value = INFINITY, .isInteger = false}
                      : parseUnsigned(text, mark);
    if (number && negative)
        number->value = -number->value;
    return number;
}

std::optional<Number> parseNumber(std::string_view text) {
    const auto number = parseNumber(text, DecimalMark::Point);
    return number ? number : parseNumber(text, DecimalMark::Comma);
}

bool isBoolean(std::string_view text) {
    return text.size() <= 5 && isOneOf(foldedName(text), "true false yes no t f y n");
}

bool isMissing(std::string_view text) {
    if (text.empty())
        return true;
    if (text.size() > 7 || isDigit(text.front()) || isDigit(text.back()))
        return false;
    if (const char first = static_cast<char>(text.front() | ' ');
        first >= 'a' && first <= 'z' && first != 'n')
        return false;
    return isOneOf(foldedName(text),
                   "na n/a n.a. nan nat null none nil \\n <na> (null) - -- – — ? . "
                   "#n/a #div/0! #value! #ref! #num! #name? #null!");
}

} // namespace railway::importer

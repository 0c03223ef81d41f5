#include "core/import/edges/column_profile.h"

#include "core/import/text/dates.h"

#include <algorithm>
#include <cmath>

namespace railway::importer {
namespace {

int integerBytes(double least, double greatest) {
    for (const int bytes : {1, 2, 4})
        if (const double bound = std::ldexp(1, 8 * bytes - 1); least >= -bound && greatest < bound)
            return bytes;
    return 8;
}

} // namespace

void ColumnProfile::Reading::add(const Number& number) {
    ++count;
    integers = integers && number.isInteger;
    whole = whole && (number.isInteger || number.value == std::floor(number.value));
    least = std::min(least, number.value);
    greatest = std::max(greatest, number.value);
}

void ColumnProfile::add(std::string_view cell, LineNumber line) {
    ++rows_;
    bytes_ += std::ssize(cell);
    const bool surelyText = hasCodes_ || (texts_ > 100 && 2 * texts_ > values_);
    if (surelyText || isMissing(cell))
        return;
    ++values_;
    // Failing to read a word as a number and as a date takes long.
    const bool isTruthWord = booleans_ > 0 && (cell == "true" || cell == "false");
    if (!isTruthWord && dates_ == 0 && addNumber(cell, line))
        return;
    if (const auto date = !isTruthWord && numbers_ == 0 ? parseDate(cell) : std::nullopt) {
        ++dates_;
        hasClock_ = hasClock_ || date->hasClock;
    } else if ((isTruthWord || isBoolean(cell)) && dates_ == 0 && withPoint_.least == 0 &&
               withPoint_.greatest <= 1) {
        ++booleans_;
    } else if (texts_++ == 0) {
        firstText_ = {line, std::string(cell)};
    }
}

bool ColumnProfile::addNumber(std::string_view cell, LineNumber line) {
    const auto withPoint = parseNumber(cell, DecimalMark::Point);
    auto withComma = withPoint;
    if (!withPoint || withPoint->hasMark) {
        const bool ruledOut = withPoint && withComma_.count < numbers_;
        withComma = ruledOut ? std::nullopt : parseNumber(cell, DecimalMark::Comma);
        if (withPoint && withComma && firstMarked_.line == 0)
            firstMarked_ = {line, std::string(cell)};
    }
    if (withPoint)
        withPoint_.add(*withPoint);
    if (withComma)
        withComma_.add(*withComma);
    if (!withPoint && !withComma)
        return false;
    hasCodes_ = (withPoint && withPoint->leadingZero) || (withComma && withComma->leadingZero);
    ++numbers_;
    return true;
}

std::optional<DecimalMark> ColumnProfile::provenMark() const {
    const bool point = withPoint_.count == values_;
    const bool comma = withComma_.count == values_;
    if (point == comma || hasCodes_)
        return std::nullopt;
    return point ? DecimalMark::Point : DecimalMark::Comma;
}

const ColumnProfile::Reading& ColumnProfile::reading(DecimalMark mark) const {
    return provenMark().value_or(mark) == DecimalMark::Point ? withPoint_ : withComma_;
}

ColumnReport ColumnProfile::measure(const std::string& name, DecimalMark mark) const {
    const Reading& numbers = reading(mark);
    if (values_ == 0)
        return {name, "empty", 1};
    if (numbers_ == values_ && !hasCodes_) {
        if (numbers.count < values_ || !numbers.integers)
            return {name, "number", 8};
        return {name, "integer",
                static_cast<double>(integerBytes(numbers.least, numbers.greatest))};
    }
    if (dates_ == values_)
        return hasClock_ ? ColumnReport{name, "date and time", 8} : ColumnReport{name, "date", 4};
    if (booleans_ + numbers.count == values_ && !hasCodes_ && numbers.integers &&
        numbers.least == 0 && numbers.greatest <= 1)
        return {name, "boolean", 1};
    const double mean = static_cast<double>(bytes_) / static_cast<double>(rows_);
    return {name, "text", std::max(1.0, std::round(mean * 100) / 100)};
}

const SampleCell* ColumnProfile::unclearNumber() const {
    const bool bothRead = withPoint_.count == values_ && withComma_.count == values_;
    return bothRead && !hasCodes_ && firstMarked_.line > 0 ? &firstMarked_ : nullptr;
}

const SampleCell* ColumnProfile::strayText() const {
    return texts_ > 0 && !hasCodes_ && numbers_ + dates_ > texts_ ? &firstText_ : nullptr;
}

bool ColumnProfile::isWholeWithFractions(DecimalMark mark) const {
    const Reading& numbers = reading(mark);
    return numbers.count == values_ && !hasCodes_ && numbers.whole && !numbers.integers;
}

} // namespace railway::importer

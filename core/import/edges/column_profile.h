#pragma once

#include "core/import/request/report.h"
#include "core/import/text/values.h"

namespace railway::importer {

struct SampleCell {
    LineNumber line = 0;
    std::string text{};
};

/// Learns the type and the size of one column from its cells.
class ColumnProfile {
public:
    /// A column that shows late counts as empty in the rows before.
    explicit ColumnProfile(std::int64_t rowsBefore = 0) : rows_(rowsBefore) {}

    void add(std::string_view cell, LineNumber line);

    bool hasValues() const { return values_ > 0; }
    /// The mark, if only one of the two reads all its numbers.
    std::optional<DecimalMark> provenMark() const;
    /// The type and the size, where `mark` decides for numbers like 1,234.
    ColumnReport measure(const std::string& name, DecimalMark mark) const;
    /// The first cell that reads as an integer with one mark and as a fraction with the other, if
    /// nothing in the column tells which is meant.
    const SampleCell* unclearNumber() const;
    /// The first cell that made text of a column of mostly numbers or dates.
    const SampleCell* strayText() const;
    /// Whether all values are whole but some are written like 7.0.
    bool isWholeWithFractions(DecimalMark mark) const;

private:
    /// The numbers as they read with one decimal mark.
    struct Reading {
        std::int64_t count = 0;
        bool integers = true;
        bool whole = true;
        double least = 0;
        double greatest = 0;

        void add(const Number& number);
    };

    bool addNumber(std::string_view cell, LineNumber line);
    const Reading& reading(DecimalMark mark) const;

    std::int64_t rows_;
    std::int64_t bytes_ = 0;
    std::int64_t values_ = 0;
    std::int64_t numbers_ = 0;
    std::int64_t dates_ = 0;
    std::int64_t booleans_ = 0;
    std::int64_t texts_ = 0;
    bool hasClock_ = false;
    bool hasCodes_ = false;
    Reading withPoint_;
    Reading withComma_;
    SampleCell firstText_;
    SampleCell firstMarked_;
};

} // namespace railway::importer

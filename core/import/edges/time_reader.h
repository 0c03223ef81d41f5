#pragma once

#include "core/import/edges/column_profile.h"
#include "core/import/table/column_look.h"
#include "core/import/text/csv_reader.h"
#include "core/import/text/dates.h"

namespace railway::importer {

/// Reads the time of each row from one column or several, and learns on the way whether the day or
/// the month comes first.
class TimeReader {
public:
    /// Throws UnclearInput if the columns make no time.
    TimeReader(std::vector<int> columns, const TableHead& head,
               const std::vector<ColumnLook>& looks, const ImportRequest& request, DecimalMark mark,
               std::string source);

    /// Nothing if the row has no time. Throws UnclearInput if it contradicts the order so far.
    std::optional<Date> read(Cells cells, LineNumber line);

    /// The order for dates that allow both. Throws UnclearInput if there were some and none told.
    DateOrder settledOrder() const;
    /// The first time like 30.000 that the other decimal mark reads too, unless another time tells.
    const SampleCell* unclearNumber() const {
        return !isMarkProven_ && firstMarked_.line > 0 ? &firstMarked_ : nullptr;
    }
    /// Whether the cell is a mark for no time, as NULL is, or 0 among times since 1970.
    bool isBlank(std::string_view cell) const;
    TimeKind kind() const;
    /// How the time is read, in a few words.
    std::string description() const;

private:
    /// What a column gives. Those from Year on are in the order of the calendar.
    enum class Part { Number, Date, Compact, Clock, Year, Month, Day, Hour, Minute, Second };

    void chooseParts(const TableHead& head, const std::vector<ColumnLook>& looks);
    std::optional<Date> readParts(Cells cells) const;
    std::optional<double> readNumber(Part part, std::string_view cell) const;
    void learnOrder(const Date& date, std::string_view cell, LineNumber line);
    void learnMark(std::string_view cell, LineNumber line);

    std::string source_;
    std::vector<int> columns_;
    std::vector<Part> parts_;
    TimeUnit unit_ = TimeUnit::Plain;
    bool liesFarFrom1970_ = false;
    DecimalMark mark_;
    bool isMarkProven_;
    SampleCell firstMarked_;
    bool clockHasSeconds_ = false; ///< If it is a number.
    std::optional<DateOrder> order_;
    LineNumber orderLine_ = 0; ///< The line that proved the order; 0 if the user gave it.
    std::string firstUnclear_; ///< The place and text of the first date that allows both orders.
};

} // namespace railway::importer

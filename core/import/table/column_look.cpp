#include "core/import/table/column_look.h"

#include "core/import/text/dates.h"
#include "core/import/text/values.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace railway::importer {
namespace {

using Kind = ColumnLook::Kind;

void lookAtNumbers(const std::vector<double>& numbers, ColumnLook& look) {
    const auto nearlyAll = [&](auto test) {
        return 10 * std::ranges::count_if(numbers, test) >= 9 * std::ssize(numbers);
    };
    look.kind =
        nearlyAll([](double n) { return n == std::floor(n); }) ? Kind::Integer : Kind::Fraction;
    look.greatest = std::ranges::max(numbers);
    look.compactDays = nearlyAll([](double n) { return compactDay(n).has_value(); });
    const TimeUnit unit = epochUnit(numbers[numbers.size() / 2]);
    if (nearlyAll([&](double n) { return epochUnit(n) == unit; }))
        look.epochUnit = unit;
    const auto jumps = [](double before, double after) { return after != before + 1; };
    look.countsRows = std::ranges::adjacent_find(numbers, jumps) == numbers.end();
}

ColumnLook lookAt(const Sample& rows, std::size_t column) {
    ColumnLook look;
    std::map<Kind, int> votes{{Kind::Empty, 0}};
    std::vector<double> numbers;
    bool anyClock = false;
    for (const SampleRecord& row : rows) {
        const std::string& cell = row.cells[column];
        if (isMissing(cell))
            continue;
        look.values.insert(cell);
        if (const auto number = parseNumber(cell)) {
            numbers.push_back(number->value);
            look.decimalComma = look.decimalComma || !parseNumber(cell, DecimalMark::Point);
            ++votes[Kind::Integer];
        } else if (const auto date = parseDate(cell)) {
            anyClock = anyClock || date->hasClock;
            ++votes[Kind::Date];
        } else {
            ++votes[parseClock(cell) ? Kind::Clock : Kind::Text];
        }
    }
    // Text loses a tie, as it is what stray rows hold.
    const auto rank = [](const auto& vote) { return std::pair(vote.second, vote.first); };
    look.kind = std::ranges::max_element(votes, {}, rank)->first;
    if (look.kind == Kind::Integer)
        lookAtNumbers(numbers, look);
    else if (look.kind == Kind::Date && anyClock)
        look.kind = Kind::DateAndClock;
    return look;
}

} // namespace

std::vector<ColumnLook> lookAtColumns(const TableHead& head) {
    std::vector<ColumnLook> looks;
    looks.reserve(head.names.size());
    for (std::size_t column = 0; column < head.names.size(); ++column)
        looks.push_back(lookAt(head.rows, column));
    return looks;
}

} // namespace railway::importer

#include "core/import/table/column_look.h"

#include "core/import/text/dates.h"
#include "core/import/text/values.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace railway::importer {
namespace {

using Kind = ColumnLook::Kind;

bool isInOrder(const std::vector<double>& values) {
    int rises = 0;
    int falls = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        rises += values[i] > values[i - 1] ? 1 : 0;
        falls += values[i] < values[i - 1] ? 1 : 0;
    }
    return (values.size() >= 3 && rises > 10 * falls) || (falls >= 10 && falls > 10 * rises);
}

/// For sorted numbers. Among times, 0 and -1 mark those that are missing.
void lookForTimes(std::vector<double> numbers, ColumnLook& look) {
    const std::size_t marks = std::erase_if(numbers, marksNoTime);
    if (numbers.empty() || (marks > numbers.size() && !look.name.has(vocabulary::time)))
        return;
    // As seconds since 1970, 2026030109 would lie in 2034. The calendar is the narrower test.
    const auto compact = std::ranges::count_if(look.values, [&](std::string_view value) {
        return parseCompactTime(value) && std::ssize(value) >= look.digits;
    });
    const auto values =
        std::ssize(look.values) - look.values.contains("0") - look.values.contains("-1");
    const TimeUnit unit = epochUnit(numbers[numbers.size() / 2]);
    if (10 * compact >= 9 * values)
        look.compactDigits = look.digits;
    else if (10 * std::ranges::count(numbers, unit, epochUnit) >= 9 * std::ssize(numbers))
        look.epochUnit = unit;
}

void lookAtNumbers(std::vector<double> numbers, ColumnLook& look) {
    const auto nearlyAll = [&](auto test) {
        return 10 * std::ranges::count_if(numbers, test) >= 9 * std::ssize(numbers);
    };
    const auto jumps = [](double before, double after) { return after != before + 1; };
    look.countsRows = std::ranges::adjacent_find(numbers, jumps) == numbers.end();
    look.kind =
        nearlyAll([](double n) { return n == std::floor(n); }) ? Kind::Integer : Kind::Fraction;
    std::ranges::sort(numbers);
    look.least = numbers.front();
    look.median = numbers[numbers.size() / 2];
    look.greatest = numbers.back();
    look.fitsClock =
        nearlyAll([&](double n) { return compactClock(n, look.digits > 4).has_value(); });
    lookForTimes(std::move(numbers), look);
}

ColumnLook lookAt(const Sample& rows, std::size_t column, std::string_view name) {
    ColumnLook look{.name = ColumnName(name)};
    std::map<Kind, int> votes{{Kind::Empty, 0}};
    std::vector<double> numbers;
    std::vector<double> dates;
    bool anyClock = false;
    for (const SampleRecord& row : rows) {
        const std::string& cell = row.cells[column];
        if (isMissing(cell))
            continue;
        ++look.count;
        look.values.insert(cell);
        if (const auto number = parseNumber(cell); number && !std::isnan(number->value)) {
            numbers.push_back(number->value);
            look.decimalComma = look.decimalComma || !parseNumber(cell, DecimalMark::Point);
            look.padded = look.padded || number->leadingZero || cell.front() == '+';
            const auto digits = std::ranges::find_if_not(cell, isDigit) - cell.begin();
            look.digits = std::max(look.digits, static_cast<int>(digits));
            ++votes[Kind::Integer];
        } else if (const auto date = parseDate(cell)) {
            dates.push_back(date->seconds);
            // Spreadsheets and some databases write a day as its midnight.
            anyClock = anyClock || std::fmod(date->seconds, secondsPerDay) != 0;
            ++votes[Kind::Date];
        } else {
            ++votes[parseClock(cell) ? Kind::Clock : Kind::Text];
        }
    }
    // Text loses a tie, as it is what stray rows hold.
    const auto rank = [](const auto& vote) { return std::pair(vote.second, vote.first); };
    look.kind = look.count == 0 ? Kind::Empty : std::ranges::max_element(votes, {}, rank)->first;
    look.isBoolean = look.count > 0 && std::ranges::all_of(look.values, isBoolean);
    look.inOrder = look.kind != Kind::Text && isInOrder(look.isDate() ? dates : numbers);
    const auto marks = std::ranges::count_if(numbers, marksNoTime);
    if (look.kind == Kind::Integer)
        lookAtNumbers(std::move(numbers), look);
    else if (look.kind == Kind::Date && anyClock)
        look.kind = Kind::DateAndClock;
    const bool holdsTimes = look.epochUnit != TimeUnit::Plain || look.compactDigits > 0;
    look.isSparse =
        look.count > 0 && 2 * (look.count - (holdsTimes ? marks : 0)) < std::ssize(rows);
    return look;
}

} // namespace

ColumnLooks lookAtColumns(const TableHead& head) {
    const auto stemOf = [](const std::string& name) {
        return name.substr(0, name.find_last_not_of("0123456789") + 1);
    };
    std::map<std::string, int> series;
    for (const std::string& name : head.names)
        ++series[stemOf(name)];

    ColumnLooks looks;
    looks.reserve(head.names.size());
    for (std::size_t column = 0; column < head.names.size(); ++column) {
        const std::string& name = head.names[column];
        const bool tells = head.named[column] && series[stemOf(name)] < 3;
        looks.push_back(lookAt(head.rows, column, tells ? name : ""));
    }
    looks[0].isIndex = head.headerLine > 0 && !head.named[0] && looks[0].countsRows;
    return looks;
}

} // namespace railway::importer

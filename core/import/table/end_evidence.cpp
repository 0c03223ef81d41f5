#include "core/import/table/evidence.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace railway::importer {
namespace {

using Kind = ColumnLook::Kind;

/// Pairs are weighed only among so many of the likeliest columns.
constexpr std::size_t mostCandidates = 16;
/// They also name times and much else.
constexpr std::string_view vagueEndWords = "start end dep arr do pu sa da resp";

bool hasEndWord(const ColumnLook& look) {
    return look.name.has(vocabulary::source) || look.name.has(vocabulary::target);
}

bool namesEdge(const ColumnName& name) {
    return name.hasOnly("id") || name.has(vocabulary::event);
}

/// For a name such as user_id, which suits either end.
double partyPoints(const ColumnLook& look) {
    const ColumnName& name = look.name;
    const bool isId = name.has("id uid");
    if (isId && namesEdge(name))
        return look.count > std::ssize(look.values) ? 2 : 0.5;
    if (!name.has(vocabulary::party))
        return isId ? 3 : 0;
    return isId ? 4 : name.without("1 2").hasOnly(vocabulary::party) ? 3 : 1;
}

/// A user rates an item, whichever column comes first.
bool actsOn(const ColumnLook& first, const ColumnLook& second) {
    return first.name.has("user customer reviewer") &&
           second.name.has("item movie product book song track");
}

/// What speaks against a column as either end.
double doubtPoints(const ColumnLook& look) {
    const bool looksLikeTime = look.epochUnit != TimeUnit::Plain || look.compactDigits >= 8;
    const bool numbersEdges = look.countsRows && look.count >= (namesEdge(look.name) ? 3 : 10);
    return (look.kind == Kind::Empty ? -4 : 0) + (look.isBoolean && look.count > 4 ? -6 : 0) +
           (look.least < 0 ? -3 : 0) + (look.isScale() ? -1.5 : 0) + (numbersEdges ? -3.5 : 0) +
           (looksLikeTime && look.inOrder ? -3 : 0) + (look.name.has(vocabulary::label) ? -3 : 0);
}

/// Ends draw on one set of vertices. Small numbers do so by chance.
double sharingPoints(const ColumnLook& first, const ColumnLook& second) {
    const auto common = static_cast<double>(std::ranges::count_if(
        first.values, [&](std::string_view value) { return second.values.contains(value); }));
    const auto fewer = static_cast<double>(std::min(first.values.size(), second.values.size()));
    const auto more = static_cast<double>(std::max(first.values.size(), second.values.size()));
    const bool areNumbers = first.isNumber() && second.isNumber();
    const double greatest = std::max(first.greatest, second.greatest);
    const double ratio = (first.median + 1) / (second.median + 1);
    const double alike = areNumbers && greatest > 10 && ratio > 0.25 && ratio < 4 ? 1 : 0;
    if (common == 0)
        return first.isNumber() != second.isNumber() ? -1.5 : areNumbers ? 2 * alike - 1 : 0;
    if (!areNumbers || std::min(first.least, second.least) >= 1e6)
        return std::min(9.0, 6 + std::log2(common)) * std::clamp(5 * common / fewer, 0.5, 1.0);
    const double range = greatest - std::min(first.least, second.least) + 1;
    const double weight = greatest <= 10 ? 1.5 : range < 2 * (fewer + more - common) ? 4 : 7;
    return alike + weight * std::min(1.0, 2.5 * common / more) * std::min(1.0, common / 3);
}

class EndJudge {
public:
    EndJudge(const TableHead& head, const ColumnLooks& looks, const Roles& given)
        : head_(head), looks_(looks), given_(given) {
        for (int column = 0; column < std::ssize(looks); ++column)
            if (!given.holds(column) && mayHoldVertices(looks[column]))
                columns_.push_back(column);
        const auto isNamed = [&](std::string_view words) {
            return std::ranges::any_of(looks, [&](const ColumnLook& look) {
                return mayHoldVertices(look) && look.name.has(words);
            });
        };
        namesBothEnds_ = isNamed(vocabulary::source) && isNamed(vocabulary::target);

        std::vector<double> promise(looks.size());
        for (const int column : columns_)
            promise[column] = std::max(namePoints(column, true), namePoints(column, false));
        std::ranges::stable_sort(columns_, std::greater(), [&](int c) { return promise[c]; });
        columns_.resize(std::min(columns_.size(), mostCandidates));
    }

    std::vector<EndsReading> readings() const {
        std::vector<EndsReading> readings;
        for (const int source : given_.source ? std::vector{*given_.source} : columns_)
            for (const int target : given_.target ? std::vector{*given_.target} : columns_)
                if (source != target)
                    readings.push_back(weigh(source, target));
        return readings;
    }

private:
    /// source_id beats source, which beats source_station_id, which beats source_station_name.
    double namePoints(int column, bool asSource) const {
        const ColumnLook& look = looks_[column];
        const std::string_view own = asSource ? vocabulary::source : vocabulary::target;
        if (!look.name.has(own))
            return hasEndWord(look) ? -10 : partyPoints(look);
        // With no counterpart, "source" may as well say where the row came from.
        if (!namesBothEnds_)
            return std::max(2.0, partyPoints(look) + 1);
        const ColumnName rest = look.name.without(own);
        const bool isVague = !look.name.without(vagueEndWords).has(own);
        if (rest.words().empty())
            return isVague ? 4 : 11;
        return (isVague ? 4 : 6) + (rest.hasOnly(vocabulary::identifier)   ? 8
                                    : rest.has("id no nr num number code") ? 3
                                                                           : 0);
    }

    EndsReading weigh(int source, int target) const {
        const ColumnLook& first = looks_[source];
        const ColumnLook& second = looks_[target];
        const bool areNamed =
            first.name.has(vocabulary::source) && second.name.has(vocabulary::target);
        const bool areCounterparts = areNamed && first.name.without(vocabulary::source) ==
                                                     second.name.without(vocabulary::target);
        const bool areNumbered = first.name.comesBefore(second.name);

        double sharing = sharingPoints(first, second);
        if (areNamed) // Then values only confirm: zones are no more the ends than boroughs are.
            sharing = std::clamp(sharing, 0.0, 1.5);
        else if (sharing < 0 && partyPoints(first) > 0 && partyPoints(second) > 0)
            sharing = 0; // Users and items need not look alike.
        else if (sharing > 1 && (mostlyEqual(source, target) || describeOthers(source, target)))
            sharing = 1;
        else if (first.isScale() && second.isScale())
            sharing *= 0.8;
        const double pairing = sharing + (areCounterparts ? 3 : 0) + (areNumbered ? 8 : 0);

        const bool isBackwards =
            (actsOn(second, first) || (target < source && !actsOn(first, second))) &&
            !hasEndWord(first) && !hasEndWord(second) && !areNumbered && !given_.source &&
            !given_.target;
        const double asSource = namePoints(source, true);
        const double asTarget = namePoints(target, false);
        const bool isBacked = pairing >= 4 || goesByOrder(looks_);
        return {source, target,
                asSource + asTarget + doubtPoints(first) + doubtPoints(second) + pairing +
                    (isBackwards ? -3 : 0),
                isBacked || asSource > 0, isBacked || asTarget > 0};
    }

    /// As the currencies that are paid and received are. Edges seldom loop.
    bool mostlyEqual(int first, int second) const {
        const auto equal = std::ranges::count_if(head_.rows, [&](const SampleRecord& row) {
            return row.cells[first] == row.cells[second] && !row.cells[first].empty();
        });
        return equal >= 5 && 10 * equal > 9 * looks_[first].count;
    }

    /// Whether the two follow from two finer columns, as the classes of two pupils do.
    bool describeOthers(int first, int second) const {
        for (const int one : columns_)
            if (one != second && determines(one, first))
                for (const int other : columns_)
                    if (other != one && other != first && determines(other, second) &&
                        sharingPoints(looks_[one], looks_[other]) > 2)
                        return true;
        return false;
    }

    bool determines(int fine, int coarse) const {
        const std::size_t distinct = looks_[fine].values.size();
        if (distinct <= looks_[coarse].values.size() || 4 * distinct > 3 * head_.rows.size())
            return false;
        std::unordered_map<std::string_view, std::string_view> seen;
        return std::ranges::all_of(head_.rows, [&](const SampleRecord& row) {
            return seen.emplace(row.cells[fine], row.cells[coarse]).first->second ==
                   row.cells[coarse];
        });
    }

    const TableHead& head_;
    const ColumnLooks& looks_;
    const Roles& given_;
    std::vector<int> columns_;
    bool namesBothEnds_ = false;
};

} // namespace

bool mayHoldVertices(const ColumnLook& look) {
    const ColumnName& name = look.name;
    if (look.isIndex || name.has("time date timestamp ts datetime") ||
        (look.kind != Kind::Text && (name.has(vocabulary::measure) || name.has(vocabulary::time))))
        return false;
    return look.kind == Kind::Text || look.kind == Kind::Integer ||
           (look.kind == Kind::Fraction && name.has("id")) ||
           (look.kind == Kind::Empty && (!look.isNamed() || name.suggestsEnd()));
}

std::vector<EndsReading> readEnds(const TableHead& head, const ColumnLooks& looks,
                                  const Roles& given) {
    if (head.endsComeFirst && !given.source && !given.target && !given.holds(0) && !given.holds(1))
        return {{0, 1}};
    return EndJudge(head, looks, given).readings();
}

} // namespace railway::importer

#include "core/import/table/roles.h"

#include "core/import/request/names.h"
#include "core/model/wording.h"

#include <algorithm>
#include <array>

namespace railway::importer {
namespace {

using Kind = ColumnLook::Kind;
using Columns = std::vector<int>;

constexpr std::string_view sourceWords =
    "source src from origin orig caller calling sender payer start pickup pu departure depart "
    "follower saddr srcaddr srcip sourceid fromid von quelle origen";
constexpr std::string_view targetWords =
    "target tgt dst dest destination to callee called receiver recipient payee beneficiary end "
    "dropoff do arrival arrivee followee daddr dstaddr dstip targetid toid nach ziel destino";
/// Words that leave "source" meaning just the source.
constexpr std::string_view vertexWords = "id node vertex nodeid no num number key ip addr address";
/// Words that make "source" describe the source instead.
constexpr std::string_view measureWords =
    "time date timestamp ts at lat lon lng latitude longitude port bytes balance delay count "
    "amount type year month day hour minute";
constexpr std::string_view exactTimeNames =
    "time timestamp ts t datetime date_time time_stamp date epoch unixtime unixts unix_time at "
    "when zeit datum fecha";
constexpr std::string_view timeWords =
    "time timestamp ts datetime date epoch unix unixtime at created stamp step tick";

class RoleGuesser {
public:
    RoleGuesser(Roles& roles, const TableHead& head, const std::vector<ColumnLook>& looks)
        : roles_(roles), head_(head), looks_(looks) {
        for (std::size_t column = 0; column < head.names.size(); ++column)
            words_.push_back(nameWords(head.named[column] ? head.names[column] : ""));
    }

    Remarks guess(const std::string& source) {
        guessEndsByName();
        if (roles_.time.empty())
            guessTime();
        guessEndsByValue();
        if (const Columns numbers = free([&](int c) { return looks_[c].isNumber(); });
            roles_.time.empty() && timeCandidates().empty() && numbers.size() == 1 &&
            !head_.named[numbers[0]] && roles_.source && roles_.target)
            roles_.time = numbers;

        Remarks questions;
        const auto ask = [&](const std::string& role, Columns candidates) {
            if (candidates.empty())
                candidates = free([](int) { return true; });
            std::vector<std::string> names;
            for (const int column : candidates)
                names.push_back(head_.names[column]);
            questions.push_back({source + ": which column is the " + role + "? It could be " +
                                     (names.empty() ? "none of the rest" : namesText(names)),
                                 "choose with --" + role});
        };
        if (!roles_.source)
            ask("source", endCandidates(sourceWords));
        if (!roles_.target)
            ask("target", endCandidates(targetWords));
        if (roles_.time.empty())
            ask("time", timeCandidates());
        return questions;
    }

private:
    template <typename Test>
    Columns free(Test test) const {
        Columns columns;
        for (int column = 0; column < std::ssize(looks_); ++column)
            if (!roles_.holds(column) && test(column))
                columns.push_back(column);
        return columns;
    }

    bool hasWord(int column, std::string_view choices) const {
        return std::ranges::any_of(words_[column], [&](auto& w) { return isOneOf(w, choices); });
    }

    std::vector<std::string> wordsBesides(int column, std::string_view choices) const {
        auto rest = words_[column];
        std::erase_if(rest, [&](const std::string& word) { return isOneOf(word, choices); });
        return rest;
    }

    bool mayHoldVertices(int column) const {
        return (looks_[column].kind == Kind::Text || looks_[column].kind == Kind::Integer) &&
               !hasWord(column, measureWords);
    }

    Columns namedEnds(std::string_view roleWords) const {
        return free([&](int c) { return mayHoldVertices(c) && hasWord(c, roleWords); });
    }

    Columns endCandidates(std::string_view roleWords) const {
        const Columns named = namedEnds(roleWords);
        return named.empty() ? free([&](int c) { return mayHoldVertices(c); }) : named;
    }

    /// "source" beats "source_id", which beats "source_city". Of equals, only the counterpart of
    /// the other end wins: "dropoff_zone" for "pickup_zone".
    std::optional<int> endByName(std::string_view roleWords, std::optional<int> other,
                                 std::string_view otherWords) const {
        const auto rank = [&](int column) {
            const auto rest = wordsBesides(column, roleWords);
            const auto isVertexWord = [](const std::string& w) { return isOneOf(w, vertexWords); };
            return std::array{other && rest == wordsBesides(*other, otherWords), rest.empty(),
                              std::ranges::all_of(rest, isVertexWord)};
        };
        const Columns named = namedEnds(roleWords);
        if (named.empty())
            return std::nullopt;
        const int best = std::ranges::max(named, {}, rank);
        return std::ranges::count(named, rank(best), rank) == 1 ? std::optional(best)
                                                                : std::nullopt;
    }

    void guessEndsByName() {
        for (int round = 0; round < 2; ++round) {
            if (!roles_.source)
                roles_.source = endByName(sourceWords, roles_.target, targetWords);
            if (!roles_.target)
                roles_.target = endByName(targetWords, roles_.source, sourceWords);
        }
    }

    bool shareValues(int first, int second) const {
        return std::ranges::any_of(looks_[first].values, [&](auto value) {
            return looks_[second].values.contains(value);
        });
    }

    void guessEndsByValue() {
        const bool namesTell = !namedEnds(sourceWords).empty() || !namedEnds(targetWords).empty();
        const Columns columns = free([&](int c) { return mayHoldVertices(c); });
        if (namesTell || (roles_.source && roles_.target))
            return;
        if (roles_.source || roles_.target) {
            const int known = roles_.source.value_or(roles_.target.value_or(0));
            const Columns alike =
                free([&](int c) { return looks_[c].kind == Kind::Text && shareValues(known, c); });
            if (alike.size() == 1)
                (roles_.source ? roles_.target : roles_.source) = alike[0];
        } else if (const auto pair =
                       head_.headerLine > 0 ? onlyPair(columns) : firstPair(columns)) {
            roles_.source = pair->first;
            roles_.target = pair->second;
        }
    }

    /// Two columns that differ in a number alone, as node1 and node2, or that share their texts.
    std::optional<std::pair<int, int>> onlyPair(const Columns& columns) const {
        const auto stem = [&](int column) {
            const std::string name = snakeName(head_.names[column]);
            return name.substr(0, name.find_last_not_of("0123456789") + 1);
        };
        std::vector<std::pair<int, int>> pairs;
        for (std::size_t i = 0; i + 1 < columns.size(); ++i) {
            const int first = columns[i];
            const int second = columns[i + 1];
            if (looks_[first].kind == looks_[second].kind &&
                (stem(first) == stem(second) ||
                 (isOneOf(stem(first), "u i") && isOneOf(stem(second), "v j")) ||
                 (looks_[first].kind == Kind::Text && shareValues(first, second))))
                pairs.emplace_back(first, second);
        }
        return pairs.size() == 1 ? std::optional(pairs[0]) : std::nullopt;
    }

    /// With no header, the ends come first, by the custom of graph files.
    std::optional<std::pair<int, int>> firstPair(const Columns& columns) const {
        for (std::size_t i = 0; i + 1 < columns.size() && i < 2; ++i) {
            const int first = columns[i];
            const int second = columns[i + 1];
            const bool isRowNumber = looks_[first].countsRows && head_.rows.size() >= 10;
            if (looks_[first].kind == looks_[second].kind && !isRowNumber)
                return std::pair(first, second);
        }
        return std::nullopt;
    }

    bool holdsMoments(int column) const {
        const ColumnLook& look = looks_[column];
        return look.isDate() || ((look.epochUnit != TimeUnit::Plain || look.compactDays) &&
                                 (hasWord(column, timeWords) || !head_.named[column]));
    }

    Columns timeCandidates() const {
        const Columns moments = free([&](int c) { return holdsMoments(c); });
        return moments.empty() ? free([&](int c) { return isTimeLike(c) && hasWord(c, timeWords); })
                               : moments;
    }

    bool isTimeLike(int column) const {
        return looks_[column].isNumber() || looks_[column].isDate();
    }

    Columns calendarParts() const {
        Columns parts;
        for (int rank = 0; rank < 6; ++rank) {
            const Columns found = free([&](int c) { return calendarRank(head_.names[c]) == rank; });
            if (found.size() != 1 || looks_[found[0]].isDate())
                break;
            parts.push_back(found[0]);
        }
        return parts.size() >= 2 ? parts : Columns{};
    }

    void guessTime() {
        const Columns moments = free([&](int c) { return holdsMoments(c); });
        const auto isExact = [&](int c) {
            return isOneOf(snakeName(head_.names[c]), exactTimeNames);
        };
        // Beside a date, a plain number named "time" may as well be a duration.
        const Columns exact = free([&](int c) { return isExact(c) && isTimeLike(c); });
        const Columns stamps = free(
            [&](int c) { return isTimeLike(c) && hasWord(c, "timestamp ts epoch step tick"); });
        if (exact.size() == 1)
            roles_.time = exact;
        else if (moments.size() == 1)
            roles_.time = moments;
        else if (moments.empty())
            roles_.time = stamps.size() == 1 ? stamps : calendarParts();

        const Columns clocks = free([&](int c) {
            return looks_[c].kind == Kind::Clock &&
                   (isExact(c) ||
                    (!roles_.time.empty() && c == roles_.time.back() + 1 &&
                     (!head_.named[c] || hasWord(c, "time hour uhrzeit heure hora"))));
        });
        if (clocks.size() == 1 &&
            (roles_.time.empty() ? moments.empty() : endsWithDay(roles_.time)))
            roles_.time.push_back(clocks[0]);
    }

    bool endsWithDay(const Columns& time) const {
        const ColumnLook& first = looks_[time.front()];
        return time.size() == 3 ||
               (time.size() == 1 && (first.kind == Kind::Date || first.compactDays));
    }

    Roles& roles_;
    const TableHead& head_;
    const std::vector<ColumnLook>& looks_;
    std::vector<std::vector<std::string>> words_;
};

/// Each entry is one name, which may have commas of its own, or else a list.
std::vector<std::string> splitAtCommas(const std::vector<std::string>& entries,
                                       const std::vector<std::string>& names) {
    std::vector<std::string> parts;
    for (std::string entry : entries) {
        const bool isName = std::ranges::find(names, foldedName(entry), foldedName) != names.end();
        for (auto comma = entry.find(','); !isName && comma != std::string::npos;
             comma = entry.find(',')) {
            parts.push_back(entry.substr(0, comma));
            entry.erase(0, comma + 1);
        }
        parts.push_back(entry);
    }
    return parts;
}

} // namespace

Roles givenRoles(const std::vector<std::string>& names, const ImportRequest& request,
                 const std::string& source) {
    Roles roles;
    const auto take = [&](const std::string& given, const std::string& option) {
        const int column = columnIndex(names, given, source, option);
        if (roles.holds(column))
            throw UnclearInput(source + ": column " + quotedName(names[column]) +
                                   " cannot have two roles",
                               "give " + option + " another column");
        return column;
    };
    if (!request.source.empty())
        roles.source = take(request.source, "--source");
    if (!request.target.empty())
        roles.target = take(request.target, "--target");
    for (const std::string& part : splitAtCommas(request.time, names))
        roles.time.push_back(take(part, "--time"));
    return roles;
}

void guessRoles(Roles& roles, const TableHead& head, const std::vector<ColumnLook>& looks,
                const std::string& source) {
    Remarks questions = RoleGuesser(roles, head, looks).guess(source);
    if (!questions.empty())
        throw UnclearInput(std::move(questions));
}

bool isRoleName(std::string_view name) {
    const std::vector<std::string> words = nameWords(name.substr(0, 100));
    return words.size() <= 3 && std::ranges::any_of(words, [](const std::string& word) {
               return isOneOf(word, sourceWords) || isOneOf(word, targetWords) ||
                      isOneOf(word, "time timestamp date ts");
           });
}

std::optional<int> calendarRank(std::string_view name) {
    static constexpr std::array<std::string_view, 6> spellings{
        "year yr yyyy annee jahr ano",
        "month mon mois monat mes",
        "day dayof_month day_of_month jour tag dia",
        "hour hr heure stunde",
        "minute min minuto",
        "second sec sekunde"};
    const std::string snake = snakeName(name);
    for (int rank = 0; rank < std::ssize(spellings); ++rank)
        if (isOneOf(snake, spellings[rank]))
            return rank;
    return std::nullopt;
}

} // namespace railway::importer

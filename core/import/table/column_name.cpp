#include "core/import/table/column_name.h"

#include "core/import/request/names.h"

#include <algorithm>
#include <array>

namespace railway::importer {
namespace {

/// Where a word is two that were written as one, or 0.
std::size_t jointOf(std::string_view word) {
    if (const std::size_t digits = word.find_last_not_of("0123456789") + 1; digits < word.size())
        return digits;
    for (std::size_t joint = 2; joint + 2 <= word.size(); ++joint) {
        const std::string_view first = word.substr(0, joint);
        const std::string_view second = word.substr(joint);
        const bool isEnd = isOneOf(first, vocabulary::source) || isOneOf(first, vocabulary::target);
        if (isEnd ? isOneOf(second, "id ip addr node nodeid user port name location station time "
                                    "date")
                  : isOneOf(first, vocabulary::party) && second == "id")
            return joint;
    }
    return 0;
}

} // namespace

ColumnName::ColumnName(std::string_view name) {
    for (std::string word : nameWords(name.substr(0, 100))) {
        for (std::size_t joint = jointOf(word); joint > 0; joint = jointOf(word)) {
            words_.push_back(word.substr(0, joint));
            word.erase(0, joint);
        }
        words_.push_back(word);
    }
}

bool ColumnName::has(std::string_view choices) const {
    return std::ranges::any_of(words_, [&](auto& word) { return isOneOf(word, choices); });
}

bool ColumnName::hasOnly(std::string_view choices) const {
    return !words_.empty() && without(choices).words_.empty();
}

ColumnName ColumnName::without(std::string_view choices) const {
    ColumnName rest = *this;
    std::erase_if(rest.words_, [&](const std::string& word) { return isOneOf(word, choices); });
    return rest;
}

bool ColumnName::comesBefore(const ColumnName& other) const {
    static constexpr std::pair<std::string_view, std::string_view> pairs[] = {{"1", "2"},
                                                                              {"0", "1"},
                                                                              {"a", "b"},
                                                                              {"u", "v"},
                                                                              {"i", "j"},
                                                                              {"u", "i"},
                                                                              {"first", "second"},
                                                                              {"left", "right"},
                                                                              {"head", "tail"},
                                                                              {"home", "away"},
                                                                              {"subject", "object"},
                                                                              {"client", "server"},
                                                                              {"parent", "child"},
                                                                              {"ego", "alter"},
                                                                              {"winner", "loser"},
                                                                              {"c", "s"}};
    // A name that stands twice gets a number the second time.
    if (!words_.empty() && other.words_.size() == words_.size() + 1 &&
        other.without("1 2") == *this)
        return true;
    return std::ranges::any_of(pairs, [&](const auto& pair) {
        return has(pair.first) && other.has(pair.second) &&
               without(pair.first) == other.without(pair.second);
    });
}

bool ColumnName::suggestsEnd() const {
    return has(vocabulary::source) || has(vocabulary::target) || has(vocabulary::party) ||
           has("id");
}

bool isRoleName(std::string_view name) {
    const ColumnName words(name);
    // Rows have vertices called user17 and the like.
    const bool isNumbered = name.find_first_of("03456789") != std::string_view::npos;
    return words.words().size() <= 3 && !isNumbered &&
           (words.suggestsEnd() || words.has(vocabulary::time));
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

#include "core/import/edges/formats/header_guess.h"

#include "core/import/request/names.h"
#include "core/import/table/column_name.h"
#include "core/import/text/dates.h"
#include "core/import/text/values.h"

#include <algorithm>
#include <set>
#include <span>
#include <tuple>

namespace railway::importer {
namespace {

using Names = std::vector<std::string>;
using Records = std::span<const SampleRecord>;

constexpr std::size_t mostTitleLines = 200;
/// So many tell whether a line is a header.
constexpr std::size_t mostNames = 100;

bool readsAsProse(const Names& names) {
    return names.back().ends_with('.') || std::ranges::any_of(names, [](const std::string& name) {
               return name.ends_with(':') ||
                      isOneOf(foldedName(name), "the of and is are was with by for this each per "
                                                "an over between dataset network graph");
           });
}

/// Headers spell all their names alike, where a sentence has a capital and then small words.
bool isSentence(const Names& cells, bool byBlanks) {
    const auto isSmall = [](char c) { return c >= 'a' && c <= 'z'; };
    const std::string& first = cells.front();
    if (cells.size() < 3 || first.size() < 2 || !isAsciiLetter(first[0]) || isSmall(first[0]) ||
        !isSmall(first[1]))
        return false;
    if (!byBlanks)
        return first.find(' ') != first.npos &&
               std::ranges::any_of(cells, [](std::string_view cell) {
                   const std::size_t space = cell.find(' ');
                   return space != cell.npos &&
                          isOneOf(cell.substr(0, space), "the and with their its which each");
               });
    const auto isPair = [](auto& one, auto& next) { return one == "from" && next == "to"; };
    const auto isLink = [](auto& word) { return isOneOf(word, "at from to in on during among"); };
    const auto isCode = [](auto& word) { return word.find('_') != word.npos; };
    if (isRoleName(first) || std::ranges::any_of(cells, isCode) ||
        std::ranges::adjacent_find(cells, isPair) != cells.end())
        return false;
    return std::any_of(cells.begin() + 1, cells.end() - 1, isLink) ||
           (cells[1].size() > 2 && std::ranges::all_of(cells[1], isSmall) &&
            std::ranges::none_of(cells, isRoleName));
}

/// An edge list has numbers or dates in at least one column, where titles and headers have words.
class LineJudge {
public:
    LineJudge(const Sample& sample, char separator)
        : width_(usualWidth(sample)), byBlanks_(separator == ' '), typed_(width_) {
        for (const SampleRecord& record : sample)
            if (!isRemark(record.cells))
                for (std::size_t i = 0; i < std::min(width_, record.cells.size()); ++i)
                    typed_[i] += isTyped(record.cells[i]) ? 1 : 0;
        enough_ = std::max(1, std::ranges::max(typed_) / 2);
    }

    std::size_t width() const { return width_; }

    bool isData(const SampleRecord& record) const {
        const Names& cells = record.cells;
        if (cells.size() < std::min<std::size_t>(width_, 3) || isRemark(cells) ||
            (isComment(cells.front()) && cells.size() != width_))
            return false;
        const auto [values, words] = valuesAndWords(cells);
        const auto filled = std::ranges::count_if(cells, [](auto& cell) { return !cell.empty(); });
        // A header may have years among its names.
        return values > 0 && values >= words && filled >= 3 &&
               (words == 0 || (roleNames(cells) < 2 && !isComment(cells.front())));
    }

    /// The fullest line above the rows, as titles, units and group names are sparse or repetitive.
    const SampleRecord* bestHeader(Records above, Records rows) const {
        const SampleRecord* best = nullptr;
        std::tuple<bool, bool, std::size_t, std::ptrdiff_t> bestRank;
        for (const SampleRecord& record : above) {
            const Names names = headerNames(record, width_);
            std::set<std::string_view> distinct(names.begin(), names.end());
            distinct.erase("");
            const bool commented =
                isComment(record.cells.front()) || names.size() > record.cells.size();
            if (distinct.size() < 2 || !(commented ? namesColumns(names, record, rows)
                                                   : mayBeHeader(names, distinct.size(), rows)))
                continue;
            const auto roles = roleNames(names);
            const auto rank =
                std::tuple(roles >= 2 && distinct.size() >= 3 && names.size() <= width_ + 1,
                           !commented, std::min(distinct.size(), width_), roles);
            if (rank >= bestRank) {
                best = &record;
                bestRank = rank;
            }
        }
        return best;
    }

    /// "Monthly Report,Acme,Sales,Q1" has the shape of a header. But a header names the time,
    /// both ends or an id, or else starts with a single word, or its names share a word.
    bool mayBeTitle(const Names& names) const {
        const auto startsSmall = [](const std::string& name) {
            return name.empty() || (name[0] >= 'a' && name[0] <= 'z');
        };
        if (names.size() > mostNames || startsSmall(names.front()) ||
            (!byBlanks_ && std::ranges::any_of(names, startsSmall)))
            return false;
        if (roleNames(names) >= 2 || (!byBlanks_ && names.front().find(' ') == std::string::npos))
            return false;
        std::set<std::string> seen;
        for (std::size_t column = 0; column < names.size(); ++column) {
            const ColumnName name(names[column]);
            const ColumnName before(column > 0 ? names[column - 1] : "");
            if ((name.has(vocabulary::time) && isTypedColumn(column)) || before.comesBefore(name) ||
                (before.has(vocabulary::source) && name.has(vocabulary::target)) ||
                name.has(vocabulary::identifier) || names[column].find('_') != std::string::npos)
                return false;
            for (const std::string& word : name.words())
                if (!seen.insert(word).second)
                    return false;
        }
        return true;
    }

private:
    static std::ptrdiff_t roleNames(const Names& names) {
        return std::count_if(names.begin(), names.begin() + std::min(names.size(), mostNames),
                             isRoleName);
    }

    bool isTypedColumn(std::size_t column) const {
        return column < width_ && typed_[column] >= enough_;
    }

    /// Counted in the columns where the rows have numbers or dates.
    std::pair<int, int> valuesAndWords(const Names& cells) const {
        std::pair counts(0, 0);
        for (std::size_t column = 0; column < cells.size(); ++column)
            if (isTypedColumn(column) && !isMissing(cells[column]))
                ++(isTyped(cells[column]) ? counts.first : counts.second);
        return counts;
    }

    /// Rather than a title, or a first row with a bad time, whose other cells recur below.
    bool mayBeHeader(const Names& names, std::size_t distinct, Records rows) const {
        if (isSentence(names, byBlanks_))
            return false;
        Names fresh;
        int recurring = 0;
        for (std::size_t i = 0; i < std::min({names.size(), width_, mostNames}); ++i) {
            const auto repeats = [&](const SampleRecord& row) {
                return i < row.cells.size() && row.cells[i] == names[i] && row.cells != names;
            };
            if (!names[i].empty() && std::ranges::any_of(rows, repeats))
                ++recurring;
            else
                fresh.push_back(names[i]);
        }
        const bool isProse = byBlanks_ && readsAsProse(names);
        if (roleNames(fresh) >= 2)
            return !isProse || names.size() == width_;
        if (isProse || (2 * distinct < width_ && distinct < 4))
            return false;
        const auto [values, words] = valuesAndWords(names);
        return recurring == 0 || 2 * (words - values + roleNames(fresh)) > recurring;
    }

    /// Graph collections write their header as a comment, but prose may have as many words.
    bool namesColumns(const Names& names, const SampleRecord& record, Records rows) const {
        // Between blanks, a date and its time of day are two cells under one name.
        const bool isJoined = byBlanks_ && names.size() + 1 == width_ && !rows.empty() &&
                              std::ranges::any_of(rows.front().cells, [](const std::string& cell) {
                                  return parseClock(cell).has_value();
                              });
        if (record.cells.front() == "#" && names.front() == "#")
            return mayBeHeader(names, names.size(), rows);
        if ((names.size() != width_ && !isJoined) || readsAsProse(names) ||
            std::ranges::any_of(names, isTyped))
            return false;
        const auto isOneWord = [](const std::string& name) { return name.find(' ') == name.npos; };
        if (!byBlanks_ && record.cells.size() == width_ && std::ranges::all_of(names, isOneWord))
            return true;
        bool hasEnds = false;
        bool hasTime = false;
        for (std::size_t column = 0; column < names.size(); ++column) {
            const ColumnName name(names[column]);
            hasTime =
                hasTime || (name.has(vocabulary::time) && (isJoined || isTypedColumn(column)));
            if (column > 0) {
                const ColumnName before(names[column - 1]);
                hasEnds = hasEnds || before.comesBefore(name) ||
                          (before.suggestsEnd() && name.suggestsEnd());
            }
        }
        return hasEnds && (hasTime || !byBlanks_ || ColumnName(names.front()).suggestsEnd());
    }

    std::size_t width_;
    bool byBlanks_;
    std::vector<int> typed_;
    int enough_ = 1;
};

/// As pandas names the columns that have no names: 0, 1, 2, perhaps with gaps or after an index.
bool countsColumns(const Names& cells) {
    double last = -1;
    for (const std::string& cell : std::span(cells).subspan(cells.front().empty() ? 1 : 0)) {
        const auto number = parseNumber(cell);
        if (!number || !number->isInteger || number->value <= last)
            return false;
        last = number->value;
    }
    return last < 2 * static_cast<double>(cells.size());
}

/// Whether each cell is a whole number, like those below it, and not far out of their range.
bool fitsAmong(const Names& cells, Records rows, bool strictly) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
        std::vector<double> below;
        for (const SampleRecord& row : rows)
            if (column < row.cells.size())
                if (const auto number = parseNumber(row.cells[column]); number && number->isInteger)
                    below.push_back(number->value);
        if (cells[column].empty() || 2 * below.size() < rows.size())
            return false;
        if (below.empty())
            continue;
        const auto [least, greatest] = std::ranges::minmax(below);
        const double usualGap = (greatest - least) / static_cast<double>(below.size());
        if (strictly ? least > 20 && least > 6 * usualGap
                     : least > 100 && least > 3 * (greatest - least))
            return false;
    }
    return true;
}

} // namespace

HeaderGuess guessHeader(const Sample& sample, char separator) {
    const LineJudge judge(sample, separator);
    const auto data = std::ranges::find_if(sample, [&](auto& r) { return judge.isData(r); });
    const auto titles = std::min<std::size_t>(data - sample.begin(), mostTitleLines);
    if (const auto* header = judge.bestHeader({sample.data(), titles}, {data, sample.end()})) {
        if (!judge.mayBeTitle(headerNames(*header, judge.width())))
            return {header};
        return {header, header->line + 1, "this was read as the header, but may be a title"};
    }

    const auto first = std::find_if(sample.begin(), data, [&](const SampleRecord& record) {
        return record.cells.size() == judge.width() && !isComment(record.cells.front()) &&
               !(separator == ' ' && readsAsProse(record.cells)) &&
               !isSentence(record.cells, separator == ' ');
    });
    if (first == sample.end())
        return {};
    const bool counts = countsColumns(first->cells);
    const bool isExact = counts && first->cells.back() == std::to_string(first->cells.size() - 1);
    if (counts && !fitsAmong(first->cells, {first + 1, sample.end()}, isExact))
        return {&*first, first->line};
    // An edge seldom counts to three by chance, but pandas seldom separates with blanks.
    const bool isLikely = isExact && first->cells.size() > 3 && separator != ' ';
    if (isLikely)
        return {&*first, first->line,
                "this was read as the numbers of the columns, but may be an edge"};
    return {nullptr, first->line,
            isExact ? "this was read as an edge, but may number the columns" : ""};
}

std::vector<std::string> headerNames(const SampleRecord& header, std::size_t width) {
    Names names = header.cells;
    // A lone # may be the name of the row numbers.
    const bool commented = isComment(names.front()) && (names[0] != "#" || names.size() != width);
    if (commented) {
        names.front().erase(0, names.front().find_first_not_of("#%/ "));
        if (names.front().empty())
            names.erase(names.begin());
    }
    const auto endsWithComma = [](const std::string& name) { return name.ends_with(','); };
    // The header may have another separator than the rows.
    if (commented ? names.size() != width || std::ranges::any_of(names, endsWithComma)
                  : names.size() < 3) {
        Names words;
        for (const std::string& cell : names)
            for (const std::string_view word : splitAt(cell, " \t,;|"))
                words.emplace_back(word);
        if (words.size() == width || (commented && words.size() == width + 1))
            names = words;
    }
    if (commented && !names.empty()) {
        // A label, as in "# Format: source target time".
        const std::size_t colon = names.front().find(": ");
        if (names.size() == width && colon != std::string::npos)
            names.front().erase(0, colon + 2);
        else if (names.front().ends_with(':') ||
                 isOneOf(foldedName(names.front()), "fields columns format"))
            names.erase(names.begin());
    }
    for (std::string& name : names)
        if (name.size() > 2 && name.front() == name.back() && name.find_first_of("\"'`") == 0)
            name = name.substr(1, name.size() - 2);
    return names;
}

} // namespace railway::importer

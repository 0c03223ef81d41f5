#include "core/import/text/csv_sample.h"

#include "core/import/text/dates.h"
#include "core/import/text/values.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace railway::importer {
namespace {

constexpr std::size_t mostRecords = 1000;
constexpr std::size_t enoughBytes = 1 << 19;
/// Far more than a scenario takes, but a bound on what a wrong separator costs.
constexpr std::size_t mostCells = 100'000;

/// The share of the records that have the usual width.
double evenness(const Sample& sample) {
    const std::size_t width = usualWidth(sample);
    double even = 0;
    double all = 0;
    for (const SampleRecord& record : sample) {
        if (isRemark(record.cells))
            continue;
        ++all;
        // A header may differ from the rows by a trailing separator.
        if (record.cells.size() == width ||
            (record.cells.size() == width + 1 && record.cells.back().empty()))
            ++even;
    }
    return all > 0 ? even / all : 0;
}

/// Greater is better.
auto fitness(const Sample& sample, char separator) {
    const std::size_t width = usualWidth(sample);
    const double evenShare = evenness(sample);
    const bool holdsEdges = width >= 3;
    // Any text has spaces, so they count only if nothing else does.
    const bool convincing = holdsEdges && separator != ' ' && evenShare >= 0.25;
    return std::tuple(convincing, holdsEdges, width >= 2, evenShare, width);
}

/// Whether the cells of a column are really several: all numbers, or two ends with common values.
bool holdsSeveral(const Sample& sample, std::size_t column) {
    std::set<std::string_view> firsts;
    std::set<std::string_view> seconds;
    bool numbers = true;
    for (const SampleRecord& record : sample) {
        if (column >= record.cells.size() || isRemark(record.cells))
            continue;
        const auto pieces = splitAt(record.cells[column], " ");
        if (pieces.size() < 2 || parseDate(record.cells[column]))
            return false;
        if (&record == &sample.front() && std::ranges::none_of(record.cells, isTyped)) // A header.
            continue;
        numbers = numbers && std::ranges::all_of(pieces, isTyped);
        firsts.insert(pieces[0]);
        seconds.insert(pieces[1]);
    }
    const auto common = std::ranges::count_if(firsts, [&](auto v) { return seconds.contains(v); });
    return !firsts.empty() && (numbers || 3 * common >= std::ssize(firsts));
}

/// Whether spaces separate cells too, in a text that tabs cut well enough.
bool mixesBlanks(const Sample& byTabs, const Sample& byBlanks) {
    const std::size_t width = usualWidth(byTabs);
    if (usualWidth(byBlanks) < width || evenness(byBlanks) < evenness(byTabs))
        return false;
    for (std::size_t column = 0; column < std::min<std::size_t>(width, 20); ++column)
        if (holdsSeveral(byTabs, column))
            return true;
    return evenness(byBlanks) > evenness(byTabs) &&
           (evenness(byBlanks) > 0.9 || evenness(byTabs) < 0.7);
}

/// The quote that encloses whole cells in the most lines, if it does so more often than not.
char guessQuote(const Sample& lines, char separator) {
    char best = '"';
    int most = 0;
    for (const char quote : {'"', '\'', '`'}) {
        int lead = 0;
        for (const SampleRecord& record : lines) {
            const std::string& line = record.cells.front();
            if (line.find(quote) == std::string::npos || line.starts_with("# ") ||
                line.starts_with("% "))
                continue;
            const Quoting quoting = std::max(judgeQuoting(line, {separator, quote}),
                                             judgeQuoting(line, {separator, quote}, false, true));
            // The usual quote gets the benefit of the doubt.
            const bool encloses =
                quoting == Quoting::Sound || (quote == '"' && quoting == Quoting::Open);
            lead += encloses ? 1 : quote == '"' ? 0 : -1;
        }
        if (lead > most) {
            best = quote;
            most = lead;
        }
    }
    return best;
}

} // namespace

bool wantsMoreRecords(std::size_t records, std::size_t bytes) {
    return records < mostRecords && (bytes < enoughBytes || records < 3);
}

Sample sampleRecords(TextStream& text, CsvDialect dialect, LineNumber afterLine,
                     std::size_t width) {
    Sample sample;
    CsvReader reader(text, dialect);
    reader.expectWidth(width);
    reader.skipThrough(afterLine);
    try {
        while (wantsMoreRecords(sample.size(), reader.bytesRead()) && reader.next()) {
            const Cells cells = reader.cells().first(std::min(reader.cells().size(), mostCells));
            sample.push_back({reader.line(), {cells.begin(), cells.end()}});
        }
    } catch (const UnclearInput&) {
        throw;
    } catch (const InputError&) {
        if (width > 0)
            throw;
    }
    text.rewind();
    return sample;
}

bool isComment(std::string_view firstCell) {
    return firstCell.starts_with('#') || firstCell.starts_with('%') ||
           firstCell.starts_with("//") || firstCell.starts_with("```");
}

bool isTyped(std::string_view cell) {
    return parseNumber(cell) || parseDate(cell) || parseClock(cell);
}

std::vector<std::string_view> splitAt(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find_first_of(separators);
        if (end != 0 && !text.empty())
            pieces.push_back(text.substr(0, end));
    }
    return pieces;
}

std::size_t usualWidth(const Sample& sample) {
    std::map<std::size_t, int> counts{{1, 0}};
    for (const SampleRecord& record : sample)
        if (record.cells.size() > 1)
            counts[record.cells.size()] += isRemark(record.cells) ? 1 : mostRecords;
    const auto countThenWidth = [](const auto& entry) {
        return std::pair(entry.second, entry.first);
    };
    return std::ranges::max_element(counts, {}, countThenWidth)->first;
}

CsvDialect guessDialect(TextStream& text, std::optional<char> separator) {
    if (!separator && text.at(5) == '\n' && text.ahead().starts_with("sep="))
        separator = text.at(4);
    const Sample lines = sampleRecords(text, wholeLines);
    const auto dialectOf = [&](char tried) { return CsvDialect(tried, guessQuote(lines, tried)); };
    if (separator)
        return dialectOf(*separator);

    CsvDialect best(',');
    auto bestFitness = fitness({}, best.separator);
    Sample bestSample;
    for (const char tried : usualSeparators) {
        const CsvDialect dialect = dialectOf(tried);
        Sample sample = sampleRecords(text, dialect);
        const auto found = fitness(sample, tried);
        if ((std::get<2>(found) && found > bestFitness) ||
            (tried == ' ' && best.separator == '\t' && mixesBlanks(bestSample, sample))) {
            best = dialect;
            bestFitness = found;
            bestSample = std::move(sample);
        }
    }
    const bool hasColons =
        !lines.empty() && lines.back().cells.front().find("::") != std::string::npos;
    return hasColons && usualWidth(bestSample) < 3 ? CsvDialect(':', '\0') : best;
}

} // namespace railway::importer

#include "core/import/text/csv_sample.h"

#include "core/import/text/csv_reader.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace railway::importer {
namespace {

constexpr std::size_t mostRecords = 1000;
constexpr std::size_t enoughBytes = 1 << 19;
/// Far more than a scenario takes, but a bound on what a wrong separator costs.
constexpr std::size_t mostCells = 100'000;

/// Greater is better.
auto fitness(const Sample& sample, char separator) {
    const std::size_t width = usualWidth(sample);
    double even = 0;
    double all = 0;
    for (const SampleRecord& record : sample) {
        if (isComment(record.cells.front()))
            continue;
        ++all;
        // A header may differ from the rows by a trailing separator.
        if (record.cells.size() == width ||
            (record.cells.size() == width + 1 && record.cells.back().empty()))
            ++even;
    }
    const double evenShare = all > 0 ? even / all : 0;
    const bool holdsEdges = width >= 3;
    // Any text has spaces, so they count only if nothing else does.
    const bool convincing = holdsEdges && separator != ' ' && evenShare >= 0.25;
    return std::tuple(convincing, holdsEdges, width >= 2, evenShare, width);
}

} // namespace

Sample sampleRecords(TextStream& text, char separator, LineNumber afterLine, std::size_t width) {
    Sample sample;
    CsvReader reader(text, separator);
    reader.expectWidth(width);
    reader.skipThrough(afterLine);
    try {
        while (sample.size() < mostRecords &&
               (reader.bytesRead() < enoughBytes || sample.size() < 3) && reader.next()) {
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

std::size_t usualWidth(const Sample& sample) {
    std::map<std::size_t, int> counts{{1, 0}};
    for (const SampleRecord& record : sample)
        if (record.cells.size() > 1)
            counts[record.cells.size()] += isComment(record.cells.front()) ? 1 : mostRecords;
    const auto countThenWidth = [](const auto& entry) {
        return std::pair(entry.second, entry.first);
    };
    return std::ranges::max_element(counts, {}, countThenWidth)->first;
}

char guessSeparator(TextStream& text) {
    if (text.at(5) == '\n' && text.ahead().starts_with("sep="))
        return text.at(4);
    char best = ',';
    auto bestFitness = fitness({}, best);
    for (const char separator : usualSeparators) {
        const auto tried = fitness(sampleRecords(text, separator), separator);
        if (std::get<2>(tried) && tried > bestFitness) {
            best = separator;
            bestFitness = tried;
        }
    }
    return best;
}

} // namespace railway::importer

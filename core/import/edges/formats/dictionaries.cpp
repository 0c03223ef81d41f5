// What networkx's write_edgelist writes: the two ends, and then a Python dictionary of the rest.
#include "core/import/edges/formats/keyed_rows.h"
#include "core/import/text/json_record.h"
#include "core/import/text/values.h"

#include <algorithm>

namespace railway::importer {
namespace {

struct Parts {
    std::vector<std::string_view> ends; ///< A multigraph may add the key of the edge.
    std::string_view dictionary;
};

std::optional<Parts> partsOf(std::string_view line) {
    // A CSV writer puts the dictionary in quotes.
    const bool quoted = line.ends_with("}\"");
    const std::size_t start = line.find(quoted ? "\"{" : "{");
    if (!(quoted || line.ends_with('}')) || start == 0 || start == std::string_view::npos)
        return std::nullopt;
    const std::string_view front = line.substr(0, start);
    const std::size_t mark = front.find_last_not_of(' ');
    const bool isMarked = usualSeparators.find(front[mark]) != std::string_view::npos;
    if (!isMarked && !front.ends_with(' '))
        return std::nullopt;
    const std::size_t quotes = quoted ? 1 : 0;
    return Parts{splitAt(front.substr(0, mark + 1), isMarked ? front.substr(mark, 1) : " \t"),
                 line.substr(start + quotes, line.size() - start - 2 * quotes)};
}

class DictionaryReader : public KeyedReader {
public:
    DictionaryReader(TextStream& text, std::size_t leading)
        : name_(text.name()), lines_(text, wholeLines), leading_(leading) {}

    bool next(KeyedRecord& record) override {
        while (lines_.next()) {
            const std::string_view line = lines_.cells().front();
            const auto parts = partsOf(line);
            if (!parts && isComment(line))
                continue;
            record.line = lines_.line();
            if (parts && parts->ends.size() == leading_) {
                for (const std::string_view end : parts->ends)
                    record.fields.push_back({"", std::string(end)});
                if (addJsonFields(respellPython(parts->dictionary), record, name_))
                    return true;
            }
            record.fault = "something other than two ends and a dictionary";
            return true;
        }
        return false;
    }

private:
    std::string name_;
    CsvReader lines_;
    std::size_t leading_;
};

} // namespace

std::unique_ptr<EdgeRows> openDictionaries(TextStream& text, const ImportRequest& request,
                                           Remarks&) {
    if (request.headerLine)
        return nullptr;
    for (const SampleRecord& record : sampleRecords(text, wholeLines)) {
        const auto parts = partsOf(record.cells.front());
        if (!parts && isComment(record.cells.front()))
            continue;
        KeyedRecord tried{record.line};
        if (!parts || parts->ends.size() < 2 ||
            !addJsonFields(respellPython(parts->dictionary), tried, text.name()))
            break;
        return keyedRows(text, std::make_unique<DictionaryReader>(text, parts->ends.size()),
                         {.format = "with dictionaries", .endsComeFirst = parts->ends.size() == 2});
    }
    return nullptr;
}

} // namespace railway::importer

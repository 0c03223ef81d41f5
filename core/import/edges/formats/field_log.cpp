// Logs that name their columns in a line "#fields", and may do so anew further down: Zeek's, and
// those in the W3C's extended format.
#include "core/import/edges/formats/keyed_rows.h"
#include "core/import/request/names.h"

#include <algorithm>

namespace railway::importer {
namespace {

/// Nothing if the cells are not a line "#fields". Its own separator may differ from the rows'.
template <typename Record>
std::vector<std::string> fieldNames(const Record& cells) {
    std::vector<std::string> names;
    for (const std::string_view cell : cells)
        for (const std::string_view word : splitAt(cell, " \t"))
            names.emplace_back(word);
    if (names.empty() || !isOneOf(foldedName(names.front()), "#fields #fields:"))
        return {};
    names.erase(names.begin());
    return names;
}

class FieldLogReader : public KeyedReader {
public:
    FieldLogReader(TextStream& text, CsvDialect dialect) : lines_(text, dialect) {}

    bool next(KeyedRecord& record) override {
        while (lines_.next()) {
            const Cells cells = lines_.cells();
            if (cells.front().starts_with('#')) {
                if (auto names = fieldNames(cells); !names.empty())
                    names_ = std::move(names);
                continue;
            }
            record.line = lines_.line();
            if (cells.size() != names_.size())
                record.fault = "other cells than the line \"#fields\" names";
            for (std::size_t i = 0; i < cells.size() && record.fault.empty(); ++i)
                record.fields.push_back(
                    {names_[i], cells[i] == "(empty)" ? "" : std::string(cells[i])});
            return true;
        }
        return false;
    }

private:
    CsvReader lines_;
    std::vector<std::string> names_;
};

} // namespace

std::unique_ptr<EdgeRows> openFieldLog(TextStream& text, const ImportRequest& request, Remarks&) {
    if (text.at(0) != '#' || request.separator || request.headerLine)
        return nullptr;
    // Zeek quotes nothing.
    for (const CsvDialect dialect :
         {CsvDialect('\t', '\0'), CsvDialect(' '), CsvDialect(',', '\0')}) {
        std::size_t width = 0;
        for (const SampleRecord& record : sampleRecords(text, dialect)) {
            if (record.cells.front().starts_with('#'))
                width = std::max(width, fieldNames(record.cells).size());
            else if (record.cells.size() == width)
                return keyedRows(text, std::make_unique<FieldLogReader>(text, dialect),
                                 {.format = "a log with #fields"});
            else
                break;
        }
    }
    return nullptr;
}

} // namespace railway::importer

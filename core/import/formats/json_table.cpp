// A table as JSON: an object for each row, in an array or on lines of their own.
#include "core/import/formats/formats.h"
#include "core/import/formats/tables.h"
#include "core/import/text/json_reader.h"

#include <utility>

namespace railway::importer {
namespace {

/// The keys of the first object are the heading.
class JsonRows : public RowReader {
public:
    explicit JsonRows(TextStream& text) : records_(jsonRecords(text).reader) {}

    std::optional<Row> next() override {
        if (!std::exchange(isAtFirst_, false)) {
            record_.clear();
            if (!records_ || !records_->next(record_))
                return std::nullopt;
        }
        if (keys_.empty() && !record_.fields.empty()) {
            for (const KeyedRecord::Field& field : record_.fields)
                keys_.emplace_back(field.ownKey());
            isAtFirst_ = true;
            return Row{Row::Kind::Heading, keys_, record_.line};
        }
        Row row{.kind = Row::Kind::Values, .line = record_.line};
        for (std::size_t place = 0; place < keys_.size(); ++place) {
            const bool isInPlace =
                place < record_.fields.size() && record_.fields[place].ownKey() == keys_[place];
            row.cells.emplace_back(isInPlace ? std::string_view(record_.fields[place].value)
                                             : record_[keys_[place]]);
        }
        return row;
    }

private:
    std::unique_ptr<KeyedReader> records_;
    KeyedRecord record_;
    std::vector<std::string> keys_;
    bool isAtFirst_ = false;
};

std::unique_ptr<StatementReader> open(const FormatInput& input) {
    return openTables(input, [](TextStream& text) { return std::make_unique<JsonRows>(text); });
}

} // namespace

const StatementFormat jsonTable{"a table in JSON", open};

} // namespace railway::importer

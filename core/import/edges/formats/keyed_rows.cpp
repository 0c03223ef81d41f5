#include "core/import/edges/formats/keyed_rows.h"

#include "core/import/text/values.h"

#include <algorithm>
#include <deque>
#include <unordered_map>

namespace railway::importer {
namespace {

class KeyedRows : public EdgeRows {
public:
    KeyedRows(TextStream& text, std::unique_ptr<KeyedReader> reader, TableHead head)
        : text_(text), reader_(std::move(reader)) {
        head_ = std::move(head);
        text.release();
        takeSample();
    }

    bool next(EdgeRow& row) override {
        if (!sampled_.empty()) {
            record_ = std::move(sampled_.front());
            sampled_.pop_front();
        } else if (!read()) {
            return false;
        }
        placeFields();
        row = {record_.line, cells_, record_.fault};
        return true;
    }

private:
    bool read() {
        record_.clear();
        return reader_->next(record_);
    }

    void takeSample() {
        while (wantsMoreRecords(sampled_.size(), text_.bytesSkipped()) && read()) {
            placeFields();
            if (record_.fault.empty())
                head_.rows.push_back({record_.line, {cells_.begin(), cells_.end()}});
            sampled_.push_back(record_);
        }
        if (sampled_.empty())
            throw InputError(text_.name() + ": there are no rows in it");
        if (head_.rows.empty())
            throw InputError(placeText(text_.name(), sampled_[0].line) + "the row has " +
                             sampled_[0].fault);
        if (head_.names.size() < 3)
            throw InputError(text_.name() + ": an edge has a source, a target and a time, but " +
                             "these have " + countText(std::ssize(head_.names), "field"));
        for (SampleRecord& row : head_.rows)
            row.cells.resize(head_.names.size());
    }

    void placeFields() {
        std::ranges::fill(cells_, std::string_view());
        if (!record_.fault.empty())
            return;
        for (std::size_t place = 0; place < record_.fields.size(); ++place) {
            const auto& [key, value] = record_.fields[place];
            const std::size_t column = columnOf(key, place);
            cells_[column] = trimmed(value);
        }
    }

    std::size_t columnOf(const std::string& key, std::size_t place) {
        // Most records have their keys in the order of the first.
        if (place < keys_.size() && keys_[place] == key)
            return place;
        const auto [entry, isNew] =
            columns_.try_emplace(key.empty() ? '\n' + std::to_string(place) : key, keys_.size());
        if (isNew) {
            head_.addColumn(key, placeText(text_.name(), record_.line));
            keys_.push_back(key);
            cells_.emplace_back();
        }
        return entry->second;
    }

    TextStream& text_;
    std::unique_ptr<KeyedReader> reader_;
    std::deque<KeyedRecord> sampled_;
    KeyedRecord record_;
    std::vector<std::string> keys_;
    std::unordered_map<std::string, std::size_t> columns_;
    std::vector<std::string_view> cells_;
};

} // namespace

std::unique_ptr<EdgeRows> keyedRows(TextStream& text, std::unique_ptr<KeyedReader> reader,
                                    TableHead head) {
    return std::make_unique<KeyedRows>(text, std::move(reader), std::move(head));
}

} // namespace railway::importer

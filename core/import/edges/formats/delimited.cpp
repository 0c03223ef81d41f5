// CSV and its kin: a record for each edge, with a separator between the cells.
#include "core/import/edges/formats/format.h"
#include "core/import/edges/formats/header_guess.h"
#include "core/import/request/names.h"
#include "core/import/table/column_name.h"
#include "core/import/text/dates.h"
#include "core/import/text/values.h"
#include "core/model/wording.h"

#include <algorithm>
#include <set>

namespace railway::importer {
namespace {

class DelimitedRows : public EdgeRows {
public:
    DelimitedRows(TextStream& text, const ImportRequest& request, Remarks& warnings)
        : text_(text), warnings_(warnings), dialect_(guessDialect(text, request.separator)),
          reader_(text, dialect_) {
        if (request.headerLine.value_or(0) > 0)
            takeHeaderAt(*request.headerLine);
        else
            findHeader(!request.headerLine);
        requireWidth();
        sampleRows();
        nameColumns();
        head_.separator = dialect_.separator;
        head_.format = separatorName(dialect_.separator) + "-separated, " +
                       (head_.headerLine > 0 ? "with a header" : "no header");
        tooWide_ = "more cells than the " + countText(std::ssize(header_), "column") +
                   ", perhaps from a separator that is not in quotes";

        text.release();
        reader_.expectWidth(header_.size());
        reader_.skipThrough(lastLineAbove_);
    }

    bool next(EdgeRow& row) override {
        while (reader_.next()) {
            row = {reader_.line(), reader_.cells()};
            if (isCommentLine(row.cells)) {
                comments_.add(row.line);
                continue;
            }
            if (row.cells.size() != header_.size())
                fit(row);
            return true;
        }
        return false;
    }

private:
    template <typename Record>
    bool isCommentLine(const Record& cells) const {
        return isComment(cells.front()) && (cells.size() < 3 || isRemark(cells));
    }

    void fit(EdgeRow& row) {
        const std::size_t width = header_.size();
        if (isTooWide(row.cells, width))
            row.fault = tooWide_;
        row.endsEarly = row.cells.size() < width && head_.named[row.cells.size()];
        padded_.assign(row.cells.begin(), row.cells.end());
        padded_.resize(width);
        row.cells = padded_;
    }

    void takeHeaderAt(LineNumber line) {
        const Sample sample = sampleRecords(text_, dialect_, line - 1);
        if (sample.empty() || sample.front().line != line)
            throw UnclearInput(placeText(text_.name(), line) + "there is no header here",
                               "give --header-line another line, or 0 for no header");
        takeHeader(sample.front(), usualWidth(sample));
    }

    void findHeader(bool mayHaveOne) {
        const Sample sample = sampleRecords(text_, dialect_);
        if (sample.empty()) {
            sampleRecords(text_, dialect_, 0, 1); // Throws if the first record is broken.
            throw InputError(text_.name() + ": the file is empty");
        }
        const HeaderGuess guess = guessHeader(sample, dialect_.separator);
        const SampleRecord* header = mayHaveOne ? guess.header : nullptr;
        if (header != nullptr) {
            takeHeader(*header, usualWidth(sample));
        } else {
            header_.resize(usualWidth(sample));
            lastLineAbove_ = guess.firstRowLine - 1;
        }

        LineTally passedOver;
        for (const SampleRecord& record : sample)
            if (record.line <= lastLineAbove_ && &record != header)
                passedOver.add(record.line);
        const std::string advice = "--header-line says where the header is";
        if (passedOver.count() > 0)
            warnings_.push_back(
                {text_.name() + ": passed over " + passedOver.lines() + " as a title or comment",
                 advice});
        if (mayHaveOne && !guess.doubt.empty())
            warnings_.push_back(
                {placeText(text_.name(), header != nullptr ? header->line : guess.firstRowLine) +
                     std::string(guess.doubt),
                 advice + ", with 0 for none"});
    }

    void takeHeader(const SampleRecord& record, std::size_t width) {
        header_ = headerNames(record, width);
        head_.headerLine = lastLineAbove_ = record.line;
        for (const std::string& cell : record.cells)
            lastLineAbove_ += std::ranges::count(cell, '\n');
    }

    void requireWidth() {
        while (header_.size() > mostColumns && header_.back().empty() && head_.headerLine > 0)
            header_.pop_back();
        if (header_.size() < 3)
            throw UnclearInput(text_.name() + ": an edge list has a source, a target and a time, " +
                                   "but this has " + countText(std::ssize(header_), "column"),
                               "if cells are separated in another way, use --separator");
    }

    void sampleRows() {
        Sample& rows = head_.rows;
        rows = sampleRecords(text_, dialect_, lastLineAbove_, header_.size());
        std::erase_if(rows, [&](const SampleRecord& row) { return isCommentLine(row.cells); });
        if (rows.empty())
            throw InputError(text_.name() + ": there are no rows below the header");
        const auto tooWide = [&](const SampleRecord& row) {
            return isTooWide(row.cells, header_.size());
        };
        if (2 * std::ranges::count_if(rows, tooWide) > std::ssize(rows))
            widenHeader(*std::ranges::find_if(rows, tooWide));
        std::erase_if(rows, tooWide);
        for (SampleRecord& row : rows)
            row.cells.resize(std::min(header_.size(), mostColumns));
    }

    /// Rows of one width have columns that the header leaves out. Rows of many have stray
    /// separators, and so do those whose time is not under its name.
    void widenHeader(const SampleRecord& example) {
        const std::size_t width = usualWidth(head_.rows);
        const auto even =
            std::ranges::count(head_.rows, width, [](auto& row) { return row.cells.size(); });
        const std::string fault = placeText(text_.name(), example.line) + "the row has " +
                                  countText(std::ssize(example.cells), "cell") +
                                  ", but the header names " +
                                  countText(std::ssize(header_), "column");
        const std::string advice =
            "quote cells that hold the separator, or use --separator or --header-line";
        const bool isEven = 10 * even >= 9 * std::ssize(head_.rows) && width > header_.size();
        if (isEven && width == header_.size() + 1 && startsWithRowNames()) {
            header_.insert(header_.begin(), "");
            if (example.cells.front() != "1")
                warnings_.push_back(
                    {fault + ", so the first cell counts as the row's name", advice});
            return;
        }
        if (!isEven || !timesFit(0))
            throw UnclearInput(fault, advice);
        header_.resize(width);
        warnings_.push_back({fault + ", so the last cells count as columns with no name", advice});
    }

    /// R leaves the names of its rows out of the header. They are the row numbers unless set.
    bool startsWithRowNames() const {
        std::set<std::string_view> names;
        bool counts = true;
        for (const SampleRecord& row : head_.rows) {
            names.insert(row.cells.front());
            counts = counts && row.cells.front() == std::to_string(names.size());
        }
        const auto lead = momentsUnderTimes(1) - momentsUnderTimes(0);
        return names.size() == head_.rows.size() && timesFit(1) &&
               (!timesFit(0) || lead > 0 || (lead == 0 && counts));
    }

    /// Counts the cells of a kind under names of times, if the names start so many columns in.
    template <typename Test>
    std::ptrdiff_t countUnderTimes(std::size_t shift, Test test) const {
        std::ptrdiff_t count = 0;
        for (std::size_t column = 0; column < std::min(header_.size(), mostColumns); ++column)
            if (ColumnName(header_[column]).has(vocabulary::time))
                count += std::ranges::count_if(head_.rows, [&](const SampleRecord& row) {
                    return column + shift < row.cells.size() && test(row.cells[column + shift]);
                });
        return count;
    }

    bool timesFit(std::size_t shift) const {
        return 2 * countUnderTimes(shift, isTyped) >=
               countUnderTimes(shift, [](const std::string& cell) { return !cell.empty(); });
    }

    std::ptrdiff_t momentsUnderTimes(std::size_t shift) const {
        return countUnderTimes(shift, [](const std::string& cell) {
            const auto number = parseNumber(cell);
            return number ? epochUnit(number->value) != TimeUnit::Plain : isTyped(cell);
        });
    }

    void nameColumns() {
        for (const std::string& name : header_) {
            const bool repeats = std::ranges::count(head_.names, name) > 0;
            head_.addColumn(name, text_.name() + ": ");
            if (repeats)
                warnings_.push_back({placeText(text_.name(), head_.headerLine) + "column " +
                                     std::to_string(head_.names.size()) + " repeats the name " +
                                     quotedName(name) + ", and became " +
                                     quotedName(head_.names.back())});
        }
    }

    TextStream& text_;
    Remarks& warnings_;
    CsvDialect dialect_;
    CsvReader reader_;
    std::vector<std::string> header_;
    LineNumber lastLineAbove_ = 0; ///< The rows start after this line.
    std::string tooWide_;
    std::vector<std::string_view> padded_;
};

} // namespace

std::unique_ptr<EdgeRows> openDelimited(TextStream& text, const ImportRequest& request,
                                        Remarks& warnings) {
    return std::make_unique<DelimitedRows>(text, request, warnings);
}

} // namespace railway::importer

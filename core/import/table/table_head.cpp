#include "core/import/table/table_head.h"

#include "core/import/request/names.h"
#include "core/import/table/roles.h"
#include "core/import/text/dates.h"
#include "core/import/text/values.h"
#include "core/model/wording.h"

#include <algorithm>
#include <set>
#include <span>
#include <tuple>

namespace railway::importer {
namespace {

/// Room for the attributes, the two ends, and a time in six parts.
constexpr std::size_t mostColumns = limits::attributes + 8;
constexpr std::size_t mostTitleLines = 200;

bool isTyped(std::string_view cell) {
    return parseNumber(cell) || parseDate(cell) || parseClock(cell);
}

/// Tells rows of data from the text above them. An edge list has numbers or dates in at least one
/// column, and titles and headers have words there.
class RowJudge {
public:
    explicit RowJudge(const Sample& sample) : width_(usualWidth(sample)), typed_(width_) {
        for (const SampleRecord& record : sample)
            for (std::size_t column = 0; column < std::min(width_, record.cells.size()); ++column)
                if (!isComment(record.cells.front()) && isTyped(record.cells[column]))
                    ++typed_[column];
        enough_ = std::max(1, std::ranges::max(typed_) / 2);
    }

    bool isData(const SampleRecord& record) const {
        const auto& cells = record.cells;
        if (cells.size() < std::min<std::size_t>(width_, 3) ||
            (isComment(cells.front()) &&
             (cells.size() != width_ || cells.front().size() == 1 || cells.front()[1] == ' ')))
            return false;
        int values = 0;
        int words = 0;
        for (std::size_t column = 0; column < std::min(width_, cells.size()); ++column)
            if (typed_[column] >= enough_ && !isMissing(cells[column]))
                ++(isTyped(cells[column]) ? values : words);
        const auto filled = std::ranges::count_if(cells, [](auto& cell) { return !cell.empty(); });
        const bool namesRoles = std::ranges::count_if(cells, isRoleName) >= 2;
        return values > 0 && values >= words && filled >= 3 && !(namesRoles && words > 0);
    }

private:
    std::size_t width_;
    std::vector<int> typed_;
    int enough_ = 1;
};

/// Graph collections write their header as a comment: "# FromNodeId ToNodeId Time".
std::vector<std::string> withoutCommentMark(std::vector<std::string> cells, std::size_t width) {
    std::string& first = cells.front();
    const std::size_t start = first.find_first_not_of("#%/ ");
    if (start == std::string::npos && isComment(first) && cells.size() > width)
        cells.erase(cells.begin());
    else if (start != std::string::npos && isComment(first) && isRoleName(first))
        first.erase(0, start);
    return cells;
}

bool recursBelow(const std::vector<std::string>& cells, std::span<const SampleRecord> rows) {
    return std::ranges::any_of(rows, [&](const SampleRecord& row) {
        for (std::size_t column = 0; column < std::min(cells.size(), row.cells.size()); ++column)
            if (!cells[column].empty() && cells[column] == row.cells[column])
                return true;
        return false;
    });
}

/// The fullest line above the data, as titles, units and group names are sparse or repetitive.
const SampleRecord* guessHeader(std::span<const SampleRecord> above,
                                std::span<const SampleRecord> rows, std::size_t width) {
    const SampleRecord* best = nullptr;
    std::tuple<bool, std::size_t, std::ptrdiff_t> bestRank;
    for (const SampleRecord& record : above) {
        const auto cells = withoutCommentMark(record.cells, width);
        std::set<std::string_view> distinct(cells.begin(), cells.end());
        distinct.erase("");
        const auto roleNames = std::ranges::count_if(cells, isRoleName);
        const bool plausible =
            isComment(record.cells.front())
                ? cells.size() == width && (roleNames >= 2 || record.cells.front().size() > 1)
                : roleNames >= 2 || (2 * distinct.size() >= width && !recursBelow(cells, rows));
        const auto rank = std::tuple(roleNames >= 2 && cells.size() <= width + 1,
                                     std::min(distinct.size(), width), roleNames);
        if (plausible && distinct.size() >= 2 && rank >= bestRank) {
            best = &record;
            bestRank = rank;
        }
    }
    return best;
}

/// R leaves the row numbers that it writes out of the header.
bool lacksNameOfRowNumbers(const std::vector<std::string>& header, const Sample& rows) {
    for (std::size_t row = 0; row < rows.size(); ++row)
        if (rows[row].cells.size() != header.size() + 1 || rows[row].cells.back().empty() ||
            rows[row].cells.front() != std::to_string(row + 1))
            return false;
    return !rows.empty();
}

class HeadReader {
public:
    HeadReader(TextStream& text, const ImportRequest& request, Remarks& warnings)
        : text_(text), request_(request), warnings_(warnings) {}

    TableHead read() {
        head_.separator = request_.separator ? *request_.separator : guessSeparator(text_);
        if (request_.headerLine.value_or(0) > 0)
            takeHeaderAt(*request_.headerLine);
        else
            findHeader();
        requireWidth();

        head_.rows = sampleRecords(text_, head_.separator, head_.lastLineAbove, header_.size());
        if (lacksNameOfRowNumbers(header_, head_.rows))
            header_.insert(header_.begin(), "");
        fitRows();
        nameColumns();
        return std::move(head_);
    }

private:
    void takeHeaderAt(LineNumber line) {
        const Sample sample = sampleRecords(text_, head_.separator, line - 1);
        if (sample.empty() || sample.front().line != line)
            throw UnclearInput(placeText(text_.name(), line) + "there is no header here",
                               "give --header-line another line, or 0 for no header");
        takeHeader(sample.front(), usualWidth(sample));
    }

    void findHeader() {
        const Sample sample = sampleRecords(text_, head_.separator);
        if (sample.empty()) {
            sampleRecords(text_, head_.separator, 0, 1); // Throws if the first record is broken.
            throw InputError(text_.name() + ": the file is empty");
        }
        const RowJudge judge(sample);
        const auto data = std::ranges::find_if(sample, [&](auto& r) { return judge.isData(r); });
        const auto titles = std::min<std::size_t>(data - sample.begin(), mostTitleLines);
        const std::size_t width = usualWidth(sample);
        const SampleRecord* header =
            request_.headerLine ? nullptr
                                : guessHeader({sample.data(), titles}, {data, sample.end()}, width);
        if (header != nullptr) {
            takeHeader(*header, width);
        } else {
            header_.resize(width);
            const auto isRow = [&](auto& r) {
                return r.cells.size() == width && !isComment(r.cells[0]);
            };
            const auto first = std::find_if(sample.begin(), data, isRow);
            head_.lastLineAbove = first == sample.end() ? 0 : first->line - 1;
        }

        LineTally passedOver;
        for (const SampleRecord& record : sample)
            if (record.line <= head_.lastLineAbove && &record != header)
                passedOver.add(record.line);
        if (passedOver.count() > 0)
            warnings_.push_back(
                {text_.name() + ": passed over " + passedOver.lines() + " as a title or comment",
                 "--header-line says where the header is"});
    }

    void takeHeader(const SampleRecord& record, std::size_t width) {
        header_ = withoutCommentMark(record.cells, width);
        head_.headerLine = head_.lastLineAbove = record.line;
        for (const std::string& name : header_)
            head_.lastLineAbove += std::ranges::count(name, '\n');
    }

    void requireWidth() {
        while (header_.size() > mostColumns && header_.back().empty() && head_.headerLine > 0)
            header_.pop_back();
        if (header_.size() > mostColumns)
            throw InputError(text_.name() + ": there are too many columns: the limit is " +
                             countText(limits::attributes, "attribute"));
        if (header_.size() < 3)
            throw UnclearInput(text_.name() + ": an edge list has a source, a target and a time, " +
                                   "but this has " + countText(std::ssize(header_), "column"),
                               "if cells are separated in another way, use --separator");
    }

    void fitRows() {
        const auto tooWide = [&](const SampleRecord& row) {
            return isTooWide(row.cells, header_.size());
        };
        std::erase_if(head_.rows, [&](const SampleRecord& row) {
            return isComment(row.cells.front()) && row.cells.size() != header_.size();
        });
        if (head_.rows.empty())
            throw InputError(text_.name() + ": there are no rows below the header");
        if (2 * std::ranges::count_if(head_.rows, tooWide) > std::ssize(head_.rows)) {
            const SampleRecord& row = *std::ranges::find_if(head_.rows, tooWide);
            throw UnclearInput(placeText(text_.name(), row.line) + "the row has " +
                                   countText(std::ssize(row.cells), "cell") +
                                   ", but the header names " +
                                   countText(std::ssize(header_), "column"),
                               "quote cells that hold the separator, or use --separator or "
                               "--header-line");
        }
        std::erase_if(head_.rows, tooWide);
        for (SampleRecord& row : head_.rows)
            row.cells.resize(header_.size());
    }

    void nameColumns() {
        for (std::string name : header_) {
            std::ranges::replace(name, '\n', ' ');
            const std::string number = std::to_string(head_.names.size() + 1);
            const bool named = !foldedName(name).empty();
            head_.named.push_back(named);
            head_.names.push_back(freeName(named ? name : "column " + number, head_.names));
            if (named && head_.names.back() != name)
                warnings_.push_back({placeText(text_.name(), head_.headerLine) + "column " +
                                     number + " repeats the name " + quotedName(name) +
                                     ", and became " + quotedName(head_.names.back())});
        }
    }

    TextStream& text_;
    const ImportRequest& request_;
    Remarks& warnings_;
    std::vector<std::string> header_;
    TableHead head_;
};

} // namespace

TableHead readTableHead(TextStream& text, const ImportRequest& request, Remarks& warnings) {
    return HeadReader(text, request, warnings).read();
}

} // namespace railway::importer

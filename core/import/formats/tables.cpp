#include "core/import/formats/tables.h"

#include "core/import/formats/described_tables.h"
#include "core/import/text/values.h"

#include <deque>

namespace railway::importer {
namespace {

using Form = StatementReader::Form;

constexpr std::size_t mostSampleRows = 200;
constexpr std::size_t mostSampleBytes = 1 << 19;
/// PostgreSQL shows so much of a running statement, unless it is set to keep more.
constexpr std::size_t activityBytes = 1023;

/// Rows, with a look at the first of each table before they are taken.
class SampledRows {
public:
    explicit SampledRows(std::unique_ptr<RowReader> rows) : rows_(std::move(rows)) {}

    std::optional<Row> next() {
        if (waiting_.empty())
            return rows_->next();
        Row row = std::move(waiting_.front());
        waiting_.pop_front();
        return row;
    }

    /// Call it right after a heading.
    std::vector<Row> sample() {
        std::vector<Row> sample;
        for (std::size_t bytes = 0; sample.size() < mostSampleRows && bytes < mostSampleBytes;) {
            auto row = rows_->next();
            if (!row)
                break;
            waiting_.push_back(*row);
            if (row->kind != Row::Kind::Values)
                break;
            for (const std::string& cell : row->cells)
                bytes += cell.size() + 1;
            sample.push_back(std::move(*row));
        }
        return sample;
    }

private:
    std::unique_ptr<RowReader> rows_;
    std::deque<Row> waiting_;
};

std::optional<Form> formOf(const Row& heading, std::span<const Row> rows) {
    const auto column = statementColumn(heading, rows);
    const auto isStatement = [&](const Row& row) {
        return surelyStartsStatement(row.cell(*column));
    };
    const auto creates = [&](const Row& row) { return firstWord(row.cell(*column)) == "create"; };
    if (column && std::ranges::any_of(rows, isStatement))
        return std::ranges::all_of(rows, creates) ? Form::Schema : Form::Summary;
    if (DescribedTables::fits(heading, rows))
        return Form::Schema;
    return column ? std::optional(Form::Unsure) : std::nullopt;
}

/// Tab-separated exports write a line end as \n, and some programs do so in any table.
std::string unescaped(std::string_view cell) {
    const bool isEscaped = cell.find('\\') != std::string_view::npos &&
                           cell.find('\n') == std::string_view::npos &&
                           (findOutsideQuotes(cell, "\\n") != std::string_view::npos ||
                            cell.find("\\\\'") != std::string_view::npos);
    if (!isEscaped)
        return std::string(cell);
    std::string text;
    for (std::size_t i = 0; i < cell.size(); ++i) {
        const std::size_t code = cell[i] == '\\' && i + 1 < cell.size()
                                     ? std::string_view("nrt\\").find(cell[i + 1])
                                     : 4;
        text += code < 4 ? "\n \t\\"[code] : cell[i];
        i += code < 4 ? 1 : 0;
    }
    return text;
}

class Tables : public EntryReader {
public:
    Tables(const FormatInput& input, std::unique_ptr<RowReader> rows, Form form)
        : EntryReader(input.text.name()), request_(input.request), report_(input.report),
          rows_(std::move(rows)), form_(form) {}

    Form form() const override { return form_; }

    void finish() override {
        const auto warn = [&](const LineTally& rows, const std::string& cause, const char* advice) {
            if (rows.count() > 0)
                report_.warnings.push_back({source() + ": skipped " +
                                                countText(rows.count(), "row") + " with " + cause +
                                                " (" + rows.lines() + ")",
                                            advice});
        };
        warn(tooWide_, "more cells than columns", "put statements in double quotes");
        warn(withoutCount_, "no count of 0 or more", "--count names another column");
    }

private:
    std::optional<LogEntry> nextEntry() override {
        while (const auto row = rows_.next()) {
            LogEntry entry{.line = row->line};
            if (row->kind == Row::Kind::Text)
                entry.text = described_.takeText(row->cell(0));
            else if (row->kind == Row::Kind::Heading)
                entry.text = startTable(*row);
            else if (describes_)
                entry.text = described_.takeColumn(*row);
            else if (statementColumn_)
                takeStatement(*row, *statementColumn_, entry);
            if (!entry.text.empty() || !entry.loss.empty())
                return entry;
        }
        return std::nullopt;
    }

    std::string startTable(const Row& heading) {
        const std::vector<Row> sample = rows_.sample();
        const auto form = formOf(heading, sample);
        describes_ = form == Form::Schema && DescribedTables::fits(heading, sample);
        if (describes_)
            return described_.takeHeading(heading);
        width_ = heading.cells.size();
        statementColumn_ = statementColumn(heading, sample);
        countColumn_.reset();
        if (!statementColumn_ || form == Form::Schema)
            return "";
        const bool isMySql =
            isOneOf(foldedName(heading.cells[*statementColumn_]), "digest_text query_sample_text");
        dialect_ = isMySql ? Dialect::MySql : Dialect::Unknown;
        report_.logColumns = columnLabels(heading);
        countColumn_ =
            request_.countColumn.empty()
                ? countColumn(heading, sample, source())
                : columnIndex(report_.logColumns, request_.countColumn, source(), "--count");
        const Remark uncounted{source() + ": no column has counts, so each row counts once",
                               width_ > 1 ? "--count names one" : ""};
        hasDecimalPoints_ = countColumn_ && std::ranges::any_of(sample, [&](const Row& row) {
                                const std::string_view cell = row.cell(*countColumn_);
                                return parseNumber(cell, DecimalMark::Point) &&
                                       !parseNumber(cell, DecimalMark::Comma);
                            });
        if (countColumn_)
            report_.countColumn = report_.logColumns[*countColumn_];
        else if (std::ranges::count(report_.warnings, uncounted) == 0)
            report_.warnings.push_back(uncounted);
        return "";
    }

    void takeStatement(const Row& row, std::size_t column, LogEntry& entry) {
        const auto weight =
            countColumn_ ? parseCount(row.cell(*countColumn_), hasDecimalPoints_) : 1.0;
        const std::string_view text = row.cell(column);
        const auto hasValue = [](const std::string& cell) { return !cell.empty(); };
        if (std::any_of(row.cells.begin() + std::min(width_, row.cells.size()), row.cells.end(),
                        hasValue)) {
            tooWide_.add(row.line);
        } else if (!weight) {
            withoutCount_.add(row.line);
        } else {
            entry = {
                .text = unescaped(text), .line = row.line, .weight = *weight, .dialect = dialect_};
            if (isMissing(text))
                entry.loss = "its row has no text";
            else if (text.size() == activityBytes && !text.ends_with(';') && !countColumn_)
                entry.loss = "it is cut off";
        }
    }

    const ImportRequest& request_;
    ImportReport& report_;
    SampledRows rows_;
    Form form_;
    DescribedTables described_;

    bool describes_ = false;
    std::size_t width_ = 0;
    std::optional<std::size_t> statementColumn_;
    std::optional<std::size_t> countColumn_;
    bool hasDecimalPoints_ = false;
    Dialect dialect_ = Dialect::Unknown;
    LineTally withoutCount_;
    LineTally tooWide_;
};

/// That of the first table that has one, unless the text above it is a script.
std::optional<Form> formOfHead(SampledRows rows) {
    int statements = 0;
    while (const auto row = rows.next()) {
        if (row->kind == Row::Kind::Heading) {
            if (const auto form = formOf(*row, rows.sample()))
                return form;
        } else if (const std::string_view text = row->cell(0); row->kind == Row::Kind::Text) {
            statements += surelyStartsStatement(text) && !text.starts_with(' ') ? 1 : 0;
            if (statements == 3 || text.starts_with("/*") ||
                foldedName(text).starts_with("create "))
                break;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Row> HeadRows::next() {
    try {
        return rows_ ? rows_->next() : std::nullopt;
    } catch (const InputError&) {
        rows_.reset();
        return std::nullopt;
    }
}

std::unique_ptr<StatementReader>
openTables(const FormatInput& input,
           const std::function<std::unique_ptr<RowReader>(TextStream&)>& openRows) {
    TextStream head(input.text.name(), input.head);
    const auto form = formOfHead(SampledRows(std::make_unique<HeadRows>(openRows(head))));
    return form ? std::make_unique<Tables>(input, openRows(input.text), *form) : nullptr;
}

} // namespace railway::importer

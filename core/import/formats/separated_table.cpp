// A table with a separator between its cells: CSV, and what psql -A, COPY and mysql -B write.
#include "core/import/formats/described_tables.h"
#include "core/import/formats/formats.h"
#include "core/import/text/csv_reader.h"

#include <utility>

namespace railway::importer {
namespace {

constexpr auto none = std::string_view::npos;
constexpr std::size_t mostTitleLines = 20;
constexpr std::size_t mostSampleRows = 200;
constexpr char noSeparator = '\x1F';

struct Layout {
    char separator = ',';
    Row heading{Row::Kind::Heading}; ///< On line 0, and with empty cells, if there is none.
    std::optional<std::size_t> statements{};
};

/// psql's "(5 rows)", in any language.
bool isFooter(std::string_view line) {
    line = trimmed(line);
    return line.size() > 3 && line.size() < 40 && line[0] == '(' && isDigit(line[1]) &&
           line.ends_with(')') && line.find_first_of(",()", 1) == line.size() - 1;
}

class SeparatedRows : public RowReader {
public:
    explicit SeparatedRows(Layout layout) : layout_(std::move(layout)) {}

    std::optional<Row> next() final {
        if (!std::exchange(hasStarted_, true))
            return layout_.heading;
        auto row = nextValues();
        if (row && row->cells == layout_.heading.cells)
            row->kind = Row::Kind::Heading;
        return row;
    }

protected:
    virtual std::optional<Row> nextValues() = 0;
    const Layout& layout() const { return layout_; }

private:
    Layout layout_;
    bool hasStarted_ = false;
};

class QuotedRows : public SeparatedRows {
public:
    QuotedRows(TextStream& text, const Layout& layout)
        : SeparatedRows(layout), csv_(text, layout.separator) {
        csv_.skipThrough(layout.heading.line);
    }

private:
    std::optional<Row> nextValues() override {
        while (csv_.next())
            if (const Cells cells = csv_.cells(); cells.size() > 1 || !isFooter(cells[0]))
                return Row{Row::Kind::Values, {cells.begin(), cells.end()}, csv_.line()};
        return std::nullopt;
    }

    CsvReader csv_;
};

/// With no quotes, a statement keeps its line ends and its bars, and the cells around it tell where
/// it starts and ends.
class BareRows : public SeparatedRows {
public:
    BareRows(TextStream& text, const Layout& layout)
        : SeparatedRows(layout), lines_(text), before_(layout.statements.value_or(0)),
          after_(layout.heading.cells.size() - before_ - 1) {
        while (!lines_.atEnd() && lines_.number() <= layout.heading.line)
            lines_.advance();
    }

private:
    std::optional<Row> nextValues() override {
        const auto isEmpty = [&](char c) { return c == ' ' || c == layout().separator; };
        while (!lines_.atEnd() &&
               (std::ranges::all_of(lines_.line(), isEmpty) || isFooter(lines_.line())))
            lines_.advance();
        if (lines_.atEnd())
            return std::nullopt;
        Row row{.line = lines_.number()};
        std::string text(withoutSpareSeparators(lines_.line()));
        std::size_t lastLine = 0;
        for (lines_.advance(); !lines_.atEnd() && goesOn(text, lastLine); lines_.advance()) {
            lastLine = text.size() + 1;
            lines_.extend(text, row.line, lines_.line());
        }

        std::string_view rest = text;
        row.cells.resize(before_ + 1 + after_);
        for (std::size_t column = 0; column < before_; ++column) {
            const std::size_t end = std::min(rest.find(layout().separator), rest.size());
            row.cells[column] = trimmed(rest.substr(0, end));
            rest.remove_prefix(std::min(end + 1, rest.size()));
        }
        for (std::size_t column = before_ + std::min(after_, separatorsIn(rest)); column > before_;
             --column) {
            const std::size_t start = rest.rfind(layout().separator);
            row.cells[column] = trimmed(rest.substr(start + 1));
            rest = rest.substr(0, start);
        }
        row.cells[before_] = trimmed(rest);
        return row;
    }

    std::size_t separatorsIn(std::string_view text) const {
        return std::ranges::count(text, layout().separator);
    }
    std::string_view withoutSpareSeparators(std::string_view line) const {
        for (auto count = separatorsIn(line);
             count > before_ + after_ && line.ends_with(layout().separator); --count)
            line.remove_suffix(1);
        return line;
    }
    /// The separators that are neither an operator of SQL nor its indentation.
    std::size_t bordersIn(std::string_view line) const {
        std::size_t count = 0;
        if (const std::string_view text = trimmed(line); text.empty() || !isDigit(text[0]))
            line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
        for (auto at = line.find(layout().separator); at != none;
             at = line.find(layout().separator, at + 1)) {
            const std::string_view rest = line.substr(at);
            if (at > 0 && line[at - 1] == ' ' && rest.starts_with("|| "))
                ++at;
            else
                ++count;
        }
        return count;
    }

    /// Whether the next line is more of the row.
    bool goesOn(std::string_view text, std::size_t lastLine) const {
        const std::string_view next = lines_.line();
        const std::string_view last = text.substr(lastLine);
        if (isFooter(next))
            return false;
        if (after_ == 0)
            return bordersIn(next) < before_;
        if (bordersIn(last) >= (lastLine == 0 ? before_ : 0) + after_)
            return false;
        // A row that lacks its last cells must not take the next row's.
        const bool isWhole = lastLine == 0 && foldedName(last).find(" from ") != none &&
                             !last.ends_with('(') && !last.ends_with(')') &&
                             !isOneOf(firstWord(last.substr(last.rfind(' ') + 1)), "union all");
        return !isWhole || next.starts_with(' ') || !surelyStartsStatement(next);
    }

    LineReader lines_;
    std::size_t before_;
    std::size_t after_;
};

std::vector<Row> sampleOf(const FormatInput& input, char separator) {
    TextStream head(input.text.name(), input.head);
    HeadRows rows(std::make_unique<QuotedRows>(head, Layout{separator}));
    rows.next();
    std::vector<Row> sample;
    for (auto row = rows.next(); row && sample.size() < mostSampleRows; row = rows.next())
        sample.push_back(std::move(*row));
    return sample;
}

/// A heading that names the statements or the columns, with no SQL above it.
std::optional<Layout> layoutByHeading(char separator, std::span<const Row> sample) {
    for (std::size_t top = 0; top < std::min(sample.size(), mostTitleLines); ++top) {
        Layout layout{separator, {Row::Kind::Heading, sample[top].cells, sample[top].line}};
        const auto& cells = layout.heading.cells;
        const auto rows = sample.subspan(top + 1);
        const auto isStatement = [](const std::string& cell) {
            return surelyStartsStatement(cell) && !namesStatements(cell);
        };
        if (cells[0].starts_with("--") || cells[0].starts_with("# ") || cells[0].starts_with("//"))
            continue;
        if (std::ranges::any_of(cells, isStatement) || foldedName(cells[0]) == "select" ||
            cells[0].starts_with("/*"))
            break;
        if (cells.size() < 2)
            continue;
        if (std::ranges::any_of(cells, namesStatements)) {
            layout.statements = statementColumn(layout.heading, rows);
            return layout;
        }
        const auto isType = [](auto& cell) { return foldedName(cell).ends_with("type"); };
        if (std::ranges::any_of(cells, isType) && DescribedTables::fits(layout.heading, rows))
            return layout;
    }
    return std::nullopt;
}

/// Rows of one width, nearly all with a number and a statement in the same place.
std::optional<Layout> layoutByValues(char separator, std::span<const Row> sample,
                                     bool mayBeScript) {
    const auto hasNumber = [](const Row& row) {
        return std::ranges::any_of(row.cells,
                                   [](auto& cell) { return parseCount(cell).has_value(); });
    };
    const auto model = std::ranges::find_if(sample, hasNumber);
    if (model == sample.end())
        return std::nullopt;
    Layout layout{separator, {Row::Kind::Heading, std::vector<std::string>(model->cells.size())}};
    const auto fits = [&](const Row& row) {
        return row.cells.size() == model->cells.size() && hasNumber(row);
    };
    if (!fits(sample[0]) && sample[0].cells.size() == model->cells.size() &&
        !surelyStartsStatement(sample[0].cells[0])) {
        layout.heading = {Row::Kind::Heading, sample[0].cells, sample[0].line};
        sample = sample.subspan(1);
    }
    layout.statements = statementColumn(layout.heading, sample);
    if (!layout.statements || (layout.statements == 0 && mayBeScript && separator != '\t') ||
        10 * std::ranges::count_if(sample, fits) < 9 * std::ssize(sample))
        return std::nullopt;
    return layout;
}

std::optional<Layout> findLayout(const FormatInput& input) {
    const bool mayBeScript =
        !input.head.starts_with('"') && !foldedName(input.text.name()).ends_with(".csv");
    std::optional<Layout> byValues;
    for (const char separator : {'\t', ',', ';', '|'}) {
        const std::vector<Row> sample = sampleOf(input, separator);
        if (auto layout = layoutByHeading(separator, sample))
            return layout;
        if (!byValues)
            byValues = layoutByValues(separator, sample, mayBeScript);
    }
    // A list of statements alone has no separator to find.
    const std::vector<Row> sample = byValues ? std::vector<Row>() : sampleOf(input, noSeparator);
    if (!sample.empty() && namesStatements(sample[0].cells[0]) &&
        !sample[0].cells[0].starts_with('/'))
        return Layout{noSeparator, {Row::Kind::Heading, sample[0].cells, sample[0].line}, 0};
    return byValues;
}

std::unique_ptr<StatementReader> open(const FormatInput& input) {
    const auto layout = findLayout(input);
    if (!layout)
        return nullptr;
    const char separator = layout->separator;
    const bool isBare =
        layout->statements && (separator == '\t' || separator == '|') &&
        std::ranges::none_of(input.lines, [&](std::string_view line) {
            return line.starts_with('"') || line.find(std::string{separator, '"'}) != none;
        });
    return openTables(input, [&](TextStream& text) -> std::unique_ptr<RowReader> {
        if (isBare)
            return std::make_unique<BareRows>(text, *layout);
        return std::make_unique<QuotedRows>(text, *layout);
    });
}

} // namespace

const StatementFormat separatedTable{"a table of separated values", open};

} // namespace railway::importer

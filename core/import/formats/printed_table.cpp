// Tables as psql, mysql, sqlite3 and their kin print them: in columns, or a record at a time.
#include "core/import/formats/formats.h"
#include "core/import/formats/tables.h"

#include <deque>
#include <utility>

namespace railway::importer {
namespace {

constexpr auto none = std::string_view::npos;
constexpr std::size_t mostPrintedColumns = 2000;

/// With ASCII in place of the characters that draw boxes, and of the mark for a line's end.
std::string inAscii(std::string_view line) {
    std::string ascii;
    for (auto at = line.find('\xE2'); at != none && at + 2 < line.size(); at = line.find('\xE2')) {
        const std::string_view glyph = line.substr(at, 3);
        ascii += line.substr(0, at);
        if (glyph[1] == '\x94' || glyph[1] == '\x95' || glyph == "↵")
            ascii += isOneOf(glyph, "│ ┃ ║ ┆") ? '|' : isOneOf(glyph, "─ ━ ═ ╌") ? '-' : '+';
        else
            ascii += glyph;
        line.remove_prefix(at + 3);
    }
    ascii += line;
    ascii.erase(ascii.find_last_not_of(' ') + 1);
    return ascii;
}

bool isRule(std::string_view line) {
    return line.find("--") != none && line.find_first_not_of("-+|=: ") == none;
}

/// "-[ RECORD 1 ]---" of psql's \x, or "*** 1. row ***" of mysql's \G.
bool startsRecord(std::string_view line) {
    return line.starts_with("-[ RECORD ") || line.starts_with("+-[ RECORD ") ||
           (line.starts_with("*****") && line.find(". row *") != none);
}

/// "(2 rows)" or "2 rows in set (0.00 sec)".
bool isFooter(std::string_view line) {
    const bool isCount =
        line.size() > 2 && line[0] == '(' && isDigit(line[1]) && line.ends_with(')');
    return line.size() < 60 && line.find('|') == none &&
           (isCount || (line.find(" in set") != none && isDigit(line[0])));
}

/// The offset of the character in a column of the screen, or the size.
std::size_t offsetOf(std::string_view line, std::size_t column) {
    std::size_t offset = 0;
    while (offset < line.size() && ((line[offset] & 0xC0) == 0x80 || column-- > 0))
        ++offset;
    return offset;
}

/// The columns of a table, as its rule shows them.
class Grid {
public:
    explicit Grid(std::string_view rule = {}) {
        margin_ = std::min(rule.find_first_not_of(' '), rule.size());
        isFramed_ = margin_ < rule.size() && (rule[margin_] == '+' || rule[margin_] == '|');
        hasBars_ = rule.find_first_of("+|") != none;
        const std::size_t end = isFramed_ ? rule.size() - 1 : rule.size();
        for (std::size_t at = margin_ + 1; at < end && borders_.size() < mostPrintedColumns; ++at)
            if (hasBars_ ? rule[at] == '+' || rule[at] == '|'
                         : rule[at] == '-' && rule[at - 1] == ' ')
                borders_.push_back(hasBars_ ? at : at - 1);
        for (std::size_t column = 0, most = 0; column <= borders_.size(); ++column) {
            const std::size_t width = (column < borders_.size() ? borders_[column] : end) -
                                      (column > 0 ? borders_[column - 1] : 0);
            if (width > most)
                std::tie(most, widest_) = std::pair(width, column);
        }
    }

    bool isFramed() const { return isFramed_; }
    /// Whether the line has the bars of a whole row.
    bool fits(std::string_view line) const {
        if (isFramed_ && !line.ends_with('|'))
            return false;
        return !hasBars_ ||
               std::ranges::count(line, '|') >= std::ssize(borders_) + (isFramed_ ? 2 : 0);
    }

    /// The cells with their padding. A statement may hold bars, so the rule's places count first.
    std::vector<std::string_view> cut(std::string_view line) const {
        std::vector<std::size_t> cuts;
        for (std::size_t i = 0, offset = 0; i < borders_.size(); ++i) {
            offset += offsetOf(line.substr(offset), borders_[i] - (i > 0 ? borders_[i - 1] : 0));
            cuts.push_back(offset);
        }
        const std::size_t start = isFramed_ ? line.find('|') + 1 : 0;
        const std::size_t end = line.size() - (isFramed_ ? 1 : 0);
        const auto isBar = [&](std::size_t at) {
            return at >= start && at < end && line[at] == '|';
        };
        if (hasBars_ && !std::ranges::all_of(cuts, isBar)) {
            for (std::size_t i = 0, at = start; i < widest_; at = cuts[i++] + 1)
                cuts[i] = line.find('|', at);
            for (std::size_t i = cuts.size(), at = end; i > widest_; at = cuts[i])
                cuts[--i] = line.rfind('|', at - 1);
        }
        std::vector<std::string_view> cells;
        std::size_t from = start;
        for (const std::size_t at : cuts) {
            // With no bars, the mark of a line's end stands where the border would.
            cells.push_back(line.substr(from, at - from + (hasBars_ ? 0 : 1)));
            from = std::min(at + 1, end);
        }
        cells.push_back(line.substr(from, end - from));
        return cells;
    }

private:
    std::vector<std::size_t> borders_;
    std::size_t margin_ = 0;
    std::size_t widest_ = 0;
    bool isFramed_ = false;
    bool hasBars_ = false;
};

/// Takes psql's mark from a piece of a cell: "+" where its line ends, and a dot where it is
/// wrapped. Returns what joins it to the next piece, if it has a mark.
std::optional<std::string_view> takeMark(std::string_view& piece, std::string_view nextLine) {
    if (piece.ends_with('+')) {
        piece.remove_suffix(1);
        return "\n";
    }
    for (const std::string dot : {".", "…"})
        if (piece.ends_with(dot) &&
            (nextLine.starts_with(dot) || nextLine.find("|" + dot) != none)) {
            piece.remove_suffix(dot.size());
            return "";
        }
    return std::nullopt;
}

/// Without its first character, which is padding or the second mark of a wrapped line.
std::string_view unwrapped(std::string_view piece) {
    return piece.substr(piece.starts_with("…") ? 3 : piece.starts_with('.') ? 1 : 0);
}

class PrintedRows : public RowReader {
public:
    explicit PrintedRows(TextStream& text) : source_(text.name()), lines_(text) {
        line_ = inAscii(lines_.line());
        startWithoutHeading();
    }

    std::optional<Row> next() override {
        while (ready_.empty() && !lines_.atEnd()) {
            if (startsRecord(line_))
                readRecord();
            else if (!grid_ || !readValues(*grid_))
                readOutside();
        }
        if (ready_.empty())
            return std::nullopt;
        Row row = std::move(ready_.front());
        ready_.pop_front();
        return row;
    }

private:
    std::string take() {
        lines_.advance();
        return std::exchange(line_, inAscii(lines_.line()));
    }

    void add(std::string& cell, std::string_view piece, LineNumber line) const {
        cell += piece;
        if (cell.size() > mostRecordBytes)
            refuseLongRecord(source_, line);
    }

    /// psql -t prints neither the heading nor the rule.
    void startWithoutHeading() {
        const std::size_t bar = line_.rfind("| ");
        if (!line_.starts_with(' ') || bar == none || bar < 2 ||
            (line_[bar - 1] != ' ' && line_[bar - 1] != '+'))
            return;
        std::string rule(line_.size(), '-');
        for (std::size_t at = 1; at <= bar; ++at)
            if (line_[at] == '|' && line_[at - 1] != '|' && line_[at + 1] == ' ')
                rule[at] = '+';
        const Grid grid(rule);
        const auto cells = grid.cut(line_);
        if (std::ranges::none_of(cells,
                                 [](auto cell) { return parseCount(trimmed(cell)).has_value(); }))
            return;
        grid_ = grid;
        ready_.push_back({Row::Kind::Heading, std::vector<std::string>(cells.size()), 1});
    }

    /// A line above a rule is a heading.
    void readOutside() {
        grid_.reset();
        keys_.clear();
        Row row{Row::Kind::Text, {}, lines_.number()};
        const std::string line = take();
        if (isRule(line))
            return;
        // ClickHouse writes the names into the rule.
        const bool namesInRule = trimmed(line).starts_with("+-") && line.ends_with("-+");
        const Grid grid(namesInRule ? line : isRule(line_) ? line_ : "");
        if (namesInRule) {
            std::string names = line;
            std::ranges::replace(names, '+', '|');
            std::ranges::replace(names, '-', ' ');
            startTable(grid, names, row.line);
        } else if (isRule(line_) && !line.empty() && !line.starts_with("--") && grid.fits(line) &&
                   !surelyStartsStatement(line) &&
                   (line[0] == ' ' || grid.cut(line).size() > 1 || grid.isFramed())) {
            take();
            startTable(grid, line, row.line);
        } else {
            row.cells = {line};
            ready_.push_back(std::move(row));
        }
    }

    void startTable(const Grid& grid, std::string_view names, LineNumber line) {
        grid_ = grid;
        ready_.push_back({Row::Kind::Heading, {}, line});
        for (const std::string_view name : grid.cut(names))
            ready_.back().cells.emplace_back(trimmed(name));
    }

    /// Returns false where the table is over.
    bool readValues(const Grid& grid) {
        if (grid.isFramed() && isRule(line_)) {
            take();
            return line_.starts_with('|');
        }
        const bool hasFrame = line_.find('|') == line_.find_first_not_of(" 0123456789.");
        if (line_.empty() || isFooter(line_) || !(grid.isFramed() ? hasFrame : grid.fits(line_)))
            return false;
        Row row{.line = lines_.number()};
        for (bool goesOn = true; goesOn && !lines_.atEnd();) {
            std::string line = take();
            // mysql prints the line ends of a cell as they are.
            while (grid.isFramed() && !grid.fits(line) && !lines_.atEnd() &&
                   !line_.starts_with("+-"))
                add(line, "\n" + take(), row.line);
            if (!grid.fits(line)) {
                row.cells.clear();
                break;
            }
            std::vector<std::string_view> pieces = grid.cut(line);
            row.cells.resize(pieces.size());
            goesOn = false;
            for (std::size_t column = 0; column < pieces.size(); ++column) {
                const auto joint = takeMark(pieces[column], line_);
                std::string& cell = row.cells[column];
                add(cell, cell.empty() ? pieces[column] : unwrapped(pieces[column]), row.line);
                cell += joint.value_or("");
                goesOn = goesOn || joint;
            }
        }
        addValues(std::move(row));
        return true;
    }

    void addValues(Row row) {
        for (std::string& cell : row.cells) {
            cell.erase(cell.find_last_not_of(" \n") + 1);
            cell.erase(0, cell.find_first_not_of(" \n"));
        }
        ready_.push_back(std::move(row));
    }

    /// A line for each cell, with its name on the left. The names line up at a bar or a colon.
    void readRecord() {
        grid_.reset();
        const bool isFramed = line_.starts_with('+');
        const bool isMySql = line_.starts_with('*');
        take();
        Row row{.line = lines_.number()};
        std::vector<std::string> keys;
        const std::size_t start = isFramed ? 1 : 0;
        const std::size_t border = line_.find(isMySql ? ':' : '|', start);
        while (!lines_.atEnd() && !startsRecord(line_) && !isFooter(line_) && border != none &&
               keys.size() < mostPrintedColumns && !line_.starts_with("mysql>")) {
            const std::string_view key = trimmed(std::string_view(line_).substr(0, border));
            const bool hasBorder = border < line_.size() && line_[border] == (isMySql ? ':' : '|');
            if (!hasBorder && !isMySql)
                break;
            const bool hasKey = hasBorder && (isMySql ? key.find_first_of("`'\",=") == none
                                                      : !trimmed(key.substr(start)).empty());
            if (hasKey || keys.empty()) {
                keys.emplace_back(trimmed(key.substr(std::min(start, key.size()))));
                row.cells.emplace_back();
            }
            const std::string line = take();
            std::string_view piece = line;
            if (hasKey || !isMySql)
                piece = piece.substr(border + 1, line.size() - border - 1 - start);
            const auto joint = isMySql ? "\n" : takeMark(piece, line_);
            add(row.cells.back(), hasKey || isMySql ? piece : unwrapped(piece), row.line);
            row.cells.back() += joint.value_or("");
        }
        if (keys != keys_)
            ready_.push_back({Row::Kind::Heading, keys, row.line});
        keys_ = std::move(keys);
        addValues(std::move(row));
    }

    std::string source_;
    LineReader lines_;
    std::string line_;
    std::optional<Grid> grid_;
    std::vector<std::string> keys_; ///< Of the last record.
    std::deque<Row> ready_;
};

std::unique_ptr<StatementReader> open(const FormatInput& input) {
    return openTables(input, [](TextStream& text) { return std::make_unique<PrintedRows>(text); });
}

} // namespace

const StatementFormat printedTable{"a printed table", open};

} // namespace railway::importer

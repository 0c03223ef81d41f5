#include "core/import/text/csv_reader.h"

#include "core/import/text/dates.h"
#include "core/import/text/values.h"

#include <csv.h>

#include <algorithm>
#include <utility>

namespace railway::importer {
namespace {

constexpr unsigned char lenient = CSV_REPALL_NL | CSV_EMPTY_IS_NULL;
constexpr unsigned char strict = lenient | CSV_STRICT;

} // namespace

Quoting judgeQuoting(std::string_view line, CsvDialect dialect, bool inside, bool backslashes) {
    bool atStart = !inside;
    bool closed = false;
    bool loose = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char c = line[at];
        const bool isQuote = c == dialect.quote;
        if (inside) {
            if ((backslashes && c == '\\') || (isQuote && line.substr(at + 1).starts_with(c)))
                ++at;
            else if (isQuote)
                closed = std::exchange(inside, false);
        } else if (c == dialect.separator || c == '\n' || (c == '\t' && dialect.separator == ' ')) {
            atStart = true;
            closed = false;
        } else if (c != ' ' && c != '\t') {
            if (closed)
                return Quoting::Broken;
            inside = isQuote && atStart;
            loose = loose || (isQuote && !atStart);
            atStart = false;
        }
    }
    return inside ? Quoting::Open : loose ? Quoting::Loose : Quoting::Sound;
}

CsvReader::CsvReader(TextStream& text, CsvDialect dialect)
    : text_(text), dialect_(dialect), parser_(std::make_unique<csv_parser>()) {
    csv_init(parser_.get(), strict);
    csv_set_delim(parser_.get(), dialect.separator);
    csv_set_quote(parser_.get(), dialect.quote);
    csv_set_blk_size(parser_.get(), 1 << 16); // Its buffer grows by this much at a time.
}

CsvReader::~CsvReader() {
    csv_free(parser_.get());
}

bool CsvReader::next() {
    while (readRecord()) {
        if (dialect_.separator == ' ' && width_ > 0 && cells_.size() > width_)
            joinDatesAndClocks();
        if (std::ranges::any_of(cells_, [](std::string_view cell) { return !cell.empty(); }))
            return true;
    }
    return false;
}

void CsvReader::skipThrough(LineNumber line) {
    do {
        firstLine_ = lastLine_ + 1;
        recordBytes_ = 0;
    } while (lastLine_ < line && !takeLine().empty());
}

bool CsvReader::readRecord() {
    recordBytes_ = 0;
    firstLine_ = fieldLine_ = lastLine_ + 1;
    const std::string_view line = takeLine();
    if (line.empty())
        return false;
    // The quotes of a comment need not pair up.
    const bool isRemark = (line.starts_with("# ") || line.starts_with("% ")) &&
                          judgeQuoting(line, dialect_) == Quoting::Open;
    if (isRemark || line.find(dialect_.quote) == std::string_view::npos)
        splitPlain(line);
    else
        parseQuoted(line);
    return true;
}

/// Most lines have no quotes, and their cells need no copy.
void CsvReader::splitPlain(std::string_view line) {
    if (dialect_.separator == ' ' && line.find('\t') != std::string_view::npos) {
        respelled_ = line;
        std::ranges::replace(respelled_, '\t', ' ');
        line = respelled_;
    }
    if (line.ends_with('\n'))
        line.remove_suffix(1);
    cells_.clear();
    const bool isDoubled = dialect_.separator == ':' && line.find("::") != std::string_view::npos;
    for (std::size_t end = 0; end != std::string_view::npos; line.remove_prefix(end + 1)) {
        end = isDoubled ? line.find("::") : line.find(dialect_.separator);
        cells_.push_back(trimmed(line.substr(0, end)));
        end += isDoubled && end != std::string_view::npos ? 1 : 0;
    }
    if (dialect_.separator == ' ' && cells_.size() != width_)
        std::erase(cells_, std::string_view());
}

void CsvReader::parseQuoted(std::string_view line) {
    restart();
    while (parseLine(respelled(line))) {
        if (complete_) {
            collectCells();
            return;
        }
        line = takeLine();
        if (line.empty())
            refuseOpenQuote();
    }
    if (lastLine_ > firstLine_)
        refuseOpenQuote();
    splitPlain(line); // A cell like `"Hi" she said` comes from a writer that does not quote at all.
}

/// As libcsv needs it. A backslash escapes only once a line makes more sense that way, since
/// "C:\temp\" is sound as it is.
std::string_view CsvReader::respelled(std::string_view line) {
    bool inside = lastLine_ > firstLine_;
    bool escapes = line.find('\\') != std::string_view::npos;
    if (escapes) {
        const Quoting escaped = judgeQuoting(line, dialect_, inside, true);
        escapes = usesBackslashes_ ? escaped != Quoting::Broken
                                   : escaped > judgeQuoting(line, dialect_, inside);
        usesBackslashes_ = usesBackslashes_ || escapes;
    }
    if (!escapes && dialect_.separator != ' ')
        return line;
    respelled_.clear();
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char next = at + 1 < line.size() ? line[at + 1] : '\0';
        if (escapes && inside && line[at] == '\\' && (next == dialect_.quote || next == '\\')) {
            respelled_.append(next == '\\' ? 1 : 2, next);
            ++at;
        } else {
            inside = inside != (line[at] == dialect_.quote);
            respelled_ += line[at] == '\t' && dialect_.separator == ' ' ? ' ' : line[at];
        }
    }
    return respelled_;
}

void CsvReader::restart() {
    csv_fini(parser_.get(), nullptr, nullptr, nullptr);
    content_.clear();
    fields_.clear();
    complete_ = false;
}

/// With its line end, if it has one. Empty at the end of the text.
std::string_view CsvReader::takeLine() {
    const std::string_view line = text_.line();
    recordBytes_ += line.size();
    if (recordBytes_ > mostRecordBytes + 1)
        refuseLongRecord(text_.name(), firstLine_,
                         lastLine_ >= firstLine_ ? "; a quote may be left open" : "");
    text_.skip(line.size());
    bytesRead_ += line.size();
    ++lastLine_;
    return line;
}

/// Strict mode stops at each stray quote. One like that of `5" pipe` is let through. Returns false
/// where that could swallow other records.
bool CsvReader::parseLine(std::string_view line) {
    const bool hasLineEnd = line.ends_with('\n');
    bool strayInQuotes = false;
    for (line.remove_prefix(feed(line)); !line.empty(); line.remove_prefix(feed(line))) {
        if (csv_error(parser_.get()) != CSV_EPARSE)
            throw std::bad_alloc();
        if (fieldLine_ < lastLine_)
            return false;
        strayInQuotes = strayInQuotes || parser_->quoted != 0;
        csv_set_opts(parser_.get(), lenient);
        line.remove_prefix(feed(line.substr(0, 1)));
        csv_set_opts(parser_.get(), strict);
    }
    if (!hasLineEnd)
        feed("\n");
    return complete_ || !strayInQuotes;
}

std::size_t CsvReader::feed(std::string_view text) {
    const auto onField = [](void* data, std::size_t length, void* reader) {
        auto& self = *static_cast<CsvReader*>(reader);
        if (data != nullptr)
            self.content_.append(static_cast<const char*>(data), length);
        self.content_ += ' '; // So that two neighbors can be seen as one cell.
        self.fields_.push_back({self.content_.size(), data == nullptr});
        self.fieldLine_ = self.lastLine_;
    };
    const auto onRecord = [](int, void* reader) {
        static_cast<CsvReader*>(reader)->complete_ = true;
    };
    return csv_parse(parser_.get(), text.data(), text.size(), onField, onRecord, this);
}

void CsvReader::collectCells() {
    const bool padded = dialect_.separator == ' ' && fields_.size() != width_;
    cells_.clear();
    std::size_t start = 0;
    for (const Field& field : fields_) {
        if (!(padded && field.isGap))
            cells_.push_back(trimmed({content_.data() + start, field.end - 1 - start}));
        start = field.end;
    }
}

/// "2026-03-01 09:00" is one cell under one heading, even where spaces separate cells.
void CsvReader::joinDatesAndClocks() {
    std::vector<std::string_view> joined;
    std::size_t excess = cells_.size() - width_;
    for (const std::string_view cell : cells_) {
        if (excess > 0 && !joined.empty() && parseClock(cell) && parseDate(joined.back())) {
            joined.back() = {joined.back().data(), cell.data() + cell.size()};
            --excess;
        } else {
            joined.push_back(cell);
        }
    }
    cells_ = std::move(joined);
}

void CsvReader::refuseOpenQuote() const {
    throw InputError(placeText(text_.name(), fieldLine_) +
                     "a quote opens here and is never closed; close it, and double any quote "
                     "inside the cell");
}

} // namespace railway::importer

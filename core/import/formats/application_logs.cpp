// The logs of Rails and Django, which put the time taken before a statement and its values after
// it.
#include "core/import/formats/formats.h"

namespace railway::importer {
namespace {

constexpr auto none = std::string_view::npos;
constexpr std::string_view colorReset = "\x1B[0m";

std::string withoutColors(std::string_view text) {
    std::string plain;
    for (auto escape = text.find("\x1B["); escape != none; escape = text.find("\x1B[")) {
        plain += text.substr(0, escape);
        const std::size_t end = text.find_first_not_of("0123456789;", escape + 2);
        text.remove_prefix(end == none ? text.size() : end + 1);
    }
    return plain += text;
}

/// Where the text after a number and `close`, as in "(0.2ms)", starts, if a statement may do so.
std::size_t afterDuration(std::string_view line, std::string_view close) {
    const std::size_t leastLength = close == ")" ? 3 : 1; // With no unit, "(1)" is no duration.
    for (auto end = line.find(close); end != none; end = line.find(close, end + 1)) {
        const std::size_t open = end == 0 ? none : line.find_last_not_of("0123456789.", end - 1);
        const std::size_t start = end + close.size();
        const std::string_view rest = line.substr(start);
        if (open != none && open + leastLength < end && (line[open] == '(' || line[open] == ' ') &&
            rest.starts_with(' ') && (startsStatement(rest) || trimmed(rest).empty()))
            return line.substr(0, open).find('\'') == none ? start : none;
    }
    return none;
}

/// "Call Load (0.2ms)  SELECT …". The statement may start on the next line.
std::size_t railsStart(std::string_view plainLine) {
    const std::size_t start = afterDuration(plainLine, "ms)");
    return start != none && plainLine.substr(start) != " " ? start : none;
}

/// With no colors, nothing marks the end of a statement, so the next line has to look like SQL.
bool continuesStatement(std::string_view sql, std::string_view line) {
    constexpr std::string_view leading =
        "select from where and or join inner left right full cross on group having order limit "
        "offset union except intersect set values returning with when then else end case for";
    const std::string_view text = trimmed(line);
    if (text.empty() || text.starts_with(')') || text.starts_with(',') ||
        isOneOf(firstWord(text), leading))
        return true;
    const bool isProse = text.size() > 1 && text[0] >= 'A' && text[0] <= 'Z' && text[1] >= 'a';
    if (isProse || text.starts_with("↳") || text.starts_with('[') || text.find(", [") == 1)
        return false;
    sql = trimmed(sql);
    return line[0] == ' ' || line[0] == '\t' || sql.ends_with(',') || sql.ends_with('(') ||
           isOneOf(firstWord(sql.substr(sql.find_last_of(" \n") + 1)), leading);
}

class ApplicationLog : public EntryReader {
public:
    explicit ApplicationLog(TextStream& text) : EntryReader(text.name()), lines_(text) {}
    Form form() const final { return Form::Log; }

protected:
    LineReader lines_;
};

class RailsLog : public ApplicationLog {
    using ApplicationLog::ApplicationLog;

    std::optional<LogEntry> nextEntry() override {
        while (!lines_.atEnd()) {
            const std::string plain = withoutColors(lines_.line());
            const std::size_t start = railsStart(plain);
            // What the query cache answers never reaches the database.
            if (start != none && plain.substr(0, start).find("CACHE ") == none)
                return readStatement(plain.substr(start));
            lines_.advance();
        }
        return std::nullopt;
    }

    LogEntry readStatement(std::string start) {
        LogEntry entry{std::move(start), lines_.number()};
        const std::size_t lastColor = lines_.line().rfind("\x1B[");
        const bool hasColors = lastColor != none;
        bool isOver = hasColors ? lines_.line().substr(lastColor).starts_with(colorReset)
                                : entry.text.ends_with("]]");
        for (lines_.advance(); !isOver && !lines_.atEnd(); lines_.advance()) {
            const std::string line = withoutColors(lines_.line());
            if (railsStart(line) != none || (!hasColors && !continuesStatement(entry.text, line)))
                break;
            lines_.extend(entry.text, entry.line, line);
            isOver = hasColors ? lines_.line().find(colorReset) != none : line.ends_with("]]");
        }
        for (const char* values : {"  [[\"", "  [[nil"})
            entry.text.resize(std::min(findOutsideQuotes(entry.text, values), entry.text.size()));
        return entry;
    }
};

constexpr std::string_view djangoValues = "; args=";

/// "(0.002) SELECT …; args=(1,); alias=default"
class DjangoLog : public ApplicationLog {
    using ApplicationLog::ApplicationLog;

    std::optional<LogEntry> nextEntry() override {
        std::size_t start = none;
        while (!lines_.atEnd() && (start = afterDuration(lines_.line(), ")")) == none)
            lines_.advance();
        if (start == none)
            return std::nullopt;
        LogEntry entry{std::string(lines_.line().substr(start)), lines_.number()};
        bool isOver = entry.text.find(djangoValues) != none;
        for (lines_.advance(); !isOver && !lines_.atEnd(); lines_.advance()) {
            if (afterDuration(lines_.line(), ")") != none)
                break;
            lines_.extend(entry.text, entry.line, lines_.line());
            isOver = lines_.line().find(djangoValues) != none;
        }
        const std::size_t end = findOutsideQuotes(entry.text, djangoValues);
        if (isOver)
            entry.text.resize(end != none ? end : entry.text.find(djangoValues));
        else
            entry.loss = "it is cut off";
        return entry;
    }
};

std::unique_ptr<StatementReader> openRails(const FormatInput& input) {
    const bool isLog = input.hasLine([](std::string_view line) {
        return line.find("ms)") != none && railsStart(withoutColors(line)) != none;
    });
    return isLog ? std::make_unique<RailsLog>(input.text) : nullptr;
}

std::unique_ptr<StatementReader> openDjango(const FormatInput& input) {
    const bool isLog =
        input.head.find(djangoValues) != none &&
        input.hasLine([](std::string_view line) { return afterDuration(line, ")") != none; });
    return isLog ? std::make_unique<DjangoLog>(input.text) : nullptr;
}

} // namespace

const StatementFormat railsLog{"a Rails log", openRails};
const StatementFormat djangoLog{"a Django log", openDjango};

} // namespace railway::importer

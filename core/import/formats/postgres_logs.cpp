// PostgreSQL's server logs: stderr and syslog, csvlog and jsonlog.
#include "core/import/formats/formats.h"
#include "core/import/text/csv_sample.h"
#include "core/import/text/json_reader.h"

#include <utility>

namespace railway::importer {
namespace {

constexpr auto none = std::string_view::npos;

// What the server's translations call the steps of a statement.
constexpr std::string_view executeWords[] = {"execute",    "Ausführen", "ejecutar",   "exécute",
                                             "esecuzione", "実行",      "გაშვება",    "쿼리실행",
                                             "执行",       "kör",       "выполнение", "виконувати"};
constexpr std::string_view fetchWords[] = {
    " fetch from ", " Fetch von ", " fetch desde ", " fetch à ",  " fetch da ",  "取り出し",
    "자료뽑기",     "FETCH操作",   " hämtning ",    "выборка из", " витягнення "};
constexpr std::string_view parseAndBindWords[] = {
    "parse",   "bind",   "Parsen",   "Binden",     "analyse", "lien",
    "analisi", "パース", "バインド", "დამუშავება", "მიბმა",   "구문분석",
    "접속",    "解析",   "绑定",     "разбор",     "Bind",    "аналізування"};
constexpr std::string_view statementInTwoWords = "명령 구문";
/// Those that never bring a statement that ran. In other languages, the message alone decides.
constexpr std::string_view otherSeverities =
    "ERROR FATAL WARNING NOTICE INFO DEBUG DETAIL HINT CONTEXT STATEMENT QUERY LOCATION";

struct Message {
    std::string text{};
    LineNumber line = 0;
    std::string severity{};
    std::string session{};
    std::string detail{};
    bool isBroken = false;
};

/// Takes "label: " from the front, in French "label : ". The rest may start on the next line.
std::optional<std::string_view> takeLabel(std::string_view& text) {
    const std::string_view start = text.substr(0, 200);
    const std::size_t colon = std::min(start.find(": "), start.find(":\n"));
    if (colon == none)
        return std::nullopt;
    const std::string_view label = trimmed(text.substr(0, colon));
    text.remove_prefix(colon + 2);
    return label;
}

/// Takes "duration: 0.4 ms  " from the front, in any language.
bool takeDuration(std::string_view& text) {
    std::string_view rest = text;
    if (!takeLabel(rest) || rest.empty() || !isDigit(rest[0]))
        return false;
    const std::size_t unit = rest.find_first_not_of("0123456789.,");
    if (unit == none || rest[unit] != ' ')
        return false;
    text =
        rest.substr(std::min(rest.find_first_not_of(' ', rest.find(' ', unit + 1)), rest.size()));
    return true;
}

/// The statement that a message tells of, if it ran. Parsing and binding it, and fetching more of
/// its rows, are messages too, which must not count it again.
std::optional<LogEntry> statementIn(const Message& message) {
    std::string_view text = message.text;
    if (text.starts_with("00000: "))
        text.remove_prefix(7);
    const bool isTimed = takeDuration(text);
    const auto label = takeLabel(text);
    if (!label || isOneOf(message.severity, otherSeverities))
        return std::nullopt;
    const auto starts = [&](std::string_view word) { return label->starts_with(word); };
    const auto holds = [&](std::string_view word) { return label->find(word) != none; };
    LogEntry entry{std::string(text), message.line, 1, message.session};
    if (*label == "statement")
        return entry;
    if (std::ranges::any_of(fetchWords, holds))
        return std::nullopt;
    if (std::ranges::any_of(executeWords, starts))
        return startsStatement(text) || starts("execute ") ? std::optional(entry) : std::nullopt;
    if (std::ranges::any_of(parseAndBindWords, holds) || !startsStatement(text))
        return std::nullopt;
    if (*label == statementInTwoWords || label->find_first_of(" <\"") == none)
        return entry;
    // Of the steps, only running is logged with no duration: a verb, and the statement's name.
    if (const auto words = splitAt(*label, " "); !isTimed)
        return holds("<unnamed>") || (words.size() == 2 && !parseNumber(words[1]))
                   ? std::optional(entry)
                   : std::nullopt;
    entry.loss = "the log's language does not tell whether it ran, or was only prepared";
    return entry;
}

class PostgresLog : public EntryReader {
public:
    using EntryReader::EntryReader;
    Form form() const final { return Form::Log; }

protected:
    virtual std::optional<Message> nextMessage() = 0;

private:
    std::optional<LogEntry> nextEntry() final {
        if (waiting_)
            return std::exchange(waiting_, std::nullopt);
        while (const auto message = nextMessage()) {
            if (message->isBroken)
                return LogEntry{.line = message->line, .loss = "the record is not whole"};
            auto entry = statementIn(*message);
            if (!entry)
                continue;
            // The detail of an EXECUTE repeats its PREPARE, which may be older than the log.
            std::string_view detail = message->detail;
            if (!takeLabel(detail) || firstWord(detail) != "prepare")
                return entry;
            waiting_ = std::move(entry);
            return LogEntry{std::string(detail), message->line, 1, message->session};
        }
        return std::nullopt;
    }

    std::optional<LogEntry> waiting_;
};

/// A line of the text log, cut at the severity, which follows a prefix of the user's choice.
struct LineParts {
    std::string_view prefix;
    std::string_view severity;
    std::string_view message;
};

std::optional<LineParts> partsOf(std::string_view line) {
    if (line.starts_with('\t'))
        return std::nullopt;
    // Text that has been through a web page has lost the second space.
    const std::size_t log = line.find("LOG: ");
    for (auto colon = std::min(line.find(":  "), log == none ? none : log + 3); colon != none;
         colon = line.find(":  ", colon + 1)) {
        const std::string_view before = trimmed(line.substr(0, colon));
        std::size_t start = before.size();
        while (start > 0 && ((before[start - 1] & 0x80) != 0 ||
                             (before[start - 1] >= 'A' && before[start - 1] <= 'Z')))
            --start;
        if (before.size() - start >= 3)
            return LineParts{before.substr(0, start), before.substr(start),
                             trimmed(line.substr(colon + 1))};
    }
    return std::nullopt;
}

/// The first number in brackets, as most prefixes have the process there.
std::string_view processIn(std::string_view prefix) {
    for (auto open = prefix.find('['); open != none; open = prefix.find('[', open + 1))
        if (const auto end = prefix.find_first_not_of("0123456789", open + 1);
            end != none && end > open + 1 && prefix[end] == ']')
            return prefix.substr(open + 1, end - open - 1);
    return "";
}

/// Syslog numbers the lines of a message, as in [7-2], and writes a tab as #011.
std::optional<std::string_view> afterSyslogNumber(std::string_view line) {
    for (auto open = line.find('['); open < 200; open = line.find('[', open + 1)) {
        const auto dash = line.find_first_not_of("0123456789", open + 1);
        if (dash == none || dash == open + 1 || line[dash] != '-')
            continue;
        const auto end = line.find_first_not_of("0123456789", dash + 1);
        if (end == none || line[end] != ']' || line.substr(dash, 3) == "-1]")
            return std::nullopt;
        line.remove_prefix(std::min(end + 2, line.size()));
        return line.substr(line.starts_with("#011") ? 4 : 0);
    }
    return std::nullopt;
}

class TextLog : public PostgresLog {
public:
    explicit TextLog(TextStream& text) : PostgresLog(text.name()), lines_(text) {}

private:
    std::optional<Message> nextMessage() override {
        auto message = readMessage();
        if (!message || message->text.size() > 1000 ||
            (message->text.find("EXECUTE ") == none && message->text.find("execute ") == none))
            return message;
        if (const auto next = partsOf(lines_.line()); next && next->severity != message->severity) {
            std::string_view detail = next->message;
            if (takeLabel(detail) && firstWord(detail) == "prepare")
                message->detail = readMessage().value_or(Message()).text;
        }
        return message;
    }

    std::optional<Message> readMessage() {
        std::optional<LineParts> parts;
        while (!lines_.atEnd() && !(parts = partsOf(lines_.line())))
            lines_.advance();
        if (!parts)
            return std::nullopt;
        Message message{std::string(parts->message), lines_.number(), std::string(parts->severity),
                        std::string(processIn(parts->prefix))};
        for (lines_.advance(); !lines_.atEnd() && !partsOf(lines_.line()); lines_.advance()) {
            // The server starts each further line with a tab, and a collector may put more before
            // it.
            const std::string_view line = lines_.line();
            const std::size_t tab = line.find('\t');
            const auto numbered = tab == 0 ? std::nullopt : afterSyslogNumber(line);
            if (!numbered && tab == none && message.text.ends_with(';'))
                break;
            lines_.extend(message.text, message.line,
                          numbered.value_or(line.substr(tab == none ? 0 : tab + 1)));
        }
        return message;
    }

    LineReader lines_;
};

/// The columns that every version has.
enum CsvColumn : std::size_t { Session = 5, Severity = 11, State, Text, Detail, LeastColumns = 22 };

class CsvLog : public PostgresLog {
public:
    CsvLog(TextStream& text, char separator) : PostgresLog(text.name()), csv_(text, separator) {}

private:
    std::optional<Message> nextMessage() override {
        if (!csv_.next())
            return std::nullopt;
        const Cells cells = csv_.cells();
        if (cells.size() <= Detail)
            return Message{.line = csv_.line(), .isBroken = true};
        return Message{std::string(cells[Text]), csv_.line(), std::string(cells[Severity]),
                       std::string(cells[Session]), std::string(cells[Detail])};
    }

    CsvReader csv_;
};

class JsonLog : public PostgresLog {
public:
    JsonLog(const std::string& source, std::unique_ptr<KeyedReader> records)
        : PostgresLog(source), records_(std::move(records)) {}

private:
    std::optional<Message> nextMessage() override {
        record_.clear();
        if (!records_->next(record_))
            return std::nullopt;
        if (!record_.fault.empty())
            return Message{.line = record_.line, .isBroken = true};
        const auto field = [&](std::string_view key) { return std::string(record_[key]); };
        return Message{field("message"), record_.line, field("error_severity"),
                       field("session_id") + field("pid"), field("detail")};
    }

    std::unique_ptr<KeyedReader> records_;
    KeyedRecord record_;
};

std::unique_ptr<StatementReader> openText(const FormatInput& input) {
    const bool isLog = input.hasLine([](std::string_view line) {
        const auto parts = partsOf(line);
        if (!parts || parts->prefix.find('\'') != none || surelyStartsStatement(line))
            return false;
        return parts->severity == "LOG" ||
               statementIn({std::string(parts->message), 0, std::string(parts->severity)});
    });
    return isLog ? std::make_unique<TextLog>(input.text) : nullptr;
}

std::unique_ptr<StatementReader> openCsv(const FormatInput& input) {
    const auto isMessage = [](const SampleRecord& record) {
        const auto& cells = record.cells;
        return cells.size() >= LeastColumns && cells[State].size() == 5 &&
               cells[0].find(':') != none &&
               (cells[Session].find('.') != none || cells[State] == "00000") &&
               !cells[Severity].empty() && !parseNumber(cells[Severity]) &&
               cells[Text].find(' ') != none;
    };
    // A spreadsheet may have saved it again.
    TextStream head(input.text.name(), input.head);
    for (const char separator : {',', ';', '\t'})
        if (std::ranges::any_of(sampleRecords(head, separator), isMessage))
            return std::make_unique<CsvLog>(input.text, separator);
    return nullptr;
}

std::unique_ptr<StatementReader> openJson(const FormatInput& input) {
    const auto holds = [&](std::string_view text) { return input.head.find(text) != none; };
    if (!holds("\"message\"") || !(holds("\"error_severity\"") || holds("\"statement: ")))
        return nullptr;
    auto records = jsonRecords(input.text).reader;
    return records ? std::make_unique<JsonLog>(input.text.name(), std::move(records)) : nullptr;
}

} // namespace

const StatementFormat postgresLog{"a PostgreSQL log", openText};
const StatementFormat postgresCsvLog{"a PostgreSQL log in CSV", openCsv};
const StatementFormat postgresJsonLog{"a PostgreSQL log in JSON", openJson};

} // namespace railway::importer

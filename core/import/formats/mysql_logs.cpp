// The general log and the slow log of MySQL and MariaDB.
#include "core/import/formats/formats.h"

namespace railway::importer {
namespace {

constexpr auto none = std::string_view::npos;

constexpr std::string_view commands[] = {
    "Query",       "Execute",    "Prepare",  "Close stmt",  "Reset stmt",       "Fetch",
    "Connect",     "Quit",       "Init DB",  "Field List",  "Statistics",       "Ping",
    "Long Data",   "Set option", "Refresh",  "Change user", "Reset Connection", "Binlog Dump",
    "Processlist", "Kill",       "Shutdown", "Debug",       "Bulk_execute"};

/// The server writes these three lines whenever it opens the log.
bool isBanner(std::string_view line) {
    return line.ends_with("started with:") || line.starts_with("Tcp port:") ||
           line.starts_with("TCP Port:") ||
           (line.starts_with("Time") && line.find("Id Command") != none);
}

struct Event {
    std::string_view connection;
    std::string_view command;
    std::string_view argument;
};

/// A time, which MariaDB leaves out if it is that of the line above, the connection and a command.
std::optional<Event> eventIn(std::string_view line) {
    const std::size_t start = line.find_first_not_of("0123456789-+:.TZ \t");
    if (start == none || start < 2 || !isDigit(line[start - 2]))
        return std::nullopt;
    const std::size_t number = line.find_last_not_of("0123456789", start - 2) + 1;
    const std::string_view rest = line.substr(start);
    for (const std::string_view command : commands)
        if (rest.starts_with(command) &&
            (rest.size() == command.size() || rest[command.size()] <= ' '))
            return Event{line.substr(number, start - 1 - number), command,
                         trimmed(rest.substr(command.size()))};
    return std::nullopt;
}

/// "shop" of "root@localhost on shop using Socket".
std::string_view databaseOf(const Event& event) {
    if (event.command == "Init DB")
        return event.argument;
    const std::size_t on = event.command == "Connect" ? event.argument.find(" on ") : none;
    const std::string_view rest = on == none ? "" : event.argument.substr(on + 4);
    return rest.substr(0, rest.find(' '));
}

class MySqlLog : public EntryReader {
public:
    explicit MySqlLog(TextStream& text) : EntryReader(text.name()), lines_(text) {}
    Form form() const final { return Form::Log; }

protected:
    LogEntry entryHere(std::string_view text, std::string_view connection) const {
        return {.text = std::string(text),
                .line = lines_.number(),
                .session = std::string(connection),
                .dialect = Dialect::MySql};
    }
    template <typename Test>
    void addLinesUntil(LogEntry& entry, Test startsOther) {
        for (lines_.advance(); !lines_.atEnd(); lines_.advance()) {
            if (startsOther(lines_.line()) || isBanner(lines_.line()))
                break;
            lines_.extend(entry.text, entry.line, lines_.line());
        }
    }

    LineReader lines_;
};

class GeneralLog : public MySqlLog {
    using MySqlLog::MySqlLog;

    std::optional<LogEntry> nextEntry() override {
        while (!lines_.atEnd()) {
            const Event event = eventIn(lines_.line()).value_or(Event());
            // What an EXECUTE runs follows it, as a command of its own.
            bool counts = event.command == "Execute" ||
                          (event.command == "Query" &&
                           !isOneOf(firstWord(event.argument), "prepare execute deallocate"));
            LogEntry entry = entryHere(event.argument, event.connection);
            if (const std::string_view database = databaseOf(event); !database.empty()) {
                entry.text = "USE `" + std::string(database) + "`";
                counts = true;
            }
            addLinesUntil(entry, [](std::string_view line) { return eventIn(line).has_value(); });
            if (counts)
                return entry;
        }
        return std::nullopt;
    }
};

class SlowLog : public MySqlLog {
    using MySqlLog::MySqlLog;

    static bool startsRecord(std::string_view line) {
        return line.starts_with("# Time:") || line.starts_with("# User@Host:") ||
               line.starts_with("# Query_time:");
    }

    std::optional<LogEntry> nextEntry() override {
        for (; !lines_.atEnd(); lines_.advance()) {
            const std::string_view line = lines_.line();
            isInRecord_ = isInRecord_ || startsRecord(line);
            if (!isInRecord_ || line.starts_with('#') || line.starts_with("SET timestamp=") ||
                isBanner(line))
                continue;
            // The log has a USE whenever the database is another than in the record above.
            LogEntry entry = entryHere(line, "");
            const bool isUse = line.starts_with("use ");
            addLinesUntil(entry,
                          [&](std::string_view next) { return isUse || startsRecord(next); });
            return entry;
        }
        return std::nullopt;
    }

    bool isInRecord_ = false;
};

std::unique_ptr<StatementReader> openGeneral(const FormatInput& input) {
    const bool isLog = input.hasLine([](std::string_view line) {
        const auto event = eventIn(line);
        return (line.starts_with("Time") && isBanner(line)) ||
               (event && event->command == "Query" && startsStatement(event->argument) &&
                line.find(" Query") != none);
    });
    return isLog ? std::make_unique<GeneralLog>(input.text) : nullptr;
}

std::unique_ptr<StatementReader> openSlow(const FormatInput& input) {
    const bool isLog =
        input.hasLine([](std::string_view line) { return line.starts_with("# Query_time:"); });
    return isLog ? std::make_unique<SlowLog>(input.text) : nullptr;
}

} // namespace

const StatementFormat mySqlGeneralLog{"MySQL's general log", openGeneral};
const StatementFormat mySqlSlowLog{"MySQL's slow log", openSlow};

} // namespace railway::importer

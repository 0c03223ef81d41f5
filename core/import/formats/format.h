// What every format of statements has in common, be they queries or a schema.
#pragma once

#include "core/import/request/report.h"
#include "core/import/sql/catalog.h"

#include <memory>

namespace railway::importer {

struct LoggedStatement {
    Statement statement;
    double weight = 1;
    std::string session{}; ///< The connection that sent it, if the format tells.
    std::string loss{};    ///< Why it cannot be read. If there is a cause, there are no tokens.
    SearchPath searchPath{};
};

class StatementReader {
public:
    enum class Form {
        Script,
        Log,     ///< What a server or a program ran, in order.
        Summary, ///< Statements with their counts, in no order.
        Schema,
        Unsure ///< A table with a heading like "query", and no statement under it so far.
    };

    virtual ~StatementReader() = default;
    virtual Form form() const = 0;
    virtual std::optional<LoggedStatement> next() = 0;
    /// Reports the parts of the file that could not be used.
    virtual void finish() {}
};

/// The text of one or more statements, as a log or a table holds it.
struct LogEntry {
    std::string text{};
    LineNumber line = 0;
    double weight = 1;
    std::string session{};
    std::string loss{};
    Dialect dialect = Dialect::Unknown;
};

/// The base of formats that hold statements among other things: it cuts their entries into tokens.
class EntryReader : public StatementReader {
public:
    explicit EntryReader(std::string source) : source_(std::move(source)) {}
    std::optional<LoggedStatement> next() final;

protected:
    virtual std::optional<LogEntry> nextEntry() = 0;
    const std::string& source() const { return source_; }

private:
    std::string source_;
    LogEntry entry_;
    std::optional<TextStream> text_;
    std::optional<ScriptReader> script_;
};

/// All of it outlives the reader, but for the head and its lines.
struct FormatInput {
    TextStream& text;
    std::string_view head; ///< The first lines, by which a format knows its files.
    std::span<const std::string_view> lines;
    const ImportRequest& request;
    ImportReport& report;

    /// Whether a line has the mark of a log, and the lines above it are not a script.
    bool hasLine(const std::function<bool(std::string_view)>& isMarked) const;
};

struct StatementFormat {
    std::string_view name;
    /// Null, with the text untouched, if the file has another format.
    std::unique_ptr<StatementReader> (*open)(const FormatInput& input);
};

/// The lines of a text, with a look at each before it is taken.
class LineReader {
public:
    explicit LineReader(TextStream& text) : text_(text) { load(); }

    bool atEnd() const { return length_ == 0; }
    /// Without its end. Valid until the reader moves on.
    std::string_view line() const { return line_; }
    LineNumber number() const { return number_; }
    /// Throws InputError at a line over 16 MiB.
    void advance();
    /// Adds a line to a record that starts at `first`, or throws InputError if that gets too long.
    void extend(std::string& record, LineNumber first, std::string_view more) const;

private:
    void load();

    TextStream& text_;
    std::string_view line_;
    LineNumber number_ = 1;
    std::size_t length_ = 0; ///< In the text, with its end.
    std::string respaced_;
};

/// What is copied from a web page has no-break spaces.
std::string withPlainSpaces(std::string_view text);
/// The first word, in lower case, if the text starts with one after its blanks.
std::string firstWord(std::string_view text);
/// Whether a statement of SQL or Cypher can start this way.
bool startsStatement(std::string_view text);
/// The same for the few verbs that start no common sentence.
bool surelyStartsStatement(std::string_view text);
/// The place of the first `wanted` outside single quotes.
std::size_t findOutsideQuotes(std::string_view text, std::string_view wanted);

} // namespace railway::importer

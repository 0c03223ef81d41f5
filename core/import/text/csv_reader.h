#pragma once

#include "core/import/text/text_stream.h"

#include <memory>
#include <span>
#include <string_view>
#include <vector>

struct csv_parser;

namespace railway::importer {

/// Valid until the reader moves on.
using Cells = std::span<const std::string_view>;

/// The separators that are tried when none is given, the likelier of equals first.
constexpr std::string_view usualSeparators = "\t;|, ";

struct CsvDialect {
    constexpr CsvDialect(char separator, char quote = '"') : separator(separator), quote(quote) {}

    char separator; ///< A space stands for tabs too, and a colon for "::" where a line has that.
    char quote;     ///< NUL if there is none.
};

/// Gives each line as one cell.
constexpr CsvDialect wholeLines('\n', '\0');

/// How a line uses its quotes, from the worst to the best.
enum class Quoting {
    Broken, ///< Text follows a closing quote.
    Open,   ///< A cell goes on in the next line.
    Loose,  ///< There is a quote within a plain cell, as in 5" pipe.
    Sound
};

/// `inside` if the line goes on with a quoted cell; `backslashes` if they escape within quotes.
Quoting judgeQuoting(std::string_view line, CsvDialect dialect, bool inside = false,
                     bool backslashes = false);

/// Reads records with libcsv, and knows the line of each. Cells come without outer spaces. A quote
/// within quotes is doubled, or follows a backslash.
class CsvReader {
public:
    CsvReader(TextStream& text, CsvDialect dialect);
    ~CsvReader();

    /// Moves to the next record that is not empty. Throws InputError at a broken one.
    bool next();
    /// Passes over everything up to and including this line, without looking at its quotes.
    void skipThrough(LineNumber line);
    /// Between spaces, the number of columns tells padding from an empty cell.
    void expectWidth(std::size_t width) { width_ = width; }

    Cells cells() const { return cells_; }
    /// Where the record starts.
    LineNumber line() const { return firstLine_; }
    std::size_t bytesRead() const { return bytesRead_; }

private:
    struct Field {
        std::size_t end;
        bool isGap; ///< Empty and not quoted.
    };

    bool readRecord();
    std::string_view takeLine();
    void splitPlain(std::string_view line);
    void parseQuoted(std::string_view line);
    std::string_view respelled(std::string_view line);
    bool parseLine(std::string_view line);
    std::size_t feed(std::string_view text);
    void restart();
    void collectCells();
    void joinDatesAndClocks();
    [[noreturn]] void refuseOpenQuote() const;

    TextStream& text_;
    CsvDialect dialect_;
    std::unique_ptr<csv_parser> parser_;
    std::size_t width_ = 0;
    bool usesBackslashes_ = false;

    std::string respelled_;
    std::string content_;
    std::vector<Field> fields_;
    std::vector<std::string_view> cells_;
    bool complete_ = false;
    std::size_t recordBytes_ = 0;
    std::size_t bytesRead_ = 0;
    LineNumber firstLine_ = 0;
    LineNumber lastLine_ = 0;
    LineNumber fieldLine_ = 0; ///< Where the field that is being read starts.
};

} // namespace railway::importer

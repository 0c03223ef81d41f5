// What to import, and the user's word on anything that would otherwise be guessed.
#pragma once

#include <railway/scenario.h>

#include <functional>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace railway {

/// A file, or text in memory. Either may be compressed with gzip.
struct ImportSource {
    std::string path;                   ///< "-" is standard input. With `bytes`, only a name.
    std::optional<std::string> bytes{}; ///< Read instead of the file.
    std::string encoding{};             ///< Guessed if empty. A byte-order mark overrules it.
};

enum class DateOrder { DayFirst, MonthFirst };
enum class DecimalMark { Point, Comma };
/// What a number in the time column counts: no known unit, or time since 1970.
enum class TimeUnit { Plain, Seconds, Milliseconds, Microseconds, Nanoseconds };

/// Columns are given by header, or by a number from 1. Whatever is empty or unset is guessed.
struct ImportRequest {
    /// The attributes come from exactly one of these three.
    std::optional<ImportSource> edges{};
    std::optional<ImportSource> schema{};
    std::optional<Scenario> base{};

    std::optional<ImportSource> queries{};
    std::string table{};
    std::string countColumn{}; ///< In a CSV of statements.
    int top = 0;               ///< If above 0, only so many of the heaviest query kinds are kept.

    std::string source{};
    std::string target{};
    std::vector<std::string> time{};
    std::map<std::string, double> sizes{}; ///< Bytes an edge, by column.

    std::optional<char> separator{};
    std::optional<int> headerLine{}; ///< 0 if there is no header.
    std::optional<DateOrder> dateOrder{};
    std::optional<DecimalMark> decimalMark{};
    std::optional<TimeUnit> timeUnit{};
    int blockSize = 4096;
    int periods = 0; ///< 0 takes a round length that gives about a dozen.

    std::vector<Attribute> addedAttributes{}; ///< Those that the file lacks.
};

/// Thrown when the stop token asks for it.
class ImportCancelled : public std::runtime_error {
public:
    ImportCancelled() : std::runtime_error("the import was cancelled") {}
};

struct ImportControl {
    std::stop_token stop{};
    /// Called often, from any thread, but from one at a time. The share is negative if unknown.
    std::function<void(const std::string& step, double share)> progress{};
    /// Reads only the start of a long edge list or query log.
    bool preview = false;

    void checkStop() const {
        if (stop.stop_requested())
            throw ImportCancelled();
    }
    void report(const std::string& step, double share) const {
        checkStop();
        if (progress)
            progress(step, share);
    }
};

} // namespace railway

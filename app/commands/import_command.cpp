#include "app/commands/commands.h"
#include "app/commands/rows_option.h"
#include "app/commands/scenario_output.h"
#include "core/import/import.h"
#include "core/import/text/csv_reader.h"
#include "core/import/text/values.h"
#include "core/model/wording.h"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>

namespace railway {
namespace {

using namespace importer;

/// The words of an option, in the order of the enumerators that they stand for.
const std::vector<std::string> dateOrders{"dmy", "mdy"};
const std::vector<std::string> decimalMarks{"point", "comma"};
const std::vector<std::string> timeUnits{"plain", "s", "ms", "us", "ns"};

template <typename Choice>
std::optional<Choice> chosen(const std::string& word, const std::vector<std::string>& words) {
    const auto found = std::ranges::find(words, word);
    return found == words.end() ? std::nullopt
                                : std::optional(static_cast<Choice>(found - words.begin()));
}

char parseSeparator(const std::string& word) {
    for (const char separator : usualSeparators)
        if (word == separatorName(separator))
            return separator;
    if (word == "\\t")
        return '\t';
    if (word.size() != 1 || word == "\"" || word == "\n")
        throw UsageError("--separator takes one character, or comma, semicolon, tab, pipe or "
                         "space, not " +
                         quotedName(word));
    return word.front();
}

/// Of NAME=BYTES.
Attribute parseSize(const std::string& option, const std::string& setting, bool mayBeZero) {
    const std::size_t equals = setting.rfind('=');
    const std::string bytes = equals == std::string::npos ? "" : setting.substr(equals + 1);
    const auto size = parseNumber(bytes, DecimalMark::Point);
    const std::string name(trimmed(std::string_view(setting).substr(0, equals)));
    if (!size || name.empty() || size->value < 0 || (size->value == 0 && !mayBeZero) ||
        size->value > limits::size)
        throw UsageError(option + " takes a name and its bytes, such as note=120, not " +
                         quotedName(setting));
    return {name, size->value};
}

/// What was read and guessed, for a person to check.
std::string summary(const Scenario& scenario, const ImportReport& report) {
    std::string text;
    if (const auto& origin = scenario.origin)
        text = countText(std::llround(origin->rows), "edge") + " (" + report.encoding + ", " +
               report.format + "): source " + quotedName(origin->source) + ", target " +
               quotedName(origin->target) + ", time " + namesText(origin->time) + " (" +
               report.timeReading + ")\n";
    text += countText(std::ssize(scenario.attributes), "attribute") + " and " +
            countText(std::ssize(scenario.queries), "query kind");
    if (!report.table.empty())
        text += " of table " + quotedName(report.table);
    if (!report.queryFormat.empty())
        text += ", from " + report.queryFormat;
    if (!report.countColumn.empty())
        text += ", weighted by " + quotedName(report.countColumn);
    return text + '\n';
}

/// Keeps one line of a terminal up to date while an import takes its time.
class ImportProgress {
public:
    ImportProgress() = default;
    ImportProgress(const ImportProgress&) = delete;
    ImportProgress& operator=(const ImportProgress&) = delete;
    ~ImportProgress() {
        if (shown_)
            std::cerr << clearLine;
    }

    void operator()(const std::string& step, double share) {
        if (!onTerminal_ || Clock::now() < due_)
            return;
        due_ = Clock::now() + interval;
        shown_ = true;
        std::cerr << clearLine + step +
                         (share < 0 ? "" : ": " + std::to_string(std::lround(100 * share)) + "%") +
                         " (Ctrl+C cancels)";
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds interval{250};
    static constexpr const char* clearLine = "\r\x1B[K";

    bool onTerminal_ = isatty(STDERR_FILENO) != 0;
    bool shown_ = false;
    Clock::time_point due_ = Clock::now() + interval;
};

class ImportCommand : public Command {
public:
    void declare(Options& options) override {
        options.add({"--edges", "FILE", "An edge list in CSV or JSON, or - for standard input"},
                    edges_);
        options.add({"--schema", "SQL", "CREATE TABLE, a dump, migrations, or a described table"},
                    schema_);
        options.add({"--queries", "FILE", "SQL or Cypher: a script, a log, or a table with counts"},
                    queries_);
        options.add({"--table", "NAME", "The table that holds the edges"}, request_.table);
        options.add({"--source", "COL", "A header, or a number from 1"}, request_.source);
        options.add({"--target", "COL", "A header, or a number from 1"}, request_.target);
        options.add({"--time", "COL,COL...",
                     "One column, a date and a time of day, or "
                     "year,month,day,hour,minute"},
                    request_.time);
        options.add({"--date-order", "ORDER", "Whether 02/03 has the day or the month first.",
                     false, dateOrders},
                    dateOrder_);
        options.add({"--time-unit", "UNIT", "What a time that is a number counts since 1970.",
                     false, timeUnits},
                    timeUnit_);
        options.add({"--block-size", "BYTES", "The size of the blocks that edges fill"},
                    request_.blockSize, 1, 1'000'000'000);
        options.add({"--periods", "N", "How many periods; about 12 round ones if not given"},
                    request_.periods, 1, limits::periods);
        options.add({"--top", "N", "Keep only the N heaviest query kinds"}, request_.top, 1,
                    1'000'000'000);
        options.add({"--count", "COL", "The column of counts in a table of statements"},
                    request_.countColumn);
        options.add({"--size", "COL=BYTES", "Sets a size; 0 leaves the column out. May repeat"},
                    sizes_);
        options.add({"--attribute", "NAME=BYTES", "Adds one that the file lacks. May repeat"},
                    attributes_);
        options.add(
            {"--encoding", "NAME", "Such as windows-1251, for files with no byte-order mark"},
            encoding_);
        options.add({"--separator", "CHAR", "Or comma, semicolon, tab, pipe, space"}, separator_);
        options.add({"--header-line", "N", "The line of the header, or 0 if there is none"},
                    headerLine_, 0, 1'000'000);
        options.add(
            {"--decimal", "MARK", "Decides whether 1,234 is a fraction.", false, decimalMarks},
            decimalMark_);
        options.flag("--json", "Changes nothing: a scenario is always JSON", json_);
        rows_.declare(options);
        output_.declare(options);
    }

    std::string run() override {
        completeRequest();
        ImportReport report;
        const auto printWarnings = [&] {
            for (const Remark& warning : report.warnings)
                warn(warning.withAdvice());
        };
        Scenario scenario;
        try {
            ImportProgress progress;
            scenario = importScenario(request_, report, {.progress = std::ref(progress)});
        } catch (const InputError&) {
            printWarnings(); // One of them may be the cause.
            throw;
        }
        printWarnings();
        std::cerr << summary(scenario, report);
        rows_.applyTo(scenario);
        return output_.deliver(scenario);
    }

private:
    void completeRequest() {
        if (edges_.empty() == schema_.empty())
            throw UsageError("import takes either --edges or --schema");
        if (queries_ == "-" && (edges_ == "-" || schema_ == "-"))
            throw UsageError("only one file can come from standard input");
        const auto source = [&](const std::string& path) {
            return path.empty() ? std::nullopt
                                : std::optional(ImportSource{.path = path, .encoding = encoding_});
        };
        request_.edges = source(edges_);
        request_.schema = source(schema_);
        request_.queries = source(queries_);
        request_.dateOrder = chosen<DateOrder>(dateOrder_, dateOrders);
        request_.decimalMark = chosen<DecimalMark>(decimalMark_, decimalMarks);
        request_.timeUnit = chosen<TimeUnit>(timeUnit_, timeUnits);
        if (!separator_.empty())
            request_.separator = parseSeparator(separator_);
        if (headerLine_ >= 0)
            request_.headerLine = headerLine_;
        for (const std::string& setting : sizes_) {
            const Attribute sized = parseSize("--size", setting, true);
            request_.sizes.emplace(sized.name, sized.size);
        }
        for (const std::string& setting : attributes_)
            request_.addedAttributes.push_back(parseSize("--attribute", setting, false));
    }

    ImportRequest request_;
    std::string edges_;
    std::string schema_;
    std::string queries_;
    std::string encoding_;
    std::string separator_;
    std::string dateOrder_;
    std::string decimalMark_;
    std::string timeUnit_;
    std::vector<std::string> sizes_;
    std::vector<std::string> attributes_;
    int headerLine_ = -1;
    bool json_ = false;
    RowsOption rows_;
    ScenarioOutput output_;
};

} // namespace

std::unique_ptr<Command> importCommand() {
    return std::make_unique<ImportCommand>();
}

} // namespace railway

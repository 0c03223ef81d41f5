#include "core/import/import.h"
#include "core/io/text_table.h"
#include "tests/bench/bench.h"

#include <QTemporaryDir>

#include <array>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <iostream>
#include <random>

namespace railway::bench {
namespace {

/// Calls among a million people. The times are in no order, which is the most work to sort.
void writeEdges(const std::string& path, double bytes) {
    std::ofstream file(path);
    file << "caller,callee,time,duration,tower,imei,charge,roaming,plan,note\n";
    std::mt19937 random(1);
    const auto below = [&](unsigned end) { return static_cast<unsigned>(random() % end); };
    const std::array plans{"basic", "family", "business", "prepaid"};
    const std::array notes{"", "", "dropped twice", "\"to Zürich, by night\""};
    std::array<char, 200> line{};
    for (double written = 0; written < bytes;) {
        const int length = std::snprintf(
            line.data(), line.size(),
            "user%u,user%u,2026-%02u-%02u %02u:%02u:%02u,%u,%u,35%09u%04u,%u.%02u,%s,%s,%s\n",
            below(1'000'000), below(1'000'000), 1 + below(12), 1 + below(28), below(24), below(60),
            below(60), below(7200), below(5000), below(1'000'000'000), below(10'000), below(100),
            below(100), below(9) == 0 ? "true" : "false", plans[below(4)], notes[below(4)]);
        file.write(line.data(), length);
        written += length;
    }
}

/// A format of edge lists. Its line takes a source, a target, a time and a size.
struct Spelling {
    const char* name;
    const char* start;
    const char* line;
    const char* end = "";
};

void writeSpelled(const std::string& path, const Spelling& spelling, double bytes) {
    std::ofstream file(path);
    file << spelling.start;
    std::mt19937 random(1);
    const auto below = [&](unsigned end) { return QString::number(random() % end); };
    const QString line = spelling.line;
    for (unsigned time = 1'770'000'000; static_cast<double>(file.tellp()) < bytes; ++time)
        file << line.arg(below(1'000'000), below(1'000'000), QString::number(time), below(9000))
                    .toStdString();
    file << spelling.end;
}

/// Lookups, aggregates, joins and subqueries, of which no two are the same text.
void writeQueries(const std::string& path, int count) {
    std::ofstream file(path);
    std::mt19937 random(1);
    const std::array columns{"duration", "tower", "imei", "charge", "roaming", "plan", "note"};
    for (int i = 0; i < count; ++i) {
        const char* first = columns[random() % columns.size()];
        const char* second = columns[random() % columns.size()];
        if (i % 4 == 0)
            file << "SELECT " << first << ", " << second << " FROM calls WHERE caller = ? LIMIT "
                 << i;
        else if (i % 4 == 1)
            file << "SELECT " << first << ", max(" << second << ") FROM calls WHERE time >= "
                 << "'2026-07-01' AND duration > " << i << " GROUP BY 1 ORDER BY 2 DESC";
        else if (i % 4 == 2)
            file << "SELECT t.city, count(DISTINCT c." << first << ") FROM calls c JOIN towers t "
                 << "ON t.id = c.tower WHERE t.height > " << i << " GROUP BY t.city";
        else
            file << "WITH mine AS (SELECT callee, " << first << " FROM calls WHERE caller = " << i
                 << ") SELECT * FROM mine m WHERE EXISTS (SELECT * FROM calls c WHERE c.caller = "
                 << "m.callee AND c." << second << " IS NOT NULL)";
        file << ";\n";
    }
}

struct Measured {
    Scenario scenario{};
    double seconds = 0;
    double cpuSeconds = 0;
    double megabytes = 0;
};

Measured measure(const ImportRequest& request) {
    Measured measured;
    ImportReport report;
    resetPeakMemory();
    const double memoryBefore = peakMegabytes();
    const std::clock_t start = std::clock();
    measured.seconds = secondsOf([&] { measured.scenario = importScenario(request, report); });
    measured.cpuSeconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    measured.megabytes = peakMegabytes() - memoryBefore;
    return measured;
}

void run() {
    const QTemporaryDir folder;
    const ImportRequest edges{.edges = ImportSource{folder.filePath("calls.csv").toStdString()}};
    std::vector<TextRow> rows{
        {"Edge list", "Edges", "Seconds", "CPU seconds", "MB/s", "Bytes an edge"}};
    const auto addRow = [&](const std::string& format, double megabytes) {
        const Measured measured = measure(edges);
        const double count = measured.scenario.storeEdges.value_or(0);
        rows.push_back({format + ", " + groupedNumber(megabytes) + " MB", groupedNumber(count),
                        groupedNumber(measured.seconds), groupedNumber(measured.cpuSeconds),
                        groupedNumber(megabytes / measured.seconds),
                        groupedNumber(measured.megabytes * 1e6 / count)});
    };
    for (const double megabytes : {100.0, 1000.0}) {
        writeEdges(edges.edges->path, megabytes * 1e6);
        addRow("CSV", megabytes);
    }
    for (const Spelling& spelling :
         {Spelling{"Numbers between spaces", "", "%1 %2 %4 %3\n"},
          Spelling{"JSON Lines", "", "{\"from\":%1,\"to\":%2,\"time\":%3,\"bytes\":%4}\n"},
          Spelling{"JSON array", "[", R"({"from":%1,"to":%2,"time":%3,"bytes":%4},)", "{}]"},
          Spelling{"Zeek", "#fields\tts\tid.orig_h\tid.resp_h\tbytes\n", "%3\t%1\t%2\t%4\n"},
          Spelling{"networkx", "", "%1 %2 {'time': %3, 'bytes': %4}\n"}}) {
        writeSpelled(edges.edges->path, spelling, 100e6);
        addRow(spelling.name, 100);
    }
    std::cout << textTable(rows, "lrrrrr")
              << "Target: 100 MB/s for CSV, and 32 bytes of memory an edge.\n\n";

    writeEdges(folder.filePath("calls.csv").toStdString(), 1e5);
    ImportRequest queries = edges;
    queries.queries = {folder.filePath("log.sql").toStdString()};
    rows = {{"Statements", "Query kinds", "Seconds", "CPU seconds"}};
    for (const int count : {10'000, 100'000}) {
        writeQueries(queries.queries->path, count);
        const Measured measured = measure(queries);
        rows.push_back({groupedNumber(count), std::to_string(measured.scenario.queries.size()),
                        groupedNumber(measured.seconds), groupedNumber(measured.cpuSeconds)});
    }
    std::cout << textTable(rows, "lrrr") << "Target: 100,000 statements in 10 seconds.\n";
}

const Suite suite("import",
                  "an edge list of 1 GB and a log of 100,000 statements, and a tenth of each", run);

} // namespace
} // namespace railway::bench

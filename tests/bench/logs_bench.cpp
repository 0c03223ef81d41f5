#include "core/import/import.h"
#include "core/io/text_table.h"
#include "tests/bench/bench.h"

#include <QTemporaryDir>

#include <array>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>

namespace railway::bench {
namespace {

constexpr int statements = 1'000'000;

/// What stands around each statement.
struct LogFormat {
    const char* name;
    const char* before;
    const char* after;
    bool isCypher = false;
};

constexpr LogFormat formats[] = {
    {"SQL script", "", ";"},
    {"PostgreSQL, stderr",
     "2026-03-01 09:00:00.123 UTC [812] app@shop LOG:  duration: 0.2 ms  statement: ", ""},
    {"PostgreSQL, csvlog",
     R"(2026-03-01 09:00:00.123 UTC,"app","shop",812,"[local]",69a4.32c,7,"SELECT",)"
     R"(2026-03-01 08:00:00 UTC,3/9,0,LOG,00000,"statement: )",
     R"(",,,,,,,,,"psql","client backend",,0)"},
    {"PostgreSQL, jsonlog",
     R"({"timestamp":"2026-03-01 09:00:00.123 UTC","user":"app","dbname":"shop","pid":812,)"
     R"("session_id":"69a4.32c","error_severity":"LOG","message":"statement: )",
     R"(","backend_type":"client backend","query_id":0})"},
    {"MySQL, general log", "2026-03-01T09:00:00.123456Z\t   12 Query\t", ""},
    {"Rails", "  Call Load (0.2ms)  ", R"(  [["LIMIT", 1]])"},
    {"Cypher", "", ";", true}};

/// Four forms over two of ten columns make 400 shapes, whose constants differ throughout.
void writeLog(const std::string& path, const LogFormat& format) {
    std::ofstream file(path);
    std::mt19937 random(1);
    for (int i = 0; i < statements; ++i) {
        const std::string a = "c" + std::to_string(random() % 10);
        const std::string b = "c" + std::to_string(random() % 10);
        file << format.before;
        if (format.isCypher)
            file << "MATCH (p {id: " << i << "})-[r:CALLS]->(q) WHERE r." << a
                 << " > 7 RETURN q.id, " << std::array{"min", "max", "sum", "avg"}[i % 4] << "(r."
                 << b << ")";
        else if (i % 4 == 0)
            file << "SELECT " << a << ", " << b << " FROM calls WHERE caller = " << i << " LIMIT 1";
        else if (i % 4 == 1)
            file << "SELECT " << a << ", max(" << b << ") FROM calls WHERE time >= '2026-07-"
                 << 10 + i % 20 << "' AND callee = " << i << " GROUP BY 1";
        else if (i % 4 == 2)
            file << "SELECT t.city, c." << a << " FROM calls c JOIN towers t ON t.id = c." << b
                 << " WHERE c.caller = " << i;
        else
            file << "UPDATE calls SET " << a << " = " << b << " + 1 WHERE caller = " << i;
        file << format.after << '\n';
    }
}

void run() {
    const QTemporaryDir folder;
    const std::string path = folder.filePath("workload").toStdString();
    const ImportRequest request{
        .edges = ImportSource{"calls.csv", "caller,callee,time,c0,c1,c2,c3,c4,c5,c6,c7,c8,c9\n"
                                           "a,b,2026-01-01,0,1,2,3,4,5,6,7,8,9\n"
                                           "b,a,2026-12-31,0,1,2,3,4,5,6,7,8,9\n"},
        .queries = ImportSource{path}};
    std::vector<TextRow> rows{
        {"Format", "MB", "Statements read", "Kinds", "Seconds", "Memory, MB"}};
    for (const LogFormat& format : formats) {
        writeLog(path, format);
        ImportReport report;
        resetPeakMemory();
        const double memoryBefore = peakMegabytes();
        const double seconds = secondsOf([&] { importScenario(request, report); });
        double read = 0;
        for (const KindReport& found : report.kinds)
            read += found.kind.weight;
        rows.push_back({format.name,
                        groupedNumber(static_cast<double>(std::filesystem::file_size(path)) / 1e6),
                        groupedNumber(read), std::to_string(report.kinds.size()),
                        groupedNumber(seconds), groupedNumber(peakMegabytes() - memoryBefore)});
    }
    std::cout << textTable(rows, "lrrrrr") << "Target: a million statements in 10 seconds.\n";
}

const Suite suite("logs", "a million statements of 400 shapes, in each kind of log", run);

} // namespace
} // namespace railway::bench

#include "tests/core/import/import_support.h"
#include "tests/support/paths.h"

#include <QByteArray>
#include <QStringEncoder>

using namespace railway;
using namespace railway::test;

namespace {

const std::string header = "source,target,time,duration,tower\n";
const std::string rows = "ann,bob,2026-03-01 09:00:00,600,nörth\n"
                         "ann,bob,2026-03-01 09:00:00,30,nörth\n"
                         "bob,bob,2026-03-14 12:30:00,45,east\n"
                         "cy,ann,2026-03-20 18:05:00,7,harbor\n";
const std::string clean = header + rows;

std::string encoded(const std::string& text, const char* encoding, bool marked = false) {
    QStringEncoder encoder(encoding,
                           marked ? QStringEncoder::Flag::WriteBom : QStringEncoder::Flag::Default);
    return QByteArray(encoder(QString::fromStdString(text))).toStdString();
}

std::string littleEndian(std::uint32_t value) {
    std::string bytes;
    for (int i = 0; i < 4; ++i)
        bytes += static_cast<char>(value >> (8 * i));
    return bytes;
}

std::string gzipped(const std::string& text) {
    std::uint32_t crc = ~0U;
    for (const unsigned char byte : text) {
        crc ^= byte;
        for (int bit = 0; bit < 8; ++bit)
            crc = (crc >> 1) ^ ((crc & 1) != 0 ? 0xEDB88320 : 0);
    }
    const QByteArray deflated = qCompress(QByteArray::fromStdString(text)).sliced(6).chopped(4);
    return std::string("\x1F\x8B\x08\0\0\0\0\0\0\3", 10) + deflated.toStdString() +
           littleEndian(~crc) + littleEndian(text.size());
}

} // namespace

TEST_CASE("An edge list gives one scenario however it is saved", "[import]") {
    const std::map<std::string, std::string> spellings{
        {"byte-order mark", "\xEF\xBB\xBF" + clean},
        {"UTF-16", encoded(clean, "UTF-16LE", true)},
        {"UTF-16 with no mark", encoded(clean, "UTF-16BE")},
        {"Windows-1252", encoded(clean, "ISO-8859-1")},
        {"separate accents", replaced(clean, "ö", "o\u0308")},
        {"gzip", gzipped(clean)},
        {"two gzip members", gzipped(header) + gzipped(rows)},
        {"gzip padded with zeros", gzipped(clean) + std::string(200'000, '\0')},
        {"Windows line ends", replaced(clean, "\n", "\r\n")},
        {"old Mac line ends", replaced(clean, "\n", "\r")},
        {"no last line end", clean.substr(0, clean.size() - 1)},
        {"semicolons", replaced(clean, ",", ";")},
        {"tabs", replaced(clean, ",", "\t")},
        {"pipes", replaced(clean, ",", " | ")},
        {"spaces", replaced(clean, ",", " ")},
        {"aligned with spaces", replaced(clean, ",", "    ")},
        {"quotes", '"' + replaced(replaced(clean, ",", "\",\""), "\n", "\"\n\"") + '"'},
        {"single quotes", "'" + replaced(replaced(clean, ",", "','"), "\n", "'\n'") + "'"},
        {"backticks", '`' + replaced(replaced(clean, ",", "`;`"), "\n", "`\n`") + '`'},
        {"backticks in the header", "`source`,`target`,`time`,`duration`,`tower`\n" + rows},
        {"spaces in the header, tabs below",
         replaced(header, ",", " ") + replaced(rows, ",", "\t")},
        {"tabs and spaces",
         replaced(replaced(replaced(clean, ",", "\t"), "ann\t", "ann "), "\tn", " \t n")},
        {"header with a label", "# Format: " + clean},
        {"header in another spelling",
         "% source, target, time, duration, tower\n" + replaced(rows, ",", "\t")},
        {"comment with as many cells",
         "# Calls of March, by tower, from Ann, to Bob, v2\n" + clean},
        {"row as a comment", clean + "# ann,bob,2026-03-21 09:00:00,1,x\n"},
        {"trailing separator", replaced(clean, "\n", ",\n")},
        {"trailing separator in rows only", header + replaced(rows, "\n", ",\n")},
        {"empty rows", replaced(clean, "\n", "\n,,,,\n  \n\n")},
        {"title", "Calls in March, by tower\n\n" + clean},
        {"export details", "Exported:,2026-04-01\nRows:,4\n" + clean},
        {"group names", "Who,,,What,\n" + clean},
        {"comments", "# one, two\n# it's \"odd\n" + clean + "# the end\n"},
        {"header as a comment", "# Calls\n# " + clean},
        {"Excel's hint", "sep=^\n" + replaced(clean, ",", "^")},
        {"day first",
         replaced(replaced(replaced(clean, "2026-03-01", "01/03/2026"), "2026-03-14", "14/03/2026"),
                  "2026-03-20", "20/03/2026")},
        {"month first",
         replaced(replaced(replaced(clean, "2026-03-01", "3/1/26"), "2026-03-14", "3/14/26"),
                  "2026-03-20", "3/20/26")},
        {"epoch", replaced(replaced(replaced(clean, "2026-03-01 09:00:00", "1772355600000"),
                                    "2026-03-14 12:30:00", "1773491400000"),
                           "2026-03-20 18:05:00", "1774029900000")}};

    const Imported expected = importEdges(clean);
    CHECK(expected.sizes() == Figures{{"duration", 2}, {"tower", 5.5}});
    CHECK(expected.warnings().empty());
    for (const auto& spelling : spellings) {
        INFO(spelling.first);
        CHECK(importEdges(spelling.second).scenario == expected.scenario);
    }
}

TEST_CASE("Files from disk read like the clean one", "[import]") {
    const auto sizesOf = [](const std::string& file) {
        return Imported({.edges = ImportSource{sourcePath("tests/inputs/" + file)}}).sizes();
    };
    for (const char* file : {"calls.csv", "byte-order-mark.csv", "spaces.csv", "title-rows.csv",
                             "trailing-separator.csv", "utf16-tabs.txt"})
        CHECK(sizesOf(file) == Figures{{"duration", 2}, {"tower", 5}});
    CHECK(sizesOf("decimal-comma.csv") == Figures{{"amount", 8}, {"count", 1}});
    CHECK(sizesOf("long-field.csv") == Figures{{"note", 3332.33}});
    CHECK_THROWS_WITH(sizesOf("open-quote.csv"), CONTAINS("open-quote.csv, line 3"));
    CHECK_THROWS_WITH(sizesOf("unclear-dates.csv"), CONTAINS("--date-order"));
    CHECK_THROWS_WITH(sizesOf("absent.csv"), CONTAINS("absent.csv: cannot be read"));
}

TEST_CASE("Characters and line ends may straddle the pieces of a long file", "[import]") {
    const std::string text = header + repeated("é,蠢,5,1,€€€€€€€\r\n", 9000);
    for (const std::string& bytes : {text, encoded(text, "UTF-16LE", true), gzipped(text)}) {
        const Imported imported = importEdges(bytes + (bytes == text ? "a,,5,1,x" : ""));
        CHECK(imported.origin().rows == 9000);
        CHECK(imported.sizes().at("tower") == 21);
        CHECK(imported.warnings().empty() == (bytes != text));
        CHECK((bytes != text || imported.warnings().find("line 9002") != std::string::npos));
    }
}

TEST_CASE("A pair of UTF-16 units may straddle two pieces", "[import]") {
    for (const std::string shift : {"", " "}) {
        const std::string text = header + shift + "a,b,1,1," + repeated("🚂", 70'000);
        const Imported imported = importEdges(encoded(text, "UTF-16LE", true));
        CHECK(imported.sizes().at("tower") == 280'000);
    }
}

TEST_CASE("A list with no header keeps its first row", "[import]") {
    const Imported imported = importEdges(rows);
    CHECK(imported.origin() == Origin{4, 0, "column 1", "column 2", {"column 3"}});
    CHECK(imported.sizes() == Figures{{"column 4", 2}, {"column 5", 5.5}});

    const Imported graph =
        importEdges("% asym positive\n% 2 3 3\n1 2 5 1082040961\n3 1 -1 1082155839\n");
    CHECK(graph.origin() == Origin{2, 0, "column 1", "column 2", {"column 4"}});
    CHECK(importEdges(replaced(rows, ",", " ")).origin().time.size() == 2);
}

TEST_CASE("Guesses about the format can be overruled", "[import]") {
    CHECK(importEdges(replaced(clean, ",", "~"), {.separator = '~'}).origin().rows == 4);
    const ImportRequest byNumber{.source = "1", .target = "2", .time = {"3"}, .headerLine = 2};
    CHECK(importEdges(clean, byNumber).origin().rows == 3);
    const ImportSource cyrillic{"calls.csv", "from,to,time,\xE8\xEC\xFF\na,b,1,2\n",
                                "windows-1251"};
    CHECK(Imported({.edges = cyrillic}).sizes() == Figures{{"имя", 1}});
}

TEST_CASE("Columns with no name or the same name are kept apart", "[import]") {
    const Imported imported = importEdges(",from,to,time,n,n,blank\n7,a,b,1,1,300,\n");
    CHECK(imported.sizes() == Figures{{"column 1", 1}, {"n", 1}, {"n (2)", 2}, {"blank", 1}});
    CHECK_THAT(imported.warnings(), CONTAINS("repeats the name"));
    CHECK(importEdges("from,to,time,n\n1,a,b,5,300\n2,b,c,6,1\n").sizes().at("n") == 2);
}

TEST_CASE("Stray quotes swallow no rows", "[import]") {
    const std::string top = "from,to,time,note\n";
    CHECK(importEdges(top + "a,b,1,5\" pipe\nb,c,2,\"Hi\" she said\nc,d,3,\"a \"b\" c\"\n")
              .origin()
              .rows == 3);
    CHECK_THROWS_WITH(importEdges(top + "a,b,1,\"open\nb,c,2,x\nc,d,3,\"closed\"\n"),
                      CONTAINS("line 2") && CONTAINS("never closed"));
}

TEST_CASE("A backslash escapes a quote only where that makes sense", "[import]") {
    const auto sizeOf = [](const std::string& cell) {
        const Imported imported = importEdges("from,to,note,time\na,b," + cell + ",1\n");
        return imported.warnings().empty() ? imported.sizes().at("note") : -1;
    };
    CHECK(sizeOf(R"("a \"b\", c")") == 8);
    CHECK(sizeOf(R"("5\"")") == 2);
    CHECK(sizeOf(R"("a\",b")") == 4);
    CHECK(sizeOf(R"("\"a\" \\")") == 5);
    CHECK(sizeOf("\"one\ntwo \\\"2\\\"\"") == 11);
    CHECK(sizeOf(R"("C:\temp\")") == 8);
    CHECK(sizeOf(R"("a\""b")") == 4);
    CHECK(sizeOf(R"('it\'s, so')") == 8);
    CHECK(sizeOf("'tis") == 4);
    const std::string late = "from,to,time,note\n" + repeated("a,b,1,\"x\"\n", 1500);
    CHECK(importEdges(late + R"(a,b,2,"\"x\", y")").origin().rows == 1501);
}

TEST_CASE("A header is told from a row and from prose", "[import]") {
    const auto headerLineOf = [](const std::string& text) {
        return importEdges(text).report.headerLine;
    };
    const std::string named = "a,b,1772355600,x\nb,a,1772355601,kind\n";
    CHECK(headerLineOf("0,1,2,3\n" + named) == 1);
    CHECK(headerLineOf(",0,1,2,3\n0,a,b,5,1\n1,b,a,6,1\n2,b,c,7,1\n") == 1);
    CHECK(headerLineOf("0,1,3,4\n5,6,1772355600,1\n6,7,1772355601,1\n") == 1);
    CHECK(headerLineOf("0,1,2,3\n1,0,4,1\n1,2,6,1\n2,0,9,1\n") == 1);
    CHECK(headerLineOf("0,1,2,3\n1,0,140,2\n1,2,160,1\n2,0,180,3\n0,2,200,1\n") == 1);
    CHECK(headerLineOf("a,b,time,kind\n" + named) == 1);
    CHECK(headerLineOf("x,y,seen,kind\n" + named) == 1);
    CHECK(headerLineOf("It lists the source, the target, the time, and a kind.\n" + named) == 0);
    CHECK(headerLineOf("Name of the caller,Name of the callee,Time of day,No.\n" + named) == 1);
    CHECK(headerLineOf("Cost from to time\n5 a b 1772355600\n7 b a 1772355601\n") == 1);
    CHECK(headerLineOf("a,b,soon,x\n" + named + named) == 0);
    CHECK(headerLineOf(
              "user1,user2,soon,x\nuser1,user2,1772355600,x\nuser2,user1,1772355601,y\n") == 0);
    CHECK_THAT(importEdges("0 1 2 3\n1 0 4 1\n1 2 6 1\n2 0 9 1\n").warnings(),
               CONTAINS("may number the columns"));

    const std::string plain = "211 214 1 1772355600\n214 219 1 1772356500\n";
    for (const std::string comment :
         {"#directed weighted temporal edges", "% messages from the forum", "# a \"quote is open",
          "// source: Ann, 2026", "% sym unweighted\n% 2 3 3", "Edges of the graph",
          "Calls from one day", "Contacts recorded in 2013", "Enron email messages 2001"}) {
        INFO(comment);
        CHECK(importEdges(replaced("@\n" + plain, "@", comment)).origin() ==
              Origin{2, 0, "column 1", "column 2", {"column 4"}});
    }
    for (const std::string comment :
         {"# u v w t", "%src dst w t", "# Columns: user item w t", "#node1\tnode2\tw\tt"}) {
        INFO(comment);
        CHECK(importEdges(replaced("# Some edges\n@\n" + plain, "@", comment)).sizes() ==
              Figures{{"w", 1}});
    }
}

TEST_CASE("A header that may be a title is reported", "[import]") {
    const std::string calls = "a,b,2026-03-01,5\nb,c,2026-03-02,6\nc,a,2026-03-03,7\n";
    for (const std::string title : {"Call Records,March 2026,Acme Telecom,Confidential\n",
                                    "Monthly Report,Acme,Sales,Q1\n"}) {
        CHECK_THAT(importEdges(title + calls).warnings(),
                   CONTAINS("line 1: this was read as the header, but may be a title"));
        CHECK(importEdges(title + calls, {.headerLine = 0}).origin() ==
              Origin{3, 0, "column 1", "column 2", {"column 3"}});
    }
    CHECK_THAT(importEdges("BITCOIN OTC TRUST RATINGS\n1 2 5 1772355600\n2 1 4 1772355700\n",
                           {.source = "1", .target = "2"})
                   .warnings(),
               CONTAINS("may be a title"));
    for (const std::string names :
         {"Anrufer,Angerufener,Zeitpunkt,Dauer\n",
          "Numéro appelant,Numéro appelé,Horodatage,Durée\n",
          "Who Rang,Picked Up By,Date,Minutes\n", "From,To,Seen On,Minutes\n",
          "Buyer,Seller,Closed,Sale Price\n", "Customer ID,Product,Purchased,Unit Price\n"})
        CHECK(importEdges(names + calls, {.source = "1", .target = "2"}).warnings().empty());
}

TEST_CASE("Two colons may separate cells", "[import]") {
    const Imported ratings = importEdges("1::1193::5::978300760\n1::661::3::978302109\n"
                                         "2::914::3::978301968\n");
    CHECK(ratings.origin() == Origin{3, 0, "column 1", "column 2", {"column 4"}});
    CHECK(ratings.sizes() == Figures{{"column 3", 1}});
    CHECK(importEdges("fe80::1 fe80::2 1772355600 7\nfe80::2 fe80::1 1772355601 7\n").sizes() ==
          Figures{{"column 4", 1}});
}

TEST_CASE("A header may be shorter than the rows", "[import]") {
    const Imported features = importEdges("user_id,item_id,timestamp,features\n" +
                                          repeated("0,3,6.0" + repeated(",0.5", 172) + '\n', 3));
    CHECK(features.origin() == Origin{3, 0, "user_id", "item_id", {"timestamp"}});
    CHECK(features.sizes().size() == 172);
    CHECK_THAT(features.warnings(), CONTAINS("175 cells"));
    CHECK(importEdges("from,to,time\n1,2,1772355600,300\n2,1,1772355601,1\n").sizes() ==
          Figures{{"column 4", 2}});
    CHECK(importEdges("from,to,time,n\nr7,a,b,5,300\nr2,b,c,6,1\n").sizes() ==
          Figures{{"column 1", 2}, {"n", 2}});
}

TEST_CASE("Blanks may be mixed, and vertices may look like comments", "[import]") {
    for (const char* text :
         {"1 642\t5\t1772355600\n4 657\t3\t1772355601\n",
          "a b\t1\t1772355600\nb a\t1\t1772355601\n", "a\tb\t1 1772355600\nb\tc\t1 1772355601\n",
          "a b 1 1772355600\nb\tc\t1\t1772355601\n",
          "  a \t b\t\t1  1772355600 \n b\tc 1\t1772355601\n",
          "#a #b 1 1772355600\n#b #c 1 1772355601\n",
          "# tags\n#a;b;1;1772355600\nb;#c;1;1772355601\n",
          "%a,b,1,1772355600\n//b,c,1,1772355601\n",
          "Ann Lee\tBob Ray\t1\t1772355600\nBob Ray\tCy Fox\t1\t1772355601\n",
          "<a> <b> 1 1772355600\n<b> <c> 1 1772355601\n",
          "{7F},{8A},1,1772355600\n{8A},{7F},1,1772355601\n"}) {
        INFO(text);
        CHECK(importEdges(text).origin() == Origin{2, 0, "column 1", "column 2", {"column 4"}});
    }
}

TEST_CASE("Rows that are not edges are counted and reported by line", "[import]") {
    const Imported imported =
        importEdges("from,to,time,note\na,b,1,\"two\nlines\"\n,b,2,x\n"
                    "a,NULL,3,x\na,b,,x\na,b,soon,x\na,b,4,x,y\nb,c,5\nc,d,6,z\n");
    CHECK(imported.origin().rows == 3);
    CHECK(imported.origin().skipped == 5);
    CHECK_THAT(imported.warnings(),
               CONTAINS("no source (line 4)") && CONTAINS("no target (line 5)") &&
                   CONTAINS("no time (line 6)") && CONTAINS("\"soon\" (line 7)") &&
                   CONTAINS("(line 8)") && CONTAINS("end of line 9"));
    CHECK(importEdges("from,to,time,n\nNA,ZA,1,1\nDE,NA,2,1\n").origin().rows == 2);
}

TEST_CASE("Broken edge lists are refused with the cause", "[import]") {
    CHECK_THROWS_WITH(importEdges(""), CONTAINS("calls.csv: the file is empty"));
    CHECK_THROWS_WITH(importEdges(header), CONTAINS("no rows"));
    CHECK_THROWS_WITH(importEdges("from,to,time\na,b,1\n"), CONTAINS("no attribute"));
    CHECK_THROWS_WITH(importEdges(replaced(clean, ",", "~")), CONTAINS("--separator"));
    CHECK_THROWS_WITH(importEdges("from,to,time,n\na,b,1,1,5\nb,c,2,2,5,6\n"), CONTAINS("line 2"));
    CHECK_THROWS_WITH(importEdges("from,to,time,n\nLee, Ann,b,1,1\nLee, Bob,c,2,2\n"),
                      CONTAINS("line 2"));
    CHECK_THROWS_WITH(importEdges("from,to,time,n\na,,1,1\nb,NA,2,2\n"),
                      CONTAINS("the target column \"to\" is empty"));
    CHECK_THROWS_WITH(importEdges("from,to,time,n\na,b,,1\nb,c,,2\n"),
                      CONTAINS("the time column \"time\" is empty"));
    CHECK_THROWS_WITH(importEdges("from,to,time,n,m\na,b,1,,1\n", {.source = "n"}),
                      CONTAINS("the source column \"n\" is empty"));
    CHECK_THROWS_WITH(importEdges(gzipped(clean).substr(0, 60)), CONTAINS("cut short"));
    CHECK_THROWS_WITH(importEdges("PK\3\4sheet"), CONTAINS("workbook"));
    CHECK_THROWS_WITH(
        importEdges("from,to,time" + repeated(",n", 2000) + "\na,b,1" + repeated(",1", 2000)),
        CONTAINS("1,024"));
    CHECK_THROWS_WITH(importEdges(clean + std::string(17 << 20, 'x'), {.separator = ','}),
                      CONTAINS("line 6") && CONTAINS("16 MiB"));
}

TEST_CASE("An import reports progress and can be cancelled", "[import]") {
    const ImportRequest request{.edges = ImportSource{"calls.csv", header + repeated(rows, 6000)}};
    std::stop_source stop;
    double furthest = 0;
    const auto stopHalfway = [&](const std::string&, double share) {
        furthest = share;
        if (share > 0.5)
            stop.request_stop();
    };
    CHECK_THROWS_AS(Imported(request, {stop.get_token(), stopHalfway}), ImportCancelled);
    CHECK(furthest < 0.8);
}

TEST_CASE("A preview reads only the start of a long list", "[import]") {
    const std::string row = "a,b,1,1," + std::string(5000, 'x') + '\n';
    const Imported preview({.edges = ImportSource{"calls.csv", header + repeated(row, 1000)}},
                           {.preview = true});
    CHECK(preview.report.partial);
    CHECK(preview.origin().rows < 1000);
    CHECK(preview.report.firstRows.at(0).at(1) == "b");
}

TEST_CASE("The kind of a file is told from its start", "[import]") {
    const auto kindOf = [](const std::string& text) { return guessSourceKind({"data", text}); };
    CHECK(kindOf(clean) == SourceKind::Edges);
    CHECK(kindOf("start,end,time,query\na,b,1,cheap flights\n") == SourceKind::Edges);
    CHECK(kindOf("SET x = 1;\nSELECT f();\nCREATE TABLE t (a int);") == SourceKind::Schema);
    CHECK(kindOf("-- mine\nSELECT a FROM t") == SourceKind::Queries);
    CHECK(kindOf("query,calls\nSELECT a FROM t,5\n") == SourceKind::Queries);
}

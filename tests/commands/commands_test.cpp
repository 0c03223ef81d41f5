// The built program, run as a script would run it.
#include "core/io/files.h"
#include "tests/support/catch.h"
#include "tests/support/paths.h"

#include <railway/scenario_file.h>

#include <QCoreApplication>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QXmlStreamReader>

#include <nlohmann/json.hpp>

using namespace railway;

namespace {

struct Run {
    int status;
    std::string out;
    std::string errors;
};

Run runProgram(const QString& program, const QStringList& arguments,
               const std::string& input = {}) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    environment.insert("LC_ALL", "C.UTF-8");
    QProcess process;
    process.setProcessEnvironment(environment);
    process.start(program, arguments);
    process.write(QByteArray::fromStdString(input));
    process.closeWriteChannel();
    REQUIRE(process.waitForFinished(-1));
    REQUIRE(process.exitStatus() == QProcess::NormalExit);
    return {process.exitCode(), process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

Run run(const QStringList& arguments, const std::string& input = {}) {
    return runProgram(QCoreApplication::applicationDirPath() + "/railway-explorer", arguments,
                      input);
}

QString example(const std::string& name) {
    return QString::fromStdString(test::sourcePath("resources/examples/" + name + ".railway.json"));
}

std::string squeezed(const std::string& text) {
    return QString::fromStdString(text).remove(QRegularExpression(R"(\s)")).toStdString();
}

std::string textOfSvg(const std::string& svg) {
    QXmlStreamReader reader(QByteArray::fromStdString(svg));
    QString text;
    while (!reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::Characters)
            text += reader.text();
    REQUIRE_FALSE(reader.hasError());
    return text.toStdString();
}

Scenario awkwardNames() {
    return {.name = "R&D <draft>\x01",
            .attributes = {{"a<b>&nbsp;", 1},
                           {"größe", 4},
                           {"=office_%#\\", 16},
                           {std::string(80, 'w'), 64}},
            .queries = {{"<i>q</i>", {0, 1}}, {"q2", {1, 2}}}};
}

} // namespace

TEST_CASE("a generated scenario can be piped into solve") {
    const Run solved = run({"solve", "-", "--json"}, run({"generate", "--seed", "7"}).out);
    CHECK(solved.errors.empty());
    CHECK(nlohmann::json::parse(solved.out)["results"].size() == 6);
}

TEST_CASE("every command takes a guest by name, and leaves it out otherwise") {
    const QStringList command = GENERATE(
        QStringList{"solve", "--csv"}, QStringList{"frontier", "--csv"},
        QStringList{"timeline", "--json"}, QStringList{"export", "-o", "-", "--format", "csv"},
        QStringList{"export", "-o", "-", "--format", "csv", "--figure", "tradeoff"});
    const QStringList usual = command + QStringList{example("shifting-workload")};
    const Run without = run(usual);
    CHECK(without.status == 0);
    CHECK_THAT(without.out, !CONTAINS("hill-climb"));
    CHECK_THAT(run(usual + QStringList{"--algorithm", "hill-climb"}).out, CONTAINS("hill-climb"));
}

TEST_CASE("only the timeline's figure takes a pooled budget") {
    const QStringList command{"export", example("shifting-workload"), "-o", "-", "--format", "svg"};
    const QStringList pooled{"--budget", "pooled"};
    const QStringList timeline{"--figure", "timeline"};
    CHECK_THAT(run(command + timeline + pooled).out, CONTAINS("own share"));
    CHECK_THAT(run(command + timeline).out, CONTAINS("<svg") && !CONTAINS("own share"));
    const Run refused = run(command + pooled);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.errors, CONTAINS("--figure layouts takes no --budget"));
}

TEST_CASE("evaluate scores a given layout") {
    const Run scored = run({"evaluate", example("four-calls"), "--json", "--layout",
                            R"([["duration", "tower"], ["time", "imei"]])"});
    const auto result = nlohmann::json::parse(scored.out)["results"][0];
    CHECK(result["io"] == 132 + 164);
    CHECK(result["status"] == "given");
}

TEST_CASE("the frontier is printed as JSON and as CSV") {
    const QStringList command{"frontier", example("four-calls"), "--algorithm",
                              "optimal-non-overlapping"};
    const auto points =
        nlohmann::json::parse(run(command + QStringList{"--json"}).out)["results"][0]["points"];
    REQUIRE(points.size() == 3);
    CHECK(points[2]["storage"] == 3 * 100 + 96);
    CHECK(points[2]["io"] == 2 * 132);
    const std::string csv = run(command + QStringList{"--csv"}).out;
    CHECK(std::ranges::count(csv, '\n') == 4);
    CHECK_THAT(csv, CONTAINS(",396,") && CONTAINS(",264,"));
}

TEST_CASE("each α in the frontier's table gives its own layout, however close the next is") {
    // Each further sub-block adds 1 byte to 100,013.
    const Scenario scenario{.block = {.edges = 1, .lists = 1, .edgeBytes = 1, .listBytes = 0},
                            .attributes = {{"a", 4}, {"b", 8}, {"c", 1e5}},
                            .queries = {{"x", {0}}, {"y", {1}}}};
    CHECK_THAT(
        run({"frontier", "-", "--algorithm", "optimal-overlapping"}, scenarioText(scenario)).out,
        CONTAINS("0.00000  100,013") && CONTAINS("0.00001  100,014") &&
            CONTAINS("0.00100  100,015"));
}

TEST_CASE("bad input is status 1 and wrong usage is status 2, with nothing on standard output") {
    const QString telecom = example("telecom");
    const std::vector<std::tuple<QStringList, int, std::string>> cases{
        {{"solve", "missing.json"}, 1, "missing.json"},
        {{"solve", "-"}, 1, "standard input"},
        {{"solve", telecom, "--period", "x"}, 1, "no periods"},
        {{"evaluate", telecom, "--layout", R"([["time"]])"}, 1, "duration"},
        {{"export", telecom, "-o", "/no/such/folder/a.svg"}, 1, "cannot be written"},
        {{"export", telecom, "-o", "a.svg", "--query", "x"}, 1, "\"x\""},
        {{"export", telecom, "-o", "a.doc"}, 2, ".svg"},
        {{"export", telecom, "-o", "a.png", "--figure", "report"}, 2, "PDF"},
        {{"measure", telecom, "-o", "-", "--json"}, 2, "--json"},
        {{"solve", telecom, "--alpha", "nan"}, 2, "--alpha"},
        {{"solve", telecom, "--algorithm", "best"}, 2, "optimal-overlapping"},
        {{"export", telecom, "-o", "a.sql", "--plan", "greedy"}, 2, "--plan"},
        {{"measure", telecom, "-o", "/no/such/folder/a.json"}, 1, "no such folder"},
        {{"solve"}, 2, "file"},
        {{"slove", telecom}, 2, "slove"},
        {{}, 2, "no display"},
        {{"-style", "fusion", "-session", "1_2", "--style=windows", "-reverse", telecom},
         2,
         "no display"},
        {{"-style", "fusion", "solve", telecom}, 2, "fusion"},
        {{"generate", "--generator", "theirs"}, 2, "authors"},
    };
    for (const auto& [arguments, status, word] : cases) {
        CAPTURE(arguments.join(' ').toStdString());
        const Run failed = run(arguments);
        CHECK(failed.status == status);
        CHECK(failed.out.empty());
        CHECK_THAT(failed.errors, CONTAINS(word));
    }
}

TEST_CASE("every command has help") {
    for (const char* command : {"solve", "evaluate", "frontier", "timeline", "export", "generate",
                                "experiment", "import"}) {
        CHECK_THAT(run({"--help"}).out, CONTAINS(command));
        CHECK_THAT(run({command, "--help"}).out,
                   CONTAINS(std::string("railway-explorer ") + command));
    }
    CHECK_THAT(run({"--version"}).out, CONTAINS("railway-explorer 1."));
}

TEST_CASE("an exported diagram names every attribute as text, at every width") {
    const Scenario scenario =
        GENERATE(awkwardNames(), loadScenario(example("clickbench").toStdString()).scenario);
    const QString width = GENERATE("column", "page");
    const auto exported = [&](const QString& format) {
        return run({"export", "-", "-o", "-", "--format", format, "--width", width, "--algorithm",
                    "heuristic-overlapping"},
                   scenarioText(scenario))
            .out;
    };
    for (const std::string& text :
         {textOfSvg(exported("svg")),
          runProgram("pdftotext", {"-raw", "-", "-"}, exported("pdf")).out})
        for (const Attribute& attribute : scenario.attributes)
            CHECK_THAT(squeezed(text), CONTAINS(attribute.name));
}

TEST_CASE("a figure can leave out its key, its index and its fold") {
    const auto [option, text] = GENERATE(table<QString, std::string>(
        {{"--no-key", "graphstructure"}, {"--no-index", "JavaEnable"}, {"--no-fold", "folded"}}));
    QStringList arguments{"export",      example("clickbench"),  "-o", "-", "--format", "svg",
                          "--algorithm", "heuristic-overlapping"};
    CHECK_THAT(squeezed(textOfSvg(run(arguments).out)), CONTAINS(text));
    CHECK_THAT(squeezed(textOfSvg(run(arguments << option).out)),
               CONTAINS("budget") && !CONTAINS(text));
}

TEST_CASE("names stay text in TikZ and CSV") {
    const auto exported = [](const QString& format) {
        return run({"export", "-", "-o", "-", "--format", format}, scenarioText(awkwardNames()))
            .out;
    };
    CHECK_THAT(exported("tex"), CONTAINS(R"({=office\_\%\#\textbackslash{}})"));
    CHECK_THAT(exported("csv"), CONTAINS(",'=office_%#\\,384\n"));
}

TEST_CASE("every figure comes in every format, with its words and numbers") {
    // Each has this in its drawing, and then in its table.
    const auto [figure, drawn, listed] = GENERATE(
        table<QString, std::string, std::string>({{"layouts", "duration", "duration"},
                                                  {"io", "1,536", "1536"},
                                                  {"storage", "Heuristic", "heuristic-overlapping"},
                                                  {"tradeoff", "Optimal", "1536"},
                                                  {"drift", "Billing", "Billing"},
                                                  {"timeline", "X", "single-block,X"}}));
    CAPTURE(figure.toStdString());
    const auto exported = [&, name = figure](const QString& format) {
        const Run done =
            run({"export", example(name == "timeline" ? "shifting-workload" : "telecom"), "-o", "-",
                 "--figure", name, "--format", format});
        REQUIRE(done.status == 0);
        return done.out;
    };
    CHECK_THAT(textOfSvg(exported("svg")), CONTAINS(drawn));
    CHECK_THAT(runProgram("pdftotext", {"-raw", "-", "-"}, exported("pdf")).out, CONTAINS(drawn));
    CHECK_THAT(exported("tex"), CONTAINS(drawn) && CONTAINS("\\end{tikzpicture}"));
    CHECK_THAT(exported("csv"), CONTAINS(listed));
    const std::string png = exported("png");
    CHECK(png.starts_with("\x89PNG"));
    CHECK(png.size() > 10'000);
}

TEST_CASE("a figure of several pages comes as PDF or as numbers") {
    const QString figure = GENERATE("steps", "report");
    const auto exported = [&](const QString& format) {
        return run(
            {"export", example("telecom"), "-o", "-", "--figure", figure, "--format", format});
    };
    CHECK_THAT(runProgram("pdftotext", {"-raw", "-", "-"}, exported("pdf").out).out,
               CONTAINS("duration"));
    CHECK_THAT(exported("csv").out, CONTAINS(figure == "steps" ? "112320" : "1344,duration,96"));
    for (const char* format : {"svg", "png", "tex"})
        CHECK_THAT(exported(format).errors, CONTAINS("PDF"));
}

TEST_CASE("the report says what the budget buys") {
    const std::string pdf =
        run({"export", example("telecom"), "-o", "-", "--format", "pdf", "--figure", "report"}).out;
    CHECK_THAT(squeezed(runProgram("pdftotext", {"-raw", "-", "-"}, pdf).out),
               CONTAINS(squeezed("reads 1,536 B a query, 52% less")) && CONTAINS("Fraudcheck(20)"));
}

TEST_CASE("glpsol solves an exported LP file to our optimum") {
    const QTemporaryDir folder;
    const QString algorithm = GENERATE("optimal-overlapping", "optimal-non-overlapping");
    REQUIRE(run({"export", example("four-calls"), "-o", folder.filePath("a.lp"), "--algorithm",
                 algorithm})
                .status == 0);
    runProgram("glpsol", {"--lp", folder.filePath("a.lp"), "-o", folder.filePath("a.txt")});
    CHECK_THAT(readFile(folder.filePath("a.txt").toStdString(), 1 << 20),
               CONTAINS("INTEGER OPTIMAL") && CONTAINS("= 296 "));
}

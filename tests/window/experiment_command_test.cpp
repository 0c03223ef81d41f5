#include "tests/gui_support/gui.h"
#include "tests/support/qt_printers.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

#include <csignal>

using namespace railway::test;

namespace {

/// The built program, writing an experiment to a folder of its own.
class ExperimentProcess : public QProcess {
public:
    explicit ExperimentProcess(const QString& options) {
        start(QCoreApplication::applicationDirPath() + "/railway-explorer",
              QStringList{"experiment", "-o", path("")} + splitCommand(options));
    }

    QString path(const QString& name) const { return folder_.filePath("out/" + name); }

    int finish() {
        waitUntil([this] { return state() == NotRunning; }, "the command");
        return exitCode();
    }

    QString text(const QString& name) const {
        QFile file(path(name));
        return file.open(ReadOnly) ? file.readAll() : QString();
    }

private:
    QTemporaryDir folder_;
};

} // namespace

TEST_CASE("experiment writes its tables and figures, and prints the summary", "[experiments]") {
    ExperimentProcess command("--sweep attributes --values 2,4...6 --runs 2 --queries 3 --seed 5 "
                              "--sizes 1,2 --format svg --format pdf --json");
    REQUIRE(command.finish() == 0);
    CHECK(command.text("runs.csv").count('\n') == 1 + 3 * 2 * 6);
    CHECK(command.text("summary.csv").count('\n') == 1 + 3 * 6);
    CHECK(command.text("time-attributes.svg").contains("Running time"));
    CHECK(command.text("experiment.pdf").startsWith("%PDF"));
    const QJsonDocument json = QJsonDocument::fromJson(command.readAllStandardOutput());
    CHECK(json["complete"].toBool());
    CHECK(json["settings"]["sizes"][1].toInt() == 2);
    CHECK(json["summary"][17]["value"].toInt() == 6);
    CHECK(!command.readAllStandardError().contains('\r'));
}

TEST_CASE("experiment measures a guest that is named", "[experiments][guest]") {
    ExperimentProcess command("--sweep attributes --values 3,4 --runs 2 --algorithm hill-climb");
    REQUIRE(command.finish() == 0);
    CHECK(command.text("runs.csv").count("hill-climb") == 2 * 2);
    CHECK(command.text("experiment.svg").contains("HillClimb"));
}

TEST_CASE("experiment refuses bad settings before it writes anything", "[experiments]") {
    const auto [options, cause] = GENERATE(table<QString, QString>({
        {"--values 2,4", "one --values for each --sweep"},
        {"--sweep alpha --values 1,x", R"(--values: "x" is not a number)"},
        {"--sweep attributes --values 4,2000", "not 2000"},
        {"--lists 30", "30 lists cannot be made of 24 edges"},
    }));
    ExperimentProcess command(options);
    CHECK(command.finish() == 2);
    CHECK(QString(command.readAllStandardError()).contains(cause));
    CHECK(command.readAllStandardOutput().isEmpty());
    CHECK(!QFile::exists(command.path("")));
}

TEST_CASE("an interrupted experiment leaves whole files", "[experiments]") {
    // The printed ILP has no end with 40 attributes.
    ExperimentProcess command("--sweep attributes --values 2,40 --paper-ilps --time-limit 1000");
    waitUntil([&] { return QFile::exists(command.path("summary.csv")); }, "the tables");
    kill(static_cast<pid_t>(command.processId()), SIGINT);
    command.finish();
    CHECK(command.exitStatus() == QProcess::CrashExit);
    CHECK(command.readAllStandardError().contains("interrupted after"));
    const QString runs = command.text("runs.csv");
    CHECK(runs.endsWith('\n'));
    CHECK(runs.count('\n') % 8 == 1);
    CHECK(!runs.contains("feasible"));
}

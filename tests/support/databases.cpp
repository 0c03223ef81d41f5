#include "tests/support/databases.h"

#include <QDir>

#include <csignal>
#include <stdexcept>

#include <grp.h>
#include <sys/prctl.h>
#include <unistd.h>

namespace railway::test {
namespace {

/// PostgreSQL refuses to run as root, who becomes this user: "nobody".
constexpr uid_t unprivileged = 65534;

TestDatabase::Reply replyOf(QProcess& process, const QString& program, const QStringList& arguments,
                            const std::string& input = {}) {
    process.start(program, arguments);
    process.write(QByteArray::fromStdString(input));
    process.closeWriteChannel();
    if (!process.waitForFinished(-1))
        throw std::runtime_error(program.toStdString() + " did not run; tests/run installs it");
    const std::string errors = process.readAllStandardError().toStdString();
    return {process.exitStatus() == QProcess::NormalExit && process.exitCode() == 0,
            process.readAllStandardOutput().toStdString(), errors};
}

/// Debian keeps the server's programs off the path, in a folder for each version.
QString postgresProgram(const QString& name) {
    const QDir versions("/usr/lib/postgresql");
    for (const QString& version :
         versions.entryList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name | QDir::Reversed))
        if (versions.exists(version + "/bin/initdb"))
            return versions.filePath(version + "/bin/" + name);
    return name;
}

void becomeServer() {
    if (geteuid() == 0 &&
        (setgroups(0, nullptr) != 0 || setgid(unprivileged) != 0 || setuid(unprivileged) != 0))
        _exit(1);
    prctl(PR_SET_PDEATHSIG, SIGQUIT);
}

} // namespace

std::string TestDatabase::run(const std::string& sql) const {
    Reply reply = tryRun(sql);
    if (!reply.ok)
        throw std::runtime_error(reply.errors);
    return std::move(reply.rows);
}

TestDatabase::Reply SqliteFile::tryRun(const std::string& sql) const {
    QProcess shell;
    return replyOf(shell, "sqlite3",
                   {"-init", "/dev/null", "-batch", "-quote", "-cmd", "PRAGMA synchronous = OFF",
                    folder_.filePath("test.db")},
                   sql);
}

PostgresCluster::PostgresCluster() {
    const QProcessEnvironment system = QProcessEnvironment::systemEnvironment();
    for (const QString& name : system.keys())
        if (!name.startsWith("PG"))
            environment_.insert(name, system.value(name));
    environment_.insert("PGHOST", folder_.path());
    environment_.insert("PGPORT", "5432");
    environment_.insert("PGUSER", "tester");
    environment_.insert("PGDATABASE", "postgres");
    environment_.insert("PSQLRC", "/dev/null");
    environment_.insert("LC_ALL", "C.UTF-8");

    if (!folder_.isValid() ||
        (geteuid() == 0 && chown(qPrintable(folder_.path()), unprivileged, unprivileged) != 0))
        throw std::runtime_error("there is no folder for PostgreSQL");
    server_.setProcessEnvironment(environment_);
    server_.setWorkingDirectory(folder_.path());
    server_.setChildProcessModifier(becomeServer);
    const Reply made = replyOf(server_, postgresProgram("initdb"),
                               {"-D", "data", "-U", "tester", "--auth=trust", "--no-sync"});
    if (!made.ok)
        throw std::runtime_error("initdb failed: " + made.errors);

    server_.setReadChannel(QProcess::StandardError);
    // Once it is up, a log that nobody reads would fill its pipe and stop the server.
    server_.start(postgresProgram("postgres"),
                  {"-D", "data", "-k", folder_.path(), "-F", "-c", "listen_addresses=", "-c",
                   "autovacuum=off", "-c", "log_min_messages=log", "-c",
                   "log_min_error_statement=panic", "-c", "log_checkpoints=off"});
    QByteArray log;
    while (!log.contains("ready to accept connections")) {
        if (!server_.waitForReadyRead(-1))
            throw std::runtime_error("PostgreSQL did not start: " + log.toStdString());
        log += server_.readAll();
    }
}

PostgresCluster::~PostgresCluster() {
    // An id of 0 would mean this whole process group.
    if (const auto id = static_cast<pid_t>(server_.processId()); id > 0)
        kill(id, SIGQUIT);
    server_.waitForFinished(-1);
}

TestDatabase::Reply PostgresCluster::tryRun(const std::string& sql) const {
    QProcess shell;
    shell.setProcessEnvironment(environment_);
    Reply reply = replyOf(shell, postgresProgram("psql"),
                          {"--quiet", "--csv", "--tuples-only", "--pset=null=NULL"}, sql);
    reply.ok = reply.ok && reply.errors.find("ERROR") == std::string::npos;
    return reply;
}

} // namespace railway::test

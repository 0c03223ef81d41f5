// Real databases in temporary folders, driven through their own shells.
#pragma once

#include <QProcess>
#include <QTemporaryDir>

#include <string>

namespace railway::test {

class TestDatabase {
public:
    struct Reply {
        bool ok = false;
        std::string rows;
        std::string errors;
    };

    virtual ~TestDatabase() = default;

    /// As a user would run a script: it goes on after an error. Values come back as SQL literals in
    /// SQLite and as CSV in PostgreSQL, so NULL differs from an empty text.
    virtual Reply tryRun(const std::string& sql) const = 0;
    /// Returns the rows. Throws at an error.
    std::string run(const std::string& sql) const;
};

class SqliteFile : public TestDatabase {
public:
    Reply tryRun(const std::string& sql) const override;

private:
    QTemporaryDir folder_;
};

/// A cluster of its own, which listens only on a socket in its folder. The server ends with this
/// object, or with the process if that is killed.
class PostgresCluster : public TestDatabase {
public:
    PostgresCluster();
    ~PostgresCluster() override;

    Reply tryRun(const std::string& sql) const override;
    /// Leads PostgreSQL's client programs to this cluster, and to no other.
    const QProcessEnvironment& environment() const { return environment_; }

private:
    // Not under TMPDIR, which may be too long for a socket's path or closed to the server's user.
    QTemporaryDir folder_{"/tmp/railway-postgres-XXXXXX"};
    QProcessEnvironment environment_;
    QProcess server_;
};

} // namespace railway::test

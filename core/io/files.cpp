#include "core/io/files.h"

#include "core/io/utf8.h"

#include <railway/scenario.h>

#include <QFile>
#include <QRandomGenerator>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>

namespace railway {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(int cause) {
    throw std::system_error(cause, std::generic_category());
}

/// Passes on what a system call returned, unless it failed.
int checked(int result) {
    if (result < 0)
        fail(errno);
    return result;
}

std::string causeOf(const std::system_error& error) {
    return error.code() == std::errc::is_a_directory ? "it is a folder" : error.code().message();
}

/// The system would stop reading at a zero byte, and take another file.
const char* systemName(const std::string& path) {
    if (path.find('\0') != std::string::npos)
        fail(EINVAL);
    return path.c_str();
}

class Descriptor {
public:
    Descriptor(const std::string& path, int flags, mode_t mode = 0) {
        // Opening a pipe waits for its other end, which a signal may interrupt.
        do
            number_ = ::open(systemName(path), flags | O_CLOEXEC | O_NOCTTY, mode);
        while (number_ < 0 && errno == EINTR);
        checked(number_);
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (number_ >= 0)
            ::close(number_);
    }

    int number() const { return number_; }
    int release() { return std::exchange(number_, -1); }
    /// A file system on a network may only now report that it is full.
    void close() { checked(::close(release())); }

private:
    int number_ = -1;
};

/// While one exists, a pipe whose reader has left gives this thread an error. Otherwise it would
/// end the whole program, which may not be ours.
class BrokenPipeGuard {
public:
    BrokenPipeGuard() {
        sigemptyset(&brokenPipe_);
        sigaddset(&brokenPipe_, SIGPIPE);
        pthread_sigmask(SIG_BLOCK, &brokenPipe_, &before_);
    }
    BrokenPipeGuard(const BrokenPipeGuard&) = delete;
    BrokenPipeGuard& operator=(const BrokenPipeGuard&) = delete;
    ~BrokenPipeGuard() {
        const timespec noWait{};
        if (sigismember(&before_, SIGPIPE) == 0)
            sigtimedwait(&brokenPipe_, nullptr, &noWait);
        pthread_sigmask(SIG_SETMASK, &before_, nullptr);
    }

private:
    sigset_t brokenPipe_{};
    sigset_t before_{};
};

void writeAll(int descriptor, std::string_view bytes) {
    const BrokenPipeGuard guard;
    while (!bytes.empty()) {
        if (const ssize_t written = ::write(descriptor, bytes.data(), bytes.size()); written >= 0) {
            bytes.remove_prefix(written);
        } else if (errno == EAGAIN) {
            pollfd room{descriptor, POLLOUT, 0};
            ::poll(&room, 1, -1);
        } else if (errno != EINTR) {
            fail(errno);
        }
    }
}

/// 3 for /dev/fd/3, under any spelling of that folder, and negative for other paths.
int openStreamAt(const fs::path& path) {
    std::error_code ignored;
    const fs::path folder = fs::canonical(path.parent_path(), ignored);
    const std::string name = path.filename();
    const char* end = name.data() + name.size();
    int number = -1;
    const bool isStream = !folder.empty() && folder == fs::canonical("/dev/fd", ignored) &&
                          std::from_chars(name.data(), end, number).ptr == end;
    return isStream ? number : -1;
}

/// Where the links lead, which need not exist yet. It does not look behind an open stream.
fs::path followLinks(fs::path path) {
    constexpr int mostLinks = 40;
    for (int links = 0; fs::is_symlink(path) && openStreamAt(path) < 0; ++links) {
        if (links == mostLinks)
            fail(ELOOP);
        path = path.parent_path() / fs::read_symlink(path);
    }
    return path;
}

void copyOwnerAndPermissions(const struct stat& old, int descriptor) {
    // Only root may give a file away, but others can often keep its group.
    [[maybe_unused]] const bool kept = ::fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                                       ::fchown(descriptor, -1, old.st_gid) == 0;
    ::fchmod(descriptor, old.st_mode & ALLPERMS); // Some file systems have none.
}

void replace(const fs::path& target, std::string_view bytes) {
    struct stat old {};
    const bool existed = ::stat(target.c_str(), &old) == 0;
    if (existed)
        checked(::access(target.c_str(), W_OK));
    // Not named after the target, whose name may be as long as a name can be.
    const fs::path draft = target.parent_path() /
                           (".railway-" + std::to_string(QRandomGenerator::system()->generate64()));
    Descriptor file(draft, O_WRONLY | O_CREAT | O_EXCL, existed ? 0600 : 0666);
    try {
        writeAll(file.number(), bytes);
        if (existed)
            copyOwnerAndPermissions(old, file.number());
        if (::fsync(file.number()) < 0 && errno != EINVAL)
            fail(errno);
        file.close();
        fs::rename(draft, target);
    } catch (...) {
        ::unlink(draft.c_str());
        throw;
    }
}

[[noreturn]] void refuseToRead(const std::string& path, const std::string& cause) {
    throw InputError(sourceName(path) + ": cannot be read: " + cause);
}

bool openResource(QFile& file, const std::string& path) {
    if (!path.starts_with(":/") || ::access(path.c_str(), F_OK) == 0)
        return false;
    file.setFileName(QString::fromStdString(path));
    return file.open(QIODevice::ReadOnly);
}

} // namespace

std::string sourceName(const std::string& path) {
    return path == "-" ? "standard input" : legible(path);
}

bool isRegularFile(const std::string& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

std::unique_ptr<QIODevice> openFile(const std::string& path) {
    if (auto resource = std::make_unique<QFile>(); openResource(*resource, path))
        return resource;
    auto file = std::make_unique<QFile>();
    try {
        if (path == "-") {
            if (file->open(stdin, QIODevice::ReadOnly))
                return file;
        } else if (Descriptor opened(path, O_RDONLY); fs::is_directory(path)) {
            fail(EISDIR);
        } else if (file->open(opened.number(), QIODevice::ReadOnly, QFile::AutoCloseHandle)) {
            opened.release();
            return file;
        }
    } catch (const std::system_error& error) {
        refuseToRead(path, causeOf(error));
    }
    refuseToRead(path, file->errorString().toStdString());
}

std::string readFile(const std::string& path, std::size_t mostBytes) {
    const std::unique_ptr<QIODevice> file = openFile(path);
    std::string bytes;
    std::string piece(1 << 16, '\0');
    while (bytes.size() <= mostBytes) {
        const qint64 length = file->read(piece.data(), std::ssize(piece));
        if (length < 0)
            refuseToRead(path, file->errorString().toStdString());
        if (length == 0)
            break;
        bytes.append(piece, 0, length);
    }
    return bytes;
}

void writeFile(const std::string& path, std::string_view bytes) {
    try {
        const fs::path target = followLinks(systemName(path));
        if (const int stream = openStreamAt(target); stream >= 0) {
            // Opening it anew would lose its place in a file that the shell is appending to.
            writeAll(stream, bytes);
        } else if (fs::exists(path) && !fs::is_regular_file(target)) {
            Descriptor file(path, O_WRONLY | O_TRUNC);
            writeAll(file.number(), bytes);
            file.close();
        } else {
            replace(target, bytes);
        }
    } catch (const std::system_error& error) {
        throw InputError(legible(path) + ": cannot be written: " + causeOf(error));
    }
}

} // namespace railway
